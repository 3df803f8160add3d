package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/** For searching: how a bit would read if it began at each eighth of a bit, at one pair of tones. */
final class BitTrace {
    static final int HOPS_PER_BIT = 8;
    static final int HOP = ArqFormat.BIT / HOPS_PER_BIT;
    private static final int LENGTH = 4096;

    private final SampleRing ring;
    private final Tone one = new Tone();
    private final Tone zero = new Tone();
    private final float[] lean = new float[LENGTH];
    private final float[] power = new float[LENGTH];
    private long nextHop;
    private double centreHz;

    BitTrace(SampleRing ring, double centreHz, double signedShiftHz) {
        this.ring = ring;
        tune(centreHz, signedShiftHz);
    }

    /** What was traced before is traced again. */
    void tune(double hz, double signedShiftHz) {
        centreHz = hz;
        one.tune(hz + signedShiftHz / 2);
        zero.tune(hz - signedShiftHz / 2);
        nextHop = Long.MIN_VALUE;
    }

    double centreHz() {
        return centreHz;
    }

    /** Traces up to the present, going back no more than {@code span} samples. */
    void update(int span) {
        nextHop = Math.max(nextHop, Math.floorDiv(ring.end() - span, HOP) - HOPS_PER_BIT);
        for (; (nextHop + 1) * HOP <= ring.end(); nextHop++) {
            double ones = one.advance(ring, nextHop);
            double zeros = zero.advance(ring, nextHop);
            int at = index(nextHop + 1 - HOPS_PER_BIT);
            lean[at] = (float) (Math.sqrt(ones) - Math.sqrt(zeros));
            power[at] = (float) (ones + zeros);
        }
    }

    /** The amplitude of B less that of Y, for a bit that begins at this hop. */
    float lean(long hop) {
        return lean[index(hop)];
    }

    /** How far the bits from this hop on lean the way of {@code burst}, in all. */
    float match(long hop, int burst) {
        float sum = 0;
        for (int bit = 0, bits = Burst.bits(burst); bit < bits; bit++) {
            sum += lean(hop + (long) bit * HOPS_PER_BIT) * (2 * ((burst >> (bits - 1 - bit)) & 1) - 1);
        }
        return sum;
    }

    /** The power in both tones, summed over the bits from this hop on. */
    float energy(long hop, int bits) {
        float sum = 0;
        for (int bit = 0; bit < bits; bit++) {
            sum += power[index(hop + (long) bit * HOPS_PER_BIT)];
        }
        return sum;
    }

    /** A code's energy, without the dip that reading across its edges gives, which would flatten a match's peak. */
    float level(long hop) {
        return energy(hop, AmtorCode.BITS) + energy(hop - HOPS_PER_BIT / 2, AmtorCode.BITS) + Float.MIN_NORMAL;
    }

    private static int index(long hop) {
        return (int) (hop & (LENGTH - 1));
    }

    private static final class Tone {
        private final float[] cos = new float[ArqFormat.BIT];
        private final float[] sin = new float[ArqFormat.BIT];
        private final float[] re = new float[HOPS_PER_BIT];
        private final float[] im = new float[HOPS_PER_BIT];

        void tune(double hz) {
            for (int i = 0; i < ArqFormat.BIT; i++) {
                cos[i] = (float) Math.cos(2 * Math.PI * hz * i / ArqFormat.RATE);
                sin[i] = (float) Math.sin(2 * Math.PI * hz * i / ArqFormat.RATE);
            }
        }

        /** Takes one hop, and returns the power of the bit that ends with it. */
        double advance(SampleRing ring, long hop) {
            float hopRe = 0;
            float hopIm = 0;
            for (int i = 0; i < HOP; i++) {
                float sample = ring.at(hop * HOP + i);
                hopRe += sample * cos[i];
                hopIm += sample * sin[i];
            }
            re[(int) (hop & (HOPS_PER_BIT - 1))] = hopRe;
            im[(int) (hop & (HOPS_PER_BIT - 1))] = hopIm;
            double sumRe = 0;
            double sumIm = 0;
            for (int part = 0; part < HOPS_PER_BIT; part++) {
                int slot = (int) ((hop + 1 + part) & (HOPS_PER_BIT - 1));
                sumRe += re[slot] * cos[part * HOP] - im[slot] * sin[part * HOP];
                sumIm += re[slot] * sin[part * HOP] + im[slot] * cos[part * HOP];
            }
            return sumRe * sumRe + sumIm * sumIm;
        }
    }
}
