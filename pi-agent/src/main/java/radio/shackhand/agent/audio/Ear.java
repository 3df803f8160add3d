package radio.shackhand.agent.audio;

/** Listens to one side of a sound card, on the card's thread. */
interface Ear {
    void opened(int rate);

    void hear(float[] samples, int count);

    void closed();
}
