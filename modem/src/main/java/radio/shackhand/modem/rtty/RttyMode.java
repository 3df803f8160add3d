package radio.shackhand.modem.rtty;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.Typist;

/** Baudot radioteletype. */
public final class RttyMode implements Mode {
    /** The tones are minimodem's. */
    private static final ModeLimits FORMAT =
            new ModeLimits("RTTY", 1500, 170, 45.45, List.of(45.45, 50.0, 56.88, 75.0, 100.0), 300);

    static final Option FIGURES = Option.choice("figures", "The signs in figures case (default: us).", "us", "ita2");
    static final Option UNSHIFT = Option.choice(
            "unshift",
            "Whether a received space brings back letters (default: auto, by the sender's habits).",
            "auto",
            "on",
            "off");
    static final Option STOP_BITS =
            Option.choice("stop_bits", "The stop that is sent (default: 1.5).", "1", "1.5", "2");
    static final Option DIDDLE =
            Option.choice("diddle", "Whether a typed over idles on LTRS, not steady mark (default: on).", "on", "off");

    public RttyMode() {}

    @Override
    public String name() {
        return "rtty";
    }

    @Override
    public List<Option> options() {
        return List.of(
                FIGURES, UNSHIFT, STOP_BITS, DIDDLE, ModeLimits.POLARITY, ModeLimits.SQUELCH, ModeLimits.MORSE_ID);
    }

    @Override
    public Receiver receiver(int rate, Tuning tuning, TextSink text) {
        var unshift = BaudotPrinter.Unshift.valueOf(
                UNSHIFT.word(tuning).orElse("auto").toUpperCase(Locale.ROOT));
        return new StartStopReceiver(
                rate,
                FORMAT.wanted(rate, tuning, List.of(Framing.BAUDOT)),
                FORMAT.openOn(tuning),
                new BaudotPrinter(text, code(tuning), unshift, !ModeLimits.isSquelched(tuning)));
    }

    @Override
    public Span span(Tuning tuning) {
        return FORMAT.span(tuning);
    }

    @Override
    public String fold(String text, Tuning tuning) {
        return code(tuning).fold(text);
    }

    @Override
    public Signal signal(String text, int rate, Tuning tuning) {
        return Over.of(keying(rate, tuning), () -> keyboard(tuning), FORMAT.sendable(fold(text, tuning)));
    }

    @Override
    public Optional<Signal> typed(Typist typist, int rate, Tuning tuning) {
        return Optional.of(new Over(keying(rate, tuning), keyboard(tuning), typist, 0));
    }

    private static OverFormat keying(int rate, Tuning tuning) {
        return FORMAT.keying(
                rate,
                tuning,
                Baudot.BITS,
                Double.parseDouble(STOP_BITS.word(tuning).orElse("1.5")));
    }

    private static TextEncoder keyboard(Tuning tuning) {
        return new BaudotEncoder(code(tuning), DIDDLE.word(tuning).orElse("on").equals("on"));
    }

    private static Baudot code(Tuning tuning) {
        return FIGURES.word(tuning).orElse("us").equals("us") ? Baudot.US : Baudot.ITA2;
    }
}
