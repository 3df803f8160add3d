package radio.shackhand.modem.survey;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;

/**
 * What a {@link Survey} saw.
 *
 * @param seen words that can follow "it holds"
 * @param retry a mode that copied some of it, and then the flags that it needed; empty if none did
 */
@ApiStatus.Internal
public record Finding(String seen, List<String> retry) {}
