package radio.shackhand.modem.rtty;

import java.util.Arrays;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.SampleRing;

/** The spectrum of the ring, in rows of a quarter of a second at 8 kHz. White noise reads as its variance. */
final class SpectrumRows {
    static final int SIZE = 512;
    static final int BINS = SIZE / 2;
    static final int FRAMES = 8;
    static final int ROW = FRAMES * SIZE / 2;
    static final int ROWS = 96;

    private static final int FLOOR_REACH = 20;

    private final SampleRing ring;
    private final Fft fft = new Fft(SIZE);
    private final float[] window = Hann.window(SIZE, 2 / Math.sqrt(1.5 * SIZE));
    private final float[] re = new float[SIZE];
    private final float[] im = new float[SIZE];
    private final float[] previous = new float[BINS];
    private final float[][] powers = new float[ROWS + 1][BINS];
    private final float[][] flutters = new float[ROWS + 1][BINS];
    private final float[] scratch = new float[2 * FLOOR_REACH + 1];
    private final float[] energies = new float[(ROWS + 1) * FRAMES];
    private long frames;

    SpectrumRows(SampleRing ring) {
        this.ring = ring;
    }

    /** Catches up with the ring, and says whether that completed a row. */
    boolean advance() {
        long before = rows();
        while ((frames + 1) * BINS <= ring.end()) {
            addFrame();
        }
        return rows() > before;
    }

    long rows() {
        return frames / FRAMES;
    }

    /** The mean power in the latest rows. */
    void power(int count, float[] into) {
        mean(powers, count, into);
    }

    /** The mean change in power from frame to frame, which a keyed tone has and a carrier lacks. */
    void flutter(int count, float[] into) {
        mean(flutters, count, into);
    }

    /** How many frames the latest rows are worth, given that a few loud ones outweigh the rest. */
    double frames(int count) {
        double sum = 1e-20;
        double squares = 1e-40;
        for (long frame = Math.max(0, rows() - count) * FRAMES; frame < rows() * FRAMES; frame++) {
            double energy = energies[(int) (frame % energies.length)];
            sum += energy;
            squares += energy * energy;
        }
        return sum * sum / squares;
    }

    /** 1 if the latest rows are all as loud, and much less if they come in bursts, as speech does. */
    double evenness(int count) {
        return frames(count) / (FRAMES * Math.max(1, Math.min(count, rows())));
    }

    /** The level between the signals near this bin. */
    double floor(float[] spectrum, int bin) {
        int from = Math.max(0, Math.min(BINS - scratch.length, bin - FLOOR_REACH));
        System.arraycopy(spectrum, from, scratch, 0, scratch.length);
        Arrays.sort(scratch);
        return scratch[scratch.length / 3];
    }

    private void mean(float[][] rows, int count, float[] into) {
        Arrays.fill(into, 0);
        float share = 1f / (count * FRAMES);
        for (long row = Math.max(0, rows() - count); row < rows(); row++) {
            float[] values = rows[(int) (row % rows.length)];
            for (int bin = 0; bin < BINS; bin++) {
                into[bin] += share * values[bin];
            }
        }
    }

    private void addFrame() {
        float[] power = powers[(int) (rows() % powers.length)];
        float[] flutter = flutters[(int) (rows() % powers.length)];
        if (frames % FRAMES == 0) {
            Arrays.fill(power, 0);
            Arrays.fill(flutter, 0);
        }
        long from = (frames - 1) * BINS;
        for (int i = 0; i < SIZE; i++) {
            re[i] = window[i] * ring.at(from + i);
            im[i] = 0;
        }
        fft.forward(re, im);
        for (int bin = 0; bin < BINS; bin++) {
            float now = re[bin] * re[bin] + im[bin] * im[bin];
            power[bin] += now;
            flutter[bin] += Math.abs(now - previous[bin]);
            previous[bin] = now;
        }
        // In a loop of its own: summed in the one above, it crashes the optimising compiler of OpenJDK 17.0.15.
        float energy = 0;
        for (float now : previous) {
            energy += now;
        }
        energies[(int) (frames % energies.length)] = energy;
        frames++;
    }
}
