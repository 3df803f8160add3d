package radio.shackhand.agent.audio;

/** Plays on one side of a sound card, on the card's thread. Frames are counted from the card's opening. */
interface Voice {
    /** Whether it wants the card to be playing. */
    boolean speaking();

    /** Fills all {@code count} samples, the first of which will be frame {@code firstFrame}. */
    void speak(float[] into, int count, long firstFrame);

    /** Every frame before this one has left the card. */
    void playedTo(long frame);
}
