package radio.shackhand.agent.audio;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.sim.air.SimRadio;

/** Lends one reader a copy of what a radio hears. The card's thread only copies, and not even that while it is shut. */
public final class AudioTap {
    /** A third of a second at 48 kHz. */
    private static final int SIZE = 16_384;

    private final float[] block = new float[1024];
    private volatile float @Nullable [] ring;
    private volatile long written;
    private volatile int rate;
    private long read;

    public AudioTap(Lane lane) {
        lane.add(new Copying());
    }

    /** What a simulated radio puts on the air. */
    @ApiStatus.Internal
    public AudioTap(SimRadio radio) {
        rate = SimRadio.RATE;
        var copying = new Copying();
        radio.listen((samples, count, keyed) -> copying.hear(samples, count));
    }

    /** The card's sample rate, or 0 while it is not working. */
    public int rate() {
        return rate;
    }

    /** Hands over what has come since the last call. The first call opens the tap; a late one misses some. */
    public void drain(Resampler into) {
        float[] samples = ring;
        long end = written;
        if (samples == null) {
            read = end;
            ring = new float[SIZE];
            return;
        }
        // The oldest quarter is left alone, since the card may be writing over it.
        read = Math.max(read, end - SIZE * 3 / 4);
        while (read < end) {
            int at = (int) (read % SIZE);
            int count = (int) Math.min(end - read, Math.min(block.length, SIZE - at));
            System.arraycopy(samples, at, block, 0, count);
            into.accept(block, count);
            read += count;
        }
    }

    public void shut() {
        ring = null;
    }

    private final class Copying implements SampleListener {
        @Override
        public void opened(int cardRate) {
            rate = cardRate;
        }

        /** Other ears are deaf for the whole of an ARQ link, which is when tuning matters most. */
        @Override
        public boolean answers() {
            return true;
        }

        @Override
        public void hear(float[] samples, int count) {
            float[] copy = ring;
            if (copy != null) {
                long first = written;
                for (int i = 0; i < count; i++) {
                    copy[(int) (first + i) & (SIZE - 1)] = samples[i];
                }
                written = first + count;
            }
        }

        @Override
        public void closed() {
            rate = 0;
        }
    }
}
