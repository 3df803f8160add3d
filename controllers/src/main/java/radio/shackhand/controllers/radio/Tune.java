package radio.shackhand.controllers.radio;

import java.util.Optional;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.radio.Order.What;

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
        apply(new Origin("agent", "unknown"), nowMs);
    }

    @Override
    public void apply(Origin origin, long nowMs) throws Refusal {
        if (dial instanceof CatDial cat) {
            cat.steerHz(hz, origin, nowMs);
        } else {
            dial.tuneHz(hz, nowMs);
        }
    }

    /** Told that a radio had moved when it had not, a program would transmit on the old frequency. */
    @Override
    public boolean readsBack() {
        return dial instanceof CatDial;
    }

    /** One that a later tuning has replaced is over. */
    @Override
    public boolean awaitsDevice() {
        return dial instanceof CatDial cat
                && new Order(What.FREQUENCY, hz).equals(cat.vfo().pending(What.FREQUENCY));
    }

    @Override
    public Optional<String> doubt() {
        return dial instanceof CatDial cat && cat.vfo().doubted(What.FREQUENCY) && !Dial.isOn(dial.frequencyHz(), hz)
                ? Optional.of("the radio did not go to " + Dial.khz(hz) + " kHz")
                : Optional.empty();
    }
}
