package radio.shackhand.modem.ctcss;

import radio.shackhand.modem.dsp.Limits;

/**
 * The audio within about 20 Hz of one tone, less mains hum, as a complex point every 10 ms. A point is made from the last
 * 40 ms. The tone itself gives points that stand still, and whose size is its amplitude.
 */
final class ToneBand {
    /** How many points are remembered; a power of two. */
    static final int KEPT = 64;

    static final double POINT_SECONDS = 0.01;

    /** The width of the band for noise: that of a Hann window of 40 ms. */
    static final double NOISE_HZ = 37.5;

    /** Samples are first summed down to about this rate. A radio's audio has little above it to fold back. */
    private static final int SLOW_RATE = 4000;

    /** Each notch is 1.3 Hz wide, and settles within a second. */
    private static final double HUM_FOLLOW = 0.04;

    /** A notch any nearer would bend the tone as it starts. Hum that is further than the other is outside the band. */
    private static final int NEAREST_HUM_HZ = 5;

    private static final int FURTHEST_HUM_HZ = 45;

    private final int summed;
    private final int hop;
    private final double radiansPerHop;
    private final float[] cosines;
    private final float[] sines;
    private final float[] slow;
    private final Hum[] hums;
    private final double[] re = new double[KEPT];
    private final double[] im = new double[KEPT];
    private float sum;
    private int inSum;
    private int filled;
    private double phase;
    private long newest;

    ToneBand(int rate, double hz) {
        summed = rate / SLOW_RATE;
        double slowRate = (double) rate / summed;
        hop = (int) Math.round(slowRate * POINT_SECONDS);
        radiansPerHop = 2 * Math.PI * hz * hop / slowRate;
        slow = new float[4 * hop];
        cosines = new float[slow.length];
        sines = new float[slow.length];
        for (int i = 0; i < slow.length; i++) {
            double weight = 4 * Math.pow(Math.sin(Math.PI * (i + 0.5) / slow.length), 2) / slow.length / summed;
            cosines[i] = (float) (weight * Math.cos(radiansPerHop * i / hop));
            sines[i] = (float) (weight * -Math.sin(radiansPerHop * i / hop));
        }
        filled = slow.length - hop;
        hums = CtcssTones.HUM_HZ.stream()
                .filter(hum -> Math.abs(hum - hz) >= NEAREST_HUM_HZ && Math.abs(hum - hz) <= FURTHEST_HUM_HZ)
                .map(hum -> new Hum(radiansPerHop * (hum - hz) / hz))
                .toArray(Hum[]::new);
    }

    void accept(float[] samples, int count) {
        for (int at = 0; at < count; ) {
            int end = Math.min(count, at + summed - inSum);
            inSum += end - at;
            float total = sum;
            for (; at < end; at++) {
                total += samples[at];
            }
            sum = total;
            if (inSum == summed) {
                slow[filled++] = Limits.orSilence(sum, Limits.LOUD * summed);
                sum = 0;
                inSum = 0;
                if (filled == slow.length) {
                    addPoint();
                }
            }
        }
    }

    private void addPoint() {
        float x = 0;
        float y = 0;
        for (int i = 0; i < slow.length; i++) {
            x += cosines[i] * slow[i];
            y += sines[i] * slow[i];
        }
        filled -= hop;
        System.arraycopy(slow, hop, slow, 0, filled);
        phase = (phase + radiansPerHop) % (2 * Math.PI);
        int place = place(++newest);
        re[place] = x * Math.cos(phase) + y * Math.sin(phase);
        im[place] = y * Math.cos(phase) - x * Math.sin(phase);
        for (Hum hum : hums) {
            hum.takeFrom(place);
        }
    }

    /** The number of the latest point. Those before the first read as silence. */
    long newest() {
        return newest;
    }

    double re(long point) {
        return re[place(point)];
    }

    double im(long point) {
        return im[place(point)];
    }

    private static int place(long point) {
        return (int) point & (KEPT - 1);
    }

    /** Follows one harmonic of the mains. */
    private final class Hum {
        private final double cos;
        private final double sin;
        private double x;
        private double y;

        Hum(double radiansPerPoint) {
            cos = Math.cos(radiansPerPoint);
            sin = Math.sin(radiansPerPoint);
        }

        void takeFrom(int place) {
            double nowX = x * cos - y * sin;
            double nowY = x * sin + y * cos;
            re[place] -= nowX;
            im[place] -= nowY;
            x = nowX + HUM_FOLLOW * re[place];
            y = nowY + HUM_FOLLOW * im[place];
        }
    }
}
