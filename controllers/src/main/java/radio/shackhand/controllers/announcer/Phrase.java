package radio.shackhand.controllers.announcer;

import java.util.Locale;
import java.util.Objects;
import org.jetbrains.annotations.ApiStatus;

/**
 * A cue, then Morse; either may be missing.
 *
 * @param words what a station that can speak says in their place; empty for nothing
 */
public record Phrase(Cue cue, String morse, String words) {
    /** Sounds that can be told apart without knowing Morse. */
    public enum Cue {
        NONE,
        /** Two notes, rising. */
        ON,
        /** Two notes, falling. */
        OFF,
        /** Three low notes. */
        REFUSED
    }

    public Phrase {
        // The first recordings have none.
        words = Objects.requireNonNullElse(words, "");
    }

    public Phrase(Cue cue, String morse) {
        this(cue, morse, "");
    }

    @ApiStatus.Internal
    public Phrase saying(String text) {
        return new Phrase(cue, morse, text);
    }

    boolean hasTones() {
        return cue != Cue.NONE || !morse.isEmpty();
    }

    @Override
    public String toString() {
        return ((cue == Cue.NONE ? "" : cue.name().toLowerCase(Locale.ROOT)) + " " + morse).strip();
    }

    public static Phrase of(Cue cue) {
        return new Phrase(cue, "");
    }

    public static Phrase morse(String text) {
        return new Phrase(Cue.NONE, text);
    }
}
