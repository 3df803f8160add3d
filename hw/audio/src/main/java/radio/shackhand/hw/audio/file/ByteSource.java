package radio.shackhand.hw.audio.file;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** A stream with a little look-ahead, which never waits for more bytes than it is asked for. */
final class ByteSource {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;
    private long received;
    private boolean ended;

    ByteSource(InputStream in) {
        this.in = in;
    }

    /** Waits until {@code count} bytes are at hand, or the stream ends first. */
    boolean has(int count) throws IOException {
        while (end - start < count && !ended) {
            System.arraycopy(buffer, start, buffer, 0, end - start);
            end -= start;
            start = 0;
            int got = in.read(buffer, end, buffer.length - end);
            ended = got < 0;
            end += Math.max(got, 0);
            received += Math.max(got, 0);
        }
        return end - start >= count;
    }

    int atHand() {
        return end - start;
    }

    /** How many bytes have been consumed. */
    long position() {
        return received - atHand();
    }

    /** Bytes that are at hand, until the next call that waits. */
    ByteBuffer view(int count, ByteOrder order) {
        return ByteBuffer.wrap(buffer).slice(start, count).order(order);
    }

    /** Copies bytes that are at hand, without consuming them. */
    void write(int count, OutputStream out) throws IOException {
        out.write(buffer, start, count);
    }

    /** A byte that is at hand. */
    int peek(int offset) {
        return buffer[start + offset] & 0xFF;
    }

    boolean matches(int offset, String text) throws IOException {
        for (int i = 0; i < text.length(); i++) {
            if (!has(offset + i + 1) || peek(offset + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    int next() throws IOException {
        if (start == end && !has(1)) {
            throw new EOFException();
        }
        return buffer[start++] & 0xFF;
    }

    ByteBuffer take(int count, ByteOrder order) throws IOException {
        byte[] bytes = new byte[count];
        for (int i = 0; i < count; i++) {
            bytes[i] = (byte) next();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    String text(int count) throws IOException {
        return new String(take(count, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1);
    }

    long unsigned(int bytes, ByteOrder order) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = order == ByteOrder.BIG_ENDIAN ? value << 8 | next() : value | (long) next() << (8 * i);
        }
        return value;
    }

    void skip(long count) throws IOException {
        for (long left = count; left > 0; ) {
            if (!has(1)) {
                throw new EOFException();
            }
            int step = (int) Math.min(left, atHand());
            start += step;
            left -= step;
        }
    }
}
