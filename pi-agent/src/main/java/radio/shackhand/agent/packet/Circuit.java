package radio.shackhand.agent.packet;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One connection to a station: the buffers between a link and a contact. */
final class Circuit {
    enum Intent {
        KEEP,
        /** Disconnect once everything has gone. */
        FINISH,
        DROP
    }

    /** It is read many times a second once connected, so only a station that talks before then comes near this. */
    private static final int MOST_UNREAD = 128_000;

    private final String station;
    private final ByteArrayOutputStream incoming = new ByteArrayOutputStream();
    private byte[] outgoing = new byte[0];
    private Intent intent = Intent.KEEP;
    private boolean connected;
    private boolean binary;
    private boolean progress;
    private @Nullable String ending;

    Circuit(String station) {
        this.station = station;
    }

    String station() {
        return station;
    }

    void connect() {
        connected = true;
    }

    /** Whether it ever was. */
    boolean connected() {
        return connected;
    }

    void binary(boolean now) {
        binary = now;
    }

    /** Whether the link must leave a CR, and whatever follows one, as they are. */
    boolean binary() {
        return binary;
    }

    /** The first reason stands. */
    void end(String why) {
        if (ending == null) {
            ending = why;
        }
    }

    @Nullable
    String ending() {
        return ending;
    }

    void ask(Intent next) {
        if (next.compareTo(intent) > 0) {
            intent = next;
        }
    }

    Intent intent() {
        return intent;
    }

    void deliver(byte... bytes) {
        if (incoming.size() + bytes.length > MOST_UNREAD) {
            ask(Intent.DROP);
            end("it sends more than we can take");
        } else if (ending == null) {
            incoming.writeBytes(bytes);
        }
    }

    byte[] read() {
        byte[] bytes = incoming.toByteArray();
        incoming.reset();
        return bytes;
    }

    void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    void write(byte[] more) {
        if (more.length > 0) {
            outgoing = ByteBuffer.allocate(outgoing.length + more.length)
                    .put(outgoing)
                    .put(more)
                    .array();
        }
    }

    int unsent() {
        return outgoing.length;
    }

    /** Hands the link the next bytes to send. */
    byte[] take(int most) {
        byte[] next = Arrays.copyOf(outgoing, Math.min(most, outgoing.length));
        outgoing = Arrays.copyOfRange(outgoing, next.length, outgoing.length);
        progress |= next.length > 0;
        return next;
    }

    void progress() {
        progress = true;
    }

    /** Whether anything has moved since this was last asked. */
    boolean progressed() {
        boolean moved = progress;
        progress = false;
        return moved;
    }
}
