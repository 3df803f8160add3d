package radio.shackhand.controllers.radio;

import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;

/** Sets a dial frequency. */
public record Tune(Dial dial, int khz) implements Command {
    static final String KEY = "frequency_khz";

    public static Tune parse(Dial dial, Payload payload) throws Refusal {
        payload.allowOnly(KEY);
        return new Tune(dial, payload.whole(KEY, 1, 999_999_999));
    }

    @Override
    public String describe() {
        return "tune to " + khz + " kHz";
    }

    @Override
    public void apply(long nowMs) throws Refusal {
        dial.tune(khz, nowMs);
    }
}
