package radio.shackhand.controllers.modem;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Refusal;

/** Mode B's side of the sound card. No call blocks. */
public interface ModemAudio {
    /** A signal being copied; the ratio is in 2500 Hz, and the error is its centre less ours. */
    record Heard(int centreHz, int snrDb, int tuningErrorHz) {}

    /** A call to all, or to the one station whose selcal, identity or callsign is {@code to}. */
    Over prepareFec(String text, @Nullable String to) throws Refusal;

    Optional<Heard> heard();
}
