package radio.shackhand.controllers.access;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.security.MessageDigest;
import java.time.Instant;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Snapshot;

/**
 * One operator's codes.
 *
 * @param id tells it from the same operator's earlier and later ones
 * @param listed the length of the printed list; 0 for TOTP
 * @param next the first counter that has not been used or passed over
 */
public record Enrolment(String operator, String id, Secret secret, int listed, long next) {
    private record WithoutSecret(String operator, String id, int listed, long next) {}

    static final long NO_MATCH = -1;

    /** Codes that unlock at any moment: TOTP's step and one each way, or the next three of a list. */
    static final int WINDOW = 3;

    private static final int STEP_SECONDS = 30;

    boolean timed() {
        return listed == 0;
    }

    long left() {
        return Math.max(0, listed - next);
    }

    Enrolment from(long counter) {
        return counter > next ? new Enrolment(operator, id, secret, listed, counter) : this;
    }

    /** Whether the clock reads so far before a code already used that no code can be right. */
    boolean aheadOf(Instant now) {
        return timed() && next > firstUnusedAt(now);
    }

    /** The last unused counter with this code, among {@code span}. The time taken does not depend on the digits. */
    long match(String code, Instant now, int span) {
        byte[] offered = code.getBytes(US_ASCII);
        long first = timed() ? step(now) - 1 : next;
        long found = NO_MATCH;
        for (long counter = first; counter < first + span; counter++) {
            boolean same = MessageDigest.isEqual(secret.code(counter).getBytes(US_ASCII), offered);
            if (same && counter >= next && (timed() || counter < listed)) {
                found = counter;
            }
        }
        return found;
    }

    /** The first TOTP step that nobody can have used by then. */
    @ApiStatus.Internal
    public static long firstUnusedAt(Instant now) {
        return step(now) + 2;
    }

    private static long step(Instant now) {
        return Math.floorDiv(now.getEpochSecond(), STEP_SECONDS);
    }

    /** The secret is not recorded, so a replay gets one that is nobody's. */
    static @Nullable Enrolment keep(Snapshot snapshot, String name, @Nullable Enrolment live) {
        var shown = live == null ? null : new WithoutSecret(live.operator, live.id, live.listed, live.next);
        WithoutSecret kept = snapshot.keepOrNull(name, shown, WithoutSecret.class);
        if (!snapshot.restoring()) {
            return live;
        }
        return kept == null
                ? null
                : new Enrolment(kept.operator, kept.id, new Secret(new byte[1]), kept.listed, kept.next);
    }
}
