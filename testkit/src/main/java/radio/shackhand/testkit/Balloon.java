package radio.shackhand.testkit;

import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jetbrains.annotations.ApiStatus;

/**
 * A balloon's ASCII telemetry, at unit power and 8 kHz. It shares no code with our sender.
 *
 * @param framing such as 7N2 or 8E1.5
 * @param restSeconds the mark before each line and after the last
 */
@ApiStatus.Internal
public record Balloon(double baud, String framing, double markHz, double spaceHz, double restSeconds) {
    public static final int RATE = 8000;

    /** Lines in the usual form: a name, a count, the time, the place, some readings and four digits of a check. */
    public static String sentences(int count, long seed) {
        var random = new SplittableRandom(seed);
        var text = new StringBuilder();
        for (int i = 0; i < count; i++) {
            text.append(String.format(
                    Locale.ROOT,
                    "$$SKY%d,%d,%02d:%02d:%02d,%.5f,%.5f,%05d,0,0,%d,%.1f,0.0,0.000*%04X\n",
                    seed % 10,
                    100 + i,
                    random.nextInt(24),
                    random.nextInt(60),
                    random.nextInt(60),
                    random.nextDouble(40, 60),
                    random.nextDouble(-3, 3),
                    random.nextInt(35_000),
                    random.nextInt(13),
                    random.nextDouble(-50, 30),
                    random.nextInt(1 << 16)));
        }
        return text.toString();
    }

    public float[] send(String text) {
        return send(text, seconds -> 0);
    }

    /** Both tones have moved by {@code driftHz} of the time in seconds. */
    public float[] send(String text, DoubleUnaryOperator driftHz) {
        String halves = halfBits(text);
        float[] audio = new float[(int) (halves.length() * (RATE / 2.0) / baud)];
        double turns = 0;
        for (int i = 0; i < audio.length; i++) {
            audio[i] = (float) (Math.sqrt(2) * Math.sin(2 * Math.PI * turns));
            double hz = halves.charAt((int) (2 * baud * i / RATE)) == '1' ? markHz : spaceHz;
            turns = (turns + (hz + driftHz.applyAsDouble((double) i / RATE)) / RATE) % 1;
        }
        return audio;
    }

    /** The sample at which a character of the first line starts. */
    public int startOf(int character) {
        return (int) ((rest().length() + character * halfBits(' ').length()) * (RATE / 2.0) / baud);
    }

    private String halfBits(String text) {
        var halves = new StringBuilder(rest());
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            halves.append(halfBits(character)).append(character == '\n' ? rest() : "");
        }
        return halves.toString();
    }

    private String halfBits(char character) {
        var halves = new StringBuilder("00");
        for (int bit = 0; bit < framing.charAt(0) - '0'; bit++) {
            halves.append(((character >> bit) & 1) == 1 ? "11" : "00");
        }
        if (framing.charAt(1) != 'N') {
            halves.append((Integer.bitCount(character) % 2 == 1) == (framing.charAt(1) == 'E') ? "11" : "00");
        }
        return halves + "1".repeat((int) (2 * Double.parseDouble(framing.substring(2))));
    }

    private String rest() {
        return "1".repeat((int) (2 * baud * restSeconds));
    }
}
