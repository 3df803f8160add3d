package radio.shackhand.modem.cw;

/**
 * What one reading of the signal believes about its sender: a speed, each kind of length relative to that speed, and
 * how evenly they are kept. Lengths are logs of ticks, and each is learnt by a Kalman filter.
 */
final class Fist {
    static final int DOT = 0;
    static final int DASH = 1;
    static final int GAP = 2;
    static final int LETTER_GAP = 3;

    private static final int KINDS = 4;
    private static final float[] STANDARD = {0, log(3), 0, log(3)};

    /** The lengths that a stranger may keep: the standard, heavy keying and light keying. */
    private static final float[][] STYLES = {STANDARD, weighted(0.45), weighted(-0.45)};

    static final int STYLE_COUNT = STYLES.length;

    private static final float[] LEAST = {log(0.5), log(2.2), log(0.4), log(2)};
    private static final float[] MOST = {log(1.6), log(6), log(1.7), log(4.5)};

    /** The variance of each kind, relative to the fist's own. Nobody keeps the gaps between letters well. */
    private static final float[] LOOSENESS = {1, 0.7f, 1.2f, 1.6f};

    /** Dots of 75 and 4.2 words a minute, which leaves room for weighting. */
    private static final float FASTEST = log(Ticks.of(0.016));

    private static final float SLOWEST = log(Ticks.of(0.285));

    private static final float EVENEST = 0.01f;
    private static final float ROUGHEST = 0.1f;

    /** No length fits better than this, with its {@link #grain}. */
    static final float BEST_FIT = 1.5f;

    private static final float WORD_OVER_LETTER = log(7.0 / 3);

    /** The log of the density of any gap longer than a letter's: a pause, or Farnsworth spacing. */
    private static final float PAUSE = -2.5f;

    /** Where each row of {@link #beliefs} starts. A receiver has thousands of fists, and four arrays each are dear. */
    private static final int OFFSET = 0;

    private static final int DOUBT = KINDS;
    private static final int SHARPNESS = 2 * KINDS;
    private static final int HEIGHT = 3 * KINDS;

    private final float[] beliefs = new float[4 * KINDS];
    private float unit;
    private float unitDoubt;
    private float variance;
    private int lengths;

    static float log(double value) {
        return (float) Math.log(value);
    }

    private static float[] weighted(double dots) {
        return new float[] {log(1 + dots), log(3 + dots), log(1 - dots), log(3 - dots)};
    }

    /** The unit of a fist of this style that would make a mark this long. */
    static float unitOf(int style, int kind, float length) {
        return length - STYLES[style][kind];
    }

    static boolean possible(float unit) {
        return unit >= FASTEST && unit <= SLOWEST;
    }

    /** A stranger, of whom only a rough speed is known. */
    void meet(int style, float unit) {
        this.unit = unit;
        unitDoubt = 0.04f;
        variance = 0.03f;
        lengths = 0;
        for (int kind = 0; kind < KINDS; kind++) {
            beliefs[OFFSET + kind] = STYLES[style][kind];
            beliefs[DOUBT + kind] = kind == DOT ? 0.02f : 0.035f;
        }
        prepare();
    }

    void copy(Fist other) {
        System.arraycopy(other.beliefs, 0, beliefs, 0, beliefs.length);
        unit = other.unit;
        unitDoubt = other.unitDoubt;
        variance = other.variance;
        lengths = other.lengths;
    }

    /** The log of the density of this length. */
    float fit(int kind, float length) {
        return beliefs[HEIGHT + kind]
                - cost(Math.abs(length - unit - beliefs[OFFSET + kind]) * beliefs[SHARPNESS + kind]);
    }

    /** Turns such a density into a chance. The slower the fist, the more lengths can be told apart. */
    float grain() {
        return 0.5f * (FASTEST - unit) - 0.1f;
    }

    /** As {@link #fit}, for whatever gap may end a character. */
    float fitBetween(float length) {
        float beyond = length - unit - beliefs[OFFSET + LETTER_GAP];
        float word = fit(LETTER_GAP, length - WORD_OVER_LETTER) - 1.5f;
        float letter = fit(LETTER_GAP, length) - 0.4f;
        return Math.max(letter, beyond > 0 ? Math.max(word, PAUSE) : word);
    }

    /** Normal near the middle, with longer tails, as hands have. */
    private static float cost(float deviations) {
        return deviations < 2.5f ? deviations * deviations / 2 : 2.5f * deviations - 3.125f;
    }

    void learn(int kind, float length) {
        float error = length - unit - beliefs[OFFSET + kind];
        if (kind == LETTER_GAP && error > WORD_OVER_LETTER / 2) {
            return;
        }
        float total = total(kind);
        float limit = 2.5f / beliefs[SHARPNESS + kind];
        error = Math.max(-limit, Math.min(limit, error));
        // Gaps between letters say little about the speed within them.
        float unitGain = kind == LETTER_GAP ? 0 : unitDoubt / total;
        float ownGain = beliefs[DOUBT + kind] / total;
        unit = Math.max(FASTEST, Math.min(SLOWEST, unit + unitGain * error));
        float offset = beliefs[OFFSET + kind] + ownGain * error + 0.015f * (STANDARD[kind] - beliefs[OFFSET + kind]);
        beliefs[OFFSET + kind] = Math.max(LEAST[kind], Math.min(MOST[kind], offset));
        unitDoubt = unitDoubt * (1 - unitGain) + 0.006f * variance;
        beliefs[DOUBT + kind] = beliefs[DOUBT + kind] * (1 - ownGain) + 0.004f * variance;
        lengths = Math.min(lengths + 1, 1000);
        variance *= 1 + (error * error / total - 1) / Math.min(lengths + 8, 40);
        variance = Math.max(EVENEST, Math.min(ROUGHEST, variance));
        prepare();
    }

    private float total(int kind) {
        return unitDoubt + beliefs[DOUBT + kind] + LOOSENESS[kind] * variance;
    }

    private void prepare() {
        for (int kind = 0; kind < KINDS; kind++) {
            beliefs[SHARPNESS + kind] = (float) (1 / Math.sqrt(total(kind)));
            beliefs[HEIGHT + kind] = log(beliefs[SHARPNESS + kind] / Math.sqrt(2 * Math.PI));
        }
    }

    float unit() {
        return unit;
    }

    /** Half a dot and its gap, which weighting does not change. */
    double dotTicks() {
        return (Math.exp(unit + beliefs[OFFSET + DOT]) + Math.exp(unit + beliefs[OFFSET + GAP])) / 2;
    }

    /** Whether enough has been heard to tell slow dots from quick dashes. */
    boolean known() {
        return lengths >= 20;
    }
}
