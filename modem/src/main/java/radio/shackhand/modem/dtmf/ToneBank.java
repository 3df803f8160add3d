package radio.shackhand.modem.dtmf;

/**
 * The cheap first look: the power at each of the eight tones over the last 15 ms, brought up to date every 5 ms. It
 * names a suspect and says when it began, so that {@link KeyScorer} sleeps through most speech. It also follows a key
 * that is held.
 */
final class ToneBank {
    static final int HOP = 40;
    static final int HOP_MS = 5;

    /** In hops, 380 ms. Tones that have not passed for a key by then are left alone. */
    static final int OLDEST = 76;

    /** The hops whose powers are kept: a power of two, over {@link #OLDEST}. */
    private static final int HISTORY = 128;

    /** The search for a beginning ends at a gap that is worth this many hops of silence. */
    private static final int GAP = 4;

    /** Three hops put the next row near a null, and lose only 2 dB on a tone that is 1.5 % off. */
    private static final int SPAN = 3 * HOP;

    /** A key 3 dB under the noise holds 0.24 of the power, and the best pair in noise alone about 0.06. */
    private static final float LEAST_SHARE = 0.11f;

    /** The same for the least that each tone has been. */
    private static final float LEAST_LASTING_SHARE = 0.08f;

    /** 16 dB: the twist that is allowed, and what mistuning adds to it here. */
    private static final float MOST_TWIST = 40;

    /** -60 dBFS. Below it lie crosstalk from the other channel and the print-through of codecs. */
    private static final float LEAST_POWER = 5e-7f;

    // The eight tones, interleaved, from the middle of a hop to its end.
    private final float[] cos = new float[KeyTones.TONES * HOP / 2];
    private final float[] sin = new float[KeyTones.TONES * HOP / 2];

    private final float[] even = new float[HOP / 2];
    private final float[] odd = new float[HOP / 2];
    private final float[] nowRe = new float[KeyTones.TONES];
    private final float[] nowIm = new float[KeyTones.TONES];

    // How far each tone turns in a hop.
    private final float[] hopCos = new float[KeyTones.TONES];
    private final float[] hopSin = new float[KeyTones.TONES];

    // The sum over the last hop and over the last two, each turned on to the present phase.
    private final float[] oneRe = new float[KeyTones.TONES];
    private final float[] oneIm = new float[KeyTones.TONES];
    private final float[] twoRe = new float[KeyTones.TONES];
    private final float[] twoIm = new float[KeyTones.TONES];

    private final float[] power = new float[KeyTones.TONES];
    private final float[] smoothed = new float[KeyTones.TONES];
    private final float[] least = new float[KeyTones.TONES];
    private final float[] history = new float[HISTORY * KeyTones.TONES];
    private int newest;
    private float oneEnergy;
    private float twoEnergy;
    private float total;
    private float smoothedTotal;

    ToneBank() {
        for (int tone = 0; tone < KeyTones.TONES; tone++) {
            double step = 2 * Math.PI * KeyTones.hz(tone) / KeyTones.RATE;
            for (int i = 0; i < HOP / 2; i++) {
                cos[8 * i + tone] = (float) Math.cos(step * (i + 0.5));
                sin[8 * i + tone] = (float) Math.sin(step * (i + 0.5));
            }
            hopCos[tone] = (float) Math.cos(step * HOP);
            hopSin[tone] = (float) Math.sin(step * HOP);
        }
    }

    /** Takes the hop that ends before {@code end}. */
    void advance(float[] samples, int end) {
        float energy = fold(samples, end - HOP / 2);
        correlate(even, cos, nowRe);
        correlate(odd, sin, nowIm);
        for (int tone = 0; tone < KeyTones.TONES; tone++) {
            add(tone, nowRe[tone], nowIm[tone]);
        }
        newest = (newest + KeyTones.TONES) & (history.length - 1);
        System.arraycopy(power, 0, history, newest, KeyTones.TONES);
        total = (energy + twoEnergy) / SPAN;
        twoEnergy = energy + oneEnergy;
        oneEnergy = energy;
        smoothedTotal = smooth(smoothedTotal, total);
    }

    /** The key that the audio most resembles, or {@link KeyTones#NONE}. */
    int suspect() {
        return likeliest(smoothed, LEAST_SHARE);
    }

    /**
     * How many hops ago the later of the key's tones reached half of its present amplitude. Each hop counts for or
     * against, so a dip or a burst of noise does not move the answer. It may be a little over {@link #OLDEST}.
     */
    int age(int key) {
        int low = KeyTones.lowTone(key);
        int high = KeyTones.highTone(key);
        float lowScale = 3 / (past(low, 0) + past(low, 2) + past(low, 4) + Float.MIN_NORMAL);
        float highScale = 3 / (past(high, 0) + past(high, 2) + past(high, 4) + Float.MIN_NORMAL);
        float sum = 0;
        float best = 0;
        int age = 0;
        for (int back = 0; back <= OLDEST + GAP && sum > best - GAP; back++) {
            float share = Math.min(past(low, back) * lowScale, past(high, back) * highScale);
            sum += share >= 1 ? 1 : 2 * (float) Math.sqrt(share) - 1;
            if (sum > best) {
                best = sum;
                age = back;
            }
        }
        return age;
    }

    /** The key whose tones have best lasted through the last 35 ms, which noise seldom does, or none. */
    int lasting() {
        for (int tone = 0; tone < KeyTones.TONES; tone++) {
            least[tone] = Math.min(power[tone], Math.min(past(tone, 2), past(tone, 4)));
        }
        return likeliest(least, LEAST_LASTING_SHARE);
    }

    /** The geometric mean of the key's two powers, which falls when either tone stops. */
    float strength(int key) {
        return (float) Math.sqrt((double) power[KeyTones.lowTone(key)] * power[KeyTones.highTone(key)]);
    }

    /** The power of everything but the key's tones. */
    float rest(int key) {
        return Math.max(0, total - power[KeyTones.lowTone(key)] - power[KeyTones.highTone(key)]);
    }

    private float past(int tone, int back) {
        return history[(newest - back * KeyTones.TONES + tone) & (history.length - 1)];
    }

    private int likeliest(float[] powers, float leastShare) {
        int low = strongest(powers, 0);
        int high = strongest(powers, 4);
        float pair = powers[low] + powers[high];
        boolean plausible = pair > LEAST_POWER
                && pair > leastShare * smoothedTotal
                && powers[low] < MOST_TWIST * powers[high]
                && powers[high] < MOST_TWIST * powers[low];
        return plausible ? KeyTones.key(low, high) : KeyTones.NONE;
    }

    private static int strongest(float[] powers, int first) {
        int best = first;
        for (int tone = first + 1; tone < first + 4; tone++) {
            best = powers[tone] > powers[best] ? tone : best;
        }
        return best;
    }

    /** Sums and differences about the hop's middle halve the multiplications. Returns the hop's energy. */
    private float fold(float[] samples, int middle) {
        float energy = 0;
        for (int i = 0; i < HOP / 2; i++) {
            float after = samples[middle + i];
            float before = samples[middle - 1 - i];
            even[i] = before + after;
            odd[i] = before - after;
            energy += before * before + after * after;
        }
        return energy;
    }

    /** All eight sums side by side, so that none waits on its own last result. */
    private static void correlate(float[] folded, float[] waves, float[] sums) {
        float a = 0, b = 0, c = 0, d = 0, e = 0, f = 0, g = 0, h = 0;
        for (int i = 0; i < HOP / 2; i++) {
            float x = folded[i];
            a += x * waves[8 * i];
            b += x * waves[8 * i + 1];
            c += x * waves[8 * i + 2];
            d += x * waves[8 * i + 3];
            e += x * waves[8 * i + 4];
            f += x * waves[8 * i + 5];
            g += x * waves[8 * i + 6];
            h += x * waves[8 * i + 7];
        }
        sums[0] = a;
        sums[1] = b;
        sums[2] = c;
        sums[3] = d;
        sums[4] = e;
        sums[5] = f;
        sums[6] = g;
        sums[7] = h;
    }

    private void add(int tone, float re, float im) {
        float allRe = re + twoRe[tone];
        float allIm = im + twoIm[tone];
        float pairRe = re + oneRe[tone];
        float pairIm = im + oneIm[tone];
        twoRe[tone] = pairRe * hopCos[tone] - pairIm * hopSin[tone];
        twoIm[tone] = pairRe * hopSin[tone] + pairIm * hopCos[tone];
        oneRe[tone] = re * hopCos[tone] - im * hopSin[tone];
        oneIm[tone] = re * hopSin[tone] + im * hopCos[tone];
        power[tone] = (allRe * allRe + allIm * allIm) * (2f / (SPAN * SPAN));
        smoothed[tone] = smooth(smoothed[tone], power[tone]);
    }

    /** The tiny constant keeps silence out of the denormal range, where arithmetic is slow. */
    private static float smooth(float average, float value) {
        return 0.6f * average + 0.4f * value + 1e-20f;
    }
}
