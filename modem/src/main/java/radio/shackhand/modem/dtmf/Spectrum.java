package radio.shackhand.modem.dtmf;

/** The power spectrum of real audio under a Hann window, scaled so that a tone's peak is its power. */
final class Spectrum {
    private final int size;
    private final int half;
    private final float[] window;
    private final float[] cos;
    private final float[] sin;
    private final int[] reversed;
    private final float[] re;
    private final float[] im;

    /** @param size a power of two */
    Spectrum(int size) {
        this.size = size;
        half = size / 2;
        window = new float[size];
        cos = new float[half];
        sin = new float[half];
        reversed = new int[half];
        re = new float[half];
        im = new float[half];
        for (int i = 0; i < size; i++) {
            window[i] = (float) ((1 - Math.cos(2 * Math.PI * (i + 0.5) / size)) / (Math.sqrt(2) * size));
        }
        for (int i = 0; i < half; i++) {
            cos[i] = (float) Math.cos(2 * Math.PI * i / size);
            sin[i] = (float) -Math.sin(2 * Math.PI * i / size);
            reversed[i] = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(half) + 1);
        }
    }

    /** Fills bins 1 to {@code size / 2 - 1} from the samples that end before {@code end}. */
    void measure(float[] samples, int end, float[] power) {
        // Even and odd samples ride as the two parts of one transform of half the length.
        for (int i = 0, from = end - size; i < half; i++) {
            re[reversed[i]] = samples[from + 2 * i] * window[2 * i];
            im[reversed[i]] = samples[from + 2 * i + 1] * window[2 * i + 1];
        }
        transform();
        for (int bin = 1; bin < half; bin++) {
            float oddRe = im[bin] + im[half - bin];
            float oddIm = re[half - bin] - re[bin];
            float x = re[bin] + re[half - bin] + oddRe * cos[bin] - oddIm * sin[bin];
            float y = im[bin] - im[half - bin] + oddRe * sin[bin] + oddIm * cos[bin];
            power[bin] = x * x + y * y;
        }
    }

    private void transform() {
        for (int span = 1; span < half; span *= 2) {
            for (int k = 0; k < span; k++) {
                float c = cos[k * (half / span)];
                float s = sin[k * (half / span)];
                for (int a = k; a < half; a += 2 * span) {
                    int b = a + span;
                    float x = re[b] * c - im[b] * s;
                    float y = re[b] * s + im[b] * c;
                    re[b] = re[a] - x;
                    im[b] = im[a] - y;
                    re[a] += x;
                    im[a] += y;
                }
            }
        }
    }
}
