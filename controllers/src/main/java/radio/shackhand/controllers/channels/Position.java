package radio.shackhand.controllers.channels;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.radio.Carrier;

/**
 * One choice of a {@link Group}: an antenna's own channel, or the lines of a band decoder's code.
 *
 * @param closed the names of the channels that are on
 */
@ApiStatus.Internal
public record Position(String name, List<String> closed, List<Band> bands) {
    /** The band that holds all of that carrier. */
    Optional<Band> bandOf(Carrier carrier) {
        for (Band band : bands) {
            if (band.holds(carrier.lowHz()) && band.holds(carrier.highHz())) {
                return Optional.of(band);
            }
        }
        return Optional.empty();
    }

    boolean suits(Carrier carrier) {
        return bandOf(carrier).isPresent();
    }
}
