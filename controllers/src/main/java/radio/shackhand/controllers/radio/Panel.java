package radio.shackhand.controllers.radio;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * What a radio says of itself by CAT, beside its frequency. Each part is null unless the radio has told it.
 *
 * @param mode Hamlib's name for it
 * @param splitHz the transmitting VFO's frequency, in split
 * @param strengthDb over S9, while it receives
 * @param swr while it transmits
 */
@ApiStatus.Internal
public record Panel(
        @Nullable String mode,
        @Nullable Integer filterHz,
        @Nullable Boolean split,
        @Nullable Long splitHz,
        @Nullable Boolean on,
        @Nullable Integer powerPercent,
        @Nullable Integer strengthDb,
        @Nullable Double swr) {
    public static final Panel UNKNOWN = new Panel(null, null, null, null, null, null, null, null);
    public static final Panel OFF = new Panel(null, null, null, null, false, null, null, null);
}
