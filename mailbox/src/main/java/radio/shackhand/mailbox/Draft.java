package radio.shackhand.mailbox;

/**
 * A message as its sender gives it. One that breaks a limit throws IllegalArgumentException.
 *
 * @param headers the packet network's {@code R:} lines, newest first, or empty
 * @param text lines joined by {@code '\n'}, in the case that they came in
 */
public record Draft(Envelope envelope, Kind kind, String title, String headers, String text) {
    public static final int LONGEST_TITLE = 60;
    public static final int LONGEST_HEADERS = 4000;

    /** About 22 minutes of AMTOR. */
    public static final int LONGEST_TEXT = 8000;

    /** Packet's {@code SP} and {@code ST}. Bulletins are not carried. */
    public enum Kind {
        PERSONAL,
        TRAFFIC
    }

    public Draft {
        title = title.strip();
        headers = lines(headers);
        text = lines(text);
        if (title.isEmpty() || title.length() > LONGEST_TITLE || title.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("the title " + Names.quote(title)
                    + " will not do; give one line of 1 to " + LONGEST_TITLE + " characters");
        }
        if (headers.length() > LONGEST_HEADERS) {
            throw new IllegalArgumentException(
                    "the route headers are over " + LONGEST_HEADERS + " characters; drop the oldest");
        }
        if (text.length() > LONGEST_TEXT) {
            throw new IllegalArgumentException("the text is over " + LONGEST_TEXT + " characters; send it in parts");
        }
    }

    /** A personal message that starts here. */
    public static Draft of(Envelope envelope, String title, String text) {
        return new Draft(envelope, Kind.PERSONAL, title, "", text);
    }

    static String lines(String text) {
        return text.replace("\r\n", "\n").replace('\r', '\n').stripTrailing();
    }
}
