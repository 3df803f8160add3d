package radio.shackhand.modem.ctcss;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;

/** The fifty standard tones, and what lies near them. */
@ApiStatus.Internal
public final class CtcssTones {
    public static final List<Double> HZ = List.of(
            67.0, 69.3, 71.9, 74.4, 77.0, 79.7, 82.5, 85.4, 88.5, 91.5, 94.8, 97.4, 100.0, 103.5, 107.2, 110.9, 114.8,
            118.8, 123.0, 127.3, 131.8, 136.5, 141.3, 146.2, 151.4, 156.7, 159.8, 162.2, 165.5, 167.9, 171.3, 173.8,
            177.3, 179.9, 183.5, 186.2, 189.9, 192.8, 196.6, 199.5, 203.5, 206.5, 210.7, 218.1, 225.7, 229.1, 233.6,
            241.8, 250.3, 254.1);

    /** The harmonics of 50 and 60 Hz mains, up to 300 Hz. */
    static final List<Integer> HUM_HZ = IntStream.rangeClosed(1, 300)
            .filter(hz -> hz % 50 == 0 || hz % 60 == 0)
            .boxed()
            .toList();

    /** How far the mains may be off its frequency. */
    private static final double MAINS_ERROR = 0.003;

    private CtcssTones() {}

    /** Says so, and what to use instead. */
    public static String notATone(double hz) {
        double nearest = HZ.stream()
                .min(Comparator.comparingDouble(tone -> Math.abs(tone - hz)))
                .orElseThrow();
        return hz + " Hz is no CTCSS tone; the nearest is " + nearest;
    }

    /** Whether loud mains hum would pass for that tone. */
    public static boolean likeHum(double hz) {
        return HUM_HZ.stream().anyMatch(hum -> Math.abs(hum - hz) <= tolerance(hz) + MAINS_ERROR * hum);
    }

    /** In hertz. Radios are good to 0.5 %, and the closest tones are 1.45 % apart; the low ones leave more room. */
    static double tolerance(double hz) {
        return Math.max(0.8, 0.0072 * hz);
    }

    /** How far off, in hertz, the next tone is at least, when its radio errs by 0.5 % toward this one. */
    static double clearance(double hz) {
        return HZ.stream()
                .filter(other -> other != hz)
                .mapToDouble(other -> Math.abs(other - hz) - 0.005 * other)
                .min()
                .orElseThrow();
    }
}
