package radio.shackhand.modem.fec;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import radio.shackhand.modem.Tuning;

/** What sender and receiver agree on, and the limits of what an operator may change. */
final class FecFormat {
    static final double BAUD = 100;
    static final double SHIFT_HZ = 170;
    static final double LOWEST_CENTRE_HZ = 300;
    static final double HIGHEST_CENTRE_HZ = 3000;

    /** A code's second copy starts this many slots after its first. */
    static final int REPEAT_SLOTS = 5;

    private FecFormat() {}

    static void check(int rate, Tuning tuning) {
        check("sample rate", OptionalDouble.of(rate), 8000, 384_000, "Hz");
        check("centre frequency", tuning.centreHz(), LOWEST_CENTRE_HZ, HIGHEST_CENTRE_HZ, "Hz");
        check("speed", tuning.baud(), 45, 125, "baud");
        check("shift", tuning.shiftHz(), 80, 450, "Hz");
    }

    /** The selcal in upper case. */
    static String checkSelcal(String selcal) {
        if (!selcal.matches("[A-Za-z]{4}|[A-Za-z]{7}")) {
            throw new IllegalArgumentException("a selcal is four or seven letters, such as KXYZ, not '" + selcal + "'");
        }
        return selcal.toUpperCase(Locale.ROOT);
    }

    private static void check(String name, OptionalDouble given, double least, double most, String unit) {
        double value = given.orElse(least);
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException("FEC needs a " + name + " from " + plain(least) + " to " + plain(most)
                    + " " + unit + ", not " + plain(value));
        }
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }
}
