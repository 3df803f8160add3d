package radio.shackhand.mailbox;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How forwarding to one partner stands.
 *
 * @param failures calls in a row that did not run their course, for a back-off
 * @param lastResult empty before the first call
 */
public record PartnerStatus(
        String callsign,
        long queued,
        @Nullable Instant lastAttempt,
        @Nullable Instant lastSuccess,
        int failures,
        String lastResult) {}
