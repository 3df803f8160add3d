package radio.shackhand.modem.rtty;

/** Where a station may be. It is mutable, so that searching allocates nothing. */
final class Tones {
    double lowHz;

    /** NaN if only one tone shows. */
    double highHz;

    /** The variance of white noise that would match the floor here. */
    double noise;

    /** How much it is worth trying, against the others. */
    double promise;

    /** How far back it should be looked for, in samples. */
    long reach;

    void set(Tones other) {
        lowHz = other.lowHz;
        highHz = other.highHz;
        noise = other.noise;
        promise = other.promise;
        reach = other.reach;
    }

    boolean single() {
        return Double.isNaN(highHz);
    }

    boolean has(double toneHz, double withinHz) {
        return Math.abs(lowHz - toneHz) < withinHz || Math.abs(highHz - toneHz) < withinHz;
    }

    boolean near(double otherLowHz, double otherHighHz, double hz) {
        return Math.abs(lowHz - otherLowHz) < hz
                && (single() ? Double.isNaN(otherHighHz) : Math.abs(highHz - otherHighHz) < hz);
    }
}
