package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;

/**
 * The soft values of one burst: for each position and each of the 35 codes, how many times likelier the audio is with
 * that code than with no signal. Each tone's level is unknown, and weighted by what the path has lately shown.
 *
 * <p>A code is matched bit by bit, as a whole with its phase, and as part of a block that keeps one phase throughout.
 * Each is worth more than the last, but fails sooner in flutter or for a sender whose phase jumps, so they are blended
 * by which has lately fitted.
 */
final class CodeOdds {
    /** Bit energies over noise, 2 dB apart from -1 to 19 dB. */
    private static final int LEVELS = 11;

    private static final double[] AMPLITUDE = new double[LEVELS];
    private static final double[] ONES = new double[LEVELS];
    private static final int[] INDEX = new int[1 << AmtorCode.BITS];

    /** The chance that a bit is missing. Without it, noise in a sudden fade would be read with confidence. */
    private static final double DROP_OUT = 0.01;

    /** The chance that interference fills a tone. It keeps one loud wrong bit from outvoting the rest. */
    private static final double INTERFERENCE = 0.002;

    /** Keeps every product within the range of a double. */
    private static final double LOUDEST = 120;

    /** A code this far behind bit by bit cannot win by its phase, so that work is saved. */
    private static final double HOPELESS = 1e-7;

    /** No level and no way of matching is ever ruled out, since the path may change. */
    private static final double LEAST_LEVEL_SHARE = 0.004;

    private static final double LEAST_BLEND = 0.02;

    /** Each code: about 15 s of blocks, which spans several fades. */
    private static final double LEVEL_FOLLOW = 0.01;

    private static final double BLEND_FOLLOW = 0.05;

    static {
        Arrays.fill(ONES, 1);
        for (int level = 0; level < LEVELS; level++) {
            AMPLITUDE[level] = Math.pow(10, (2 * level - 1) / 20.0);
        }
        for (int index = 0; index < AmtorCode.COUNT; index++) {
            INDEX[AmtorCode.at(index)] = index;
        }
    }

    private final double[] levelShare = new double[LEVELS];
    private final double[] scratch = new double[LEVELS];
    private final double[][] factors = new double[4][];
    private final PhaseMatch phase = new PhaseMatch();
    private double blend;
    private double blockBlend;
    private int codesSeen;

    private final double[][][] bitOdds = new double[2][Bits.MOST][LEVELS];

    /** Each code by itself, and then given the codes beside it. */
    private final double[][] alone = new double[3][AmtorCode.COUNT];

    private final double[][] odds = new double[3][AmtorCode.COUNT];
    private final double[] junk = new double[3];
    private int codes;

    CodeOdds() {
        reset();
    }

    void reset() {
        Arrays.fill(levelShare, 1.0 / LEVELS);
        blend = 0.5;
        blockBlend = 0.5;
        phase.reset();
        codesSeen = 0;
    }

    double of(int position, int code) {
        return odds[position][INDEX[code]];
    }

    /** As {@link #of}, with no help from the rest of the block. */
    double ofAlone(int position, int code) {
        return alone[position][INDEX[code]];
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
        phase.begin(bits.count(), tuner);
        for (int bit = 0; bit < bits.count(); bit++) {
            junk[bit / AmtorCode.BITS] *= (weighBit(bits, 0, bit, noise) + weighBit(bits, 1, bit, noise)) / 2;
        }
        for (int position = 0; position < codes; position++) {
            double[] row = alone[position];
            for (int index = 0; index < row.length; index++) {
                row[index] = byBit(position, AmtorCode.at(index));
            }
            double worthwhile = HOPELESS * row[largest(row)];
            for (int index = 0; index < row.length; index++) {
                double whole = row[index] > worthwhile ? phase.odds(position, AmtorCode.at(index)) : 0;
                row[index] = (1 - blend) * row[index] + blend * whole;
            }
            System.arraycopy(row, 0, odds[position], 0, row.length);
        }
        // Noise has nothing to gain, and most of what a search proposes is noise.
        if (codes > 1 && separately(best()) > 1) {
            weighAsBlock();
        }
    }

    /** The burst last weighed is known to have been this one. */
    void learn(int burst) {
        if (codes > 1) {
            double whole = blockBlend * phase.odds(0, burst);
            blockBlend = follow(blockBlend, whole / (whole + (1 - blockBlend) * separately(burst)));
        }
        for (int position = 0; position < codes; position++) {
            int code = Burst.code(burst, position);
            blend = follow(blend, blend * phase.odds(position, code) / ofAlone(position, code));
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
        phase.learn(burst);
    }

    private static double follow(double blend, double share) {
        double next = blend + BLEND_FOLLOW * (Math.min(1, share) - blend);
        return Math.max(LEAST_BLEND, Math.min(1 - LEAST_BLEND, next));
    }

    /** Tries each code beside the best of the other two, until no change of one code makes a likelier block. */
    private void weighAsBlock() {
        int block = best();
        for (int position = 0, settled = 0; settled < codes; position = (position + 1) % codes) {
            double[] row = odds[position];
            int held = INDEX[Burst.code(block, position)];
            for (int index = 0; index < row.length; index++) {
                int tried = Burst.with(block, position, AmtorCode.at(index));
                boolean worthwhile = alone[position][index] > HOPELESS * alone[position][held];
                row[index] =
                        (1 - blockBlend) * separately(tried) + (worthwhile ? blockBlend * phase.odds(0, tried) : 0);
            }
            int best = largest(row);
            boolean better = row[best] > row[held];
            block = better ? Burst.with(block, position, AmtorCode.at(best)) : block;
            settled = better ? 1 : settled + 1;
        }
        // Each row now holds the odds of whole blocks. The three share the best one's gain equally.
        double whole = of(0, Burst.code(block, 0));
        double gain = Math.cbrt(whole / separately(block));
        for (int position = 0; position < codes; position++) {
            double scale = gain * ofAlone(position, Burst.code(block, position)) / whole;
            for (int index = 0; index < AmtorCode.COUNT; index++) {
                odds[position][index] *= scale;
            }
        }
    }

    private double separately(int block) {
        return ofAlone(0, Burst.code(block, 0)) * ofAlone(1, Burst.code(block, 1)) * ofAlone(2, Burst.code(block, 2));
    }

    private double weighBit(Bits bits, int tone, int bit, double noise) {
        double scale = 1 / Math.sqrt(Math.max(noise, bits.power[tone][bit] / LOUDEST));
        double amplitude = Math.sqrt(bits.power[tone][bit]) * scale;
        double[] byLevel = bitOdds[tone][bit];
        double mean = 0;
        for (int level = 0; level < LEVELS; level++) {
            byLevel[level] = rician(amplitude, level);
            mean += levelShare[level] * byLevel[level];
        }
        double asInterference = 1 + INTERFERENCE * mean;
        phase.set(tone, bit, bits.re[tone][bit] * scale, bits.im[tone][bit] * scale, asInterference);
        for (int level = 0; level < LEVELS; level++) {
            // Interference may cover a tone that is on, too. Otherwise a lone loud bit would count against its code.
            byLevel[level] = (byLevel[level] + INTERFERENCE * mean) / asInterference + DROP_OUT;
        }
        return mean / asInterference + DROP_OUT;
    }

    private double byBit(int position, int code) {
        return toneByBit(position, code, 0) * toneByBit(position, code, 1);
    }

    /** Leaves each level's part of the sum in {@code scratch}. */
    private double toneByBit(int position, int code, int tone) {
        int first = position * AmtorCode.BITS + AmtorCode.BITS - 1;
        int left = tone == 1 ? code : ~code & ((1 << AmtorCode.BITS) - 1);
        for (int i = 0; i < factors.length; i++, left &= left - 1) {
            factors[i] = left == 0 ? ONES : bitOdds[tone][first - Integer.numberOfTrailingZeros(left)];
        }
        double sum = 0;
        for (int level = 0; level < LEVELS; level++) {
            scratch[level] =
                    levelShare[level] * factors[0][level] * factors[1][level] * factors[2][level] * factors[3][level];
            sum += scratch[level];
        }
        return sum;
    }

    /** The odds of a tone at this level, of unknown phase, given the amplitude of one bit. */
    private static double rician(double amplitude, int level) {
        double x = 2 * AMPLITUDE[level] * amplitude;
        double energy = AMPLITUDE[level] * AMPLITUDE[level];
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
