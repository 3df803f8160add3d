package radio.shackhand.agent.io;

import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;

/** Carries one device's input changes to the control loop, whether they came as edges or from polling. */
final class EdgeQueue implements EdgeListener {
    /** Over a second of an unlocked synthesizer and eight TNC ports together. */
    private final LongRing ring = new LongRing(4096);

    private long levels;
    private long edgedSinceLook;
    private boolean overflowed;
    private long undrained;
    private long watched;
    private @Nullable Bell sleeper;

    EdgeQueue(long idleLevels) {
        levels = idleLevels;
    }

    @Override
    public synchronized void edge(int line, boolean high, long nanos) {
        edgedSinceLook |= 1L << line;
        if (ring.offer((nanos >> 10 << 7) | ((long) line << 1) | (high ? 1 : 0))) {
            levels = high ? levels | (1L << line) : levels & ~(1L << line);
        } else {
            overflowed = true;
        }
        undrained |= 1L << line;
        ringOnce(sleeper, watched);
    }

    /** Rings when one of those lines changes, or now if one has. Only once, so a fast input cannot set the loop's pace. */
    synchronized void ringOnce(@Nullable Bell bell, long lines) {
        watched = lines;
        sleeper = bell;
        if (bell != null && (undrained & lines) != 0) {
            sleeper = null;
            bell.ring();
        }
    }

    /** Call before reading the levels for {@link #looked}. */
    synchronized void aboutToLook() {
        edgedSinceLook = 0;
        overflowed = false;
    }

    /** Queues what differs, except on lines whose edges have come meanwhile and are newer than the reading. */
    synchronized void looked(long newLevels, long nanos) {
        for (long changed = (levels ^ newLevels) & ~edgedSinceLook; changed != 0; changed &= changed - 1) {
            int line = Long.numberOfTrailingZeros(changed);
            edge(line, ((newLevels >> line) & 1) == 1, nanos);
        }
    }

    synchronized boolean overflowed() {
        return overflowed;
    }

    void drainTo(EdgeListener listener) {
        synchronized (this) {
            undrained = 0;
        }
        for (long edge; (edge = ring.poll()) != LongRing.EMPTY; ) {
            listener.edge((int) (edge >> 1) & 63, (edge & 1) == 1, edge >> 7 << 10);
        }
    }
}
