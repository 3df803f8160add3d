package radio.shackhand.modem.dtmf;

import radio.shackhand.modem.dsp.Hann;

/**
 * Follows one tone through a stretch of audio: its pitch and power, how well it holds them, and what was there before.
 * It takes the tone's amplitude and phase once a hop, through a filter 100 Hz wide.
 */
final class ToneTrack {
    /** The most hops that are measured, 130 ms. More would mostly find music that holds still. */
    static final int LONGEST = 26;

    static final int SPAN = 3 * ToneBank.HOP;

    /** Scaled so that a tone's amplitude and phase have its power. */
    private static final float[] WINDOW = Hann.symmetric(SPAN, 2 * Math.sqrt(2) / SPAN);

    private static final double RADIANS_A_HOP_PER_HZ = 2 * Math.PI * ToneBank.HOP / KeyTones.RATE;

    // The filter, from its middle outward.
    private final float[] cos = new float[SPAN / 2];
    private final float[] sin = new float[SPAN / 2];

    private final float[] re = new float[LONGEST];
    private final float[] im = new float[LONGEST];
    private float tunedHz;
    private float hz;
    private float power;
    private float scatter;
    private float swell;
    private float glide;
    private float last;

    /** Measures the tone nearest to {@code nearHz} over the hops that end before {@code end}. */
    void measure(float nearHz, float[] samples, int end, int hops) {
        tune(nearHz);
        filter(samples, end, hops);
        unwind(hops, nearHz * RADIANS_A_HOP_PER_HZ);
        // From one hop to the next the turn is unambiguous, and over half the stretch it is exact.
        double turn = unwind(hops, turn(hops, 1));
        turn += unwind(hops, turn(hops, hops / 2 + 1));
        hz = nearHz + (float) (turn / RADIANS_A_HOP_PER_HZ);
        fit(hops);
    }

    float hz() {
        return hz;
    }

    /** How far the pitch is from the one sought, in percent either way. */
    float mistuning() {
        return 100 * Math.abs(hz / tunedHz - 1);
    }

    float power() {
        // A Hann window loses this much of a tone that is off its centre.
        float bins = (hz - tunedHz) * SPAN / KeyTones.RATE;
        return power * (1 + bins * bins * (1.29f + bins * bins));
    }

    /** The power of a perfectly steady tone, over that of all else in the filter. */
    float steadiness() {
        return power / scatter;
    }

    /** The amplitude in the last hop, as a share of the mean. */
    float last() {
        return last;
    }

    /** By what share of itself the amplitude grows over the stretch. */
    float swell() {
        return swell;
    }

    /** The bend in the phase, in radians: pi times the rise in pitch times the length of the stretch. */
    float glide() {
        return glide;
    }

    /** The tone's power over that of all in its filter in the hops that end before {@code end}. */
    float riseOver(float[] samples, int end, int hops) {
        filter(samples, end, hops);
        float sum = Float.MIN_NORMAL;
        for (int i = 0; i < hops; i++) {
            sum += re[i] * re[i] + im[i] * im[i];
        }
        return power * hops / sum;
    }

    /** For how many of the hops that end before {@code end} the tone sounded. A hop at half amplitude counts half. */
    float hopsSounding(float[] samples, int end, int hops) {
        filter(samples, end, hops);
        float sum = 0;
        for (int i = 0; i < hops; i++) {
            // Less the noise, which would otherwise add most to the weaker tone.
            float share = (re[i] * re[i] + im[i] * im[i] - scatter) / power;
            sum += (float) Math.sqrt(Math.max(0, Math.min(1, share)));
        }
        return sum;
    }

    private void tune(float toHz) {
        tunedHz = toHz;
        double step = 2 * Math.PI * toHz / KeyTones.RATE;
        double c = Math.cos(step / 2);
        double s = Math.sin(step / 2);
        double stepCos = c * c - s * s;
        double stepSin = 2 * c * s;
        for (int i = 0; i < SPAN / 2; i++) {
            cos[i] = WINDOW[SPAN / 2 + i] * (float) c;
            sin[i] = WINDOW[SPAN / 2 + i] * (float) s;
            double next = c * stepCos - s * stepSin;
            s = c * stepSin + s * stepCos;
            c = next;
        }
    }

    private void filter(float[] samples, int end, int hops) {
        for (int hop = 0; hop < hops; hop++) {
            int middle = end - (hops - 1 - hop) * ToneBank.HOP - SPAN / 2;
            float x = 0;
            float y = 0;
            for (int i = 0; i < SPAN / 2; i++) {
                float before = samples[middle - 1 - i];
                float after = samples[middle + i];
                x += (before + after) * cos[i];
                y += (before - after) * sin[i];
            }
            re[hop] = x;
            im[hop] = y;
        }
    }

    /** The radians by which the phase turns in a hop, judged from hops that are {@code lag} apart. */
    private double turn(int hops, int lag) {
        float x = 0;
        float y = 0;
        for (int i = lag; i < hops; i++) {
            x += re[i] * re[i - lag] + im[i] * im[i - lag];
            y += im[i] * re[i - lag] - re[i] * im[i - lag];
        }
        return Math.atan2(y, x) / lag;
    }

    /** Takes a steady turn out of the phase, and returns it. */
    private double unwind(int hops, double turn) {
        float stepCos = (float) Math.cos(turn);
        float stepSin = (float) -Math.sin(turn);
        float c = 1;
        float s = 0;
        for (int i = 0; i < hops; i++) {
            float x = re[i] * c - im[i] * s;
            im[i] = re[i] * s + im[i] * c;
            re[i] = x;
            float next = c * stepCos - s * stepSin;
            s = c * stepSin + s * stepCos;
            c = next;
        }
        return turn;
    }

    /** Least squares: a constant, then a line through the amplitude and a parabola through the phase. */
    private void fit(int hops) {
        float x = 0;
        float y = 0;
        float all = 0;
        for (int i = 0; i < hops; i++) {
            x += re[i];
            y += im[i];
            all += re[i] * re[i] + im[i] * im[i];
        }
        x /= hops;
        y /= hops;
        power = x * x + y * y + Float.MIN_NORMAL;
        scatter = Math.max(Float.MIN_NORMAL, all / hops - power);
        float line = 0;
        float lineNorm = 0;
        float bend = 0;
        float bendNorm = 0;
        for (int i = 0; i < hops; i++) {
            float time = (i - (hops - 1) / 2f) / hops;
            float parabola = time * time - (1 - 1f / (hops * hops)) / 12;
            line += time * (re[i] * x + im[i] * y);
            lineNorm += time * time;
            bend += parabola * (im[i] * x - re[i] * y);
            bendNorm += parabola * parabola;
        }
        last = (re[hops - 1] * x + im[hops - 1] * y) / power;
        swell = line / lineNorm / power;
        glide = bend / bendNorm / power;
    }
}
