package radio.shackhand.agent.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;

/** Reads a small text file however an editor saved it. */
final class ConfigText {
    private static final int LARGEST_BYTES = 256 * 1024;

    private ConfigText() {}

    static String read(Path file) throws ConfigException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_BYTES + 1);
            if (bytes.length > LARGEST_BYTES) {
                throw problem(file, "it is over 256 kB; name the right file");
            }
            String text = decode(bytes).replaceFirst("^\uFEFF", "").replaceAll("\r+\n|\r", "\n");
            if (text.isBlank() || text.indexOf(0) >= 0) {
                throw problem(file, "it is empty or not text, as after a power cut; restore it from a copy");
            }
            return text;
        } catch (NoSuchFileException e) {
            throw problem(file, "there is no such file; check the name");
        } catch (AccessDeniedException e) {
            throw problem(file, "this user may not read it; check its owner and mode");
        } catch (IOException e) {
            throw problem(file, "it cannot be read (" + e.getMessage() + "); name a text file");
        }
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            // UTF-16 shows itself by its mark, or by the zero half of its first letter.
            if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // What Notepad calls ANSI.
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static ConfigException problem(Path file, String message) {
        return new ConfigException(List.of(file + ": " + message));
    }
}
