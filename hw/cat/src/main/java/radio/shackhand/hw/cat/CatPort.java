package radio.shackhand.hw.cat;

import java.io.IOException;

/** A connection to rigctld, used by one thread. After an {@link IOException} the caller closes it. */
public interface CatPort extends AutoCloseable {
    void open() throws IOException;

    /** Sends a line and returns the one line that answers it. */
    String ask(String request) throws IOException;

    /** Safe to call when it is not open. */
    @Override
    void close();
}
