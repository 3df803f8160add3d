package radio.shackhand.mailbox.fbb;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;

/**
 * A message in Winlink's format: header lines, a blank line, the body, and then each file that the header lists. All raw.
 *
 * @param content all that follows the blank line, which nothing here changes
 */
@ApiStatus.Internal
public record B2Message(List<Field> header, String content) {
    public record Field(String name, String value) {}

    public record File(String name, String raw) {}

    private static final int LONGEST_HEADER = 20_000;
    private static final String END = "\r\n";
    private static final Pattern FIELD = Pattern.compile("(?s)([!-9;-~]++):(.*)");
    private static final Pattern SIZED = Pattern.compile("(?s)([0-9]{1,9})(?: (.*))?");

    public static B2Message read(String raw) throws Malformed {
        int blank = raw.indexOf(END + END);
        if (blank < 0 || blank > LONGEST_HEADER) {
            throw new Malformed("its header does not end within " + LONGEST_HEADER + " bytes");
        }
        List<Field> header = new ArrayList<>();
        for (String line : raw.substring(0, blank).replaceAll("\r\n[ \t]", " ").split("\r\n|\r|\n", -1)) {
            Matcher field = FIELD.matcher(line);
            if (!field.matches()) {
                throw new Malformed("a line of its header cannot be read");
            }
            header.add(new Field(field.group(1), field.group(2).strip()));
        }
        var message = new B2Message(List.copyOf(header), raw.substring(blank + 2 * END.length()));
        message.parts();
        return message;
    }

    public String write() {
        var raw = new StringBuilder();
        header.forEach(field -> raw.append(field.name() + ": " + field.value() + END));
        return raw + END + content;
    }

    public List<String> all(String name) {
        return header.stream()
                .filter(field -> field.name().equalsIgnoreCase(name))
                .map(Field::value)
                .toList();
    }

    /** Empty if there is none. */
    public String first(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    /** The same but for that field, whose lines take the place of its first, or else go last. */
    public B2Message with(String name, List<String> values) {
        List<Field> fields = new ArrayList<>(header);
        int place = (int) fields.stream()
                .takeWhile(field -> !field.name().equalsIgnoreCase(name))
                .count();
        fields.removeIf(field -> field.name().equalsIgnoreCase(name));
        fields.addAll(
                place, values.stream().map(value -> new Field(name, value)).toList());
        return new B2Message(List.copyOf(fields), content);
    }

    public B2Message with(String name, String value) {
        return with(name, List.of(value));
    }

    /** The body, which has no name, and then the files. */
    public List<File> parts() throws Malformed {
        List<String> sizes = new ArrayList<>(List.of(first("Body")));
        sizes.addAll(all("File"));
        List<File> parts = new ArrayList<>();
        int at = 0;
        for (String line : sizes) {
            Matcher sized = SIZED.matcher(line);
            int end = sized.matches() ? at + Integer.parseInt(sized.group(1)) : Integer.MAX_VALUE;
            boolean last = parts.size() == sizes.size() - 1;
            if (end > content.length() || !(last ? content.substring(end).isBlank() : content.startsWith(END, end))) {
                throw new Malformed("its Body and File lines do not match its length");
            }
            parts.add(new File(sized.group(2) == null ? "" : sized.group(2), content.substring(at, end)));
            at = end + END.length();
        }
        return parts;
    }
}
