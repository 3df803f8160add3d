package radio.shackhand.hw.audio.file;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Reads an AIFF or AIFC file up to its first sample. */
final class AiffHeader {
    private AiffHeader() {}

    static SampleDecoder read(ByteSource source, Flaws flaws) throws IOException {
        int formatLength = source.matches(8, "AIFC") ? 22 : 18;
        source.skip(12);
        PcmFormat format = null;
        while (true) {
            String name = source.text(4);
            long length = source.unsigned(4, BIG_ENDIAN);
            int used = 0;
            if (name.equals("SSND")) {
                if (format == null) {
                    throw BadAudio.unsupported("AIFF with no format before its samples");
                }
                long offset = source.unsigned(4, BIG_ENDIAN);
                source.skip(4 + offset);
                long bytes = DataChunks.believed(Math.max(0, length - 8 - offset));
                var data = new DataChunks(
                        source, BIG_ENDIAN, ByteBuffer.allocate(0), bytes, DataChunks.UNKNOWN_LENGTH, flaws);
                return new PcmDecoder(source, format, data, false);
            } else if (name.equals("COMM") && length >= formatLength) {
                used = formatLength;
                format = format(source.take(used, BIG_ENDIAN));
            }
            Chunks.finish(source, length, used);
        }
    }

    private static PcmFormat format(ByteBuffer chunk) throws BadAudio {
        // The rate is an 80-bit float: a biased exponent, then 64 bits with the point after the first.
        double rate = Math.scalb((double) (chunk.getLong(10) >>> 11), chunk.getChar(8) - 16383 - 52);
        AudioLayout layout = AudioLayout.checked(Math.round(rate), chunk.getChar(0));
        int width = (chunk.getChar(6) + 7) / 8;
        String type = chunk.limit() > 18
                ? StandardCharsets.ISO_8859_1.decode(chunk.slice(18, 4)).toString()
                : "NONE";
        return switch (type.toLowerCase(Locale.ROOT)) {
            case "none", "twos", "in24", "in32" -> PcmFormat.checked(layout, Encoding.SIGNED, width, BIG_ENDIAN);
            case "sowt" -> PcmFormat.checked(layout, Encoding.SIGNED, width, LITTLE_ENDIAN);
            case "raw " -> PcmFormat.checked(layout, Encoding.UNSIGNED, width, BIG_ENDIAN);
            case "fl32" -> PcmFormat.checked(layout, Encoding.FLOAT, 4, BIG_ENDIAN);
            case "fl64" -> PcmFormat.checked(layout, Encoding.FLOAT, 8, BIG_ENDIAN);
            case "ulaw" -> PcmFormat.checked(layout, Encoding.MU_LAW, 1, BIG_ENDIAN);
            case "alaw" -> PcmFormat.checked(layout, Encoding.A_LAW, 1, BIG_ENDIAN);
            default -> throw BadAudio.unsupported("AIFC compressed as " + type.replaceAll("[^ -~]", "?"));
        };
    }
}
