package radio.shackhand.controllers.radio;

import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Sets a dial frequency. */
public record Tune(Dial dial, long hz) implements Command {
    static final String KEY = "frequency_khz";

    static final int HIGHEST_KHZ = 999_999_999;

    public static Tune parse(Dial dial, Payload payload) throws Refusal {
        payload.allowOnly(KEY);
        double khz = dial.fine() ? payload.number(KEY) : payload.whole(KEY, 1, HIGHEST_KHZ);
        if (khz < 1 || khz > HIGHEST_KHZ) {
            throw new Refusal(Code.OUT_OF_RANGE, KEY + " must be from 1 to " + HIGHEST_KHZ);
        }
        return new Tune(dial, Math.round(1000 * khz));
    }

    @Override
    public String describe() {
        return "tune to " + Dial.khz(hz) + " kHz";
    }

    @Override
    public void apply(long nowMs) throws Refusal {
        dial.tuneHz(hz, nowMs);
    }
}
