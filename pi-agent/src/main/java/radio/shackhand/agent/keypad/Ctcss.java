package radio.shackhand.agent.keypad;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.modem.ctcss.CtcssTones;

/** The tone that {@code [keypad]} demands under every key. */
record Ctcss(double hz) {
    static final String KEY = "ctcss_hz";

    /** Null if none is demanded. */
    static @Nullable Ctcss read(Section keypad) {
        Double hz = keypad.number(KEY, 60, 260);
        if (hz == null) {
            return null;
        }
        if (!CtcssTones.HZ.contains(hz)) {
            keypad.error(KEY, CtcssTones.notATone(hz));
        } else if (keypad.has("squelch")) {
            keypad.error(KEY, "a tone takes the place of the squelch line; remove one of ctcss_hz and squelch");
        } else if (CtcssTones.likeHum(hz)) {
            keypad.warning(KEY, "loud mains hum can pass for " + hz + " Hz; choose another tone, such as 88.5");
        }
        return new Ctcss(hz);
    }

    static Optional<Double> of(StationConfig config) {
        return config.all(Ctcss.class).stream().map(Ctcss::hz).findFirst();
    }
}
