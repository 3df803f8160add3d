package radio.shackhand.modem.cw;

import java.util.Arrays;
import java.util.OptionalDouble;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.SampleRing;

/** Watches the spectrum for tones that come and go. It may be wrong cheaply, since a {@link PitchChannel} judges each. */
final class ToneFinder {
    @FunctionalInterface
    interface Sighting {
        /** The swing is the variance of the tone's amplitude, which a steady carrier lacks however loud it is */
        void at(double hz, double swing);
    }

    static final double LOWEST_HZ = 300;
    static final double HIGHEST_HZ = 3000;

    /** Samples from one spectrum to the next. */
    static final int HOP = 240;

    private static final int SIZE = 512;
    static final double BIN_HZ = (double) Ticks.RATE / SIZE;

    /** A tone's power in its bin, over the square of its amplitude. */
    static final double GAIN = SIZE * SIZE / 16.0;

    /** How far from a given centre, or beyond the band's ends, a tone may lie. */
    private static final double REACH_HZ = 50;

    /** A tone is compared with the bins that lie this near and this far on each side. */
    private static final int NEAR = 3;

    private static final int FAR = 9;

    /** 50 dB below the loudest keyed tone lie its own clicks and distortion. */
    private static final double RANGE = 1e-5;

    private final Fft fft = new Fft(SIZE);
    private final float[] window = Hann.symmetric(SIZE, 1);
    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];
    private final double[] powersNow = new double[SIZE / 2];
    private final int first;
    private final int last;

    /** The quick view catches a short text or a new station, and the slow one a weak signal. */
    private final View[] views = {new View(0.5, 4), new View(3, 1.8)};

    ToneFinder(OptionalDouble centreHz) {
        first = (int) Math.round((centreHz.orElse(LOWEST_HZ) - REACH_HZ) / BIN_HZ);
        last = (int) Math.round((centreHz.orElse(HIGHEST_HZ) + REACH_HZ) / BIN_HZ);
    }

    void look(SampleRing ring, Tracker tracker) {
        ring.copy(ring.end() - SIZE, re);
        for (int i = 0; i < SIZE; i++) {
            re[i] *= window[i];
        }
        Arrays.fill(im, 0);
        fft.forward(re, im);
        for (int bin = 0; bin < SIZE / 2; bin++) {
            // The small addition keeps silence clear of denormal numbers, which are slow.
            double power = (double) re[bin] * re[bin] + (double) im[bin] * im[bin] + 1e-24;
            double amplitude = Math.sqrt(power);
            powersNow[bin] = power;
            for (View view : views) {
                view.powers[bin] += view.rate * (power - view.powers[bin]);
                view.amplitudes[bin] += view.rate * (amplitude - view.amplitudes[bin]);
            }
        }
        tracker.look(powersNow, (ring.end() - SIZE / 2) / Ticks.SAMPLES);
    }

    /** Whether it looks for tones at this pitch. */
    boolean covers(double hz) {
        return hz >= first * BIN_HZ && hz <= last * BIN_HZ;
    }

    void report(Sighting sighting) {
        for (View view : views) {
            view.report(sighting);
        }
    }

    private final class View {
        private final double[] powers = new double[SIZE / 2];
        private final double[] amplitudes = new double[SIZE / 2];
        private final double rate;
        private final double contrast;

        View(double seconds, double contrast) {
            rate = HOP / (seconds * Ticks.RATE);
            this.contrast = contrast;
        }

        void report(Sighting sighting) {
            double least = 1e-16;
            for (int bin = first; bin <= last; bin++) {
                least = Math.max(least, RANGE * swing(bin));
            }
            for (int bin = first; bin <= last; bin++) {
                if (powers[bin] > powers[bin - 1] && powers[bin] >= powers[bin + 1] && swing(bin) > least) {
                    // Noise swings by 0.21 of its power, and a carrier in it by 0.5.
                    double limit = Math.min(powers[bin], swing(bin) / 0.3) / contrast;
                    // Both sides count, or the edge of a receiver's filter would pass for a tone.
                    if (quieter(bin - FAR, limit) && quieter(bin + NEAR, limit)) {
                        sighting.at(pitch(bin), swing(bin));
                    }
                }
            }
        }

        private double swing(int bin) {
            return powers[bin] - amplitudes[bin] * amplitudes[bin];
        }

        /** A few bins are enough, and their swing counts, so that neither a neighbour nor a carrier is taken for noise. */
        private boolean quieter(int from, double limit) {
            int count = 0;
            for (int bin = from; bin <= from + FAR - NEAR; bin++) {
                count += powers[bin] < limit || swing(bin) < 0.21 * limit ? 1 : 0;
            }
            return count > 2;
        }

        private double pitch(int bin) {
            double below = Math.log(powers[bin] / powers[bin - 1]);
            double above = Math.log(powers[bin] / powers[bin + 1]);
            return (bin + 0.5 * (below - above) / (below + above)) * BIN_HZ;
        }
    }
}
