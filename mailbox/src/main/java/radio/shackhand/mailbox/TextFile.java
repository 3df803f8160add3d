package radio.shackhand.mailbox;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text as editors save it. */
public final class TextFile {
    private TextFile() {}

    /**
     * Reads UTF-8, or UTF-16 with a byte-order mark.
     *
     * @throws CharacterCodingException for anything else, since a code page can only be guessed
     */
    public static String decode(byte[] bytes) throws CharacterCodingException {
        int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
        Charset charset = mark == 0xfeff || mark == 0xfffe ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        String text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        if (text.indexOf(0) >= 0) {
            throw new CharacterCodingException();
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }
}
