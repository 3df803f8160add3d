package radio.shackhand.controllers.radio;

import java.math.BigDecimal;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;

/** Whatever sets a radio's frequency. */
public interface Dial {
    /** 0 while it is not known. */
    long frequencyHz();

    /** Unless it is {@link #fine}, {@code hz} must be a whole number of kilohertz. */
    void tuneHz(long hz, long nowMs) throws Refusal;

    @ApiStatus.Internal
    default Panel panel() {
        return Panel.UNKNOWN;
    }

    /** Whether the radio has reached the frequency last set. */
    default boolean settled() {
        return true;
    }

    /** The same, but false during a step under power too, which leaves the radio free to go on sending. */
    @ApiStatus.Internal
    default boolean readBack() {
        return settled();
    }

    /** Where the radio would transmit. */
    @ApiStatus.Internal
    default Carrier carrier() {
        return Carrier.at(frequencyHz());
    }

    /** Whether the radio says that it transmits, though the station has not keyed it. */
    @ApiStatus.Internal
    default boolean keyedElsewhere() {
        return false;
    }

    /** Whether it takes fractions of a kilohertz. */
    default boolean fine() {
        return false;
    }

    /** Whether a radio that reads {@code hz} is on {@code wantedHz}, allowing for the coarsest step to which any rounds. */
    static boolean isOn(long hz, long wantedHz) {
        return Math.abs(hz - wantedHz) < 100;
    }

    /** A frequency in kilohertz, which prints with a fraction only if it has one. */
    static Number khz(long hz) {
        return hz % 1000 == 0
                ? (Number) (int) (hz / 1000)
                : (Number) BigDecimal.valueOf(hz, 3).stripTrailingZeros();
    }
}
