package radio.shackhand.modem.hdlc;

/**
 * The likeliest bits for one guess at the clock's phase. It is a Viterbi search in which each survivor carries its own
 * fading estimate of the carrier, so it comes near coherent detection with no loop that has to lock.
 */
final class Trellis {
    /** The last two bits, since rival paths of either keying rejoin after two. */
    private static final int STATES = 4;

    private final double memory;

    // By state, for the last bit and the one before: the two halves take turns.
    private final double[] re = new double[2 * STATES];
    private final double[] im = new double[2 * STATES];
    private final double[] size = new double[2 * STATES];
    private final double[] score = new double[2 * STATES];
    private final long[] bits = new long[2 * STATES];
    private int best;

    Trellis(double memory) {
        this.memory = memory;
    }

    /** Takes the bit that has just ended, and returns what it added to the best score. */
    double step(Correlator zero, Correlator one) {
        double before = score[best];
        int from = best & STATES;
        int to = from ^ STATES;
        extend(from, to, zero, before);
        extend(from, to + 1, one, before);
        extend(from + 1, to + 2, zero, before);
        extend(from + 1, to + 3, one, before);
        best = better(better(to, to + 1), better(to + 2, to + 3));
        return score[best];
    }

    /** Keeps the better of the two paths that lead to a state. */
    private void extend(int first, int to, Correlator bit, double before) {
        int second = first + STATES / 2;
        double firstSize = sizeWith(first, bit);
        double secondSize = sizeWith(second, bit);
        double firstScore = score[first] - before + firstSize - memory * size[first];
        double secondScore = score[second] - before + secondSize - memory * size[second];
        int swap = below(firstScore, secondScore);
        int from = first + swap * (STATES / 2);
        double sumRe = memory * re[from] + bit.re;
        double sumIm = memory * im[from] + bit.im;
        score[to] = firstScore + swap * (secondScore - firstScore);
        size[to] = firstSize + swap * (secondSize - firstSize);
        re[to] = sumRe * bit.turnRe - sumIm * bit.turnIm;
        im[to] = sumRe * bit.turnIm + sumIm * bit.turnRe;
        bits[to] = bits[from] << 1 | (to & 1);
    }

    private double sizeWith(int path, Correlator bit) {
        double sumRe = memory * re[path] + bit.re;
        double sumIm = memory * im[path] + bit.im;
        return Math.sqrt(sumRe * sumRe + sumIm * sumIm);
    }

    private int better(int a, int b) {
        return a + below(score[a], score[b]) * (b - a);
    }

    /** One if a is less than b. It has no branch, since in noise the processor would guess half of them wrong. */
    private static int below(double a, double b) {
        return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
    }

    /** The last 64, with the newest lowest. */
    long bits() {
        return bits[best];
    }
}
