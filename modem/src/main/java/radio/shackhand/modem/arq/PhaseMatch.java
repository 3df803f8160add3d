package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;

/**
 * Matches a code or a whole block with its phase, for a sender that keeps its phase through a change of tone. Each
 * tone's gain is taken as Gaussian, and as changing along a straight line, which covers both a fade and a tuning error.
 * How closely the two gains go together is learnt: fully on a steady path, and little through echoes.
 */
final class PhaseMatch {
    /** The square of a gain's change in one bit, against its size: a fade of 1.2 Hz, or a tuning error of 0.6 Hz. */
    private static final double SLOPE = 0.0015;

    /** The chance of each length of cut, from 2 to 5 bits, at a burst's start or end. */
    private static final double CUT = 0.002;

    /** A timing error of three samples parts the tones this much. */
    private static final double MOST_ALIKE = 0.92;

    /** In bursts. It spans several fades. */
    private static final int MEMORY = 16;

    // By tone and bit, in units of the noise.
    private final double[][] re = new double[2][Bits.MOST];
    private final double[][] im = new double[2][Bits.MOST];
    private final double[][] logNull = new double[2][Bits.MOST];
    private final double[] turnCos = new double[2];
    private final double[] turnSin = new double[2];
    private final Sums[] sums = {new Sums(), new Sums()};
    private int count;

    // The bits of the reading in hand, turned back by the phase that the sender would have gained.
    private final int[] tones = new int[Bits.MOST];
    private final double[] turnedRe = new double[Bits.MOST];
    private final double[] turnedIm = new double[Bits.MOST];

    // Averages: a gain's power, and B's gain times the conjugate of Y's.
    private double power;
    private double crossRe;
    private double crossIm;
    private int burstsSeen;

    void reset() {
        power = 10;
        crossRe = 0;
        crossIm = 0;
        burstsSeen = 1;
    }

    void begin(int bits, Tuner tuner) {
        count = bits;
        for (int tone = 0; tone < 2; tone++) {
            turnCos[tone] = Math.cos(tuner.radiansPerBit(tone));
            turnSin[tone] = -Math.sin(tuner.radiansPerBit(tone));
        }
    }

    /** @param withoutSignal the odds of this bit if the tone is off, against noise alone */
    void set(int tone, int bit, double real, double imaginary, double withoutSignal) {
        re[tone][bit] = real;
        im[tone][bit] = imaginary;
        logNull[tone][bit] = Math.log(withoutSignal);
    }

    /** The odds, against no signal, of a code at this position, or of a block at position 0. */
    double odds(int position, int burst) {
        int from = position * AmtorCode.BITS;
        int to = from + Burst.bits(burst);
        turnBack(from, burst);
        double odds = fit();
        if (from == 0) {
            odds += CUT * cuts(from, 1);
        }
        if (to == count) {
            odds += CUT * cuts(to - 1, -1);
        }
        return odds;
    }

    /** The whole burst is known to have been this one. */
    void learn(int burst) {
        turnBack(0, burst);
        Sums y = sums[0];
        Sums b = sums[1];
        burstsSeen = Math.min(MEMORY, burstsSeen + 1);
        power += (Math.max(1, (y.gainPower() + b.gainPower()) / 2) - power) / burstsSeen;
        crossRe += ((b.re * y.re + b.im * y.im) / (b.bits * y.bits) - crossRe) / burstsSeen;
        crossIm += ((b.im * y.re - b.re * y.im) / (b.bits * y.bits) - crossIm) / burstsSeen;
        double excess = Math.max(1, Math.hypot(crossRe, crossIm) / (MOST_ALIKE * power));
        crossRe /= excess;
        crossIm /= excess;
    }

    private void turnBack(int from, int burst) {
        sums[0].clear();
        sums[1].clear();
        double cos = 1;
        double sin = 0;
        for (int bit = from, to = from + Burst.bits(burst); bit < to; bit++) {
            int tone = (burst >> (to - 1 - bit)) & 1;
            tones[bit] = tone;
            turnedRe[bit] = re[tone][bit] * cos - im[tone][bit] * sin;
            turnedIm[bit] = re[tone][bit] * sin + im[tone][bit] * cos;
            count(bit, 1);
            double turned = cos * turnCos[tone] - sin * turnSin[tone];
            sin = cos * turnSin[tone] + sin * turnCos[tone];
            cos = turned;
        }
    }

    private double cuts(int edge, int step) {
        double odds = 0;
        for (int cut = 0; cut < 5; cut++) {
            count(edge + cut * step, -1);
            odds += cut > 0 ? fit() : 0;
        }
        for (int cut = 0; cut < 5; cut++) {
            count(edge + cut * step, 1);
        }
        return odds;
    }

    private void count(int bit, int sign) {
        Sums sum = sums[tones[bit]];
        sum.bits += sign;
        sum.time += sign * bit;
        sum.timeSquared += sign * bit * bit;
        sum.re += sign * turnedRe[bit];
        sum.im += sign * turnedIm[bit];
        sum.timedRe += sign * bit * turnedRe[bit];
        sum.timedIm += sign * bit * turnedIm[bit];
        sum.logNull += sign * logNull[tones[bit]][bit];
    }

    /** With C the gains' covariance, N the counts of bits and s the sums: exp(s' (1/C + N)^-1 s) / det(1 + CN). */
    private double fit() {
        Sums y = sums[0];
        Sums b = sums[1];
        double det = power * power - crossRe * crossRe - crossIm * crossIm;
        double spread = 1 + power * (y.bits + b.bits) + det * y.bits * b.bits;
        double together = crossRe * (b.re * y.re + b.im * y.im) + crossIm * (b.im * y.re - b.re * y.im);
        double log = ((power + det * b.bits) * y.power() + (power + det * y.bits) * b.power() + 2 * together) / spread;
        for (Sums sum : sums) {
            double middle = sum.time / Math.max(1, sum.bits);
            double slopeRe = sum.timedRe - middle * sum.re;
            double slopeIm = sum.timedIm - middle * sum.im;
            double slopeSpread = 1 + SLOPE * power * (sum.timeSquared - middle * sum.time);
            log += SLOPE * power * (slopeRe * slopeRe + slopeIm * slopeIm) / slopeSpread - sum.logNull;
            spread *= slopeSpread;
        }
        return Math.exp(log) / spread;
    }

    /** Over the bits of one tone. */
    private static final class Sums {
        double bits;
        double time;
        double timeSquared;
        double re;
        double im;
        double timedRe;
        double timedIm;
        double logNull;

        void clear() {
            bits = time = timeSquared = re = im = timedRe = timedIm = logNull = 0;
        }

        double power() {
            return re * re + im * im;
        }

        double gainPower() {
            return (power() - bits) / (bits * bits);
        }
    }
}
