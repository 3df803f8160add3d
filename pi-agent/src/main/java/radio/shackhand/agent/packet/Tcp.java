package radio.shackhand.agent.packet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A TCP connection that waits only to look up its host. Its failures name the place and the cure. */
final class Tcp {
    private static final int CONNECT_MS = 15_000;
    private static final int LARGEST_READ = 4096;

    /** Twice all that a contact may have waiting. */
    private static final int MOST_UNSENT = 512 << 10;

    /** What a buffer costs besides its contents. */
    private static final int BUFFER_BYTES = 80;

    private final String host;
    private final int port;
    private final String cure;
    private final Deque<ByteBuffer> unsent = new ArrayDeque<>();
    private final ByteBuffer buffer = ByteBuffer.allocate(LARGEST_READ);
    private @Nullable SocketChannel channel;
    private long startedMs;
    private int unsentBytes;
    private boolean overflowed;

    Tcp(String host, int port, String cure) {
        this.host = host;
        this.port = port;
        this.cure = cure;
    }

    /** For a client that has connected to us. */
    Tcp(SocketChannel client) throws IOException {
        this("", 0, "");
        channel = client;
        prepare(client);
    }

    private static void prepare(SocketChannel channel) throws IOException {
        channel.configureBlocking(false);
        channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }

    /** Whether a write has found no room. */
    boolean overflowed() {
        return overflowed;
    }

    /** Starts to connect if need be, and returns whether that is done. Throws once a write has found no room. */
    boolean connect(long nowMs) throws IOException {
        if (overflowed) {
            throw failure("does not take what we send");
        }
        try {
            if (channel == null) {
                var address = new InetSocketAddress(InetAddress.getByName(host), port);
                channel = SocketChannel.open();
                prepare(channel);
                channel.connect(address);
                startedMs = nowMs;
            }
            if (channel.finishConnect()) {
                return true;
            }
        } catch (IOException e) {
            throw failure("cannot be reached (" + e.getMessage() + ")");
        } catch (UnsupportedAddressTypeException e) {
            throw failure("cannot be reached (this machine has no IPv6)");
        }
        if (nowMs - startedMs > CONNECT_MS) {
            throw failure("does not answer");
        }
        return false;
    }

    /** Sends what it can, and returns what has come, or null if the other end has closed. */
    byte @Nullable [] exchange() {
        SocketChannel open = Objects.requireNonNull(channel);
        try {
            // Read first, so that its last words are not lost to a failing write.
            int count = open.read(buffer.clear());
            if (count == 0) {
                flush(open);
            }
            return count < 0 ? null : Arrays.copyOf(buffer.array(), count);
        } catch (IOException e) {
            return null;
        }
    }

    void write(byte[] bytes) {
        overflowed |= unsentBytes + BUFFER_BYTES + bytes.length > MOST_UNSENT;
        if (overflowed) {
            return;
        }
        unsent.add(ByteBuffer.wrap(bytes));
        unsentBytes += BUFFER_BYTES + bytes.length;
        try {
            flush(Objects.requireNonNull(channel));
        } catch (IOException e) {
            // The next exchange finds the connection closed.
        }
    }

    /** How many writes have yet to go. */
    int backlog() {
        return unsent.size();
    }

    IOException failure(String what) {
        return new IOException(host + " port " + port + " " + what + "; " + cure);
    }

    void close() {
        unsent.clear();
        unsentBytes = 0;
        overflowed = false;
        try {
            if (channel != null) {
                channel.close();
            }
        } catch (IOException e) {
            // Nothing more can be done with it.
        }
        channel = null;
    }

    private void flush(SocketChannel open) throws IOException {
        for (ByteBuffer next; (next = unsent.peek()) != null; unsent.remove()) {
            open.write(next);
            if (next.hasRemaining()) {
                return;
            }
            unsentBytes -= BUFFER_BYTES + next.capacity();
        }
    }
}
