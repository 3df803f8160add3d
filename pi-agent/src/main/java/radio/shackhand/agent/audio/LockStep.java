package radio.shackhand.agent.audio;

/** Something whose output must follow its input by a fixed count of samples, as an ARQ modem's must. */
interface LockStep {
    int RATE = 8000;
    long SAMPLE_NANOS = 1_000_000_000 / RATE;

    void receive(float[] samples, int count);

    void inputLost(int samples);

    /** Makes the next samples, and returns whether they are part of a burst. */
    boolean transmit(float[] into, int count);

    /** How many more output samples are settled, whatever is heard meanwhile. */
    int decided();
}
