package radio.shackhand.modem.fec;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import radio.shackhand.modem.TextSink;

/**
 * Picks whole NAVTEX messages out of received text. A message needs a faultless header and its closing {@code NNNN}.
 * One that has been copied well is not handed over again, unless its serial is 00.
 */
public final class NavtexFramer implements TextSink {
    /** A station's ten-minute turn holds about 4,300 characters, so anything this long has lost its end. */
    static final int LONGEST_TEXT = 16_384;

    /** As many as a ship's receiver keeps. */
    static final int REMEMBERED = 200;

    private static final double GOOD_COPY = 0.04;
    private static final String END = "NNNN";
    private static final String END_LINE = "\n" + END;
    private static final int HEADER_LENGTH = "ZCZC AA00".length();

    private final Consumer<NavtexMessage> messages;
    private final StringBuilder line = new StringBuilder(HEADER_LENGTH + 1);
    private final Matcher header = Pattern.compile("ZCZC [A-Z]{2}[0-9]{2}").matcher("");
    private final StringBuilder body = new StringBuilder(LONGEST_TEXT);

    /** Oldest first. */
    private final Set<String> copied = new LinkedHashSet<>();

    /** Station, subject and serial of the message under way, or empty. */
    private String identity = "";

    public NavtexFramer(Consumer<NavtexMessage> messages) {
        this.messages = messages;
    }

    @Override
    public void print(char character) {
        if (!identity.isEmpty()) {
            collect(character);
        }
        if (character == '\n') {
            if (header.reset(line).matches()) {
                identity = line.substring("ZCZC ".length());
                body.setLength(0);
            }
            line.setLength(0);
        } else if (character != ' ' || !header.reset(line).matches()) {
            line.append(character);
            if (line.length() > HEADER_LENGTH) {
                line.deleteCharAt(0);
            }
        }
    }

    private void collect(char character) {
        if (character == '\n' && endsWith(END)) {
            deliver(body.substring(0, body.length() - END.length()).strip());
            identity = "";
        } else if (body.length() == LONGEST_TEXT) {
            identity = "";
        } else if (character != ' ' || !endsWith(END_LINE)) {
            body.append(character);
            // The next message has begun, and its text must not go out under this header.
            if (endsWith("ZCZC")) {
                identity = "";
            }
        }
    }

    /** Serials come round again, so old ones must be forgotten, and by more than one message in case that is missed. */
    private boolean halfATurnAway(String other) {
        int apart = Math.abs(Integer.parseInt(other.substring(2)) - Integer.parseInt(identity.substring(2)));
        return other.regionMatches(0, identity, 0, 2) && Math.abs(apart - 50) <= 10;
    }

    private boolean endsWith(String ending) {
        int start = body.length() - ending.length();
        return start >= 0 && body.indexOf(ending, start) == start;
    }

    private void deliver(String text) {
        int serial = Integer.parseInt(identity.substring(2));
        if (copied.contains(identity)) {
            return;
        }
        double errorShare = (double) text.chars().filter(c -> c == '_').count() / Math.max(1, text.length());
        if (serial != 0 && errorShare < GOOD_COPY) {
            copied.add(identity);
            copied.removeIf(this::halfATurnAway);
            if (copied.size() > REMEMBERED) {
                copied.remove(copied.iterator().next());
            }
        }
        messages.accept(new NavtexMessage(identity.charAt(0), identity.charAt(1), serial, text, errorShare));
    }
}
