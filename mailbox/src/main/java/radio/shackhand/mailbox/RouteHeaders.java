package radio.shackhand.mailbox;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code R:} lines that packet mailboxes put on top of a message, and how they cross AMTOR, which has no @. */
final class RouteHeaders {
    private static final Pattern LINE = Pattern.compile("R:[0-9]{6}/[0-9]{4}");
    private static final Pattern ADDRESS = Pattern.compile("@:?([\\p{Alnum}#./-]*\\p{Alnum})");

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuMMdd/HHmm'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

    private RouteHeaders() {}

    /** Says when the message reached this mailbox, and its number here. */
    static String ours(Message message, String address) {
        return "R:" + TIME.format(message.created()) + " " + message.number() + "@" + address;
    }

    static boolean isHeader(String line) {
        return LINE.matcher(line).lookingAt();
    }

    /** Whether this mailbox wrote one of the lines, as {@code 12@CALL.USA} or the older {@code @:CALL.USA}. */
    static boolean name(String headers, String callsign) {
        return Pattern.compile("@:?" + Pattern.quote(callsign) + "(?![A-Z0-9])", Pattern.CASE_INSENSITIVE)
                .matcher(headers)
                .find();
    }

    /** The address of the mailbox that wrote the oldest line, or null if there is none. */
    static @Nullable String origin(String headers) {
        Matcher address = ADDRESS.matcher(headers.substring(headers.lastIndexOf('\n') + 1));
        return address.find() ? address.group(1).toUpperCase(Locale.ROOT) : null;
    }

    static String toAir(String headers) {
        return headers.replace("@", " AT ");
    }

    static String fromAir(String line) {
        return line.replaceFirst(" AT ", "@");
    }
}
