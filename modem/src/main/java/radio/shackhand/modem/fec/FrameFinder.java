package radio.shackhand.modem.fec;

import static radio.shackhand.modem.amtor.AmtorCode.BITS;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;

/**
 * Given a bit clock, finds the alignment, polarity and stretch that look most like Mode B. Scores are log-odds against
 * random bits, so noise reaches a score of {@code s} about once in {@code e^s} tries, whatever its level.
 */
final class FrameFinder {
    static final int PAIR_BITS = 2 * BITS;
    static final int REPEAT_BITS = FecFormat.REPEAT_SLOTS * BITS;

    /** Turns the discriminator's output into log-odds. It is exact near -10 dB, where it matters. */
    static final double SCALE = 7;

    /** No one bit is trusted further, so a click costs little. */
    private static final double SUREST = 4;

    private static final double IDLE_SHARE = 0.2;

    /** The share of pairs that may be ruined, which caps the cost of each at 3. */
    private static final double RUINED = 0.05;

    /** Twice the chance that each bit is the higher tone. */
    private final double[] highs;

    private final double[] byWeight = new double[5];
    private final double[] running = new double[2 * PAIR_BITS];
    private final double[] peaks = new double[2 * PAIR_BITS];
    private final int[] begun = new int[2 * PAIR_BITS];

    double score;

    /** The best score of any other alignment or polarity. */
    double rival;

    boolean inverted;

    /** The first bit of the first and of the last DX slot in the best stretch. */
    int firstBit;

    int lastBit;

    FrameFinder(int mostBits) {
        highs = new double[mostBits];
    }

    void search(Discriminator lead, double offsetMs, double bitMs) {
        int count = (int) ((lead.length() - 1 - offsetMs) / bitMs);
        for (int bit = 0; bit < count; bit++) {
            double odds = SCALE * lead.at((int) (offsetMs + bit * bitMs + 0.5));
            highs[bit] = 2 / (1 + Math.exp(-Numbers.clamp(odds, -SUREST, SUREST)));
        }
        Arrays.fill(running, 0);
        Arrays.fill(peaks, 0);
        score = 0;
        for (int bit = 0; bit + REPEAT_BITS + BITS <= count; bit++) {
            sumByWeight(bit);
            extend(bit, false, byWeight[4]);
            extend(bit, true, byWeight[3]);
        }
        rival = 0;
        for (int lane = 0; lane < peaks.length; lane++) {
            rival = lane == lane(firstBit, inverted) ? rival : Math.max(rival, peaks[lane]);
        }
    }

    /** The likeliest code in the slot at this bit, one of the best stretch's DX or RX slots, from both its copies. */
    int code(int bit, boolean repeat) {
        int first = repeat ? bit - REPEAT_BITS : bit;
        int best = repeat ? AmtorCode.ALPHA : AmtorCode.RQ;
        double most = idle(first, inverted);
        for (int index = 0; index < AmtorCode.COUNT; index++) {
            int code = AmtorCode.at(index);
            double chance = chance(first, code, inverted) * chance(first + REPEAT_BITS, code, inverted);
            if (chance > most) {
                most = chance;
                best = code;
            }
        }
        return best;
    }

    /** Sums the likelihood of all words sent twice, grouped by how many high bits they have. */
    private void sumByWeight(int first) {
        Arrays.fill(byWeight, 0);
        byWeight[0] = 1;
        for (int bit = first; bit < first + BITS; bit++) {
            double high = highs[bit] * highs[bit + REPEAT_BITS];
            double low = (2 - highs[bit]) * (2 - highs[bit + REPEAT_BITS]);
            for (int weight = 4; weight > 0; weight--) {
                byWeight[weight] = byWeight[weight] * low + byWeight[weight - 1] * high;
            }
            byWeight[0] *= low;
        }
    }

    private void extend(int bit, boolean flipped, double sumOverCodes) {
        int lane = lane(bit, flipped);
        if (running[lane] <= 0) {
            running[lane] = 0;
            begun[lane] = bit;
        }
        running[lane] += Math.log(
                RUINED + IDLE_SHARE * idle(bit, flipped) + (1 - RUINED - IDLE_SHARE) * sumOverCodes / AmtorCode.COUNT);
        peaks[lane] = Math.max(peaks[lane], running[lane]);
        if (running[lane] > score) {
            score = running[lane];
            inverted = flipped;
            firstBit = begun[lane];
            lastBit = bit;
        }
    }

    private double idle(int bit, boolean flipped) {
        return chance(bit, AmtorCode.RQ, flipped) * chance(bit + REPEAT_BITS, AmtorCode.ALPHA, flipped);
    }

    private double chance(int first, int code, boolean flipped) {
        double product = 1;
        for (int i = 0; i < BITS; i++) {
            product *= AmtorCode.bit(code, i) != flipped ? highs[first + i] : 2 - highs[first + i];
        }
        return product;
    }

    private static int lane(int bit, boolean flipped) {
        return bit % PAIR_BITS + (flipped ? PAIR_BITS : 0);
    }
}
