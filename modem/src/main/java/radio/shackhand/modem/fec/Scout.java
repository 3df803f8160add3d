package radio.shackhand.modem.fec;

import java.util.Arrays;

/** Lists the places where the spectrum has two humps a shift apart. It is cheap, and errs toward listing too many. */
final class Scout {
    static final int MOST = 4;

    /** A median over this many bins removes a carrier and keeps a keyed tone. */
    private static final int MEDIAN = 11;

    /** In standard deviations of noise, on both humps. White noise then costs a probe only every few minutes. */
    private static final double SIGNIFICANT = 4;

    /** How far to look on each side for a quiet spot to call the floor. */
    private static final int FLOOR_BINS = 90;

    private final Spectrogram spectra;
    private final int fromBin;
    private final int toBin;
    private final int toneBins;
    private final int humpBins;
    private final int clearBins;
    private final float[] power = new float[Spectrogram.BINS];
    private final float[] cleaned = new float[Spectrogram.BINS];
    private final float[] humps = new float[Spectrogram.BINS];
    private final double[] scores = new double[Spectrogram.BINS];
    private final float[] scratch = new float[MEDIAN];
    private final double[] centresHz = new double[MOST];

    Scout(Spectrogram spectra, Expected expected) {
        this.spectra = spectra;
        fromBin = bins(expected.lowestHz());
        toBin = bins(expected.highestHz()) + 1;
        toneBins = bins(expected.shiftHz() / 2);
        humpBins = bins(0.35 * expected.baud());
        clearBins = toneBins + bins(0.9 * expected.baud());
    }

    /** Looks at a range of frames and returns how many places it found. */
    int look(long fromFrame, long toFrame) {
        int frames = spectra.power(fromFrame, toFrame, 0, Spectrogram.BINS, power);
        smooth();
        // The window makes neighbouring bins alike, so a hump has about half as many looks at the noise as bins.
        double needed = 1 + SIGNIFICANT / Math.sqrt(Math.max(1, frames * humpBins));
        Arrays.fill(scores, 0);
        for (int bin = Math.max(fromBin, toneBins); bin < toBin; bin++) {
            // The higher side, so that the edge of the radio's own filter is no hump.
            double floor = Math.max(quietest(bin, -1), quietest(bin, 1));
            double low = humps[bin - toneBins];
            double high = humps[bin + toneBins];
            if (Math.min(low, high) > needed * floor) {
                scores[bin] = (low - floor) * (high - floor);
            }
        }
        return pickPeaks();
    }

    /** The places found, strongest first. */
    double centreHz(int rank) {
        return centresHz[rank];
    }

    private void smooth() {
        for (int bin = 0; bin < power.length; bin++) {
            int first = Math.max(0, Math.min(power.length - MEDIAN, bin - MEDIAN / 2));
            cleaned[bin] = Numbers.median(power, first, MEDIAN, scratch);
        }
        for (int bin = 0; bin < power.length; bin++) {
            int first = Math.max(0, Math.min(power.length - 2 * humpBins - 1, bin - humpBins));
            float sum = 0;
            for (int i = 0; i <= 2 * humpBins; i++) {
                sum += cleaned[first + i];
            }
            humps[bin] = sum;
        }
    }

    private float quietest(int centre, int direction) {
        float least = Float.MAX_VALUE;
        for (int away = clearBins; away <= clearBins + FLOOR_BINS; away += 6) {
            float hump = humps[Math.max(0, Math.min(humps.length - 1, centre + direction * away))];
            least = hump < least ? hump : least;
        }
        return least;
    }

    private int pickPeaks() {
        for (int rank = 0; rank < MOST; rank++) {
            int best = fromBin;
            for (int bin = fromBin; bin < toBin; bin++) {
                best = scores[bin] > scores[best] ? bin : best;
            }
            if (scores[best] == 0) {
                return rank;
            }
            centresHz[rank] = best * Spectrogram.BIN_HZ;
            erasePeak(best);
        }
        return MOST;
    }

    /** Takes the slopes too, lest they fill the list. */
    private void erasePeak(int peak) {
        int first = Math.max(fromBin, peak - humpBins);
        int last = Math.min(toBin - 1, peak + humpBins);
        while (first > fromBin && scores[first - 1] < scores[first]) {
            first--;
        }
        while (last < toBin - 1 && scores[last + 1] < scores[last]) {
            last++;
        }
        Arrays.fill(scores, first, last + 1, 0);
    }

    private static int bins(double hz) {
        return (int) Math.round(hz / Spectrogram.BIN_HZ);
    }
}
