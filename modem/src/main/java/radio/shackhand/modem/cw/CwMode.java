package radio.shackhand.modem.cw;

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

/** Morse on a keyed tone. */
public final class CwMode implements Mode {
    private static final Option WPM = new Option(
            "wpm", "N", "Words a minute, from 5 to 60; 20 when sending, and found from the signal when receiving.");
    private static final Option FARNSWORTH = new Option(
            "farnsworth", "N", "Stretches the gaps sent until the text runs at N words a minute; off by default.");

    private static final int SLOWEST_WPM = 5;
    private static final int FASTEST_WPM = 60;
    static final double USUAL_WPM = 20;
    private static final double USUAL_HZ = 700;

    /** Over three hours at the usual speed. Every element is laid out beforehand, which takes 15 MB for this many. */
    private static final int LONGEST_TEXT = 20_000;

    private static final String TOO_LONG = "a text of at most " + LONGEST_TEXT + " characters: send it in parts";

    /** How far the keying spreads, which the shape of its edges sets and not the speed. */
    private static final double CLICKS_HZ = 150;

    /** A baud is one dot's length a second. */
    static final double WPM_PER_BAUD = Morse.DOT_MS_AT_ONE_WPM / 1000;

    public CwMode() {}

    @Override
    public String name() {
        return "cw";
    }

    @Override
    public List<Option> options() {
        return List.of(WPM, FARNSWORTH);
    }

    /** It has no shift, and its speed is better given in words a minute. */
    @Override
    public List<Option> adjustable() {
        return options();
    }

    @Override
    public Span span(Tuning tuning) {
        double hz = tuning.centreHz().orElse(USUAL_HZ);
        return new Span(Math.max(0, hz - CLICKS_HZ), hz + CLICKS_HZ);
    }

    @Override
    public String fold(String text, Tuning tuning) {
        return Morse.fold(text);
    }

    @Override
    public Receiver receiver(int rate, Tuning tuning, TextSink text) {
        check(rate, tuning);
        return new CwReceiver(rate, tuning.centreHz(), wpm(tuning), text);
    }

    @Override
    public Signal signal(String text, int rate, Tuning tuning) {
        check(rate, tuning);
        double wpm = wpm(tuning).orElse(USUAL_WPM);
        double overall = overallWpm(tuning).orElse(wpm);
        if (overall > wpm) {
            throw new IllegalArgumentException("farnsworth can only slow the text: lower it, or raise wpm");
        }
        require(text.length() <= LONGEST_TEXT, TOO_LONG);
        String folded = Morse.fold(text);
        require(folded.length() <= LONGEST_TEXT, TOO_LONG);
        if (folded.isBlank()) {
            throw new IllegalArgumentException("the text has nothing that Morse can send: use letters, digits,"
                    + " . , ? / = + - ( ) : ; ' \" @ ! $ and prosigns such as <SK>");
        }
        return new CwSignal(folded, rate, tuning.centreHz().orElse(USUAL_HZ), Timing.of(wpm, overall));
    }

    private static OptionalDouble overallWpm(Tuning tuning) {
        return FARNSWORTH.number(tuning, SLOWEST_WPM, FASTEST_WPM);
    }

    private static OptionalDouble wpm(Tuning tuning) {
        OptionalDouble given = WPM.number(tuning, SLOWEST_WPM, FASTEST_WPM);
        if (tuning.baud().isEmpty()) {
            return given;
        }
        double wpm = tuning.baud().getAsDouble() * WPM_PER_BAUD;
        require(wpm >= SLOWEST_WPM && wpm <= FASTEST_WPM, "a speed from 4.17 to 50 baud (5 to 60 words a minute)");
        require(Math.abs(given.orElse(wpm) - wpm) < 0.1, "one speed: give wpm or baud, not both");
        return OptionalDouble.of(wpm);
    }

    private static void check(int rate, Tuning tuning) {
        double hz = tuning.centreHz().orElse(USUAL_HZ);
        Limits.checkRate("Morse", rate);
        Limits.check("Morse", "centre frequency", hz, ToneFinder.LOWEST_HZ, ToneFinder.HIGHEST_HZ, "Hz");
        require(tuning.shiftHz().isEmpty(), "no shift, since it has one tone: leave the shift out");
        overallWpm(tuning);
    }

    private static void require(boolean met, String need) {
        if (!met) {
            throw new IllegalArgumentException("Morse needs " + need);
        }
    }
}
