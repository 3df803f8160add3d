package radio.shackhand.sim.air;

import java.util.SplittableRandom;

/**
 * One direction of an HF path at 8 kHz: delay, two rays that fade on their own (Watterson's model), and white noise.
 * It allocates nothing once made.
 */
public final class HfPath {
    /** The conditions of CCIR Recommendation 520: the delay between the rays, and their Doppler spread. */
    public enum Fading {
        NONE(0, 0),
        GOOD(0.5, 0.1),
        MODERATE(1, 0.5),
        POOR(2, 1);

        private final double delayMs;
        private final double spreadHz;

        Fading(double delayMs, double spreadHz) {
            this.delayMs = delayMs;
            this.spreadHz = spreadHz;
        }
    }

    /** A path's state; the ratio is in 2500 Hz, for a signal of the peak that the path is told to expect. */
    public record Conditions(int km, double snrDb, Fading fading) {
        public Conditions {
            if (km < 0 || km > LONGEST_KM) {
                throw new IllegalArgumentException("a path is from 0 to " + LONGEST_KM + " km");
            }
        }
    }

    public static final int RATE = 8000;
    public static final int LONGEST_KM = 20_000;

    /** Half the length of the Hilbert filter. It is taken out of the path's delay, so no path is under 900 km. */
    private static final int HALF = 24;

    private static final int MASK = 1023;
    private static final int WAVES = 24;
    private static final int SAMPLES_A_GAIN = 16;

    private final float[] history = new float[MASK + 1];
    private final float[] hilbert = new float[HALF];
    private final double[][] dopplers = new double[2][WAVES];
    private final double[][] phases = new double[2][WAVES];
    private final double[] inPhase = new double[2];
    private final double[] quadrature = new double[2];
    private final SplittableRandom random;
    private final double peak;
    private int now;
    private double offsetHz;
    private double turn;

    public HfPath(double peak, long seed) {
        this.peak = peak;
        random = new SplittableRandom(seed);
        for (int k = 1; k < HALF; k += 2) {
            hilbert[k] = (float) (2 / (Math.PI * k) * (0.54 + 0.46 * Math.cos(Math.PI * k / HALF)));
        }
        for (int ray = 0; ray < 2; ray++) {
            for (int wave = 0; wave < WAVES; wave++) {
                // The spread is two standard deviations.
                dopplers[ray][wave] = random.nextGaussian() / 2;
                phases[ray][wave] = random.nextDouble(2 * Math.PI);
            }
        }
    }

    /** Moves the signal in the audio, as a dial that is off does. NaN takes it out of the passband. */
    public void offset(double hz) {
        offsetHz = hz;
    }

    /** Replaces the samples sent with those that arrive. */
    public void pass(float[] samples, int count, Conditions path) {
        int delay = Math.max(HALF, path.km() * RATE / 300_000);
        int second = delay + (int) (path.fading().delayMs * RATE / 1000);
        double noise = peak * Math.sqrt(0.5 * Math.pow(10, -path.snrDb() / 10) * RATE / 2 / 2500);
        for (int i = 0; i < count; i++, now++) {
            history[now & MASK] = samples[i];
            if (path.fading() != Fading.NONE && now % SAMPLES_A_GAIN == 0) {
                fade(path.fading().spreadHz);
            }
            double signal = Double.isNaN(offsetHz) ? 0 : arriving(path.fading(), now - delay, now - second);
            samples[i] = (float) (signal + noise * random.nextGaussian());
        }
    }

    private void fade(double spreadHz) {
        for (int ray = 0; ray < 2; ray++) {
            inPhase[ray] = 0;
            quadrature[ray] = 0;
            for (int wave = 0; wave < WAVES; wave++) {
                phases[ray][wave] += 2 * Math.PI * dopplers[ray][wave] * spreadHz * SAMPLES_A_GAIN / RATE;
                inPhase[ray] += Math.cos(phases[ray][wave]) / Math.sqrt(2.0 * WAVES);
                quadrature[ray] += Math.sin(phases[ray][wave]) / Math.sqrt(2.0 * WAVES);
            }
        }
    }

    private double arriving(Fading fading, int first, int second) {
        if (fading == Fading.NONE && offsetHz == 0) {
            return history[first & MASK];
        }
        turn = (turn + 2 * Math.PI * offsetHz / RATE) % (2 * Math.PI);
        double cos = Math.cos(turn);
        double sin = Math.sin(turn);
        if (fading == Fading.NONE) {
            return ray(cos, sin, first);
        }
        return ray(inPhase[0] * cos - quadrature[0] * sin, inPhase[0] * sin + quadrature[0] * cos, first)
                + ray(inPhase[1] * cos - quadrature[1] * sin, inPhase[1] * sin + quadrature[1] * cos, second);
    }

    private double ray(double real, double imaginary, int at) {
        double shifted = 0;
        for (int k = 1; k < HALF; k += 2) {
            shifted += hilbert[k] * (history[(at - k) & MASK] - history[(at + k) & MASK]);
        }
        return real * history[at & MASK] - imaginary * shifted;
    }
}
