package radio.shackhand.mailbox;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The lines of a message on packet: gathers those that come in, and makes safe those that go out. */
final class PacketText {
    static final int LONGEST = 64_000;

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cntrl}&&[^\\n\\t]]");

    /** Controls in text, but letters and signs as raw bytes. */
    private static final Pattern HIGH_CONTROL = Pattern.compile("[\\x80-\\x9f]");

    /** /EX ends a text. FBB also cancels one at /AB and then prompts, and programs that drive a TNC watch for ***. */
    private static final Pattern ORDER = Pattern.compile("/EX|/AB|\\*\\*\\*", Pattern.CASE_INSENSITIVE);

    /** FBB takes every 300 bytes of a line for the start of another. */
    private static final int WHOLE_LINE_BYTES = 250;

    /** Up to a space if there is one. Even at four bytes a character it is under 300. It parts no raw UTF-8. */
    private static final Pattern ROW = Pattern.compile("(?s).{1,72}(?: |\\z)|.{69,72}(?![\\x80-\\xbf])|.{72}");

    private final StringBuilder text = new StringBuilder();

    static String safe(String text) {
        return safe(HIGH_CONTROL.matcher(text).replaceAll(""), StandardCharsets.UTF_8);
    }

    static String safeRaw(String raw) {
        return safe(raw, StandardCharsets.ISO_8859_1);
    }

    private static String safe(String text, Charset sentAs) {
        return Arrays.stream(CONTROL.matcher(text).replaceAll("").split("\n", -1))
                .flatMap(line -> rows(line, sentAs))
                .map(row -> ORDER.matcher(row).lookingAt() ? " " + row : row)
                .collect(Collectors.joining("\n"));
    }

    private static Stream<String> rows(String line, Charset sentAs) {
        return line.getBytes(sentAs).length > WHOLE_LINE_BYTES
                        && ORDER.matcher(line).find()
                ? ROW.matcher(line).results().map(MatchResult::group)
                : Stream.of(line);
    }

    /** A message as it is forwarded, without its end mark. */
    static String form(String title, String headers, String text) {
        return title + "\n" + (headers.isEmpty() ? "" : headers + "\n") + "\n" + (text.isEmpty() ? "" : text + "\n");
    }

    static boolean isPrompt(String line) {
        return line.strip().endsWith(">");
    }

    /** Returns whether that line ended what a person typed. */
    boolean typed(String line) {
        return line.stripTrailing().equalsIgnoreCase("/EX") || add(line);
    }

    /**
     * Returns whether that line ended what a BBS forwards. It passes on /EX as a title, or with a space after it, and
     * the writer's next lines would then be taken for the BBS's commands.
     */
    boolean forwarded(String line) {
        return (!text.isEmpty() && line.equalsIgnoreCase("/EX")) || add(line);
    }

    /** Returns whether that line has the Ctrl-Z that ends a text. */
    boolean add(String line) {
        text.append(CONTROL.matcher(line).replaceAll("")).append('\n');
        return line.indexOf(PacketLines.END_OF_TEXT) >= 0;
    }

    boolean tooLong() {
        return text.length() > LONGEST;
    }

    String text() {
        return text.toString();
    }
}
