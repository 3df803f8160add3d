package radio.shackhand.modem.dsp;

/**
 * Changes the rate of a stream by any ratio, with a Kaiser-windowed sinc. It is flat to 0.4 of the lower rate, and
 * whatever would fold back into that band is 70 dB down. Equal rates pass straight through.
 */
public final class Resampler {
    /** Takes a block that is valid only during the call. */
    @FunctionalInterface
    public interface Output {
        void accept(float[] samples, int count);
    }

    /** The filter's length in samples of the lower rate, which is what a transition from 0.4 to 0.6 needs. */
    private static final int SPAN = 24;

    private static final double KAISER_BETA = 7.2;

    /** Kernels per sample of the lower rate. The nearest is used, and its timing error is over 55 dB down. */
    private static final int RESOLUTION = 512;

    private final int fromRate;
    private final int toRate;
    private final Output output;
    private final float[][] kernels;
    private final int taps;
    private final float[] block = new float[256];

    /** Each sample is stored twice, so that the newest {@code taps} always lie in one run. */
    private final float[] history;

    private int head;

    /** When the next output falls, in input samples times {@code toRate}; exact, so it never drifts. */
    private int due;

    public Resampler(int fromRate, int toRate, Output output) {
        if (fromRate <= 0 || toRate <= 0) {
            throw new IllegalArgumentException("sample rates must be above zero");
        }
        this.fromRate = fromRate;
        this.toRate = toRate;
        this.output = output;
        double stretch = Math.max(1, (double) fromRate / toRate);
        taps = 2 * (int) Math.ceil(SPAN * stretch / 2);
        history = new float[2 * taps];
        int phases = fromRate == toRate ? 0 : (int) Math.ceil(RESOLUTION / stretch);
        kernels = new float[phases + 1][];
        for (int phase = 0; phase <= phases; phase++) {
            kernels[phase] = kernel(taps, phases == 0 ? 0 : (double) phase / phases, stretch);
        }
    }

    /** How far the output lags the input, in input samples. */
    public int delay() {
        return fromRate == toRate ? 0 : taps / 2;
    }

    public void accept(float[] samples, int count) {
        if (fromRate == toRate) {
            output.accept(samples, count);
            return;
        }
        int phases = kernels.length - 1;
        int filled = 0;
        for (int i = 0; i < count; i++) {
            history[head] = samples[i];
            history[head + taps] = samples[i];
            head = head + 1 == taps ? 0 : head + 1;
            for (; due < toRate; due += fromRate) {
                block[filled++] = convolve(kernels[(int) (((long) due * phases + toRate / 2) / toRate)]);
                if (filled == block.length) {
                    output.accept(block, filled);
                    filled = 0;
                }
            }
            due -= toRate;
        }
        if (filled > 0) {
            output.accept(block, filled);
        }
    }

    private float convolve(float[] kernel) {
        // Two sums, so that each addition need not wait for the last.
        float even = 0;
        float odd = 0;
        for (int tap = 0; tap < taps; tap += 2) {
            even += kernel[tap] * history[head + tap];
            odd += kernel[tap + 1] * history[head + tap + 1];
        }
        return even + odd;
    }

    private static float[] kernel(int taps, double fraction, double stretch) {
        float[] kernel = new float[taps];
        double half = taps / 2.0;
        double sum = 0;
        for (int tap = 0; tap < taps; tap++) {
            double offset = tap - (half - 1) - fraction;
            double angle = Math.PI * offset / stretch;
            double window = bessel(KAISER_BETA * Math.sqrt(Math.max(0, 1 - offset * offset / (half * half))));
            kernel[tap] = (float) (window * (angle == 0 ? 1 : Math.sin(angle) / angle));
            sum += kernel[tap];
        }
        for (int tap = 0; tap < taps; tap++) {
            kernel[tap] /= (float) sum;
        }
        return kernel;
    }

    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; k < 25; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
