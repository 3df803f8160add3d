package radio.shackhand.controllers.keypad;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.announcer.Phrase;

/** Finds the words for the keypad's answers. It is never given the keys, so it cannot repeat a code. */
@ApiStatus.Internal
public interface Wording {
    /** Reading a field of this path asks for a {@link #report}. */
    String REPORTS = "speech";

    /** For an action that was carried out, and that {@code tones} would answer. */
    String done(Action action, Phrase tones);

    String refused(Refusal refusal);

    /** In tones and in words. */
    Phrase report(String subject) throws Refusal;

    /** Takes the measure of a key that is no part of a code. */
    void heard(boolean startsCommand, double levelDb, double twistDb);
}
