package radio.shackhand.modem.rtty;

import java.util.Arrays;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * The filter matched to one bit of one tone, read eight times a bit. Its skirts are cut off two bauds from the tone,
 * which costs 0.3 dB and keeps neighbours out.
 */
final class ToneFilter {
    /** The noise bandwidth, in bauds. */
    static final double WIDTH = 0.93;

    private static final int SKIRT = 10;
    private static final double CUT_OFF_BAUDS = 1.5;
    private static final float[] TAPS = taps();

    /** From the end of a bit to the step at which the filter holds it. */
    static final int DELAY = SKIRT + 1;

    // Each value is stored twice, so that the newest always lie in one run.
    private final float[] chipRe = new float[2 * TAPS.length];
    private final float[] chipIm = new float[2 * TAPS.length];
    private final Rotor mixer = new Rotor();
    private final Rotor restorer = new Rotor();
    private int head;
    private double carriedRe;
    private double carriedIm;
    double re;
    double im;

    void clear() {
        Arrays.fill(chipRe, 0);
        Arrays.fill(chipIm, 0);
        carriedRe = 0;
        carriedIm = 0;
        re = 0;
        im = 0;
    }

    /** The filter sits {@code asideHz} from the tone, but its output's phase is still that of the tone itself. */
    void tune(double hz, double asideHz, int rate, double baud) {
        mixer.setStep(-(hz + asideHz) / rate);
        restorer.setStep(asideHz / baud / TwoToneChannel.STEPS);
    }

    /** Takes the samples of one step. The first lies {@code share} of the way through it, and each is {@code width}. */
    void step(SampleRing ring, long from, int count, double share, double width) {
        double sumRe = 0;
        double sumIm = 0;
        double lateRe = 0;
        double lateIm = 0;
        // Sharing each sample between two steps makes a triangular window, which stops aliases.
        for (int i = 0; i < count; i++) {
            double sample = ring.at(from + i);
            double late = sample * (share + i * width);
            sumRe += sample * mixer.re;
            sumIm += sample * mixer.im;
            lateRe += late * mixer.re;
            lateIm += late * mixer.im;
            mixer.turn();
        }
        chipRe[head] = chipRe[head + TAPS.length] = (float) (width * (carriedRe + sumRe - lateRe));
        chipIm[head] = chipIm[head + TAPS.length] = (float) (width * (carriedIm + sumIm - lateIm));
        carriedRe = lateRe;
        carriedIm = lateIm;
        head = head + 1 == TAPS.length ? 0 : head + 1;
        float outRe = 0;
        float outIm = 0;
        for (int tap = 0, first = head, last = head + TAPS.length - 1; first < last; tap++, first++, last--) {
            outRe += TAPS[tap] * (chipRe[first] + chipRe[last]);
            outIm += TAPS[tap] * (chipIm[first] + chipIm[last]);
        }
        re = outRe * restorer.re - outIm * restorer.im;
        im = outRe * restorer.im + outIm * restorer.re;
        restorer.turn();
    }

    private static float[] taps() {
        float[] taps = new float[2 * SKIRT + TwoToneChannel.STEPS];
        double cutOff = 2 * CUT_OFF_BAUDS / TwoToneChannel.STEPS;
        for (int k = -SKIRT; k <= SKIRT; k++) {
            double sinc = k == 0 ? cutOff : Math.sin(Math.PI * cutOff * k) / (Math.PI * k);
            double window = 0.5 + 0.5 * Math.cos(Math.PI * k / (SKIRT + 1));
            for (int step = 0; step < TwoToneChannel.STEPS; step++) {
                taps[SKIRT + k + step] += (float) (sinc * window / TwoToneChannel.STEPS);
            }
        }
        return taps;
    }
}
