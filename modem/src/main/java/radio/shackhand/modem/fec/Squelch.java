package radio.shackhand.modem.fec;

import java.util.function.Consumer;

/**
 * Holds symbols back while the evidence for a signal is falling. If it recovers they were a fade, and go on; if not
 * they were noise, and are never printed.
 */
final class Squelch {
    /** Seven seconds without recovery, and the signal has gone. */
    static final int PATIENCE = 50;

    /** Taken from each pair, so that silence, which is no evidence either way, still runs down. */
    private static final double TOLL = 0.3;

    /** Log-odds that must be won back after an outage. Noise manages it about once in e^12 tries. */
    private static final double DEEPEST = 12;

    private final Consumer<double[]> output;
    private final double[][] held = new double[PATIENCE][Symbol.COUNT];
    private int count;

    /** How many of the held symbols came before the evidence last touched bottom. */
    private int lost;

    private double debt;
    private boolean opened;
    private double goodUntilMs = Double.NEGATIVE_INFINITY;

    Squelch(Consumer<double[]> output) {
        this.output = output;
    }

    void clear() {
        count = 0;
        lost = 0;
        debt = DEEPEST;
        opened = false;
    }

    void accept(double[] symbols, double evidence, double endMs) {
        if (count == PATIENCE) {
            return;
        }
        System.arraycopy(symbols, 0, held[count++], 0, Symbol.COUNT);
        debt += TOLL - evidence;
        if (debt >= DEEPEST) {
            debt = DEEPEST;
            lost = count;
        } else if (debt <= 0) {
            release();
            goodUntilMs = endMs;
        }
    }

    /** How many pairs have gone by since the signal was last certain. */
    int doubt() {
        return count;
    }

    /** Whether anything has been let through since it was cleared. */
    boolean opened() {
        return opened;
    }

    /** When the last DX slot that was let through ended. */
    double goodUntilMs() {
        return goodUntilMs;
    }

    private void release() {
        for (int i = opened ? 0 : lost; i < count; i++) {
            if (i < lost) {
                // Noise has its favourites too, so they are only hints.
                for (int symbol = 0; symbol < Symbol.COUNT; symbol++) {
                    held[i][symbol] = Math.min(held[i][symbol], 1.0 / Symbol.COUNT);
                }
            }
            output.accept(held[i]);
        }
        count = 0;
        lost = 0;
        debt = 0;
        opened = true;
    }
}
