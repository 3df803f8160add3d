package radio.shackhand.modem.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** How tones come and go in an excerpt. */
final class Keying {
    /** 40 ms. */
    private static final int FRAME = Survey.RATE / 25;

    private static final int FEWEST_RUNS = 12;
    private static final int MOST_RUNS = 300;
    private static final double SLOWEST_BAUD = 20;
    private static final double FASTEST_BAUD = 1300;

    private Keying() {}

    /** Whether a tone is on throughout. */
    static boolean steady(float[] sound, double hz) {
        double[] sorted = envelope(sound, hz, FRAME);
        Arrays.sort(sorted);
        return sorted[sorted.length / 10] > 0.45 * sorted[sorted.length * 9 / 10];
    }

    /** Whether the sound keeps one loudness while it is on, as keying between two tones does. */
    static boolean even(float[] sound) {
        double[] powers = new double[sound.length / FRAME];
        for (int i = 0; i < powers.length * FRAME; i++) {
            powers[i / FRAME] += sound[i] * sound[i];
        }
        Arrays.sort(powers);
        double loud = powers[powers.length * 19 / 20];
        return Arrays.stream(powers).filter(power -> power > loud / 1.5).count()
                > 0.6
                        * Arrays.stream(powers)
                                .filter(power -> power > loud / 100)
                                .count();
    }

    /** Whether a tone goes on and off many times. */
    static boolean keyed(float[] sound, double hz) {
        double[] level = envelope(sound, hz, Survey.RATE / 40);
        double[] sorted = level.clone();
        Arrays.sort(sorted);
        double half = sorted[sorted.length * 19 / 20] / 2;
        Arrays.setAll(level, i -> level[i] - half);
        return runs(level, half / 2).size() >= FEWEST_RUNS;
    }

    /** The speed at which two tones take turns, if they do so on a clock. */
    static OptionalDouble baud(float[] sound, double lowHz, double highHz) {
        // Short filters follow fast keying, and long ones hear through noise. Each has a null on the other tone.
        for (double seconds : new double[] {0.0008, 0.003, 0.006, 0.012, 0.018}) {
            double beats = Math.max(1, Math.round(seconds * (highHz - lowHz)));
            int length = (int) (beats * Survey.RATE / (highHz - lowHz));
            double[] low = envelope(sound, lowHz, length);
            double[] high = envelope(sound, highHz, length);
            double both = Arrays.stream(low).average().orElse(0)
                    + Arrays.stream(high).average().orElse(0);
            Arrays.setAll(high, i -> high[i] - low[i]);
            double usual = Arrays.stream(high).map(Math::abs).average().orElse(0);
            // Tones that sound together beat, which is no keying.
            OptionalDouble baud = usual > 0.3 * both ? clock(runs(high, usual / 3)) : OptionalDouble.empty();
            if (baud.isPresent()) {
                return baud;
            }
        }
        return OptionalDouble.empty();
    }

    /** The slowest clock that fits the runs of either tone, since the other's may hold stops of a bit and a half. */
    private static OptionalDouble clock(List<Double> runs) {
        double best = 0;
        double bestBaud = 0;
        for (double baud = SLOWEST_BAUD; baud < FASTEST_BAUD && (best == 0 || baud < 1.2 * bestBaud); baud *= 1.002) {
            double fit = Math.max(fit(runs, 0, baud), fit(runs, 1, baud));
            if (fit > Math.max(0.7, best)) {
                best = fit;
                bestBaud = baud;
            }
        }
        return best == 0 ? OptionalDouble.empty() : OptionalDouble.of(bestBaud);
    }

    /** 1 if every other run is a whole number of bits. Data has many runs of one bit, and some longer. */
    private static double fit(List<Double> runs, int first, double baud) {
        double sum = 0;
        int count = 0;
        int single = 0;
        for (int i = first; i < runs.size(); i += 2 * (1 + runs.size() / (2 * MOST_RUNS))) {
            double bits = runs.get(i) * baud;
            sum += bits < 0.5 ? -1 : Math.cos(2 * Math.PI * bits);
            single += Math.round(bits) == 1 ? 1 : 0;
            count++;
        }
        return count < FEWEST_RUNS || single < 0.2 * count || single > 0.9 * count ? 0 : sum / count;
    }

    /** The seconds between changes of sign, of which one counts once it passes {@code margin}. */
    private static List<Double> runs(double[] level, double margin) {
        List<Double> runs = new ArrayList<>();
        int sign = 0;
        int start = -1;
        for (int i = 0; i < level.length; i++) {
            if (Math.abs(level[i]) > margin && level[i] * sign <= 0) {
                if (start >= 0) {
                    runs.add((double) (i - start) / Survey.RATE);
                }
                start = sign == 0 ? -1 : i;
                sign = level[i] > 0 ? 1 : -1;
            }
        }
        return runs;
    }

    /** A tone's strength over the last {@code length} samples. */
    private static double[] envelope(float[] sound, double hz, int length) {
        double[] level = new double[sound.length];
        double[] res = new double[length];
        double[] ims = new double[length];
        double re = 0;
        double im = 0;
        for (int i = 0; i < level.length; i++) {
            double angle = 2 * Math.PI * hz * i / Survey.RATE;
            int at = i % length;
            re -= res[at];
            im -= ims[at];
            res[at] = sound[i] * Math.cos(angle);
            ims[at] = sound[i] * Math.sin(angle);
            re += res[at];
            im += ims[at];
            level[i] = Math.sqrt(re * re + im * im);
        }
        return level;
    }
}
