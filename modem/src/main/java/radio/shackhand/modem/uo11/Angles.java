package radio.shackhand.modem.uo11;

import java.util.stream.IntStream;

/** Cosines and sines to a tenth of a degree, from a table. A character needs over a hundred. */
final class Angles {
    private static final int STEPS = 2048;
    private static final double[] COSINES = IntStream.range(0, STEPS)
            .mapToDouble(step -> Math.cos(2 * Math.PI * step / STEPS))
            .toArray();

    private Angles() {}

    static double cos(double radians) {
        return COSINES[(int) Math.rint(radians * (STEPS / (2 * Math.PI))) & (STEPS - 1)];
    }

    static double sin(double radians) {
        return cos(radians - Math.PI / 2);
    }
}
