package radio.shackhand.controllers.radio;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;

/**
 * Where a radio would transmit, which split, a repeater shift or a transmit offset moves away from its dial. It is a
 * range if the radio cannot say whether its offset is on, and 0 if it is not known.
 */
@ApiStatus.Internal
public record Carrier(long lowHz, long highHz, Sideband sideband) {
    /** On which side of the carrier the radio puts its audio. */
    public enum Sideband {
        AS_CONFIGURED,
        UPPER,
        LOWER,
        EITHER;

        /** For a mode as Hamlib names it. */
        public static Sideband of(String mode) {
            return switch (mode) {
                case "" -> AS_CONFIGURED;
                case "USB", "PKTUSB" -> UPPER;
                case "LSB", "PKTLSB" -> LOWER;
                default -> EITHER;
            };
        }
    }

    static final Optional<String> UNTOLD =
            Optional.of("it is in split, and does not tell on which frequency it would send; turn split off");

    public static Carrier at(long hz) {
        return new Carrier(hz, hz, Sideband.AS_CONFIGURED);
    }

    Carrier moved(long byHz) {
        return new Carrier(lowHz + byHz, highHz + byHz, sideband);
    }

    /** Says so unless it is known to lie in one of the bands. */
    Optional<String> outside(List<Band> bands, long dialHz) {
        for (Band band : bands) {
            if (band.holds(lowHz) && band.holds(highHz)) {
                return Optional.empty();
            }
        }
        if (lowHz == 0 && dialHz != 0) {
            return UNTOLD;
        }
        String allowed = bands.stream().map(Band::toString).collect(Collectors.joining(" or "));
        if (lowHz == dialHz && highHz == dialHz) {
            return Optional.of(Dial.khz(dialHz) + " kHz is out of band; tune within " + allowed);
        }
        return Optional.of("its split, shift or offset would put it on "
                + (lowHz == highHz ? "" : Dial.khz(lowHz) + " or ") + Dial.khz(highHz)
                + " kHz, which is out of band; clear that, or keep it within " + allowed);
    }

    /** Says so only if it is known to lie in none of them. */
    Optional<String> surelyOutside(List<Band> bands, long dialHz) {
        return lowHz == 0 || bands.stream().anyMatch(band -> band.holds(lowHz) || band.holds(highHz))
                ? Optional.empty()
                : outside(bands, dialHz);
    }
}
