package radio.shackhand.modem.arq;

import java.util.SplittableRandom;
import java.util.function.DoublePredicate;

/** One direction of a simulated HF path. */
final class RadioPath {
    /** Of the signal as it arrives. */
    static final double PEAK = 0.02;

    private static final int HALF_TAPS = 16;
    private static final int WAVES = 24;

    double snrDb = 20;
    double delayMs = 5;
    double offsetHz;
    double gain = 1;
    boolean noisy = true;

    /** The delay grows at this rate, which is what a clock error amounts to. */
    double ppm;

    /** Two equal rays 2 ms apart, each with a Doppler spread of 1 Hz. */
    boolean fading;

    /** Whether the path is open at this second. */
    DoublePredicate open = second -> true;

    private final double centreHz;
    private final SplittableRandom random;
    private final float[] line = new float[1 << 12];
    private final double[][] dopplerHz = new double[2][WAVES];
    private final double[][] phase = new double[2][WAVES];
    private final double[] tapRe = new double[2 * HALF_TAPS + 1];
    private final double[] tapIm = new double[2 * HALF_TAPS + 1];
    private double tappedFraction = -1;
    private double offsetPhase;
    private long now;
    private long lastSound = -line.length;

    RadioPath(double centreHz, long seed) {
        this.centreHz = centreHz;
        random = new SplittableRandom(seed);
        for (int ray = 0; ray < 2; ray++) {
            for (int wave = 0; wave < WAVES; wave++) {
                dopplerHz[ray][wave] = 0.5 * random.nextGaussian();
                phase[ray][wave] = 2 * Math.PI * random.nextDouble();
            }
        }
    }

    void carry(float[] sent, float[] heard, int count) {
        double sigma = PEAK * Math.sqrt(Math.pow(10, -snrDb / 10) * 4000 / 2500 / 2);
        for (int i = 0; i < count; i++) {
            line[(int) (now + i) & line.length - 1] = sent[i];
            lastSound = sent[i] == 0 ? lastSound : now + i;
            heard[i] = noisy ? (float) (sigma * random.nextGaussian()) : 0;
        }
        double delay = 8 * delayMs + ppm * 1e-6 * now;
        if (now - lastSound < delay + 3 * HALF_TAPS && open.test(now / 8000.0)) {
            for (int ray = 0; ray < (fading ? 2 : 1); ray++) {
                addRay(ray, delay + 16 * ray, heard, count);
            }
        }
        offsetPhase += 2 * Math.PI * offsetHz * count / 8000;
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
        if (Math.abs(delay % 1 - tappedFraction) > 0.01) {
            tap(delay % 1);
        }
        double turn = 2 * Math.PI * offsetHz / 8000;
        double angle = Math.atan2(gainIm, gainRe) + offsetPhase;
        double size = Math.hypot(gainRe, gainIm) * gain * PEAK / ArqFormat.PEAK;
        double cos = size * Math.cos(angle);
        double sin = size * Math.sin(angle);
        double turnCos = Math.cos(turn);
        double turnSin = Math.sin(turn);
        for (int i = 0; i < count; i++) {
            double re = 0;
            double im = 0;
            for (int tap = 0; tap < tapRe.length; tap++) {
                float sample = line[(int) (now + i - (long) delay + HALF_TAPS - tap) & line.length - 1];
                re += sample * tapRe[tap];
                im += sample * tapIm[tap];
            }
            heard[i] += (float) (re * cos - im * sin);
            double turned = cos * turnCos - sin * turnSin;
            sin = cos * turnSin + sin * turnCos;
            cos = turned;
        }
    }

    /** One band-pass filter gives both the fractional delay and the analytic signal. */
    private void tap(double fraction) {
        tappedFraction = fraction;
        for (int tap = 0; tap < tapRe.length; tap++) {
            double t = tap - HALF_TAPS - fraction;
            double sinc = t == 0 ? 1 : Math.sin(Math.PI * t / 8) / (Math.PI * t / 8);
            double weight = 0.25 * sinc * (0.54 + 0.46 * Math.cos(Math.PI * t / (HALF_TAPS + 1)));
            tapRe[tap] = weight * Math.cos(2 * Math.PI * centreHz * t / 8000);
            tapIm[tap] = weight * Math.sin(2 * Math.PI * centreHz * t / 8000);
        }
    }
}
