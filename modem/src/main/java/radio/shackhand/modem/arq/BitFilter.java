package radio.shackhand.modem.arq;

import radio.shackhand.modem.dsp.SampleRing;

/** The filter matched to one bit of one tone. Its phase is the tone's at the bit's start, plus a constant. */
final class BitFilter {
    private final SampleRing ring;
    private final float[] samples = new float[ArqFormat.BIT];
    private double cos;
    private double sin;
    private double re;
    private double im;

    BitFilter(SampleRing ring) {
        this.ring = ring;
    }

    /** With no filter: the mean power of a bit, over this many. */
    static double audioPower(SampleRing ring, long start, int bits) {
        double sum = 0;
        for (int i = 0; i < bits * ArqFormat.BIT; i++) {
            float sample = ring.at(start + i);
            sum += sample * sample;
        }
        return sum / bits;
    }

    void tune(double hz) {
        cos = Math.cos(2 * Math.PI * hz / ArqFormat.RATE);
        sin = Math.sin(2 * Math.PI * hz / ArqFormat.RATE);
    }

    /** Filters the bit that begins at {@code start}, and returns its power. */
    double measure(long start) {
        double last = 0;
        double before = 0;
        ring.copy(start, samples);
        for (float sample : samples) {
            double next = sample - before + 2 * cos * last;
            before = last;
            last = next;
        }
        re = last - cos * before;
        im = sin * before;
        return re * re + im * im;
    }

    double re() {
        return re;
    }

    double im() {
        return im;
    }
}
