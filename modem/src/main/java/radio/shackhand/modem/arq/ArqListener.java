package radio.shackhand.modem.arq;

/** Hears what a link does, on the thread that drives the modem. Each method may call the modem's operator methods. */
public interface ArqListener {
    /** The next character from the other station, {@code +?} too. A line ends with {@code '\n'}. */
    void received(char character);

    /** The next character of our own text, as folded, that the other station has acknowledged. */
    void acknowledged(char character);

    /** A change from standby comes before the first burst, so {@link ArqModem#abort} here sends nothing. */
    void stateChanged(ArqState state);

    /**
     * The contact is over, its last burst has been made, and the queue is empty. Follows the change to standby.
     *
     * @param unsent queued text that was never acknowledged; its first three characters may have arrived even so
     */
    void ended(ArqOutcome outcome, String unsent);
}
