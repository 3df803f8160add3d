package radio.shackhand.modem.rtty;

import java.util.Arrays;

/** The pairs of tones that the spectrum suggests. It is cheap, and errs toward listing too many. */
final class TonePairs {
    /** In rows, longest first: a weak station shows only in a long average, and a short over only in a short one. */
    private static final int[] SPANS = {SpectrumRows.ROWS, 16, 4};

    private static final int[] USUAL_SHIFTS = {170, 200, 425, 450, 850};

    /** How far a station may be from a centre that was given. */
    private static final double LEEWAY_HZ = 60;

    /** Closer than this many bauds, two tones make one peak. */
    private static final double MERGED = 1.3;

    /** The widest ratio of speeds that one view of the spectrum suits. */
    private static final double SPREAD = 2.5;

    private final SearchSettings wanted;

    /** One for slow signals and, if the speeds lie far apart, one for fast signals, whose tones are broad and ragged. */
    private final SpectralPeaks[] views;

    private final Tones[] list = new Tones[64];
    private SpectralPeaks peaks;
    private int count;
    private long reach;

    TonePairs(SpectrumRows spectra, SearchSettings wanted) {
        this.wanted = wanted;
        double fastest = wanted.fastest();
        peaks = new SpectralPeaks(
                spectra, wanted.rate(), wanted.slowest(), Math.min(fastest, SPREAD * wanted.slowest()));
        views = fastest > SPREAD * wanted.slowest()
                ? new SpectralPeaks[] {peaks, new SpectralPeaks(spectra, wanted.rate(), fastest, fastest)}
                : new SpectralPeaks[] {peaks};
        Arrays.setAll(list, i -> new Tones());
    }

    /** Tones this close are the same, since a channel pulls in from there. */
    double sameHz() {
        return 0.35 * wanted.slowest();
    }

    /** Lists afresh from at most this many of the latest rows. */
    void make(long rows) {
        count = 0;
        for (int i = 0; i < SPANS.length; i++) {
            if (i == SPANS.length - 1 || rows > SPANS[i + 1]) {
                int span = (int) Math.max(1, Math.min(rows, SPANS[i]));
                reach = (span + 6L) * SpectrumRows.ROW;
                for (SpectralPeaks view : views) {
                    peaks = view;
                    peaks.find(span);
                    addFromHumps();
                }
                if (!Double.isNaN(wanted.centreHz() + wanted.shiftHz())) {
                    add(wanted.centreHz(), wanted.shiftHz(), Double.MIN_NORMAL);
                }
            }
        }
    }

    int count() {
        return count;
    }

    Tones get(int index) {
        return list[index];
    }

    private void addFromHumps() {
        for (int second = 1; second < peaks.count(); second++) {
            for (int first = 0; first < second; first++) {
                double shiftHz = Math.abs(peaks.hz(first) - peaks.hz(second));
                double promise = peaks.strength(second) * (isUsual(shiftHz) ? 3 : 1);
                add((peaks.hz(first) + peaks.hz(second)) / 2, shiftHz, promise);
            }
        }
        for (int peak = 0; peak < Math.min(2, peaks.count()); peak++) {
            double baud = peaks.fastest;
            double shiftHz = Double.isNaN(wanted.shiftHz()) ? Math.max(170, 0.65 * baud) : wanted.shiftHz();
            if (shiftHz < MERGED * baud) {
                // A peak with another like it in reach is more likely one tone of two.
                double promise = peaks.strength(peak) * (hasPartner(peak) ? 0.15 : 1);
                add(peaks.middleHz(peak, shiftHz + baud), shiftHz, promise);
                // In a short over the peak is mostly the mark before and after it.
                add(peaks.hz(peak) - shiftHz / 2, shiftHz, promise / 4);
                add(peaks.hz(peak) + shiftHz / 2, shiftHz, promise / 4);
            }
        }
        if (peaks.count() > 0) {
            addAlone(peaks.hz(0), peaks.strength(0) / 20);
        }
    }

    private boolean hasPartner(int peak) {
        for (int other = 0; other < peaks.count(); other++) {
            if (other != peak
                    && peaks.strength(other) > peaks.strength(peak) / 10
                    && Math.abs(peaks.hz(other) - peaks.hz(peak)) < ModeLimits.MOST_SHIFT_HZ
                    && Double.isNaN(wanted.shiftHz())) {
                return true;
            }
        }
        return false;
    }

    /** The other tone may have faded. What the operator has given says where it would be. */
    private void addAlone(double hz, double promise) {
        if (!Double.isNaN(wanted.shiftHz())) {
            add(hz - wanted.shiftHz() / 2, wanted.shiftHz(), promise);
            add(hz + wanted.shiftHz() / 2, wanted.shiftHz(), promise);
        } else if (!Double.isNaN(wanted.centreHz())) {
            add(wanted.centreHz(), 2 * Math.abs(hz - wanted.centreHz()), promise);
        } else {
            put(hz, Double.NaN, promise);
        }
    }

    private void add(double centreHz, double shiftHz, double promise) {
        // A comparison with NaN is false, so what was not given rules nothing out.
        boolean elsewhere = Math.abs(centreHz - wanted.centreHz()) > LEEWAY_HZ
                || Math.abs(shiftHz - wanted.shiftHz()) > 0.12 * shiftHz + 15;
        boolean possible = centreHz > ModeLimits.LOWEST_CENTRE_HZ - LEEWAY_HZ
                && centreHz < ModeLimits.HIGHEST_CENTRE_HZ + LEEWAY_HZ
                && centreHz > shiftHz / 2
                && shiftHz > 0.8 * ModeLimits.LEAST_SHIFT_HZ
                && shiftHz < 1.05 * ModeLimits.MOST_SHIFT_HZ;
        if (possible && !elsewhere) {
            put(centreHz - shiftHz / 2, centreHz + shiftHz / 2, promise);
        }
    }

    private void put(double lowHz, double highHz, double promise) {
        int at = 0;
        while (at < count && !list[at].near(lowHz, highHz, sameHz())) {
            at++;
        }
        if (at == list.length) {
            return;
        }
        Tones tones = list[at];
        // A much stronger pair in a shorter span is a new station, whose tones the longer span has mixed with the
        // last's.
        if (at == count || promise > 3 * tones.promise) {
            count = Math.max(count, at + 1);
            tones.lowHz = lowHz;
            tones.highHz = highHz;
            tones.noise = peaks.floor(lowHz);
            tones.promise = 0;
        }
        tones.promise = Math.max(tones.promise, promise);
        tones.reach = reach;
    }

    private static boolean isUsual(double shiftHz) {
        for (int usual : USUAL_SHIFTS) {
            if (Math.abs(shiftHz - usual) < 16) {
                return true;
            }
        }
        return false;
    }
}
