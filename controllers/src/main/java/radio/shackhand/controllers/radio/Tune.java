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
        return new Tune(dial, hz(payload, KEY, dial.fine()));
    }

    static long hz(Payload payload, String key, boolean fine) throws Refusal {
        payload.allowOnly(key);
        double khz = fine ? payload.number(key) : payload.whole(key, 1, HIGHEST_KHZ);
        if (khz < 1 || khz > HIGHEST_KHZ) {
            throw new Refusal(Code.OUT_OF_RANGE, key + " must be from 1 to " + HIGHEST_KHZ);
        }
        return Math.round(1000 * khz);
    }

    @Override
    public String describe() {
        return "tune to " + Dial.khz(hz) + " kHz";
    }

    @Override
    public void apply(long nowMs) throws Refusal {
        dial.steerHz(hz, nowMs);
    }
}
