package radio.shackhand.modem.cw;

import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.SampleRing;

/** Brings one pitch down to zero, a tick at a time, and measures the power just beside it. */
final class Mixer {
    /** 20 ms of a Hann window: 6 dB down at 50 Hz and 30 dB from 95 Hz, which still passes 60 words a minute. */
    private static final int TAPS = 4 * Ticks.SAMPLES;

    /** How many ticks the window's middle lies before the start of the tick that it gives. */
    static final int DELAY = 1;

    /** The window's noise bandwidth over the rate of ticks. */
    static final double BANDWIDTH = 1.4 * Ticks.SAMPLES / TAPS;

    /** The window's first null. */
    private static final double BESIDE_HZ = 100;

    /** The window is even about its middle, so samples are taken in pairs, from the middle outwards. */
    private static final int PAIRS = TAPS / 2;

    private static final float[] WINDOW = Hann.symmetric(TAPS, 4.0 / TAPS);
    private static final float[] BESIDE_COS = new float[PAIRS];
    private static final float[] BESIDE_SIN = new float[PAIRS];

    static {
        for (int i = 0; i < PAIRS; i++) {
            BESIDE_COS[i] = (float) Math.cos(2 * Math.PI * BESIDE_HZ * (i + 0.5) / Ticks.RATE);
            BESIDE_SIN[i] = (float) Math.sin(2 * Math.PI * BESIDE_HZ * (i + 0.5) / Ticks.RATE);
        }
    }

    private final float[] audio = new float[TAPS];
    private final float[] cos = new float[PAIRS];
    private final float[] sin = new float[PAIRS];
    private double hz;
    private double phase;

    double re;
    double im;
    double powerBelow;
    double powerAbove;

    /** The same angle, from -π to π. The remainder operator is several times slower. */
    static double wrapped(double angle) {
        return angle - 2 * Math.PI * Math.rint(angle / (2 * Math.PI));
    }

    double hz() {
        return hz;
    }

    void tune(double hz) {
        this.hz = hz;
        double real = Math.cos(Math.PI * hz / Ticks.RATE);
        double imaginary = -Math.sin(Math.PI * hz / Ticks.RATE);
        double turnCos = real * real - imaginary * imaginary;
        double turnSin = 2 * real * imaginary;
        for (int i = 0; i < PAIRS; i++) {
            cos[i] = (float) (WINDOW[PAIRS + i] * real);
            sin[i] = (float) (WINDOW[PAIRS + i] * imaginary);
            double turned = real * turnCos - imaginary * turnSin;
            imaginary = real * turnSin + imaginary * turnCos;
            real = turned;
        }
    }

    void mix(SampleRing ring, long tick) {
        ring.copy((tick + 1) * Ticks.SAMPLES - TAPS, audio);
        float i = 0;
        float q = 0;
        float iCos = 0;
        float iSin = 0;
        float qCos = 0;
        float qSin = 0;
        for (int pair = 0; pair < PAIRS; pair++) {
            float even = audio[PAIRS + pair] + audio[PAIRS - 1 - pair];
            float odd = audio[PAIRS + pair] - audio[PAIRS - 1 - pair];
            float real = even * cos[pair];
            float imaginary = odd * sin[pair];
            i += real;
            q += imaginary;
            iCos += real * BESIDE_COS[pair];
            iSin += odd * cos[pair] * BESIDE_SIN[pair];
            qCos += imaginary * BESIDE_COS[pair];
            qSin += even * sin[pair] * BESIDE_SIN[pair];
        }
        powerAbove = RunningSums.power(iCos + qSin, qCos - iSin);
        powerBelow = RunningSums.power(iCos - qSin, qCos + iSin);
        phase = wrapped(phase + 2 * Math.PI * hz / Ticks.A_SECOND);
        double turnCos = Math.cos(phase);
        double turnSin = Math.sin(phase);
        re = i * turnCos + q * turnSin;
        im = q * turnCos - i * turnSin;
    }
}
