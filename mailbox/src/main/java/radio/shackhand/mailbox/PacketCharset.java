package radio.shackhand.mailbox;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns text into one station's bytes and back. Bytes are kept as a raw string, in which each character is one byte.
 *
 * @param named what the operator says that the station uses, or null
 */
record PacketCharset(@Nullable Charset named) {
    static final PacketCharset USUAL = new PacketCharset(null);

    static final Charset WINDOWS = Charset.forName("windows-1252");

    static byte[] bytes(String raw) {
        return raw.getBytes(StandardCharsets.ISO_8859_1);
    }

    static String raw(byte[] bytes) {
        return new String(bytes, StandardCharsets.ISO_8859_1);
    }

    /** A byte that stands for no printable character shows as U+FFFD, so that it does not vanish. */
    String read(String raw) {
        return decode(bytes(raw)).replaceAll("[\\x80-\\x9f]", "\ufffd");
    }

    boolean canWrite(String text) {
        return named == null || named.newEncoder().canEncode(text);
    }

    String write(String text) {
        return raw(text.getBytes(Objects.requireNonNullElse(named, StandardCharsets.UTF_8)));
    }

    private String decode(byte[] bytes) {
        if (named != null) {
            return new String(bytes, named);
        }
        // UTF-8 is what we send ourselves.
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, WINDOWS);
        }
    }
}
