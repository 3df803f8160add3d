package radio.shackhand.modem.cw;

import java.util.Arrays;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.SampleRing;

/** Recognises a teleprinter by its two tones, of which one rises whenever the other falls. */
final class ShiftKeying {
    /** Samples from one spectrum to the next: a bit at 100 baud. */
    static final int HOP = 2 * Ticks.SAMPLES;

    /** The shortest window that parts tones 170 Hz apart. */
    private static final int SIZE = 128;

    private static final double BIN_HZ = (double) Ticks.RATE / SIZE;

    /** In bins. Nearer than this lie a tone's own sidebands, which under heavy keying rise as the tone dips. */
    private static final int NARROWEST = 2;

    private static final int WIDEST = (int) Math.ceil(900 / BIN_HZ);

    /** Further back than any channel reads. */
    private static final int KEPT = Ticks.of(15) * Ticks.SAMPLES / HOP;

    /** How much is judged on each side of the span asked about. */
    private static final int MARGIN = Ticks.of(0.7);

    /** Well short of -1, since a teleprinter's tones fade apart. The edges of two Morse stations seldom meet. */
    private static final double OPPOSED = -0.45;

    private final Fft fft = new Fft(SIZE);
    private final float[] window = Hann.symmetric(SIZE, 1);
    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];
    private final float[] amplitudes = new float[SIZE / 2];

    /** How each bin's amplitude changed from one spectrum to the next. */
    private final float[][] changes = new float[KEPT][SIZE / 2];

    private final double[] variances = new double[SIZE / 2];
    private final double[] products = new double[SIZE / 2];
    private long newest;

    void look(SampleRing ring) {
        ring.copy(ring.end() - SIZE, re);
        for (int i = 0; i < SIZE; i++) {
            re[i] *= window[i];
        }
        Arrays.fill(im, 0);
        fft.forward(re, im);
        newest = ring.end() / HOP;
        float[] change = changes[(int) (newest % KEPT)];
        for (int bin = 0; bin < SIZE / 2; bin++) {
            float amplitude = (float) Math.sqrt(RunningSums.power(re[bin], im[bin]));
            change[bin] = amplitude - amplitudes[bin];
            amplitudes[bin] = amplitude;
        }
    }

    /** Whether a pitch took turns with another around a span of ticks. */
    boolean at(double hz, long from, long to) {
        int own = (int) Math.min(SIZE / 2 - 1, Math.round(hz / BIN_HZ));
        int lowest = Math.max(0, own - WIDEST);
        int highest = Math.min(SIZE / 2 - 1, own + WIDEST);
        Arrays.fill(variances, 0);
        Arrays.fill(products, 0);
        long first = Math.max(Math.max(0, newest - KEPT + 1), (from - MARGIN) * Ticks.SAMPLES / HOP);
        for (long i = Math.min(newest, (to + MARGIN) * Ticks.SAMPLES / HOP); i >= first; i--) {
            float[] change = changes[(int) (i % KEPT)];
            double mine = change[own];
            for (int bin = lowest; bin <= highest; bin++) {
                variances[bin] += (double) change[bin] * change[bin];
                products[bin] += mine * change[bin];
            }
        }
        for (int bin = lowest; bin <= highest; bin++) {
            if (Math.abs(bin - own) >= NARROWEST
                    && variances[bin] > variances[own] / 12
                    && products[bin] < OPPOSED * Math.sqrt(variances[own] * variances[bin])) {
                return true;
            }
        }
        return false;
    }
}
