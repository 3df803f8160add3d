package radio.shackhand.modem.arq;

/** How a contact ended. */
public enum ArqOutcome {
    /** The other station ended it, or acknowledged our end. */
    CLEAN,
    /** Rephasing failed, or our end went unacknowledged. */
    LOST,
    /** Our call went unanswered, or a caller that we answered never sent a block. */
    NEVER_MADE,
    /** By {@link ArqModem#abort}. */
    ABORTED
}
