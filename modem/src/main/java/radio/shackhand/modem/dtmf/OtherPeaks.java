package radio.shackhand.modem.dtmf;

/** Searches the spectrum for the sounds that are neither of a key's tones, and tells which of them are new. */
final class OtherPeaks {
    /** Below lie hum and CTCSS tones, which reach 254 Hz. */
    private static final float LOWEST_HZ = 300;

    /** Below lie dial tones, most of a voice's power, and most of an FM receiver's noise. */
    private static final float MIDDLE_HZ = 520;

    private static final float HIGHEST_HZ = 3400;

    /** A voice that makes the high tone has more harmonics from this far under it upward. */
    private static final float UNDER_HIGH_TONE_HZ = 300;

    /** The Hann window's main lobe, to each side. */
    private static final float LOBE_BINS = 2.2f;

    /** 4 dB. Hard clipping puts products 10 dB under the tones; a voice's harmonics there are at most 3 dB under. */
    private static final float PRODUCT_ALLOWANCE = 2.5f;

    /** A sound is new by as much as it tops twice what was there. */
    private static final float GROWTH = 2;

    private final int size;
    private final float binHz;
    private final Spectrum spectrum;
    private final float[] power;
    private final float[] earlier;
    private float lowBin;
    private float highBin;
    private float strongest;
    private float strongestAboveMiddle;
    private float newest;
    private float newestHigh;
    private int newestBin;
    private float sum;
    private float earlierSum;
    private float earlierStrongest;
    private int count;

    /** @param size the window in samples, a power of two */
    OtherPeaks(int size) {
        this.size = size;
        binHz = (float) KeyTones.RATE / size;
        spectrum = new Spectrum(size);
        power = new float[size / 2];
        earlier = new float[size / 2];
    }

    int size() {
        return size;
    }

    /** Compares the window that ends before {@code end} with the one that ends before {@code earlierEnd}. */
    void search(float lowHz, float highHz, float[] samples, int end, int earlierEnd) {
        spectrum.measure(samples, end, power);
        spectrum.measure(samples, earlierEnd, earlier);
        lowBin = lowHz / binHz;
        highBin = highHz / binHz;
        strongest = 0;
        strongestAboveMiddle = 0;
        newest = 0;
        newestHigh = 0;
        sum = 0;
        earlierSum = 0;
        earlierStrongest = 0;
        count = 0;
        for (int bin = (int) Math.ceil(LOWEST_HZ / binHz); bin * binHz < HIGHEST_HZ; bin++) {
            if (!near(bin, lowBin) && !near(bin, highBin)) {
                sum += power[bin];
                earlierSum += earlier[bin];
                earlierStrongest = Math.max(earlierStrongest, earlier[bin]);
                count++;
                // No other record is lower than this one.
                if (power[bin] > newestHigh) {
                    record(bin, bin * binHz > highHz - UNDER_HIGH_TONE_HZ);
                }
            }
        }
    }

    float strongest() {
        return strongest;
    }

    float strongestAboveMiddle() {
        return strongestAboveMiddle;
    }

    /** The most power that any sound has gained. */
    float newest() {
        return newest;
    }

    float newestHz() {
        return newestBin * binHz;
    }

    /** The most power that a sound has gained near the high tone or above it. */
    float newestHigh() {
        return newestHigh;
    }

    /** Noise was there before, and its highest bin is under 10 times the mean in 99 windows of 100. */
    boolean onlyNoise() {
        return sum < GROWTH * earlierSum && strongest * count < 10 * sum;
    }

    /** Whether plain noise was there before and has fallen by 6 dB, as when a carrier quietens an FM receiver. */
    boolean quietened() {
        return 4 * sum < earlierSum && earlierStrongest * count < 10 * earlierSum;
    }

    /** Whether the rest is mostly one tone, whose bins add up to between 1.5 and 2 times the highest. */
    boolean onlyOneTone() {
        return sum < 3 * strongest;
    }

    private void record(int bin, boolean high) {
        float heard = clippingProduct(bin) ? power[bin] / PRODUCT_ALLOWANCE : power[bin];
        float gained = heard - GROWTH * Math.max(earlier[bin], Math.max(earlier[bin - 1], earlier[bin + 1]));
        strongest = Math.max(strongest, heard);
        if (bin * binHz > MIDDLE_HZ) {
            strongestAboveMiddle = Math.max(strongestAboveMiddle, heard);
        }
        if (gained > newest) {
            newest = gained;
            newestBin = bin;
        }
        if (high) {
            newestHigh = Math.max(newestHigh, gained);
        }
    }

    /** The third-order products, which are what an overdriven stage adds most of. */
    private boolean clippingProduct(int bin) {
        return near(bin, Math.abs(2 * lowBin - highBin))
                || near(bin, 2 * highBin - lowBin)
                || near(bin, folded(2 * lowBin + highBin))
                || near(bin, folded(2 * highBin + lowBin))
                || near(bin, folded(3 * lowBin))
                || near(bin, folded(3 * highBin));
    }

    private float folded(float bin) {
        return Math.min(bin, size - bin);
    }

    private static boolean near(int bin, float peak) {
        return Math.abs(bin - peak) < LOBE_BINS;
    }
}
