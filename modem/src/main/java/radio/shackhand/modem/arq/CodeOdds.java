package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;

/**
 * The soft values of one burst: for each position and each of the 35 codes, how many times likelier the audio is with
 * that code than with no signal. Each tone's level is unknown, and weighted by what the path has lately shown.
 *
 * <p>A code is matched both bit by bit and as a whole with its phase. The second is worth 2 to 3 dB, but fails for a
 * sender whose phase jumps, so the two are blended by which has lately fitted.
 */
final class CodeOdds {
    /** Bit energies over noise, 2 dB apart from -1 to 19 dB. */
    private static final int LEVELS = 11;

    private static final double[] AMPLITUDE = new double[LEVELS];
    private static final int[] INDEX = new int[1 << AmtorCode.BITS];

    /** The chance that a bit is missing. Without it, noise in a sudden fade would be read with confidence. */
    private static final double DROP_OUT = 0.01;

    /** The chance that interference fills a tone. It keeps one loud wrong bit from outvoting the rest. */
    private static final double INTERFERENCE = 0.002;

    /** The chance of each length of cut, from 2 to 5 bits, at a burst's start or end. */
    private static final double CUT = 0.002;

    /** Keeps every product within the range of a double. */
    private static final double LOUDEST = 120;

    /** A code this far behind bit by bit cannot win by its phase, so that work is saved. */
    private static final double HOPELESS = 1e-7;

    /** No level and neither way of matching is ever ruled out, since the path may change. */
    private static final double LEAST_LEVEL_SHARE = 0.004;

    private static final double LEAST_BLEND = 0.02;

    /** Each code: about 15 s of blocks, which spans several fades. */
    private static final double LEVEL_FOLLOW = 0.01;

    private static final double BLEND_FOLLOW = 0.05;

    static {
        for (int level = 0; level < LEVELS; level++) {
            AMPLITUDE[level] = Math.pow(10, (2 * level - 1) / 20.0);
        }
        for (int index = 0; index < AmtorCode.COUNT; index++) {
            INDEX[AmtorCode.at(index)] = index;
        }
    }

    private final double[] levelShare = new double[LEVELS];
    private final double[] scratch = new double[LEVELS];
    private double blend;
    private int codesSeen;

    // By tone and bit, in units of the noise.
    private final double[][] re = new double[2][Bits.MOST];
    private final double[][] im = new double[2][Bits.MOST];
    private final double[][] asInterference = new double[2][Bits.MOST];
    private final double[][][] bitOdds = new double[2][Bits.MOST][LEVELS];

    private final double[] turnCos = new double[2];
    private final double[] turnSin = new double[2];
    private final double[][] odds = new double[3][AmtorCode.COUNT];
    private final double[] junk = new double[3];
    private int codes;

    CodeOdds() {
        reset();
    }

    void reset() {
        Arrays.fill(levelShare, 1.0 / LEVELS);
        blend = 0.5;
        codesSeen = 0;
    }

    double of(int position, int code) {
        return odds[position][INDEX[code]];
    }

    double ofBurst(int burst) {
        double product = 1;
        for (int position = 0; position < codes; position++) {
            product *= of(position, Burst.code(burst, position));
        }
        return product;
    }

    /** The odds of seven bits of anything, such as another mode's signal. */
    double ofJunk(int position) {
        return junk[position];
    }

    /** The likeliest code in each position. */
    int best() {
        int burst = 0;
        for (int position = 0; position < codes; position++) {
            burst = (burst << AmtorCode.BITS) | AmtorCode.at(largest(odds[position]));
        }
        return burst;
    }

    boolean phaseIsContinuous() {
        return blend > 0.3;
    }

    void weigh(Bits bits, double noise, Tuner tuner) {
        codes = bits.count() / AmtorCode.BITS;
        Arrays.fill(junk, 1);
        for (int tone = 0; tone < 2; tone++) {
            turnCos[tone] = Math.cos(tuner.radiansPerBit(tone));
            turnSin[tone] = -Math.sin(tuner.radiansPerBit(tone));
        }
        for (int bit = 0; bit < bits.count(); bit++) {
            junk[bit / AmtorCode.BITS] *= (weighBit(bits, 0, bit, noise) + weighBit(bits, 1, bit, noise)) / 2;
        }
        for (int position = 0; position < codes; position++) {
            double[] row = odds[position];
            for (int index = 0; index < row.length; index++) {
                row[index] = byBit(position, AmtorCode.at(index));
            }
            double worthwhile = HOPELESS * row[largest(row)];
            for (int index = 0; index < row.length; index++) {
                double whole = row[index] > worthwhile ? byPhase(position, AmtorCode.at(index)) : 0;
                row[index] = (1 - blend) * row[index] + blend * whole;
            }
        }
    }

    /** The burst last weighed is known to have been this one. */
    void learn(int burst) {
        for (int position = 0; position < codes; position++) {
            int code = Burst.code(burst, position);
            double share = blend * byPhase(position, code) / of(position, code);
            blend += BLEND_FOLLOW * (Math.min(1, share) - blend);
            blend = Math.max(LEAST_BLEND, Math.min(1 - LEAST_BLEND, blend));
            double follow = Math.max(LEVEL_FOLLOW, 1.0 / (++codesSeen + 10));
            codesSeen = Math.min(codesSeen, 1000);
            for (int tone = 0; tone < 2; tone++) {
                double sum = toneByBit(position, code, tone);
                for (int level = 0; level < LEVELS; level++) {
                    levelShare[level] += follow * (scratch[level] / sum - levelShare[level]);
                    levelShare[level] = Math.max(LEAST_LEVEL_SHARE, levelShare[level]);
                }
            }
        }
    }

    private double weighBit(Bits bits, int tone, int bit, double noise) {
        double scale = 1 / Math.sqrt(Math.max(noise, bits.power[tone][bit] / LOUDEST));
        re[tone][bit] = bits.re[tone][bit] * scale;
        im[tone][bit] = bits.im[tone][bit] * scale;
        double amplitude = Math.sqrt(bits.power[tone][bit]) * scale;
        double[] byLevel = bitOdds[tone][bit];
        double mean = 0;
        for (int level = 0; level < LEVELS; level++) {
            byLevel[level] = rician(amplitude, 1, level);
            mean += levelShare[level] * byLevel[level];
        }
        asInterference[tone][bit] = 1 + INTERFERENCE * mean;
        for (int level = 0; level < LEVELS; level++) {
            // Interference may cover a tone that is on, too. Otherwise a lone loud bit would count against its code.
            byLevel[level] = (byLevel[level] + INTERFERENCE * mean) / asInterference[tone][bit] + DROP_OUT;
        }
        return mean / asInterference[tone][bit] + DROP_OUT;
    }

    private double byBit(int position, int code) {
        return toneByBit(position, code, 0) * toneByBit(position, code, 1);
    }

    /** Leaves each level's part of the sum in {@code scratch}. */
    private double toneByBit(int position, int code, int tone) {
        System.arraycopy(levelShare, 0, scratch, 0, LEVELS);
        for (int bit = 0; bit < AmtorCode.BITS; bit++) {
            if (Bits.tone(code, bit) == tone) {
                double[] byLevel = bitOdds[tone][position * AmtorCode.BITS + bit];
                for (int level = 0; level < LEVELS; level++) {
                    scratch[level] *= byLevel[level];
                }
            }
        }
        double sum = 0;
        for (double part : scratch) {
            sum += part;
        }
        return sum;
    }

    private double byPhase(int position, int code) {
        double sum = byPhase(position, code, 0, AmtorCode.BITS);
        for (int cut = 2; cut <= 5; cut++) {
            sum += position == 0 ? CUT * byPhase(position, code, cut, AmtorCode.BITS) : 0;
            sum += position == codes - 1 ? CUT * byPhase(position, code, 0, AmtorCode.BITS - cut) : 0;
        }
        return sum;
    }

    /** Each tone has a phase of its own, since an echo or a timing error turns the two differently. */
    private double byPhase(int position, int code, int from, int to) {
        return toneByPhase(position, code, 0, from, to) * toneByPhase(position, code, 1, from, to);
    }

    private double toneByPhase(int position, int code, int tone, int from, int to) {
        double cos = 1;
        double sin = 0;
        double sumRe = 0;
        double sumIm = 0;
        double interference = 1;
        int count = 0;
        for (int bit = from; bit < to; bit++) {
            int sent = Bits.tone(code, bit);
            if (sent == tone) {
                int at = position * AmtorCode.BITS + bit;
                sumRe += re[tone][at] * cos - im[tone][at] * sin;
                sumIm += re[tone][at] * sin + im[tone][at] * cos;
                interference *= asInterference[tone][at];
                count++;
            }
            double turned = cos * turnCos[sent] - sin * turnSin[sent];
            sin = cos * turnSin[sent] + sin * turnCos[sent];
            cos = turned;
        }
        double amplitude = Math.sqrt(sumRe * sumRe + sumIm * sumIm);
        double sum = 0;
        for (int level = 0; level < LEVELS; level++) {
            sum += levelShare[level] * rician(amplitude, count, level);
        }
        return sum / interference;
    }

    /** The odds of a tone at this level, of unknown phase, given the amplitude of {@code count} bits added up. */
    private static double rician(double amplitude, int count, int level) {
        double x = 2 * AMPLITUDE[level] * amplitude;
        double energy = count * AMPLITUDE[level] * AMPLITUDE[level];
        // The Bessel function I0, within 1 % either side of the join.
        if (x > 3) {
            return Math.exp(x - energy) * (1 + 0.15 / x) / Math.sqrt(2 * Math.PI * x);
        }
        double q = x * x / 4;
        return Math.exp(-energy) * (1 + q * (1 + q / 4 * (1 + q / 9 * (1 + q / 16))));
    }

    static int largest(double[] values) {
        int best = 0;
        for (int index = 1; index < values.length; index++) {
            best = values[index] > values[best] ? index : best;
        }
        return best;
    }
}
