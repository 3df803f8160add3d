package radio.shackhand.mailbox;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The line that offers a message as exact mail, and the checks that both ends work out from it. Each check covers the
 * whole line, so none agrees if the envelope was garbled, or belongs to another message.
 *
 * @param whole the check of the coded message alone
 */
record ExactOffer(Envelope envelope, Draft.Kind kind, String whole) {
    /** With its figure, it is in no other mailbox's wording. */
    static final String WORD = "EXACT1";

    /** Goes in free text that other mailboxes pass over. Twice, so that one garble cannot hide it. */
    static final String ANNOUNCEMENT = "(" + WORD + " " + WORD + ")";

    static final String CHECK = "([A-P]{8})";

    private static final Pattern LINE =
            Pattern.compile("\\s*+S([PT]) (\\S++) AT (\\S++) FROM (\\S++) BID (\\S++) " + WORD + " " + CHECK);

    /** Parts the route headers from the text, neither of which can hold it. */
    private static final char AFTER_HEADERS = '\r';

    static ExactOffer of(Draft draft, String coded) {
        return new ExactOffer(draft.envelope(), draft.kind(), check(coded));
    }

    /** Null unless the over starts with one. */
    static @Nullable ExactOffer parse(String over) {
        Matcher line = LINE.matcher(over);
        try {
            return line.lookingAt()
                    ? new ExactOffer(
                            new Envelope(
                                    line.group(2),
                                    ExactText.decode(line.group(3)),
                                    line.group(4),
                                    ExactText.decode(line.group(5))),
                            line.group(1).equals("T") ? Draft.Kind.TRAFFIC : Draft.Kind.PERSONAL,
                            line.group(6))
                    : null;
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    static String encode(Draft draft) {
        String headers = draft.headers().isEmpty() ? "" : draft.headers() + AFTER_HEADERS;
        return ExactText.encode(draft.title() + "\n" + headers + draft.text());
    }

    /** @throws IllegalArgumentException if it is no message, or is over a limit */
    Draft decode(String coded) {
        String[] titleAndRest = ExactText.decode(coded).split("\n", 2);
        String rest = titleAndRest.length == 2 ? titleAndRest[1] : "";
        int end = rest.indexOf(AFTER_HEADERS);
        return new Draft(envelope, kind, titleAndRest[0], rest.substring(0, Math.max(0, end)), rest.substring(end + 1));
    }

    /** Mail that is forwarded always has an address and a BID. */
    String line() {
        return (kind == Draft.Kind.TRAFFIC ? "ST " : "SP ") + envelope.to()
                + " AT " + ExactText.encode(Objects.requireNonNull(envelope.at()))
                + " FROM " + envelope.from()
                + " BID " + ExactText.encode(Objects.requireNonNull(envelope.bid()))
                + " " + WORD + " " + whole;
    }

    boolean isWhole(String coded) {
        return check(coded).equals(whole);
    }

    /** The check of the coded message from its start to some point. */
    String checkOf(String start) {
        return check(line() + "\n" + start);
    }

    /** Says that the message is on disk. */
    String receipt() {
        return "STORED " + check(line());
    }

    private static String check(String text) {
        return ExactText.letters(Disk.crc(text), 8);
    }
}
