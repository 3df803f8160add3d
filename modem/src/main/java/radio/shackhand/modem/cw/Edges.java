package radio.shackhand.modem.cw;

/** Proposes the moments at which a mark may begin or end: far more than there are, so that none is missed. */
final class Edges {
    private static final int[] SPANS = {3, 6, 12, 24};

    static final int DELAY = SPANS[SPANS.length - 1] + 1;

    private static final double LEAST_STEP = 0.2;

    /** What a clear mark makes, and all that a search in haste is given. */
    private static final double PLAIN_STEP = 0.5;

    private final double[] before = new double[SPANS.length];
    private final double[] here = new double[SPANS.length];

    boolean rises;
    boolean falls;

    /** Ticks must be looked at in order. */
    void look(MarkOdds evidence, long tick, boolean haste) {
        double least = haste ? PLAIN_STEP : LEAST_STEP;
        rises = false;
        falls = false;
        for (int i = 0; i < SPANS.length; i++) {
            double after = evidence.step(tick + 1, SPANS[i]);
            rises |= here[i] > least && here[i] > before[i] && here[i] >= after;
            falls |= here[i] < -least && here[i] < before[i] && here[i] <= after;
            before[i] = here[i];
            here[i] = after;
        }
    }
}
