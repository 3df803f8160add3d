package radio.shackhand.agent.io;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * One request in the form that rotctld and rigctld share.
 *
 * @param separator what asks for the extended form of reply; empty for the plain one
 * @param name the command's long name
 */
@ApiStatus.Internal
public record HamlibLine(String separator, String name, List<String> arguments) {
    public static final int OK = 0;
    public static final int INVALID = -1;
    public static final int NOT_IMPLEMENTED = -4;
    public static final int TIMED_OUT = -5;
    public static final int IO_ERROR = -6;
    public static final int REJECTED = -9;
    public static final int NOT_AVAILABLE = -11;

    private static final Pattern REQUEST = Pattern.compile("([\\p{Punct}&&[^\\\\_#?]]?)(\\\\\\w+|[a-z_]{2,}|\\S)(.*)");
    private static final Pattern PRINTABLE = Pattern.compile("[\\t -~]*");
    private static final Pattern SPACE = Pattern.compile("\\s+");

    /** One line of a reply, in its plain and its extended form. */
    public record Value(String plain, String extended) {
        public static Value of(String label, Object value) {
            return of("", label, value.toString());
        }

        public static Value of(String plainLabel, String label, String value) {
            return new Value(plainLabel + value, label + ": " + value);
        }

        /** The same in both forms. */
        public static Value bare(String text) {
            return new Value(text, text);
        }
    }

    /** The values that were asked for, or else only a code. */
    public record Reply(int code, List<Value> values) {
        public Reply(int code) {
            this(code, List.of());
        }

        public static Reply of(Value... values) {
            return new Reply(OK, List.of(values));
        }
    }

    /** Null if it is no request. {@code longNames} turns a short name into its long one, and leaves any other alone. */
    public static @Nullable HamlibLine parse(String line, UnaryOperator<String> longNames) {
        Matcher request = REQUEST.matcher(line);
        if (!printable(line) || !request.matches()) {
            return null;
        }
        return new HamlibLine(
                request.group(1),
                longNames.apply(request.group(2)).replace("\\", ""),
                SPACE.splitAsStream(request.group(3))
                        .filter(word -> !word.isEmpty())
                        .toList());
    }

    public static boolean printable(String line) {
        return PRINTABLE.matcher(line).matches();
    }

    public static String report(int code) {
        return "RPRT " + code + "\n";
    }

    /** The reply, in the form that this request asked for. */
    public String word(Reply reply) {
        if (separator.isEmpty()) {
            return reply.values().isEmpty()
                    ? report(reply.code())
                    : reply.values().stream().map(value -> value.plain() + "\n").collect(Collectors.joining());
        }
        String between = separator.equals("+") ? "\n" : separator;
        var text = new StringBuilder(name).append(':');
        arguments.forEach(argument -> text.append(' ').append(argument));
        reply.values().forEach(value -> text.append(between).append(value.extended()));
        return text + between + report(reply.code());
    }
}
