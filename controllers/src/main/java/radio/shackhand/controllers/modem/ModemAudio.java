package radio.shackhand.controllers.modem;

import java.util.Optional;
import radio.shackhand.controllers.Refusal;

/** The modem's side of the sound card. No call blocks. */
public interface ModemAudio {
    /** A signal being copied; the ratio is in 2500 Hz. */
    record Heard(int centreHz, int snrDb) {}

    Over prepareFec(String text) throws Refusal;

    Optional<Heard> heard();
}
