package radio.shackhand.modem.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import radio.shackhand.modem.dsp.Fft;
import radio.shackhand.modem.dsp.Hann;

/** The mean spectrum of an excerpt, and the tones that stand out of it. */
final class Spectrum {
    static final int SIZE = 512;

    private static final double BIN_HZ = (double) Survey.RATE / SIZE;

    /** From above mains hum to below the resampler's edge. */
    private static final int LOW = 10;

    private static final int HIGH = 230;

    /** Bins to each side: those of the floor, and those that a keyed tone fills. */
    private static final int FLOOR = 24;

    private static final int SKIRT = 5;

    private final float[] sound;
    private final double[] power = new double[SIZE / 2];
    private final List<Integer> peaks = new ArrayList<>();
    private double prominence;

    Spectrum(float[] sound) {
        this.sound = sound;
        eachFrame(frame -> Arrays.setAll(power, bin -> power[bin] + frame[bin]));
        // Six deviations of noise, and never under 3 dB.
        double needed = Math.max(2, Math.exp(6 / Math.sqrt((double) sound.length / SIZE)));
        double top = Arrays.stream(power, LOW, HIGH).max().orElseThrow();
        for (int bin = LOW; bin < HIGH; bin++) {
            // The higher side, so that the edge of a filter is no tone.
            double floor = Math.max(median(bin - FLOOR, bin), median(bin + 1, bin + FLOOR + 1));
            if (power[bin] > top / 30
                    && power[bin]
                            == Arrays.stream(power, bin - 3, bin + 4).max().orElseThrow()) {
                prominence = Math.max(prominence, power[bin] / (floor + 1e-20));
                if (power[bin] > needed * floor) {
                    peaks.add(bin);
                }
            }
        }
        peaks.sort(Comparator.comparingDouble(bin -> -power[bin]));
    }

    /** How far the clearest tone stands over its surroundings, as a ratio of powers; 0 in silence. */
    double prominence() {
        return prominence;
    }

    int tones() {
        return peaks.size();
    }

    /** Tone 0 is the strongest. */
    double hz(int tone) {
        int middle = peaks.get(tone);
        double sum = 0;
        double moment = 0;
        for (int bin = middle - 2; bin <= middle + 2; bin++) {
            sum += power[bin];
            moment += power[bin] * bin;
        }
        return BIN_HZ * moment / sum;
    }

    /** Whether there is nothing much but noise beside the strongest {@code count} tones. Speech and music have more. */
    boolean holdsOnly(int count) {
        List<Integer> tones = peaks.subList(0, count);
        int[] rest = IntStream.range(LOW, HIGH)
                .filter(bin -> tones.stream().allMatch(tone -> Math.abs(bin - tone) > SKIRT))
                .toArray();
        double beside = Arrays.stream(rest).mapToDouble(bin -> power[bin]).sum();
        return beside < 0.05 * Arrays.stream(power, LOW, HIGH).sum()
                || (peaks.size() == count && restlessness(rest) < 2.3);
    }

    /** Whether it keeps its shape from moment to moment, as that of fast data does and that of changing tones does not. */
    boolean settled() {
        return restlessness(IntStream.range(LOW, HIGH).toArray()) < 4;
    }

    /** Against its own mean, noise's power in a bin has a mean square of 2, whatever its colour and its level. */
    private double restlessness(int[] bins) {
        double[] sums = new double[2];
        eachFrame(frame -> {
            double sum = 0;
            double squares = 0;
            for (int bin : bins) {
                double ratio = frame[bin] / (power[bin] + 1e-20);
                sum += ratio;
                squares += ratio * ratio;
            }
            sums[0] += squares * bins.length / (sum + 1e-20);
            sums[1] += sum;
        });
        return sums[0] / sums[1];
    }

    private double median(int from, int to) {
        double[] sorted = Arrays.copyOfRange(power, Math.max(0, from), to);
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    private void eachFrame(Consumer<float[]> taker) {
        var fft = new Fft(SIZE);
        float[] window = Hann.window(SIZE, 1);
        float[] re = new float[SIZE];
        float[] im = new float[SIZE];
        for (int from = 0; from + SIZE <= sound.length; from += SIZE) {
            for (int i = 0; i < SIZE; i++) {
                re[i] = window[i] * sound[from + i];
                im[i] = 0;
            }
            fft.forward(re, im);
            for (int bin = 0; bin < power.length; bin++) {
                re[bin] = re[bin] * re[bin] + im[bin] * im[bin];
            }
            taker.accept(re);
        }
    }
}
