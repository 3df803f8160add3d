package radio.shackhand.modem.arq;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Undoes the rise of a receiver's gain during a burst, as its AGC recovers from our own burst or from a louder station.
 * The rise is judged from the weaker tone of each bit: a fade leaves the noise there as it was, and an AGC does not.
 */
final class GainRamp {
    /** From 30 to 450 dB a second. */
    private static final double[] DB_A_BIT = {0.3, 0.6, 1, 1.5, 2.1, 3, 4.5};

    /** The bits at which a rise may start, after a hang time, and end. */
    private static final int[] CORNERS = {0, 3, 6, 10, 15, Bits.MOST};

    private static final double DEEPEST_DB = 50;

    /** In nats: what a rise must gain over a steady level. Noise alone seldom gains so much. */
    private static final double PROOF = 4;

    /** At a shift of 200 Hz a tone leaks nothing into the other, and the click at a burst's end would seem a rise. */
    private static final double LEAST_LEAKAGE = 1.0 / 40;

    /** Each burst. The rise is much the same in every cycle, so a shallow one is proved over several. */
    private static final double KEPT = 0.85;

    /** By shape and bit: what undoes the shape, as a factor of power and as its logarithm. The first is steady. */
    private static final double[][] LOG_SCALES = shapes();

    private static final double[][] SCALES = Arrays.stream(LOG_SCALES)
            .map(shape -> Arrays.stream(shape).map(Math::exp).toArray())
            .toArray(double[][]::new);

    private final double[] history = new double[SCALES.length];
    private final double[] fit = new double[SCALES.length];
    private final double[] weaker = new double[Bits.MOST];
    private int count;
    private int chosen;
    private int first;

    void reset() {
        Arrays.fill(history, 0);
    }

    /** Scales the bits so that each has the same noise: the mean of what these bits among them had. */
    void level(Bits bits, int from, int to) {
        // A block and a lone code lie at different times after whatever lowered the gain.
        if (bits.count() != count) {
            count = bits.count();
            reset();
        }
        for (int bit = 0; bit < count; bit++) {
            double stronger = Math.max(bits.power[0][bit], bits.power[1][bit]);
            weaker[bit] = Math.max(LEAST_LEAKAGE * stronger, Math.min(bits.power[0][bit], bits.power[1][bit]));
        }
        double top = Double.NEGATIVE_INFINITY;
        for (int shape = 0; shape < fit.length; shape++) {
            fit[shape] = fit(shape);
            double score = history[shape] + fit[shape] - (shape == 0 ? 0 : PROOF);
            if (score > top) {
                top = score;
                chosen = shape;
            }
        }
        first = from;
        undo(bits, 0, to);
    }

    /** Levels a lone code by the shape that was found for it, and the bits about it, when last they were levelled. */
    void levelAsBefore(Bits bits) {
        undo(bits, first, first + bits.count());
    }

    private void undo(Bits bits, int offset, int to) {
        double gain = 0;
        for (int bit = first; bit < to; bit++) {
            gain += 1 / SCALES[chosen][bit] / (to - first);
        }
        for (int bit = 0; chosen > 0 && bit < bits.count(); bit++) {
            bits.scale(bit, gain * SCALES[chosen][offset + bit]);
        }
    }

    boolean rising() {
        return chosen > 0;
    }

    /** Remembers the burst last levelled. */
    void learn() {
        for (int shape = 0; shape < fit.length; shape++) {
            history[shape] = KEPT * (history[shape] + fit[shape] - fit[0]);
        }
    }

    /** The log likelihood of noise of this shape, at whatever level fits best. Lost input says nothing. */
    private double fit(int shape) {
        double sum = 0;
        double logScale = 0;
        int heard = 0;
        for (int bit = 0; bit < count; bit++) {
            if (weaker[bit] > 0) {
                sum += weaker[bit] * SCALES[shape][bit];
                logScale += LOG_SCALES[shape][bit];
                heard++;
            }
        }
        return heard == 0 ? 0 : logScale - heard * Math.log(sum);
    }

    private static double[][] shapes() {
        List<double[]> shapes = new ArrayList<>();
        shapes.add(new double[Bits.MOST]);
        for (double rate : DB_A_BIT) {
            for (int from : CORNERS) {
                for (int to : CORNERS) {
                    if (to > from && rate * (to - from) <= DEEPEST_DB) {
                        double[] shape = new double[Bits.MOST];
                        Arrays.setAll(shape, bit -> -rate * Math.log(10) / 10 * Math.max(from, Math.min(to, bit)));
                        shapes.add(shape);
                    }
                }
            }
        }
        return shapes.toArray(double[][]::new);
    }
}
