package radio.shackhand.mailbox;

import org.jspecify.annotations.Nullable;

/** An over, read as a command. */
sealed interface Request {
    /** A plain one is only two callsigns and DE, and so cannot be a text whose first word was garbled. */
    record SignOn(String called, String caller, boolean plain) implements Request {}

    /** Its line is the command as understood, to be read back. */
    record Send(
            String line,
            String to,
            @Nullable String at,
            @Nullable String from,
            @Nullable String bid) implements Request {}

    /** Starts with SP, but cannot be read. */
    record BadSend() implements Request {}

    record Text(String body) implements Request {}

    record Exact(ExactOffer offer) implements Request {}

    /** Some of an exact message: {@code rest} is its coded text from that point, and then a line with the check. */
    record Part(int from, String rest) implements Request {}

    /** The caller's answer to our challenge, and its own challenge if it wants a proof in return. */
    record Proof(String proof, @Nullable String challenge) implements Request {}

    record Info(@Nullable String name) implements Request {}

    enum Word implements Request {
        QTC,
        QSL,
        LIST,
        HELP,
        OVER,
        BYE
    }

    enum Noise implements Request {
        BLANK,
        BULLETIN,
        UNKNOWN
    }
}
