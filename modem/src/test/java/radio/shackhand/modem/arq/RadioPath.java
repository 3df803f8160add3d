package radio.shackhand.modem.arq;

import java.util.Random;
import java.util.function.DoublePredicate;

/** One direction of a simulated HF path. */
final class RadioPath {
    private static final int HALF_TAPS = 16;
    private static final int WAVES = 24;

    double snrDb = 20;
    double delayMs = 5;
    double offsetHz;

    /** The delay grows at this rate, which is what a clock error amounts to. */
    double ppm;

    /** Two equal rays 2 ms apart, each with a Doppler spread of 1 Hz. */
    boolean fading;

    /** Whether the path is open at this second. */
    DoublePredicate open = second -> true;

    private final double centreHz;
    private final Random random;
    private final float[] line = new float[1 << 12];
    private final double[][] dopplerHz = new double[2][WAVES];
    private final double[][] phase = new double[2][WAVES];
    private final double[] tapRe = new double[2 * HALF_TAPS + 1];
    private final double[] tapIm = new double[2 * HALF_TAPS + 1];
    private long now;
    private long lastSound = -line.length;

    RadioPath(double centreHz, long seed) {
        this.centreHz = centreHz;
        random = new Random(seed);
        for (int ray = 0; ray < 2; ray++) {
            for (int wave = 0; wave < WAVES; wave++) {
                dopplerHz[ray][wave] = 0.5 * random.nextGaussian();
                phase[ray][wave] = 2 * Math.PI * random.nextDouble();
            }
        }
    }

    void carry(float[] sent, float[] heard, int count) {
        double sigma = 0.02 * Math.sqrt(Math.pow(10, -snrDb / 10) * 4000 / 2500 / 2);
        for (int i = 0; i < count; i++) {
            line[(int) (now + i) & line.length - 1] = sent[i];
            lastSound = sent[i] == 0 ? lastSound : now + i;
            heard[i] = (float) (sigma * random.nextGaussian());
        }
        double delay = 8 * delayMs + ppm * 1e-6 * now;
        if (now - lastSound < delay + 3 * HALF_TAPS && open.test(now / 8000.0)) {
            for (int ray = 0; ray < (fading ? 2 : 1); ray++) {
                addRay(ray, delay + 16 * ray, heard, count);
            }
        }
        now += count;
    }

    private void addRay(int ray, double delay, float[] heard, int count) {
        double gainRe = fading ? 0 : 1;
        double gainIm = 0;
        for (int wave = 0; fading && wave < WAVES; wave++) {
            double angle = phase[ray][wave] + 2 * Math.PI * dopplerHz[ray][wave] * now / 8000;
            gainRe += Math.cos(angle) / Math.sqrt(2 * WAVES);
            gainIm += Math.sin(angle) / Math.sqrt(2 * WAVES);
        }
        // One band-pass filter gives both the fractional delay and the analytic signal.
        for (int tap = 0; tap < tapRe.length; tap++) {
            double t = tap - HALF_TAPS - delay % 1;
            double sinc = t == 0 ? 1 : Math.sin(Math.PI * t / 5) / (Math.PI * t / 5);
            double weight = 0.4 * sinc * (0.54 + 0.46 * Math.cos(Math.PI * t / (HALF_TAPS + 1)));
            tapRe[tap] = weight * Math.cos(2 * Math.PI * centreHz * t / 8000);
            tapIm[tap] = weight * Math.sin(2 * Math.PI * centreHz * t / 8000);
        }
        for (int i = 0; i < count; i++) {
            double re = 0;
            double im = 0;
            for (int tap = 0; tap < tapRe.length; tap++) {
                float sample = line[(int) (now + i - (long) delay + HALF_TAPS - tap) & line.length - 1];
                re += sample * tapRe[tap];
                im += sample * tapIm[tap];
            }
            double turn = 2 * Math.PI * offsetHz * (now + i) / 8000;
            double value = (re * gainRe - im * gainIm) * Math.cos(turn) - (re * gainIm + im * gainRe) * Math.sin(turn);
            heard[i] += (float) (value * 0.02 / Air.PEAK);
        }
    }
}
