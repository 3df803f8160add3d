package radio.shackhand.modem.rtty;

/** The peaks in the spectrum of the latest rows that stand out of the noise, most strongly keyed first. */
final class SpectralPeaks {
    private static final int MOST = 6;

    /** In standard deviations of the noise. Lower wastes probes on noise; higher misses the weakest copy. */
    private static final double SIGNIFICANT = 5.5;

    private static final double LOWEST_HZ = 80;
    private static final double HIGHEST_HZ = 3700;

    /** Below the rounding noise of 24-bit audio. */
    private static final double SILENCE = 1e-16;

    final double fastest;
    private final SpectrumRows spectra;
    private final double binHz;
    private final int blur;
    private final int apart;
    private final int reach;
    private final float[] power = new float[SpectrumRows.BINS];
    private final float[] flutter = new float[SpectrumRows.BINS];
    private final float[] smooth = new float[SpectrumRows.BINS];
    private final int[] bins = new int[MOST + 1];
    private final double[] strengths = new double[MOST + 1];
    private int count;
    private double deviation;

    /** It suits signals from the slowest speed to the fastest. */
    SpectralPeaks(SpectrumRows spectra, int rate, double slowest, double fastest) {
        this.spectra = spectra;
        this.fastest = fastest;
        binHz = (double) rate / SpectrumRows.SIZE;
        blur = (int) Math.max(1, Math.round(0.3 * slowest / binHz));
        apart = blur + 1;
        reach = (int) Math.max(8, Math.round(1.3 * fastest / binHz));
    }

    void find(int rows) {
        spectra.power(rows, power);
        spectra.flutter(rows, flutter);
        for (int bin = 0; bin < smooth.length; bin++) {
            smooth[bin] = blurred(power, bin);
        }
        deviation = 1 / Math.sqrt(spectra.frames(rows) * (blur + 0.7));
        count = 0;
        for (int bin = (int) (LOWEST_HZ / binHz); bin < HIGHEST_HZ / binHz; bin++) {
            if (isPeak(bin)) {
                double foot = Math.max(valley(bin, -1), valley(bin, 1)) + SILENCE;
                if (smooth[bin] > foot * Math.exp(SIGNIFICANT * deviation)) {
                    insert(bin, blurred(flutter, bin) * (1 - foot / smooth[bin]));
                }
            }
        }
    }

    int count() {
        return count;
    }

    double strength(int peak) {
        return strengths[peak];
    }

    double hz(int peak) {
        return binHz * centroid(bins[peak], blur + 1, floorAt(bins[peak]), 1);
    }

    /** The middle of a wide peak in which both tones have merged. */
    double middleHz(int peak, double widthHz) {
        double floor = floorAt(bins[peak]);
        double middle = bins[peak];
        for (int pass = 0; pass < 4; pass++) {
            // The root keeps the line of a resting mark from pulling it aside.
            middle = centroid((int) Math.round(middle), (int) (widthHz / 2 / binHz), floor, 0.5);
        }
        return binHz * middle;
    }

    double floor(double hz) {
        // A low rank in a short average lies below the mean.
        return spectra.floor(power, (int) (hz / binHz)) * (1 + deviation);
    }

    private double floorAt(int bin) {
        return Math.min(valley(bin, -1), valley(bin, 1)) / (2 * blur + 1);
    }

    private double centroid(int middle, int half, double floor, double exponent) {
        double sum = SILENCE;
        double moment = 0;
        for (int bin = Math.max(0, middle - half); bin <= Math.min(power.length - 1, middle + half); bin++) {
            double weight = Math.pow(Math.max(0, power[bin] - floor), exponent);
            sum += weight;
            moment += weight * (bin - middle);
        }
        return middle + moment / sum;
    }

    private float blurred(float[] values, int bin) {
        float sum = 0;
        for (int at = Math.max(0, bin - blur); at <= Math.min(values.length - 1, bin + blur); at++) {
            sum += values[at];
        }
        return sum;
    }

    private boolean isPeak(int bin) {
        for (int at = Math.max(0, bin - apart); at <= Math.min(smooth.length - 1, bin + apart); at++) {
            if (smooth[at] > smooth[bin]) {
                return false;
            }
        }
        return true;
    }

    /** The lowest mean power to one side, as a sum over the blur. */
    private double valley(int bin, int way) {
        float least = smooth[bin];
        for (int at = bin; Math.abs(at - bin) <= reach && at >= 0 && at < smooth.length; at += way) {
            least = Math.min(least, smooth[at]);
        }
        return least;
    }

    private void insert(int bin, double strength) {
        int at = count;
        for (; at > 0 && strengths[at - 1] < strength; at--) {
            bins[at] = bins[at - 1];
            strengths[at] = strengths[at - 1];
        }
        bins[at] = bin;
        strengths[at] = strength;
        count = Math.min(MOST, count + 1);
    }
}
