package radio.shackhand.modem.rtty;

import java.util.Arrays;

/** Knows SITOR's idle pattern, which frames as characters at several speeds, by its repeating every 140 ms. */
final class SitorIdle {
    private static final double PERIOD_SECONDS = 0.14;

    private final boolean[] highs;

    /** Steps at which the tone was low both now and a period ago, was not the same, and was high both times. */
    private final int[] counts = new int[3];

    private int at;

    SitorIdle(double baud) {
        highs = new boolean[(int) Math.round(PERIOD_SECONDS * baud * TwoToneChannel.STEPS)];
    }

    /** Takes the tone at each step. */
    void add(boolean high) {
        counts[(high ? 1 : 0) + (highs[at] ? 1 : 0)]++;
        highs[at] = high;
        at = at + 1 == highs.length ? 0 : at + 1;
    }

    /** Whether the steps since it was last asked were of that pattern. */
    boolean heard() {
        boolean heard = Math.min(counts[0], counts[2]) > 1.5 * counts[1];
        Arrays.fill(counts, 0);
        return heard;
    }
}
