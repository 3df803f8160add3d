package radio.shackhand.hw.cat;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Reaches rigctld over TCP. */
public final class SocketCatPort implements CatPort {
    private static final int CONNECT_MS = 2000;

    /**
     * Hamlib tries a silent radio for up to 24 s before it answers. A client that gives up sooner and connects again is
     * served twice at once, after which Hamlib 4.5.4 may never open the radio again.
     */
    private static final int ANSWER_MS = 60_000;

    private static final int LONGEST_ANSWER = 80;

    /** What rigctld says of a radio's abilities has long lists. */
    private static final int LONGEST_LATER_LINE = 16_384;

    private static final String CURE =
            "check that it runs, and that the radio is on and its cable in; if all that is so, restart rigctld";

    private final String host;
    private final int port;
    private @Nullable Socket socket;
    private InputStream in = InputStream.nullInputStream();

    public SocketCatPort(String host, int port) {
        this.host = host;
        this.port = port;
    }

    @Override
    public void open() throws IOException {
        close();
        Socket fresh = new Socket();
        socket = fresh;
        try {
            fresh.connect(new InetSocketAddress(host, port), CONNECT_MS);
            fresh.setSoTimeout(ANSWER_MS);
            fresh.setTcpNoDelay(true);
            in = new BufferedInputStream(fresh.getInputStream());
        } catch (IOException e) {
            throw failed(e, "start it, and check the host and port");
        }
    }

    @Override
    public String ask(String request) throws IOException {
        if (socket == null) {
            throw new IOException("the connection to rigctld at " + host + ":" + port + " has been lost");
        }
        try {
            socket.getOutputStream().write((request + "\n").getBytes(StandardCharsets.US_ASCII));
        } catch (IOException e) {
            throw failed(e, CURE);
        }
        return line(LONGEST_ANSWER);
    }

    @Override
    public String nextLine() throws IOException {
        return line(LONGEST_LATER_LINE);
    }

    private String line(int longest) throws IOException {
        try {
            StringBuilder answer = new StringBuilder();
            for (int next; (next = in.read()) != '\n'; ) {
                if (next < 0 || answer.length() == longest) {
                    throw new EOFException(next < 0 ? "it closed the connection" : "its answer is too long");
                }
                answer.append(next >= ' ' && next <= '~' ? (char) next : ' ');
            }
            return answer.toString().strip();
        } catch (IOException e) {
            throw failed(e, CURE);
        }
    }

    /** Closes first, since an answer that came late would be taken for the answer to the next request. */
    private IOException failed(IOException cause, String cure) {
        close();
        return new IOException(
                "no answer from rigctld at " + host + ":" + port + " (" + cause.getMessage() + "); " + cure, cause);
    }

    @Override
    public void close() {
        Socket closing = socket;
        socket = null;
        try (closing) {
            in = InputStream.nullInputStream();
        } catch (IOException e) {
            // It is of no further use either way.
        }
    }
}
