package radio.shackhand.modem;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jetbrains.annotations.ApiStatus;

/**
 * One way of putting text on the air. Rates run from 8 to 384 kHz. Tuning or text that the mode cannot use raises
 * {@link IllegalArgumentException}, with a message fit to show the operator.
 */
public interface Mode {
    /** The word that names it on the command line and at the modem. */
    String name();

    Receiver receiver(int rate, Tuning tuning, TextSink text);

    /** The same, for a station with these selcals. It matters only to a mode that can address its text. */
    @ApiStatus.Internal
    default Receiver receiver(int rate, Tuning tuning, TextSink text, Set<String> selcals) {
        return receiver(rate, tuning, text);
    }

    /** Whether what it copies may hold NAVTEX messages. */
    @ApiStatus.Internal
    default boolean carriesNavtex() {
        return false;
    }

    /** The most characters that a station gives {@link #signal}, since some modes lay out the whole text at once. */
    @ApiStatus.Internal
    default int longestText() {
        return 4096;
    }

    /** It peaks at half of full scale. Making it is quick, since the samples are worked out as they are read. */
    Signal signal(String text, int rate, Tuning tuning);

    /** The sample rate of a file for which none was asked. */
    default int usualRate(Tuning tuning) {
        return 8000;
    }

    default List<Option> options() {
        return List.of();
    }

    /** The settings worth offering to an operator: not a speed or a shift that can have only one value. */
    @ApiStatus.Internal
    default List<Option> adjustable() {
        return Tuning.settings(this);
    }

    /** The text as {@link #signal} puts it on the air, without what the mode has no code for. */
    default String fold(String text, Tuning tuning) {
        return text;
    }

    /** Whether its tones are fixed, as on an FM channel, so that a station does not move it to its own centre. */
    default boolean fixedCentre() {
        return false;
    }

    /** The audio that a sender with this tuning fills. A station keeps all of it inside its bands. */
    default Span span(Tuning tuning) {
        return Span.VOICE;
    }

    /** Whether a station's modem can be set to it. ARQ and DTMF have controllers of their own. */
    default boolean selectable() {
        return true;
    }

    /**
     * An over that stays on the air, idling, while more text may come; empty if the mode cannot idle. Its {@link
     * Signal#length} is that of an over with no text.
     */
    default Optional<Signal> typed(Typist typist, int rate, Tuning tuning) {
        return Optional.empty();
    }
}
