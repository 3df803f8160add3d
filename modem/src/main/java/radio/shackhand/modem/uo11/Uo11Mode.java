package radio.shackhand.modem.uo11;

import java.util.List;
import java.util.OptionalDouble;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Span;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.rtty.AsciiMode;

/** The FM beacon of UoSAT-OSCAR 11: bulletins and telemetry in ASCII at 1200 baud, on 1200 and 2400 Hz. */
public final class Uo11Mode implements Mode {
    static final double CENTRE_HZ = 1800;
    static final double SHIFT_HZ = 1200;
    static final double BAUD = 1200;
    private static final Mode ASCII = new AsciiMode();

    static final Option CHECKSUMS = Option.choice(
            "checksums", "Whether telemetry that fails its check prints as underscores (default: on).", "on", "off");

    public Uo11Mode() {}

    @Override
    public String name() {
        return "uo11";
    }

    @Override
    public List<Option> options() {
        return List.of(CHECKSUMS, AsciiMode.POLARITY);
    }

    @Override
    public boolean fixedCentre() {
        return true;
    }

    @Override
    public Receiver receiver(int rate, Tuning tuning, TextSink text) {
        TextSink checked = CHECKSUMS.word(tuning).orElse("on").equals("on") ? new TelemetryChecker(text) : text;
        if (tuning.centreHz().orElse(CENTRE_HZ) != CENTRE_HZ
                || tuning.baud().orElse(BAUD) != BAUD
                || tuning.shiftHz().orElse(SHIFT_HZ) != SHIFT_HZ) {
            return ASCII.receiver(rate, asAscii(tuning), checked);
        }
        Limits.checkRate("UO-11", rate);
        int[] marks = AsciiMode.POLARITY
                .word(tuning)
                .map(word -> new int[] {word.equals("normal") ? ToneHistory.HIGH : ToneHistory.LOW})
                .orElse(new int[] {ToneHistory.HIGH, ToneHistory.LOW});
        return new Uo11Receiver(rate, marks, checked);
    }

    @Override
    public Span span(Tuning tuning) {
        return ASCII.span(asAscii(tuning));
    }

    @Override
    public String fold(String text, Tuning tuning) {
        return ASCII.fold(text, asAscii(tuning));
    }

    @Override
    public Signal signal(String text, int rate, Tuning tuning) {
        return ASCII.signal(text, rate, asAscii(tuning));
    }

    /** FM has no sideband to turn the tones over. */
    private static Tuning asAscii(Tuning tuning) {
        return new Tuning(
                        OptionalDouble.of(tuning.centreHz().orElse(CENTRE_HZ)),
                        OptionalDouble.of(tuning.baud().orElse(BAUD)),
                        OptionalDouble.of(tuning.shiftHz().orElse(SHIFT_HZ)),
                        false,
                        tuning.options())
                .with(AsciiMode.FRAMING, "7E2");
    }
}
