package radio.shackhand.hw.audio.cm108;

import java.io.IOException;

/** A USB HID device that takes output reports, used by one thread. */
public interface HidPort extends AutoCloseable {
    /** Finds the device afresh and opens it. */
    void open() throws IOException;

    /** Sends one report, whose first byte is the report's number. */
    void write(byte[] report) throws IOException;

    @Override
    void close();
}
