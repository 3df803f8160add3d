package radio.shackhand.hw.gpio;

/** Told of input changes, on any thread. It must not block. */
@FunctionalInterface
public interface EdgeListener {
    /** A line changed at {@code nanos}, on the clock of {@link System#nanoTime()}. */
    void edge(int line, boolean high, long nanos);
}
