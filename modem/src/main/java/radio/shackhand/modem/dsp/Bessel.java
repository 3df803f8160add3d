package radio.shackhand.modem.dsp;

import org.jetbrains.annotations.ApiStatus;

/** The likelihood of a tone whose phase is unknown. */
@ApiStatus.Internal
public final class Bessel {
    private Bessel() {}

    /** The log of the Bessel function I0, to within 0.02. */
    public static double logI0(double x) {
        if (x < 3) {
            double q = x * x / 4;
            return Math.log(1 + q * (1 + q / 4 * (1 + q / 9 * (1 + q / 16))));
        }
        return x - 0.5 * Math.log(2 * Math.PI * x) + 0.125 / x;
    }
}
