package radio.shackhand.modem.hdlc;

import java.util.OptionalDouble;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.Tuning;

/**
 * How bits become audio with no break in phase. Where the two tones are one, a zero turns it over.
 *
 * @param memory the share of its phase reference that the receiver keeps from bit to bit; nearer 1 copies weaker
 *     signals, and needs truer tones
 */
public record Keying(String name, int baud, int oneHz, int zeroHz, double memory) {
    private static final int LOWEST_RATE = 8000;
    private static final int HIGHEST_RATE = 384_000;
    private static final int BIPHASE_BAUD = 1200;

    boolean antipodal() {
        return oneHz == zeroHz;
    }

    /** Only at this rate is there a biphase mode to mistake for it. */
    boolean resemblesBiphase() {
        return !antipodal() && baud == BIPHASE_BAUD;
    }

    double centreHz() {
        return (oneHz + zeroHz) / 2.0;
    }

    public Span span() {
        return Span.ofTones(centreHz(), Math.abs(oneHz - zeroHz), baud);
    }

    /** A receiver needs the audio up to a quarter of the bit rate above the higher tone. */
    public int lowestRate() {
        return Math.max(LOWEST_RATE, 2 * Math.max(oneHz, zeroHz) + baud / 2);
    }

    /** Raises {@link IllegalArgumentException} unless that rate carries it and the tuning agrees with it. */
    public void check(int rate, Tuning tuning) {
        if (rate < lowestRate() || rate > HIGHEST_RATE) {
            throw new IllegalArgumentException(name + " at " + baud + " bit/s needs a sample rate from " + lowestRate()
                    + " to " + HIGHEST_RATE + " Hz, not " + rate + "; use a rate such as 48000");
        }
        if (differs(tuning.baud(), baud)) {
            throw new IllegalArgumentException(name + " runs at " + baud + " bit/s; leave out the baud rate");
        }
        if (differs(tuning.centreHz(), centreHz()) || differs(tuning.shiftHz(), Math.abs(oneHz - zeroHz))) {
            throw new IllegalArgumentException("the tones of " + name + " are fixed; leave out the centre and shift");
        }
    }

    private static boolean differs(OptionalDouble given, double own) {
        return given.isPresent() && !(Math.abs(given.getAsDouble() - own) < 1);
    }
}
