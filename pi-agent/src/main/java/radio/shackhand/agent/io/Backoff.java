package radio.shackhand.agent.io;

/** Spaces the tries at something that is missing, or that keeps coming and going. */
public final class Backoff {
    private static final long FIRST_MS = 250;
    private static final long LONGEST_MS = 5000;

    private long delayMs = FIRST_MS;
    private long nextTryMs = Long.MIN_VALUE / 2;

    public void failed(long nowMs) {
        // It has worked for a good while since the last try, so this is a new failure.
        if (nowMs - nextTryMs > 4 * LONGEST_MS) {
            delayMs = FIRST_MS;
        }
        nextTryMs = nowMs + delayMs;
        delayMs = Math.min(LONGEST_MS, 2 * delayMs);
    }

    /** How long until the next try; 0 if it is due. */
    public long waitMs(long nowMs) {
        return Math.max(0, nextTryMs - nowMs);
    }
}
