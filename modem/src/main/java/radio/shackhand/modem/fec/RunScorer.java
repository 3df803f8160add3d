package radio.shackhand.modem.fec;

import static radio.shackhand.modem.amtor.AmtorCode.BITS;

import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.Bessel;

/** Scores codes trusting the phase only while one tone stays on, which any sender and almost any path allow. */
final class RunScorer {
    private static final int LONGEST = 4;

    /** A tone that has faded out is still given this much, against the noise, so that it can be noticed again. */
    private static final double LEAST_SIGNAL = 0.1;

    /** By first bit and length. */
    private final double[][] runs = new double[BITS][LONGEST + 1];

    /** The log-likelihood of a tone of this power for so many bits, whose sum has {@code heard} power, against noise. */
    static double likelihood(double heard, int bits, double signal, double noise) {
        return Bessel.logI0(2 * Math.sqrt(signal * heard) / noise) - bits * signal / noise;
    }

    /** Adds to {@code scores} this tone's log-likelihood for each code, against noise alone. */
    void score(Tone tone, double signal, double noise, double[] scores) {
        double assumed = Math.max(signal, LEAST_SIGNAL * noise);
        for (int first = 0; first < BITS; first++) {
            double re = 0;
            double im = 0;
            for (int length = 1; length <= tone.onBits && first + length <= BITS; length++) {
                re += tone.bitRe[first + length - 1];
                im += tone.bitIm[first + length - 1];
                runs[first][length] = likelihood(Numbers.power(re, im), length, assumed, noise);
            }
        }
        for (int index = 0; index < scores.length; index++) {
            int pattern = tone.pattern(AmtorCode.at(index));
            int length = 0;
            for (int bit = BITS - 1; bit >= 0; bit--) {
                length = AmtorCode.bit(pattern, bit) ? length + 1 : 0;
                if (length > 0 && (bit == 0 || !AmtorCode.bit(pattern, bit - 1))) {
                    scores[index] += runs[bit][length];
                }
            }
        }
    }
}
