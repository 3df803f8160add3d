package radio.shackhand.modem.rtty;

import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Limits;

/**
 * A mode's usual signal, and the limits of what an operator may change.
 *
 * @param bauds the speeds that a receiver tries, slowest first
 * @param baud the speed that a sender uses
 */
record ModeLimits(String name, double centreHz, double shiftHz, double baud, List<Double> bauds, double mostBaud) {
    static final double LOWEST_CENTRE_HZ = 300;
    static final double HIGHEST_CENTRE_HZ = 3000;
    static final double LEAST_SHIFT_HZ = 60;
    static final double MOST_SHIFT_HZ = 1200;
    private static final double LEAST_BAUD = 20;
    private static final double LOWEST_TONE_HZ = 100;

    static final Option POLARITY = Option.choice(
            "polarity",
            "Normal has mark as the higher tone on the air (default: found, and normal when sending).",
            "normal",
            "reverse");
    static final Option SQUELCH =
            Option.choice("squelch", "Off prints whatever is on the tones, noise included (default: on).", "on", "off");
    static final Option MORSE_ID =
            new Option("morse_id", "CALLSIGN", "Sent in Morse on the mark tone after the text (default: none).");

    SearchSettings wanted(int rate, Tuning tuning, List<Framing> framings) {
        check(rate, tuning);
        return new SearchSettings(
                tuning.baud().isPresent() ? List.of(tuning.baud().getAsDouble()) : bauds,
                tuning.centreHz().orElse(Double.NaN),
                tuning.shiftHz().orElse(Double.NaN),
                POLARITY.word(tuning).isPresent() ? List.of(mark(tuning)) : List.of(mark(tuning), 1 - mark(tuning)),
                framings);
    }

    static boolean isSquelched(Tuning tuning) {
        return SQUELCH.word(tuning).orElse("on").equals("on");
    }

    /** Where a receiver with its squelch off begins: on what a sender would use. Null if it is on. */
    OpenSquelch.@Nullable Start openOn(Tuning tuning) {
        if (isSquelched(tuning)) {
            return null;
        }
        double centre = tuning.centreHz().orElse(centreHz);
        double shift = tuning.shiftHz().orElse(shiftHz);
        checkTones(centre, shift);
        var tones = new Tones();
        tones.lowHz = centre - shift / 2;
        tones.highHz = centre + shift / 2;
        return new OpenSquelch.Start(tones, tuning.baud().orElse(baud));
    }

    OverFormat keying(int rate, Tuning tuning, int bits, double stopBits) {
        check(rate, tuning);
        double centre = tuning.centreHz().orElse(centreHz);
        double shift = tuning.shiftHz().orElse(shiftHz);
        checkTones(centre, shift);
        double offset = mark(tuning) == TwoToneChannel.HIGH ? shift / 2 : -shift / 2;
        String id = MORSE_ID.text(tuning).orElse("").strip();
        if (!id.matches("[A-Za-z0-9/ -]{0,24}")) {
            throw new IllegalArgumentException("morse_id must be up to 24 letters, digits, spaces, / and -");
        }
        return new OverFormat(rate, tuning.baud().orElse(baud), centre + offset, centre - offset, bits, stopBits, id);
    }

    Span span(Tuning tuning) {
        return Span.ofTones(
                tuning.centreHz().orElse(centreHz),
                tuning.shiftHz().orElse(shiftHz),
                tuning.baud().orElse(baud));
    }

    /** The text, unless folding has left nothing of it. */
    String sendable(String folded) {
        if (folded.isBlank()) {
            throw new IllegalArgumentException(
                    "the text has nothing that " + name + " can send: use letters and digits");
        }
        return folded;
    }

    private static int mark(Tuning tuning) {
        boolean reverse = POLARITY.word(tuning).orElse("normal").equals("reverse");
        return reverse == tuning.lowerSideband() ? TwoToneChannel.HIGH : TwoToneChannel.LOW;
    }

    private void check(int rate, Tuning tuning) {
        Limits.checkRate(name, rate);
        within(tuning.centreHz(), LOWEST_CENTRE_HZ, HIGHEST_CENTRE_HZ, "centre frequency", "Hz");
        within(tuning.baud(), LEAST_BAUD, mostBaud, "speed", "baud");
        within(tuning.shiftHz(), LEAST_SHIFT_HZ, MOST_SHIFT_HZ, "shift", "Hz");
        checkTones(tuning.centreHz().orElse(Double.NaN), tuning.shiftHz().orElse(Double.NaN));
    }

    private static void checkTones(double centre, double shift) {
        if (centre - shift / 2 < LOWEST_TONE_HZ) {
            throw new IllegalArgumentException("the lower tone would be under " + Math.round(LOWEST_TONE_HZ)
                    + " Hz: raise the centre or narrow the shift");
        }
    }

    private void within(OptionalDouble given, double least, double most, String what, String unit) {
        Limits.check(name, what, given.orElse(least), least, most, unit);
    }
}
