package radio.shackhand.modem.arq;

/** What a station is doing. In every state but {@link #STANDBY} it needs its transmitter. */
public enum ArqState {
    STANDBY,
    CALLING,
    /** Exchanging seven-letter identities. */
    IDENTIFYING,
    SENDING,
    RECEIVING,
    CHANGING_OVER,
    /** The link has stalled: the master calls again, and the slave waits for that call. */
    REPHASING,
    ENDING
}
