package radio.shackhand.agent.audio;

import radio.shackhand.modem.dsp.Resampler;

/**
 * Hands captured audio to a modem with its count of samples kept true. A card says nothing of what an overrun lost, so
 * the count is checked against the monotonic clock.
 */
final class InputTimeline {
    /** Audio this late is either a backlog or follows a gap. It is held until time shows which. */
    private static final long LATE_NANOS = 40_000_000;

    private final LockStep modem;
    private final FrameClock clock;
    private final Resampler resampler;
    private final float[] held = new float[LockStep.RATE];
    private int heldSamples;
    private int heldBlocks;
    private long frames;
    private long origin;
    private long lost;
    private long samples;

    InputTimeline(int rate, LockStep modem) {
        this.modem = modem;
        clock = new FrameClock(rate);
        resampler = new Resampler(rate, LockStep.RATE, this::hold);
    }

    /** Takes a block of 10 ms that was read at {@code nanos}. */
    void hear(float[] block, int count, long nanos) {
        frames += count;
        long sighted = clock.sight(frames, nanos);
        resampler.accept(block, count);
        if (frames == count || sighted - origin < LATE_NANOS) {
            modem.receive(held, heldSamples);
        } else if (++heldBlocks < FrameClock.WINDOW) {
            return;
        } else {
            // The gap may lie anywhere in what is held, and audio out of its place could read as wrong text.
            int gap = (int) Math.min(Integer.MAX_VALUE / 2, (clock.origin() - origin) / LockStep.SAMPLE_NANOS);
            modem.inputLost(gap + heldSamples);
            lost += gap;
            samples += gap;
        }
        samples += heldSamples;
        heldSamples = 0;
        heldBlocks = 0;
        origin = clock.origin();
    }

    private void hold(float[] resampled, int count) {
        System.arraycopy(resampled, 0, held, heldSamples, count);
        heldSamples += count;
    }

    /** How many samples the modem has had, lost ones included. */
    long samples() {
        return samples;
    }

    /** When that sample was captured, or will be. */
    long nanosOf(long sample) {
        return origin + (sample - lost) * LockStep.SAMPLE_NANOS;
    }
}
