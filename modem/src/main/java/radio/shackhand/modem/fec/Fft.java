package radio.shackhand.modem.fec;

/** A complex Fourier transform in place, unscaled, for sizes that are powers of two. */
final class Fft {
    private final int size;
    private final float[] cos;
    private final float[] sin;

    Fft(int size) {
        this.size = size;
        cos = new float[size];
        sin = new float[size];
        // Each stage's factors lie together, starting at its half-length.
        for (int half = 1; half < size; half *= 2) {
            for (int k = 0; k < half; k++) {
                cos[half + k] = (float) Math.cos(Math.PI * k / half);
                sin[half + k] = (float) -Math.sin(Math.PI * k / half);
            }
        }
    }

    void forward(float[] re, float[] im) {
        int spare = Integer.numberOfLeadingZeros(size) + 1;
        for (int i = 0; i < size; i++) {
            int j = Integer.reverse(i) >>> spare;
            if (j > i) {
                swap(re, i, j);
                swap(im, i, j);
            }
        }
        for (int half = 1; half < size; half *= 2) {
            for (int start = 0; start < size; start += 2 * half) {
                for (int k = 0; k < half; k++) {
                    int a = start + k;
                    int b = a + half;
                    float turnedRe = re[b] * cos[half + k] - im[b] * sin[half + k];
                    float turnedIm = re[b] * sin[half + k] + im[b] * cos[half + k];
                    re[b] = re[a] - turnedRe;
                    im[b] = im[a] - turnedIm;
                    re[a] += turnedRe;
                    im[a] += turnedIm;
                }
            }
        }
    }

    /** Exchanging the two parts reverses the transform's direction. */
    @SuppressWarnings("ArgumentSelectionDefectChecker")
    void inverse(float[] re, float[] im) {
        forward(im, re);
    }

    private static void swap(float[] values, int i, int j) {
        float held = values[i];
        values[i] = values[j];
        values[j] = held;
    }
}
