package radio.shackhand.mailbox.fbb;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;

/** RFC 2047's way to put any text in a header line, as in {@code =?utf-8?q?Caf=C3=A9?=}. */
@ApiStatus.Internal
public final class EncodedWords {
    /** The space between two words is not part of the text. */
    private static final Pattern WORD =
            Pattern.compile("=\\?([\\w.:+-]{1,40})\\?([BbQq])\\?([!->@-~]*+)\\?=(?:\\s++(?==\\?))?");

    private static final Pattern ESCAPE = Pattern.compile("=(\\p{XDigit}{2})");

    private EncodedWords() {}

    public static String write(String text) {
        return text.matches("[ -~]*") && !text.contains("=?") && text.equals(text.strip())
                ? text
                : "=?utf-8?b?" + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)) + "?=";
    }

    /** A word that cannot be read stays as it is. {@code plain} reads what lies outside the words. */
    public static String read(String raw, UnaryOperator<String> plain) {
        var text = new StringBuilder();
        int end = 0;
        for (Matcher word = WORD.matcher(raw); word.find(); end = word.end()) {
            text.append(plain.apply(raw.substring(end, word.start())));
            try {
                byte[] bytes = word.group(2).equalsIgnoreCase("B")
                        ? Base64.getDecoder().decode(word.group(3))
                        : unquote(word.group(3));
                text.append(new String(bytes, Charset.forName(word.group(1))));
            } catch (IllegalArgumentException e) {
                text.append(word.group());
            }
        }
        return text + plain.apply(raw.substring(end));
    }

    private static byte[] unquote(String quoted) {
        return ESCAPE.matcher(quoted.replace('_', ' '))
                .replaceAll(hex -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))))
                .getBytes(StandardCharsets.ISO_8859_1);
    }
}
