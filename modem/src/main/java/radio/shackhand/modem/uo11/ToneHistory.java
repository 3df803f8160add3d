package radio.shackhand.modem.uo11;

/**
 * How much of each tone lay in the bit that ended at each recent sample. Phases are against the sample count, so a
 * tone that is on frequency has the same phase in every bit.
 */
final class ToneHistory {
    /** Samples in a bit, and in a cycle of the lower tone. */
    static final int BIT = 8;

    static final int RATE = 1200 * BIT;
    static final int LOW = 0;
    static final int HIGH = 1;

    /** Samples that are kept: a power of two. */
    static final int KEPT = 8192;

    private static final float ROOT_HALF = (float) Math.sqrt(0.5);

    private final float[] cycle = new float[BIT];
    private final float[][] re = new float[2][KEPT];
    private final float[][] im = new float[2][KEPT];

    static int place(long time) {
        return (int) time & (KEPT - 1);
    }

    void add(long time, float sample) {
        float[] x = cycle;
        x[(int) time & (BIT - 1)] = sample;
        int at = place(time);
        re[LOW][at] = x[0] - x[4] + ROOT_HALF * (x[1] - x[5] - x[3] + x[7]);
        im[LOW][at] = x[6] - x[2] - ROOT_HALF * (x[1] - x[5] + x[3] - x[7]);
        re[HIGH][at] = x[0] - x[2] + x[4] - x[6];
        im[HIGH][at] = x[3] - x[1] + x[7] - x[5];
    }

    float re(int tone, long time) {
        return re[tone][place(time)];
    }

    float im(int tone, long time) {
        return im[tone][place(time)];
    }

    double size(int tone, long time) {
        double a = re(tone, time);
        double b = im(tone, time);
        return Math.sqrt(a * a + b * b);
    }
}
