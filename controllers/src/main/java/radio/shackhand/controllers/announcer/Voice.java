package radio.shackhand.controllers.announcer;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.modem.Over;

/** Turns words into sound, on another thread. No call blocks. */
@ApiStatus.Internal
public interface Voice {
    /** Starts on words that will soon be wanted. */
    void order(String words);

    /**
     * The phrases in speech, and in tones where one has no words. It is empty while some are being made.
     *
     * @param mayWait whether empty will do
     * @throws Refusal if they cannot be spoken
     */
    Optional<Over> speak(List<Phrase> phrases, boolean mayWait) throws Refusal;
}
