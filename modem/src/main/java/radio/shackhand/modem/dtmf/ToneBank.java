package radio.shackhand.modem.dtmf;

/**
 * The cheap first look: the power at each of the eight tones over the last 15 ms, brought up to date every 5 ms. It
 * names a suspect for {@link Inspector}, which so sleeps through most speech, and it follows a key that is held.
 */
final class ToneBank {
    static final int HOP = 40;
    static final int HOP_MS = 5;

    /** Three hops put the next row near a null, and lose only 2 dB on a tone that is 1.5 % off. */
    private static final int SPAN = 3 * HOP;

    /** A key 3 dB under the noise holds 0.24 of the power, and the best pair in noise alone about 0.06. */
    private static final float LEAST_SHARE = 0.11f;

    /** 16 dB: the twist that is allowed, and what mistuning adds to it here. */
    private static final float MOST_TWIST = 40;

    /** -60 dBFS. Below it lie crosstalk from the other channel and the print-through of codecs. */
    private static final float LEAST_POWER = 5e-7f;

    private final float[] cos = new float[Keypad.TONES];
    private final float[] sin = new float[Keypad.TONES];
    private final float[] hopCos = new float[Keypad.TONES];
    private final float[] hopSin = new float[Keypad.TONES];

    // The sum over the last hop and over the last two, each turned on to the present phase.
    private final float[] oneRe = new float[Keypad.TONES];
    private final float[] oneIm = new float[Keypad.TONES];
    private final float[] twoRe = new float[Keypad.TONES];
    private final float[] twoIm = new float[Keypad.TONES];

    private final float[] power = new float[Keypad.TONES];
    private final float[] smoothed = new float[Keypad.TONES];
    private float oneEnergy;
    private float twoEnergy;
    private float total;
    private float smoothedTotal;

    ToneBank() {
        for (int tone = 0; tone < Keypad.TONES; tone++) {
            double step = 2 * Math.PI * Keypad.hz(tone) / Keypad.RATE;
            cos[tone] = (float) Math.cos(step);
            sin[tone] = (float) Math.sin(step);
            hopCos[tone] = (float) Math.cos(step * HOP);
            hopSin[tone] = (float) Math.sin(step * HOP);
        }
    }

    /** Takes the hop that ends before {@code end}. */
    void advance(float[] samples, int end) {
        float energy = filterFour(0, samples, end);
        filterFour(4, samples, end);
        total = (energy + twoEnergy) / SPAN;
        twoEnergy = energy + oneEnergy;
        oneEnergy = energy;
        smoothedTotal = smooth(smoothedTotal, total);
    }

    /** The key that the audio most resembles, or {@link Keypad#NONE}. */
    int suspect() {
        int low = strongest(0);
        int high = strongest(4);
        float pair = smoothed[low] + smoothed[high];
        boolean plausible = pair > LEAST_POWER
                && pair > LEAST_SHARE * smoothedTotal
                && smoothed[low] < MOST_TWIST * smoothed[high]
                && smoothed[high] < MOST_TWIST * smoothed[low];
        return plausible ? Keypad.key(low, high) : Keypad.NONE;
    }

    /** The geometric mean of the key's two powers, which falls when either tone stops. */
    float strength(int key) {
        return (float) Math.sqrt((double) power[Keypad.lowTone(key)] * power[Keypad.highTone(key)]);
    }

    /** The power of everything but the key's tones. */
    float rest(int key) {
        return Math.max(0, total - power[Keypad.lowTone(key)] - power[Keypad.highTone(key)]);
    }

    private int strongest(int first) {
        int best = first;
        for (int tone = first + 1; tone < first + 4; tone++) {
            best = smoothed[tone] > smoothed[best] ? tone : best;
        }
        return best;
    }

    /** Four Goertzel filters side by side, so that none waits on its own last result. Returns the hop's energy. */
    private float filterFour(int first, float[] samples, int end) {
        float ka = 2 * cos[first];
        float kb = 2 * cos[first + 1];
        float kc = 2 * cos[first + 2];
        float kd = 2 * cos[first + 3];
        float a1 = 0, a2 = 0, b1 = 0, b2 = 0, c1 = 0, c2 = 0, d1 = 0, d2 = 0;
        float energy = 0;
        for (int i = end - HOP; i < end; i += 2) {
            float x = samples[i];
            float y = samples[i + 1];
            energy += x * x + y * y;
            a2 = x - a2 + ka * a1;
            b2 = x - b2 + kb * b1;
            c2 = x - c2 + kc * c1;
            d2 = x - d2 + kd * d1;
            a1 = y - a1 + ka * a2;
            b1 = y - b1 + kb * b2;
            c1 = y - c1 + kc * c2;
            d1 = y - d1 + kd * d2;
        }
        add(first, a1, a2);
        add(first + 1, b1, b2);
        add(first + 2, c1, c2);
        add(first + 3, d1, d2);
        return energy;
    }

    private void add(int tone, float last, float before) {
        float re = last - cos[tone] * before;
        float im = sin[tone] * before;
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
