package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.dsp.SampleRing;

/** What the two tones' filters gave for each bit of one burst. Tone 1 is B and tone 0 is Y. */
final class Bits {
    static final int MOST = 21;

    final double[][] re = new double[2][MOST];
    final double[][] im = new double[2][MOST];
    final double[][] power = new double[2][MOST];
    private final double[] scale = new double[MOST];
    private final BitFilter[] filters;
    private long start;
    private int count;

    Bits(SampleRing ring) {
        filters = new BitFilter[] {new BitFilter(ring), new BitFilter(ring)};
    }

    static int tone(int burst, int index) {
        return Burst.bit(burst, index) ? 1 : 0;
    }

    void read(long from, int bits, Tuner tuner) {
        start = from;
        count = bits;
        Arrays.fill(scale, 1);
        for (int tone = 0; tone < 2; tone++) {
            filters[tone].tune(tuner.hz(tone));
            for (int bit = 0; bit < count; bit++) {
                power[tone][bit] = filters[tone].measure(start + (long) bit * ArqFormat.BIT);
                re[tone][bit] = filters[tone].re();
                im[tone][bit] = filters[tone].im();
            }
        }
    }

    /** Multiplies one bit's power in both tones. */
    void scale(int bit, double factor) {
        scale[bit] *= factor;
        for (int tone = 0; tone < 2; tone++) {
            power[tone][bit] *= factor;
            re[tone][bit] *= Math.sqrt(factor);
            im[tone][bit] *= Math.sqrt(factor);
        }
    }

    long start() {
        return start;
    }

    int count() {
        return count;
    }

    /** The power that a bit would have shown if read {@code offset} samples later. */
    double powerAt(int tone, int bit, int offset) {
        return scale[bit] * filters[tone].measure(start + (long) bit * ArqFormat.BIT + offset);
    }

    /** Each bit by itself, with the first on top. */
    int louderTones() {
        int tones = 0;
        for (int bit = 0; bit < count; bit++) {
            tones = tones << 1 | (power[1][bit] > power[0][bit] ? 1 : 0);
        }
        return tones;
    }

    /** The mean amplitude by which the tones of {@code burst} top the other tones, over the bits that were read. */
    double agreement(int burst) {
        double sum = 0;
        for (int bit = 0; bit < count; bit++) {
            int tone = tone(burst, bit);
            sum += Math.sqrt(power[tone][bit]) - Math.sqrt(power[1 - tone][bit]);
        }
        return sum / count;
    }
}
