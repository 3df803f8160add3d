package radio.shackhand.modem;

/** Takes received text as it is copied. A line ends with {@code '\n'}, and {@code '_'} is an unreadable character. */
@FunctionalInterface
public interface TextSink {
    void print(char character);
}
