package radio.shackhand.modem.robust;

import java.util.Arrays;
import java.util.stream.IntStream;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Looks for the sync tones at every centre, on both sidebands, four times a symbol. Each frequency is judged against
 * its own level, so neither the gain, a filter's slope nor a steady carrier matters.
 */
final class SyncSearch {
    /** Samples from one spectrum to the next. */
    private static final int HOP = Layout.SYMBOL / 4;

    /** Samples from one call of {@link #advance} to the next: one complex transform makes two spectra. */
    static final int STRIDE = 2 * HOP;

    private static final int SIZE = 128;
    private static final int BINS = SIZE / 2;
    static final double BIN_HZ = (double) Layout.RATE / SIZE;
    private static final int TONE_BINS = SIZE / Layout.SYMBOL;
    private static final int HALF_WIDTH = 3 * TONE_BINS / 2;
    private static final int SYNC_ROWS = 2 * Layout.SYMBOL / HOP;
    private static final int ROWS = 512;

    /** The four tones' shares of their frequencies add up to 1 in noise, give or take 0.065. */
    private static final float LEAST_SHARE = 1.24f;

    /** In standard deviations. Noise passes it about once a second, and {@link FineTuner} throws those out. */
    private static final double LEAST_MATCH = 4.2;

    /** A match stands if the next three symbols bring no better, since a second ray may. */
    private static final int PATIENCE = 12;

    /** For each tone, the sync symbols that have it. */
    private static final int[][] SYNCS = IntStream.range(0, Layout.TONES)
            .mapToObj(tone -> IntStream.range(0, Layout.SYNC_SYMBOLS)
                    .filter(sync -> Layout.sync(sync) == tone)
                    .toArray())
            .toArray(int[][]::new);

    private final Fft fft = new Fft(SIZE);
    private final float[] audio = new float[Layout.SYMBOL + HOP];
    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];
    private final float[][] rows = new float[ROWS][BINS];
    private final float[][] sums = new float[Layout.TONES][BINS];
    private final float[] scale = new float[BINS];
    private final FoundFrame best = new FoundFrame();
    private final SampleRing ring;
    private final FoundFrames found;
    private final int lowest;
    private final int highest;
    private int row;
    private float bestShare;
    private int waited;

    SyncSearch(SampleRing ring, double lowestHz, double highestHz, FoundFrames found) {
        this.ring = ring;
        this.found = found;
        lowest = (int) Math.round(lowestHz / BIN_HZ) - HALF_WIDTH;
        highest = (int) Math.round(highestHz / BIN_HZ) - HALF_WIDTH;
    }

    void advance() {
        long from = ring.end() - audio.length;
        ring.copy(from, audio);
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        System.arraycopy(audio, 0, re, 0, Layout.SYMBOL);
        System.arraycopy(audio, HOP, im, 0, Layout.SYMBOL);
        fft.forward(re, im);
        for (int half = 0; half < 2; half++) {
            row = (row + 1) % ROWS;
            int sign = 1 - 2 * half;
            for (int bin = lowest; bin <= highest + 2 * HALF_WIDTH; bin++) {
                float a = re[bin] + sign * re[SIZE - bin];
                float b = im[bin] - sign * im[SIZE - bin];
                rows[row][bin] = (float) Math.sqrt(a * a + b * b);
            }
            search(from + (half - (Layout.SYNC_SYMBOLS - 1L) * SYNC_ROWS) * HOP);
        }
    }

    private float[] spectrum(int sync) {
        return rows[(row - (Layout.SYNC_SYMBOLS - 1 - sync) * SYNC_ROWS) & (ROWS - 1)];
    }

    private void search(long start) {
        for (int tone = 0; tone < Layout.TONES; tone++) {
            Arrays.fill(sums[tone], 0);
            for (int first = 0; first < SYNCS[tone].length; first += 6) {
                addSix(SYNCS[tone], first, sums[tone]);
            }
        }
        float[] first = sums[0];
        float[] second = sums[1];
        float[] third = sums[2];
        float[] fourth = sums[3];
        for (int bin = lowest; bin <= highest + 2 * HALF_WIDTH; bin++) {
            scale[bin] = 1 / (first[bin] + second[bin] + third[bin] + fourth[bin] + 1e-20f);
        }
        float most = Math.max(LEAST_SHARE, bestShare);
        int place = -1;
        boolean inverted = false;
        for (int bin = lowest; bin <= highest; bin++) {
            int b = bin + TONE_BINS;
            int c = b + TONE_BINS;
            int d = c + TONE_BINS;
            float upright = first[bin] * scale[bin] + second[b] * scale[b] + third[c] * scale[c] + fourth[d] * scale[d];
            float turned = fourth[bin] * scale[bin] + third[b] * scale[b] + second[c] * scale[c] + first[d] * scale[d];
            if (upright > most || turned > most) {
                most = Math.max(upright, turned);
                place = bin;
                inverted = turned > upright;
            }
        }
        if (place >= 0 && most - 1 > LEAST_MATCH * deviation(place)) {
            bestShare = most;
            best.start = start;
            best.centreHz = (place + HALF_WIDTH) * BIN_HZ;
            best.inverted = inverted;
            waited = 0;
        } else if (bestShare > 0 && ++waited == PATIENCE) {
            bestShare = 0;
            found.add(best);
        }
    }

    /** Most of the search's time goes here, and six at once are quicker than one by one. */
    private void addSix(int[] syncs, int first, float[] sum) {
        float[] a = spectrum(syncs[first]);
        float[] b = spectrum(syncs[first + 1]);
        float[] c = spectrum(syncs[first + 2]);
        float[] d = spectrum(syncs[first + 3]);
        float[] e = spectrum(syncs[first + 4]);
        float[] f = spectrum(syncs[first + 5]);
        for (int bin = lowest; bin <= highest + 2 * HALF_WIDTH; bin++) {
            sum[bin] += (a[bin] + b[bin]) + (c[bin] + d[bin]) + (e[bin] + f[bin]);
        }
    }

    /** How far the shares would stray by chance in this audio: further in a strong signal than in noise. */
    private double deviation(int lowestBin) {
        double variance = 0;
        for (int tone = 0; tone < Layout.TONES; tone++) {
            int bin = lowestBin + tone * TONE_BINS;
            for (int sync = 0; sync < Layout.SYNC_SYMBOLS; sync++) {
                double excess = spectrum(sync)[bin] * scale[bin] - 1.0 / Layout.SYNC_SYMBOLS;
                variance += excess * excess;
            }
        }
        return Math.sqrt(variance * 3 / 16);
    }
}
