package radio.shackhand.mailbox;

/** What to send, which may be nothing, and what is to become of the link. */
public record Turn(String text, Then then) {
    public enum Then {
        CARRY_ON,
        /** Take the link if need be, send the text, and end the contact. */
        END,
        /** The contact would not end: stop transmitting at once. */
        ABORT
    }

    static final Turn NOTHING = say("");

    static Turn say(String text) {
        return new Turn(text, Then.CARRY_ON);
    }

    static Turn last(String text) {
        return new Turn(text, Then.END);
    }
}
