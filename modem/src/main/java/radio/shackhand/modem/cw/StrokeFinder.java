package radio.shackhand.modem.cw;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Joins the peaks of successive spectra into strokes. Each spectrum gives its own noise, so gain control is no matter. */
final class StrokeFinder {
    private static final int HOP = ToneFinder.HOP / Ticks.SAMPLES;

    /** A stroke is cut after this many spectra, so that a line fits it. */
    private static final int LONGEST = 7;

    /** A tone fills this many bins on each side of its peak, and the noise is taken from the next ones. */
    private static final int SKIRT = 3;

    private static final int SIDE = 11;

    /** The noise is this one of them, from the least: about half of its mean, and clear of a neighbour. */
    private static final int RANK = 3;

    /** Noise has about one such peak in each spectrum, and a tone at -6 dB in 2500 Hz stands at 50. */
    private static final double CONTRAST = 12;

    /** The sum of the logs of its peaks' excess over that, which noise reaches a few times a minute. */
    private static final double SURE = 2;

    /** 35 dB below the loudest sound lie its clicks and distortion. */
    private static final double RANGE = 3e-4;

    /** The most that a pitch moves from one spectrum to the next, noise and all. */
    private static final double BEND_HZ = 14;

    /** How far a clean stroke's peaks lie from its line. This leaves room for noise and for chirp. */
    private static final double SCATTER_HZ = 4.5;

    /** The peaks of a stroke that is still sounding. */
    private static final class Run {
        final double[] hz = new double[LONGEST];
        final double[] powers = new double[LONGEST];
        int size;
        long last;
        double evidence;
    }

    private final Run[] runs = Stream.generate(Run::new).limit(12).toArray(Run[]::new);
    private final double[] least = new double[RANK + 1];
    private final Stroke stroke = new Stroke();
    private final Consumer<Stroke> found;

    StrokeFinder(Consumer<Stroke> found) {
        this.found = found;
    }

    /** @param tick the middle of the audio that gave these powers */
    void look(double[] powers, long tick) {
        double faintest = 1e-16;
        for (int bin = SKIRT + SIDE; bin < powers.length; bin++) {
            faintest = RANGE * powers[bin] > faintest ? RANGE * powers[bin] : faintest;
        }
        for (int bin = SKIRT + SIDE; bin < powers.length - SKIRT - SIDE; bin++) {
            double power = powers[bin];
            if (power > faintest && highest(powers, bin)) {
                int below = bin - SKIRT - SIDE;
                int above = bin + SKIRT + 1;
                if (quiet(powers, below, power / CONTRAST) && quiet(powers, above, power / CONTRAST)) {
                    double floor = Math.max(floor(powers, below), floor(powers, above));
                    extend(pitch(powers, bin), power, Math.log(power / floor / CONTRAST), tick);
                }
                bin += SKIRT;
            }
        }
        for (Run run : runs) {
            if (run.size == LONGEST || (run.size > 0 && run.last < tick)) {
                report(run);
                run.size = 0;
            }
        }
    }

    private static boolean highest(double[] powers, int bin) {
        int higher = 0;
        for (int i = bin - SKIRT; i <= bin + SKIRT; i++) {
            higher += powers[i] > powers[bin] ? 1 : 0;
        }
        return higher == 0;
    }

    private static boolean quiet(double[] powers, int from, double limit) {
        int count = 0;
        for (int i = from; i < from + SIDE; i++) {
            count += powers[i] < limit ? 1 : 0;
        }
        return count > RANK;
    }

    private double floor(double[] powers, int from) {
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int bin = from; bin < from + SIDE; bin++) {
            double power = powers[bin];
            for (int i = 0; i <= RANK; i++) {
                double held = least[i];
                least[i] = power < held ? power : held;
                power = power < held ? held : power;
            }
        }
        return least[RANK];
    }

    /** The centre of gravity, since quick keying splits a peak in two. */
    private static double pitch(double[] powers, int bin) {
        double sum = 0;
        double moment = 0;
        for (int i = bin - SKIRT; i <= bin + SKIRT; i++) {
            double weight = Math.max(0, powers[i] - 0.1 * powers[bin]);
            sum += weight;
            moment += weight * i;
        }
        return moment / sum * ToneFinder.BIN_HZ;
    }

    private void extend(double hz, double power, double evidence, long tick) {
        Run chosen = null;
        for (Run run : runs) {
            if (run.size > 0 && run.last < tick && Math.abs(run.hz[run.size - 1] - hz) < BEND_HZ) {
                chosen = run;
                break;
            }
            chosen = run.size == 0 ? run : chosen;
        }
        if (chosen != null) {
            chosen.evidence = evidence + (chosen.size > 0 ? chosen.evidence : 0);
            chosen.hz[chosen.size] = hz;
            chosen.powers[chosen.size++] = power;
            chosen.last = tick;
        }
    }

    private void report(Run run) {
        if (run.evidence < SURE || run.size < 2) {
            return;
        }
        double loudest = 0;
        double sum = 0;
        double middle = 0;
        double hz = 0;
        for (int i = 0; i < run.size; i++) {
            loudest = Math.max(loudest, run.powers[i]);
            sum += run.powers[i];
            middle += run.powers[i] * i;
            hz += run.powers[i] * run.hz[i];
        }
        middle /= sum;
        hz /= sum;
        double rise = 0;
        double spread = 0;
        double scatter = 0;
        double first = run.size;
        double last = 0;
        for (int i = 0; i < run.size; i++) {
            rise += run.powers[i] * (i - middle) * (run.hz[i] - hz);
            spread += run.powers[i] * (i - middle) * (i - middle);
            scatter += run.powers[i] * (run.hz[i] - hz) * (run.hz[i] - hz);
            // A mark's edge is where the window holds half of its amplitude.
            double reach = Math.sqrt(run.powers[i] / loudest) - 0.5;
            first = reach >= 0 ? Math.min(first, i - reach) : first;
            last = reach >= 0 ? Math.max(last, i + reach) : last;
        }
        long began = run.last - (long) (run.size - 1) * HOP;
        stroke.start = began + first * HOP;
        stroke.end = began + last * HOP;
        // A dot is too short to show a slope, and this draws its own towards none.
        double slope = rise / (spread + 0.5 * sum);
        stroke.slope = slope / HOP;
        stroke.hz = hz + slope * ((first + last) / 2 - middle);
        stroke.power = loudest;
        stroke.clean = run.size > 3
                && scatter - rise * rise / spread < sum * SCATTER_HZ * SCATTER_HZ
                && Math.abs(stroke.slope) < 2 * Track.STEEPEST;
        found.accept(stroke);
    }
}
