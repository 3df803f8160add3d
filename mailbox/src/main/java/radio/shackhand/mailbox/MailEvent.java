package radio.shackhand.mailbox;

/**
 * News for a log or for MQTT, told on the caller's thread once it is on disk.
 *
 * @param message the number of the message concerned, or 0
 * @param detail one line of printable text
 */
public record MailEvent(Type type, long message, String detail) {
    public enum Type {
        STORED,
        FORWARDED,
        HELD,
        /** A damaged file was set aside, and the mailbox starts empty. */
        REPLACED,
        /** The store failed a dialogue, which refused the other station. {@link Mailbox#checkRoom} shows a recovery. */
        FAULT
    }
}
