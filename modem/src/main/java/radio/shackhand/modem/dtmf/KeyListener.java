package radio.shackhand.modem.dtmf;

/** Hears keys, on the thread that feeds the receiver. Each press is released before the next is reported. */
public interface KeyListener {
    /**
     * Called once for a press, however long it is held.
     *
     * @param key one of {@code 0-9}, {@code A-D}, {@code *} and {@code #}
     * @param levelDb the power of both tones together, where a full-scale sine is 0
     * @param twistDb the high tone less the low
     */
    void pressed(char key, float levelDb, float twistDb);

    void released(char key);
}
