package radio.shackhand.agent.packet;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A connection that speaks telnet until it is made raw. Either way it carries any bytes, and a line ends in CR. */
final class TelnetStream {
    private static final int LARGEST_WRITE = 64_000;

    final Tcp tcp;
    private final TelnetCodec codec = new TelnetCodec();
    private boolean raw;

    /** For compressed mail FBB stops adding and dropping LFs, though it still doubles the byte 255. */
    private boolean binary;

    private boolean terminal;
    private boolean afterReturn;

    TelnetStream(Tcp tcp) {
        this.tcp = tcp;
    }

    /** Whether the other end has ended a line with more than the bare CR of Pat and other programs. */
    boolean terminal() {
        return terminal;
    }

    void makeRaw() {
        raw = true;
    }

    /** Null once the other end has closed. */
    byte @Nullable [] read() {
        byte[] bytes = tcp.exchange();
        if (bytes == null || bytes.length == 0 || raw) {
            return bytes;
        }
        var replies = new ByteArrayOutputStream();
        var data = new ByteArrayOutputStream();
        for (byte next : codec.decode(bytes, replies)) {
            boolean padding = !binary && afterReturn && (next == '\n' || next == 0);
            terminal |= padding || next == '\n';
            afterReturn = next == '\r';
            if (!padding) {
                data.write(next);
            }
        }
        if (replies.size() > 0) {
            tcp.write(replies.toByteArray());
        }
        return data.toByteArray();
    }

    void write(String text) {
        write(text.getBytes(StandardCharsets.ISO_8859_1));
    }

    /** Moves bytes both ways, and returns whether the circuit has ended. */
    boolean carry(Circuit circuit) {
        binary = circuit.binary();
        if (circuit.unsent() > 0 && tcp.backlog() == 0) {
            write(circuit.take(LARGEST_WRITE));
        }
        byte[] data = read();
        boolean allGone = circuit.unsent() == 0 && tcp.backlog() == 0;
        if (data == null || tcp.overflowed()) {
            circuit.end("the link was lost");
        } else if (circuit.intent() == Circuit.Intent.DROP || (circuit.intent() == Circuit.Intent.FINISH && allGone)) {
            circuit.end("we disconnected");
        } else {
            circuit.deliver(data);
        }
        return circuit.ending() != null;
    }

    private void write(byte[] bytes) {
        if (bytes.length > 0) {
            tcp.write(raw ? bytes : TelnetCodec.encode(bytes, binary));
        }
    }
}
