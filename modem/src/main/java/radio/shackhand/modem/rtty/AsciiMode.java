package radio.shackhand.modem.rtty;

import java.util.List;
import java.util.Optional;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.Typist;
import radio.shackhand.modem.rtty.Framing.Stop;

/** ASCII radioteletype. */
public final class AsciiMode implements Mode {
    /** The tones are Bell 103's, and so minimodem's. */
    private static final ModeLimits FORMAT =
            new ModeLimits("ASCII", 1170, 200, 110, List.of(50.0, 75.0, 100.0, 110.0, 150.0, 200.0, 300.0), 1300);

    // A gap below zero is one stop bit from a sender who is fast. Any other stop is a pause that repeats.
    private static final List<Stop> USUAL_STOPS = List.of(
            new Stop(-3, .8), new Stop(-2, .6), new Stop(0, .15), new Stop(4, .3), new Stop(8, .15), new Stop(16, .3));
    private static final List<Stop> PARITY_STOPS = List.of(new Stop(-2, .6), new Stop(0, .15), new Stop(8, .15));

    /** Those that a receiver finds. Mark parity is a longer stop, and space parity an eighth bit. */
    private static final List<Framing> USUAL = List.of(
            new Framing(7, "S", USUAL_STOPS),
            new Framing(7, "", USUAL_STOPS),
            new Framing(7, "E", PARITY_STOPS),
            new Framing(7, "O", PARITY_STOPS),
            new Framing(7, "SE", PARITY_STOPS),
            new Framing(7, "SO", PARITY_STOPS));

    public static final Option POLARITY = ModeLimits.POLARITY;
    public static final Option FRAMING =
            new Option("framing", "8N2", "Data bits, parity and stop bits (default: found, and 8N2 when sending).");

    public AsciiMode() {}

    @Override
    public String name() {
        return "ascii";
    }

    @Override
    public List<Option> options() {
        return List.of(FRAMING, POLARITY, ModeLimits.SQUELCH, ModeLimits.MORSE_ID);
    }

    @Override
    public Receiver receiver(int rate, Tuning tuning, TextSink text) {
        List<Framing> framings =
                FRAMING.text(tuning).isPresent() ? List.of(framing(tuning).expected(Framing.ANY_STOP)) : USUAL;
        return new StartStopReceiver(
                rate, FORMAT.wanted(rate, tuning, framings), FORMAT.openOn(tuning), new AsciiPrinter(text));
    }

    @Override
    public Span span(Tuning tuning) {
        return FORMAT.span(tuning);
    }

    @Override
    public String fold(String text, Tuning tuning) {
        return AsciiFraming.fold(text);
    }

    @Override
    public Signal signal(String text, int rate, Tuning tuning) {
        return Over.of(keying(rate, tuning), () -> framing(tuning), FORMAT.sendable(fold(text, tuning)));
    }

    @Override
    public Optional<Signal> typed(Typist typist, int rate, Tuning tuning) {
        return Optional.of(new Over(keying(rate, tuning), framing(tuning), typist, 0));
    }

    private static OverFormat keying(int rate, Tuning tuning) {
        AsciiFraming framing = framing(tuning);
        return FORMAT.keying(rate, tuning, framing.bits(), framing.stopBits());
    }

    private static AsciiFraming framing(Tuning tuning) {
        return AsciiFraming.parse(FRAMING.text(tuning).orElse("8N2"));
    }
}
