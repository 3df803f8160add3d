package radio.shackhand.controllers.radio;

import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** The dial of a radio that stays where its owner set it. */
public record FixedDial(long frequencyHz) implements Dial {
    @Override
    public void tuneHz(long hz, long nowMs) throws Refusal {
        if (hz != frequencyHz) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "that radio is fixed on " + Dial.khz(frequencyHz) + " kHz; give it a dial to tune it");
        }
    }

    @Override
    public boolean fine() {
        return true;
    }
}
