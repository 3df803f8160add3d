package radio.shackhand.agent.station;

/** How soon the control loop runs again unasked. Keys, commands and inputs wake it, whatever its pace. */
final class TickInterval {
    private static final int BRISK_MS = 10;

    /** The heartbeat's half period, so that stays even. */
    private static final int RESTING_MS = 100;

    /** Longer than the relays, sequences and answers that an event can set going. */
    private static final int LINGER_MS = 3000;

    private long events = -1;
    private long briskToMs;
    private long watchToMs;

    /** {@code emitted} counts the station's events, and {@code stirred} says that an input has just changed. */
    long nextMs(boolean active, long emitted, boolean stirred, long nowMs) {
        if (active || emitted != events) {
            events = emitted;
            briskToMs = nowMs + LINGER_MS;
        }
        if (stirred) {
            watchToMs = nowMs + RESTING_MS;
        }
        return asleep(nowMs) ? nowMs + RESTING_MS - Math.floorMod(nowMs, RESTING_MS) : nowMs + BRISK_MS;
    }

    boolean resting(long nowMs) {
        return nowMs >= briskToMs;
    }

    /** At rest, with no input to watch as it settles. */
    boolean asleep(long nowMs) {
        return resting(nowMs) && nowMs >= watchToMs;
    }
}
