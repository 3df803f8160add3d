package radio.shackhand.modem.robust;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The extended Golay (24,12) code. An instance decodes it softly, by scoring all 4,096 codewords. Three
 * codewords of weight eight part the bits into thirds, and any third of a codeword may be turned over to give another.
 * So the codewords fall into 512 families of eight, and the best of a family has each third its better way up.
 */
final class Golay {
    static final int BITS = 24;
    static final int DATA_BITS = 12;

    /** x^11 + x^10 + x^6 + x^5 + x^4 + x^2 + 1. */
    private static final int GENERATOR = 0xC75;

    private static final int THIRD = 8;
    private static final int VALUES = 1 << THIRD;

    /** Scores are whole numbers, whose maximum needs no branch. */
    private static final float SCALE = 256;

    private static final short[] CHECKS = new short[1 << DATA_BITS];

    static {
        for (int data = 0; data < CHECKS.length; data++) {
            int remainder = data << 11;
            for (int shift = 11; shift >= 0; shift--) {
                remainder ^= (remainder >> (shift + 11) & 1) * (GENERATOR << shift);
            }
            CHECKS[data] = (short) (remainder << 1 | ((Integer.bitCount(data) + Integer.bitCount(remainder)) & 1));
        }
    }

    /** The bits of each third in turn, counted from the word's lowest. */
    private static final int[] PLACES = places();

    /** For each family, the member whose thirds all have their highest bit clear, with its bits in that order. */
    private static final int[] FAMILIES = codewords()
            .map(word -> IntStream.range(0, BITS)
                    .map(i -> (word >> PLACES[i] & 1) << i)
                    .sum())
            .filter(thirds -> (thirds & 0x808080) == 0)
            .toArray();

    /** For each value of each third: its own score, and that of the best codeword which has it. */
    private final int[] scores = new int[3 * VALUES];

    private final int[] best = new int[3 * VALUES];

    private static IntStream codewords() {
        return IntStream.range(0, 1 << DATA_BITS).map(Golay::encode);
    }

    private static int[] places() {
        IntStream.Builder places = IntStream.builder();
        int taken = 0;
        for (int word : codewords().toArray()) {
            if (Integer.bitCount(word) == THIRD && (word & taken) == 0) {
                taken |= word;
                IntStream.range(0, BITS)
                        .filter(place -> (word >> place & 1) == 1)
                        .forEach(places);
            }
        }
        return places.build().toArray();
    }

    static int encode(int data) {
        return data << DATA_BITS | CHECKS[data];
    }

    /** One bit of a run of codewords, counted from the first word's highest. */
    static int bit(int[] codewords, int index) {
        return codewords[index / BITS] >> (BITS - 1 - index % BITS) & 1;
    }

    /**
     * Returns the likeliest data.
     *
     * @param odds the log odds that each bit is 1, highest bit first; replaced by the odds once the code is allowed for
     */
    int decode(float[] odds) {
        for (int third = 0; third < 3; third++) {
            score(third, odds);
        }
        Arrays.fill(best, Integer.MIN_VALUE / 2);
        int most = -1;
        int winner = 0;
        for (int family : FAMILIES) {
            int first = family & 0xff;
            int second = VALUES + (family >> THIRD & 0xff);
            int third = 2 * VALUES + (family >> (2 * THIRD));
            int score = Math.abs(scores[first]) + Math.abs(scores[second]) + Math.abs(scores[third]);
            best[first] = Math.max(best[first], score);
            best[second] = Math.max(best[second], score);
            best[third] = Math.max(best[third], score);
            if (score > most) {
                most = score;
                winner = family;
            }
        }
        int word = 0;
        for (int third = 0; third < 3; third++) {
            int value = (winner >> (third * THIRD)) & 0xff;
            value ^= scores[third * VALUES + value] < 0 ? 0xff : 0;
            for (int bit = 0; bit < THIRD; bit++) {
                word |= (value >> bit & 1) << PLACES[third * THIRD + bit];
            }
            reweigh(third, odds);
        }
        return word >> DATA_BITS;
    }

    /** Scores the values whose highest bit is clear. Turning one over changes only its score's sign. */
    private void score(int third, float[] odds) {
        int from = third * VALUES;
        scores[from] = 0;
        for (int bit = 0; bit < THIRD; bit++) {
            scores[from] -= scaled(odds, third, bit);
        }
        for (int bit = 0; bit < THIRD - 1; bit++) {
            int gain = 2 * scaled(odds, third, bit);
            for (int value = 0; value < 1 << bit; value++) {
                scores[from + (1 << bit) + value] = scores[from + value] + gain;
            }
        }
    }

    private static int scaled(float[] odds, int third, int bit) {
        return (int) (odds[BITS - 1 - PLACES[third * THIRD + bit]] * SCALE);
    }

    /** Sets each bit's odds from the best codewords with and without it, halving the table a bit at a time. */
    private void reweigh(int third, float[] odds) {
        int from = third * VALUES;
        for (int value = 0; value < VALUES / 2; value++) {
            int score = scores[from + value];
            int others = best[from + value] - Math.abs(score);
            best[from + value] = others + score;
            best[from + VALUES - 1 - value] = others - score;
        }
        for (int bit = THIRD - 1; bit >= 0; bit--) {
            int without = Integer.MIN_VALUE;
            int with = Integer.MIN_VALUE;
            for (int at = from; at < from + (1 << bit); at++) {
                int set = best[at + (1 << bit)];
                without = Math.max(without, best[at]);
                with = Math.max(with, set);
                best[at] = Math.max(best[at], set);
            }
            odds[BITS - 1 - PLACES[third * THIRD + bit]] = (with - without) / (2 * SCALE);
        }
    }
}
