package radio.shackhand.agent.audio;

/** Learns when a stream's frame 0 passed the converter. Sightings can only be late, so the earliest recent one wins. */
final class FrameClock {
    /** In sightings, of which there is one a block. It is longer than the most that a card can have buffered. */
    static final int WINDOW = 80;

    private final long[] origins = new long[WINDOW];
    private final double frameNanos;
    private long sightings;

    FrameClock(int rate) {
        frameNanos = 1e9 / rate;
    }

    long nanos(long frames) {
        return (long) (frames * frameNanos);
    }

    /** Notes that {@code frame} had passed by {@code nanos}, and returns the origin that this alone would give. */
    long sight(long frame, long nanos) {
        long origin = nanos - nanos(frame);
        origins[(int) (sightings++ % WINDOW)] = origin;
        return origin;
    }

    long origin() {
        return originByLatest(WINDOW);
    }

    long originByLatest(int count) {
        long earliest = Long.MAX_VALUE;
        for (long i = Math.max(0, sightings - count); i < sightings; i++) {
            earliest = Math.min(earliest, origins[(int) (i % WINDOW)]);
        }
        return earliest;
    }

    long sightings() {
        return sightings;
    }

    void forget() {
        sightings = 0;
    }
}
