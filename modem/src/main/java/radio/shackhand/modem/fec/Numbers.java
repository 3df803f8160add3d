package radio.shackhand.modem.fec;

/** Small sums that several stages need. */
final class Numbers {
    /** Keeps a division by the power of digital silence finite; far below any real signal's power. */
    static final double TINY = 1e-30;

    private Numbers() {}

    static double clamp(double value, double least, double most) {
        return Math.max(least, Math.min(most, value));
    }

    static double power(double re, double im) {
        return re * re + im * im;
    }

    static double largest(double[] values) {
        double most = values[0];
        for (double value : values) {
            most = value > most ? value : most;
        }
        return most;
    }

    /** Scales the values so that they add up to 1, and returns what they added up to. */
    static double normalise(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        for (int i = 0; i < values.length; i++) {
            values[i] /= sum;
        }
        return sum;
    }

    /** Turns log-likelihoods into shares of 1, and returns the log of the mean likelihood. */
    static double share(double[] logs) {
        double most = largest(logs);
        for (int i = 0; i < logs.length; i++) {
            logs[i] = logs[i] - most < -40 ? 0 : Math.exp(logs[i] - most);
        }
        return most + Math.log(normalise(logs) / logs.length);
    }

    /** The median of {@code count} values from {@code from}, using {@code scratch} of at least that length. */
    static float median(float[] values, int from, int count, float[] scratch) {
        for (int i = 0; i < count; i++) {
            float value = values[from + i];
            int at = i;
            for (; at > 0 && scratch[at - 1] > value; at--) {
                scratch[at] = scratch[at - 1];
            }
            scratch[at] = value;
        }
        return scratch[count / 2];
    }
}
