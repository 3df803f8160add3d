package radio.shackhand.hw.audio.cm108;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/** A USB HID device that takes output reports and may send input reports, used by one thread. */
public interface HidPort extends AutoCloseable {
    /** Finds the device afresh and opens it. */
    void open() throws IOException;

    /** Sends one report, whose first byte is the report's number. */
    void write(byte[] report) throws IOException;

    /**
     * Hands on each input report, with its time in nanoseconds, until the port is closed or {@code lost} is told why no more
     * will come. Both are called on another thread, and must not block.
     */
    default void listen(ObjLongConsumer<byte[]> reports, Consumer<IOException> lost) throws IOException {
        throw new IOException("this HID port has no inputs");
    }

    @Override
    void close();
}
