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
        long earliest = origins[0];
        for (int i = 1; i < Math.min(sightings, WINDOW); i++) {
            earliest = Math.min(earliest, origins[i]);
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
