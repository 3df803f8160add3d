package radio.shackhand.agent.alerts;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import radio.shackhand.agent.alerts.Destination.Kind;

/**
 * One thing to tell the owner. Its texts are made plain and short here, whatever they came from.
 *
 * @param id the same at every try, so that a receiver can drop a repeat
 * @param time when it happened
 * @param source the fault that it is about; otherwise empty
 * @param count how many things it sums up
 */
record Alert(String id, String type, Instant time, String source, String title, String message, int count) {
    static final String FAULT = "fault";
    static final String CLEARED = "fault-cleared";
    static final String FAULTS = "fault-summary";
    static final String SUMMARY = "summary";
    static final String STARTED = "started";
    static final String DROPPED = "dropped";

    /** At 4,096 bytes ntfy makes an attachment of a message, or refuses it. The time needs some room too. */
    static final int MESSAGE_BYTES = 3800;

    private static final int TITLE_BYTES = 200;
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\u202a-\\u202e\\u2066-\\u2069&&[^\\n\\t]]");
    private static final DateTimeFormatter WHEN = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    Alert {
        title = cut(plain(title).replaceAll("\\s+", " "), TITLE_BYTES);
        message = cut(plain(message), MESSAGE_BYTES);
    }

    static Alert of(String type, Instant time, String title, String message) {
        return of(type, time, "", title, message, 1);
    }

    static Alert of(String type, Instant time, String source, String title, String message, int count) {
        String id = HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
        return new Alert(id, type, time.truncatedTo(ChronoUnit.MILLIS), source, title, message, count);
    }

    Kind kind() {
        return switch (type) {
            case FAULT, CLEARED, FAULTS -> Kind.FAULT;
            case STARTED -> Kind.START;
            case "mail" -> Kind.MAIL;
            default -> Kind.MESSAGE;
        };
    }

    String when() {
        return WHEN.format(time);
    }

    int bytes() {
        return bytes(source + title + message);
    }

    static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    private static String plain(String text) {
        return UNSEEN.matcher(text.replaceAll("\\R", "\n")).replaceAll("?").strip();
    }

    /** Never in the middle of a character. */
    static String cut(String text, int mostBytes) {
        if (bytes(text) <= mostBytes) {
            return text;
        }
        CharBuffer rest = CharBuffer.wrap(text);
        StandardCharsets.UTF_8.newEncoder().encode(rest, ByteBuffer.allocate(mostBytes - 3), true);
        return text.substring(0, rest.position()) + "...";
    }
}
