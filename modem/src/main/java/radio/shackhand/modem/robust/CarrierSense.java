package radio.shackhand.modem.robust;

import java.util.Arrays;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Hears the signal anywhere in a transmission. The tones are one baud apart, so whatever is sent, a quarter of the
 * power lies in four sharp lines.
 */
final class CarrierSense {
    /** Samples from one spectrum to the next. */
    private static final int STRIDE = 256;

    private static final int SIZE = 1024;
    private static final double BIN_HZ = (double) Layout.RATE / SIZE;
    private static final int TONE_BINS = SIZE / Layout.SYMBOL;

    /** A line is compared with the bins from this near to this far, on each side. */
    private static final int NEAR = 3;

    private static final int FAR = 10;

    private static final float SMOOTHING = 0.11f;

    /** Keeps digital silence out of the slow, subnormal numbers. */
    private static final float TRACE = 1e-6f;

    /** How far the lines must stand out to bring the carrier on, and to keep it on. */
    private static final float ON = 0.19f;

    private static final float STAY = 0.12f;

    private final Fft fft = new Fft(SIZE);
    private final float[] window = Hann.window(SIZE, 1);
    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];

    /** The power below each bin. */
    private final double[] below = new double[SIZE / 2 + 1];

    private final float[] lines = new float[SIZE / 2];
    private final float[] combs = new float[SIZE / 2];
    private final SampleRing recent = new SampleRing(SIZE);
    private final int lowest;
    private final int highest;
    private boolean on;

    CarrierSense(double lowestHz, double highestHz) {
        lowest = (int) (lowestHz / BIN_HZ) - 3 * TONE_BINS / 2;
        highest = (int) Math.ceil(highestHz / BIN_HZ) - 3 * TONE_BINS / 2;
    }

    boolean on() {
        return on;
    }

    void accept(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            recent.add(Limits.orSilence(samples[i], Limits.VERY_LOUD));
            if (recent.end() % STRIDE == 0) {
                look();
            }
        }
    }

    private void look() {
        recent.copy(recent.end() - SIZE, re);
        for (int i = 0; i < SIZE; i++) {
            re[i] *= window[i];
        }
        Arrays.fill(im, 0);
        fft.forward(re, im);
        for (int bin = 0; bin < SIZE / 2; bin++) {
            re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
            below[bin + 1] = below[bin] + re[bin];
        }
        for (int bin = lowest; bin <= highest + 3 * TONE_BINS; bin++) {
            float around =
                    (float) (below[bin - NEAR + 1] - below[bin - FAR] + below[bin + FAR + 1] - below[bin + NEAR]);
            float share = re[bin] / (re[bin] + 1.5f * around / (FAR - NEAR + 1) + 1e-20f);
            lines[bin] += SMOOTHING * (share + TRACE - lines[bin]);
        }
        on = prominence() > (on ? STAY : ON);
    }

    private float prominence() {
        int best = lowest;
        for (int bin = lowest; bin <= highest; bin++) {
            float sum = 0;
            float most = 0;
            for (int tone = 0; tone < Layout.TONES; tone++) {
                float line = lines[bin + tone * TONE_BINS];
                sum += line;
                most = Math.max(most, line);
            }
            // Without the strongest, so that a lone carrier counts for nothing.
            combs[bin] = (sum - most) / (Layout.TONES - 1);
            best = combs[bin] > combs[best] ? bin : best;
        }
        // Mains buzz has lines 300 Hz apart too, but also others between them. The floor is the best that noise does.
        float rival = 0.27f;
        for (int bin = Math.max(lowest, best - TONE_BINS / 2); bin <= Math.min(highest, best + TONE_BINS / 2); bin++) {
            rival = Math.abs(bin - best) >= NEAR ? Math.max(rival, combs[bin]) : rival;
        }
        return combs[best] - rival;
    }
}
