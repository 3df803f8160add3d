package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.List;

/** What WAV and AIFF share: chunks with a four-letter name, a length, and padding to an even size. */
final class Chunks {
    private static final List<String> COMMON = List.of("fmt ", "data", "fact", "kiwi", "LIST", "COMM", "SSND");

    private Chunks() {}

    /** Skips what is left of a chunk, and its padding unless the writer forgot that. */
    static void finish(ByteSource source, long length, long used) throws IOException {
        source.skip(length - used);
        if (length % 2 == 0) {
            return;
        }
        for (String name : COMMON) {
            if (source.matches(0, name)) {
                return;
            }
        }
        source.skip(source.has(1) ? 1 : 0);
    }

    /** Whether the bytes at {@code offset} are a chunk, a tag or the end, rather than more samples. */
    static boolean endsAudio(ByteSource source, int offset, ByteOrder order) throws IOException {
        if (!source.has(offset + 8)
                || source.matches(offset, "ID3")
                || source.matches(offset, "TAG")
                || source.matches(offset, "RIFF")
                || source.matches(offset, "FORM")) {
            return true;
        }
        for (int i = 0; i < 4; i++) {
            int letter = source.peek(offset + i);
            if (letter > 'z' || !(Character.isLetterOrDigit(letter) || letter == ' ' || letter == '_')) {
                return false;
            }
        }
        // A stray letter and the start of a real name spell a name too.
        for (String name : COMMON) {
            for (int late = 1; late < 4; late++) {
                if (source.matches(offset + late, name)) {
                    return false;
                }
            }
        }
        // Eight-bit samples can spell a name, but then hardly go on to a length under 16 MB.
        return source.peek(offset + (order == ByteOrder.BIG_ENDIAN ? 4 : 7)) == 0;
    }
}
