package radio.shackhand.hw.audio;

import java.io.IOException;

/** A sound card that may come and go. */
@FunctionalInterface
public interface SoundCard {
    /**
     * Finds the card afresh and opens it at a rate that it has.
     *
     * @param inputs capture channels needed: 1, or 2 if the right one is used
     * @param outputs playback channels needed: 0, 1 or 2
     * @throws IOException naming cause and cure
     */
    SoundStream open(int inputs, int outputs) throws IOException;
}
