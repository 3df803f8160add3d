package radio.shackhand.mailbox;

/**
 * Our side of one contact, in whole overs without their terminators. It knows nothing of the link: {@link AmtorSession}
 * fits it to ARQ. No input makes it throw; a failing store is a refusal and a {@link MailEvent.Type#FAULT}.
 */
public sealed interface Dialogue extends AutoCloseable permits Contact {
    /** What we say first: nothing, if we were called. */
    Turn open();

    /** Anything that the answer acknowledges is on disk by the time it is returned. */
    Turn hear(String over);

    /** The other station did not get all of our last over, so a {@code QSL} must not remove what was in it. */
    void cutShort();

    /** Gives up on the other station, and returns our last words. */
    Turn abandon(String why);

    /** The link is gone, or was never made. Logs the station and the result. */
    @Override
    void close();
}
