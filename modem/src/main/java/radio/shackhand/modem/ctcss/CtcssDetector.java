package radio.shackhand.modem.ctcss;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.modem.dsp.Limits;

/**
 * Says whether one CTCSS tone was there at a recent moment. It fits a steady tone to the latest 0.24 to 0.5 s, and then
 * looks whether that moment is part of it. Time is counted in steps of 10 ms. Until it is asked, it only filters.
 */
@ApiStatus.Internal
public final class CtcssDetector {
    /** No moment longer ago than this can be judged. */
    public static final int MEMORY_STEPS = 50;

    /** A clean tone is known soon, and a noisy one later. A voice seldom holds its pitch for the shortest. */
    private static final int[] SPANS = {24, 34, MEMORY_STEPS};

    /** The chance that noise alone fits a tone well enough, in one span. */
    private static final double NOISE_ODDS = 1e-8;

    /** How many standard errors of the measured pitch must lie between it and the next tone. */
    private static final double SURE = 5;

    private final ToneBand band;
    private final double tolerance;
    private final double clearance;
    private final double[] sumX = new double[MEMORY_STEPS + 1];
    private final double[] sumY = new double[MEMORY_STEPS + 1];

    /** @param hz one of {@link CtcssTones#HZ} */
    public CtcssDetector(int rate, double hz) {
        Limits.checkRate("CTCSS", rate);
        if (!CtcssTones.HZ.contains(hz)) {
            throw new IllegalArgumentException(CtcssTones.notATone(hz));
        }
        band = new ToneBand(rate, hz);
        tolerance = CtcssTones.tolerance(hz);
        clearance = CtcssTones.clearance(hz);
    }

    public void accept(float[] samples, int count) {
        band.accept(samples, count);
    }

    /** The present step. Each stands for the 40 ms of audio before it. */
    public long now() {
        return band.newest();
    }

    /** Whether the tone was there at every step from one to another, at that level or more; a full-scale sine is 0 dB. */
    public boolean heard(long from, long to, double leastDb) {
        for (int span : SPANS) {
            if (from > now() - span && to <= now() && fits(span, from, to, leastDb)) {
                return true;
            }
        }
        return false;
    }

    private boolean fits(int span, long from, long to, double leastDb) {
        long first = now() - span + 1;
        double offHz = offHz(first, span / 2);
        double power = sumAt(offHz, first, span);
        double x = sumX[span] / span;
        double y = sumY[span] / span;
        double tone = x * x + y * y;
        double rest = Math.max(0, power - tone);
        double seconds = span * ToneBand.POINT_SECONDS;
        double looks = seconds * ToneBand.NOISE_HZ;
        if (10 * Math.log10(tone) < leastDb || Math.pow(rest / power, looks - 1) > NOISE_ODDS) {
            return false;
        }
        double errorHz = Math.sqrt(2 * rest / (tone * looks)) / (Math.PI * seconds);
        if (Math.abs(offHz) > tolerance || Math.abs(offHz) + SURE * errorHz > clearance) {
            return false;
        }
        // A key just before or after someone else's tone is in the span too, but has none of it.
        for (int i = (int) (from - first); i <= to - first; i++) {
            if ((sumX[i + 1] - sumX[i]) * x + (sumY[i + 1] - sumY[i]) * y < tone / 2) {
                return false;
            }
        }
        // Some radios turn their tone's phase as they unkey, which makes the next tone's average pitch look like ours.
        return Math.max(withOneJump(clearance, first, span), withOneJump(-clearance, first, span)) < tone;
    }

    /** Fills the running sums of the span's points, turned so that a tone that far off stands still. Returns their power. */
    private double sumAt(double offHz, long first, int span) {
        double stepCos = Math.cos(2 * Math.PI * offHz * ToneBand.POINT_SECONDS);
        double stepSin = Math.sin(2 * Math.PI * offHz * ToneBand.POINT_SECONDS);
        double cos = 1;
        double sin = 0;
        double power = 0;
        for (int i = 0; i < span; i++) {
            double re = band.re(first + i);
            double im = band.im(first + i);
            sumX[i + 1] = sumX[i] + re * cos + im * sin;
            sumY[i + 1] = sumY[i] + im * cos - re * sin;
            power += re * re + im * im;
            double nextCos = cos * stepCos - sin * stepSin;
            sin = sin * stepCos + cos * stepSin;
            cos = nextCos;
        }
        return power / span;
    }

    /** The most power that a tone that far off explains, if its phase may jump once. */
    private double withOneJump(double offHz, long first, int span) {
        sumAt(offHz, first, span);
        double most = 0;
        for (int jump = 1; jump < span; jump++) {
            double lateX = sumX[span] - sumX[jump];
            double lateY = sumY[span] - sumY[jump];
            double early = (sumX[jump] * sumX[jump] + sumY[jump] * sumY[jump]) / jump;
            most = Math.max(most, early + (lateX * lateX + lateY * lateY) / (span - jump));
        }
        return most / span;
    }

    /** From the phases of two halves. A tone too far off for that gets a wrong answer, which then does not fit it. */
    private double offHz(long first, int half) {
        sumAt(0, first, 2 * half);
        double lateX = sumX[2 * half] - sumX[half];
        double lateY = sumY[2 * half] - sumY[half];
        double turn = Math.atan2(lateY * sumX[half] - lateX * sumY[half], lateX * sumX[half] + lateY * sumY[half]);
        return turn / (2 * Math.PI * half * ToneBand.POINT_SECONDS);
    }
}
