package radio.shackhand.agent.packet;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;

/** Stands between two programs on loopback, keeps what they say, and can cut the link. */
final class Relay implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    private final StringBuffer said = new StringBuffer();
    private volatile int cutAt = Integer.MAX_VALUE;

    Relay(int target) throws IOException {
        start(() -> {
            try {
                while (true) {
                    Socket caller = server.accept();
                    var called = new Socket(InetAddress.getLoopbackAddress(), target);
                    start(() -> pass(caller, called));
                    start(() -> pass(called, caller));
                }
            } catch (IOException e) {
                // The test is over.
            }
        });
    }

    int port() {
        return server.getLocalPort();
    }

    /** Forgets what was said, and cuts the next contact once that many bytes have crossed. */
    void allow(int bytes) {
        said.setLength(0);
        cutAt = bytes;
    }

    /** Both directions, a character for each byte. */
    String said() {
        return said.toString();
    }

    private void pass(Socket from, Socket to) {
        byte[] bytes = new byte[256];
        try {
            for (int count;
                    said.length() < cutAt && (count = from.getInputStream().read(bytes)) > 0; ) {
                said.append(new String(bytes, 0, count, StandardCharsets.ISO_8859_1));
                to.getOutputStream().write(bytes, 0, count);
            }
            // Not a close, which could throw away what the other has yet to read.
            to.shutdownOutput();
            from.getInputStream().transferTo(OutputStream.nullOutputStream());
            from.close();
        } catch (IOException e) {
            // The other direction has ended it.
        }
    }

    private static void start(Runnable task) {
        var thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
