package radio.shackhand.modem.cw;

/** A short straight line in the spectrogram: a mark, part of a long one, or quick ones run together. Reused. */
final class Stroke {
    /** In ticks. */
    double start;

    double end;

    /** When its pitch takes over from that of the stroke before it in a track. */
    double from;

    /** The pitch at its middle. */
    double hz;

    /** In hertz a tick. */
    double slope;

    /** At its loudest, in the {@link ToneFinder}'s units. */
    double power;

    /** Whether it is long and straight enough not to be noise ringing in a narrow filter. */
    boolean clean;

    /** How many strokes in a row have been like it. */
    int repeats;

    /** Whether the two could be neighbouring marks of one tone. Noise seldom repeats itself so well. */
    boolean matches(Stroke other) {
        double apart = Math.abs(middle() - other.middle());
        return apart < Ticks.of(0.3)
                && Math.abs(hz - other.hz) < 2 + 0.8 * Track.STEEPEST * apart
                && Math.abs(Math.log(power / other.power)) < 0.4;
    }

    void copy(Stroke other) {
        start = other.start;
        end = other.end;
        from = other.from;
        hz = other.hz;
        slope = other.slope;
        power = other.power;
        clean = other.clean;
        repeats = other.repeats;
    }

    double middle() {
        return (start + end) / 2;
    }

    double energy() {
        return power * (end - start);
    }

    double hzAt(double tick) {
        return hz + slope * (tick - middle());
    }

    /** For how many ticks it sounds within a span. Negative if it lies outside. */
    double overlap(double from, double to) {
        return Math.min(end, to) - Math.max(start, from);
    }
}
