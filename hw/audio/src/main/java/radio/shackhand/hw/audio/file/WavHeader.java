package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** Reads a WAV, RIFX or RF64 file up to its first sample. */
final class WavHeader {
    static final int LONGEST_FORMAT = 1024;

    private static final int PCM = 0x01;
    private static final int FLOAT = 0x03;
    private static final int A_LAW = 0x06;
    private static final int MU_LAW = 0x07;
    private static final int EXTENSIBLE = 0xFFFE;

    private WavHeader() {}

    static Content read(ByteSource source, Flaws flaws) throws IOException {
        ByteOrder order = source.matches(0, "RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        source.skip(4);
        long fileLength = DataChunks.believed(source.position() + 4 + source.unsigned(4, order));
        source.skip(4);
        ByteBuffer format = null;
        long wideLength = DataChunks.UNKNOWN_LENGTH;
        boolean kiwi = false;
        while (true) {
            String name = source.text(4);
            long length = source.unsigned(4, order);
            int used = 0;
            if (name.equals("data")) {
                if (format == null) {
                    throw BadAudio.damaged("no format before the samples");
                }
                long bytes = length == 0xFFFF_FFFFL ? wideLength : DataChunks.believed(length);
                return content(source, format, new DataChunks(source, order, format, bytes, fileLength, flaws), kiwi);
            } else if (name.equals("fmt ")) {
                used = (int) Math.min(length, LONGEST_FORMAT);
                format = source.take(used, order);
            } else if (name.equals("ds64") && length >= 16) {
                used = 16;
                long claimed = source.take(used, order).getLong(8);
                wideLength = claimed < 0 ? DataChunks.UNKNOWN_LENGTH : claimed;
            }
            // kiwirecorder puts the GPS time before each block.
            kiwi |= name.equals("kiwi");
            Chunks.finish(source, length, used);
        }
    }

    private static Content content(ByteSource source, ByteBuffer chunk, DataChunks data, boolean kiwi) throws BadAudio {
        boolean extensible = chunk.limit() >= 16 && chunk.getChar(0) == EXTENSIBLE;
        if (chunk.limit() < (extensible ? 26 : 16)) {
            throw BadAudio.damaged("a format of only " + chunk.limit() + " bytes");
        }
        int tag = chunk.getChar(extensible ? 24 : 0);
        String compressed = compression(tag);
        if (compressed != null) {
            return new Compressed(compressed, "wav", out -> Feeds.wav(source, chunk, data, out));
        }
        PcmFormat format = format(chunk, tag, extensible);
        return new PcmDecoder(source, format, data, kiwi && format.layout().channels() == 2);
    }

    private static @Nullable String compression(int tag) {
        return switch (tag) {
            // Microsoft's, IMA, Yamaha's, G.726 under two numbers, and G.722.
            case 0x02, 0x11, 0x20, 0x45, 0x64, 0x28F -> "ADPCM";
            case 0x31 -> "GSM";
            case 0x50 -> "MP2 inside WAV";
            case 0x55 -> "MP3 inside WAV";
            default -> null;
        };
    }

    private static PcmFormat format(ByteBuffer chunk, int tag, boolean extensible) throws BadAudio {
        AudioLayout layout = AudioLayout.checked(Integer.toUnsignedLong(chunk.getInt(4)), chunk.getChar(2));
        int bits = chunk.getChar(14);
        int width = (bits + 7) / 8;
        // arecord's S24_LE keeps 24 bits at the low end of four bytes.
        boolean padded = tag == PCM && bits == 24 && chunk.getChar(12) == 4 * layout.channels();
        Encoding encoding = switch (tag) {
            case PCM -> padded && !extensible ? Encoding.LOW_24 : width == 1 ? Encoding.UNSIGNED : Encoding.SIGNED;
            case FLOAT -> Encoding.FLOAT;
            case A_LAW -> Encoding.A_LAW;
            case MU_LAW -> Encoding.MU_LAW;
            default -> throw BadAudio.unsupported("WAV with encoding 0x" + Integer.toHexString(tag));
        };
        return PcmFormat.checked(layout, encoding, padded ? 4 : width, chunk.order());
    }
}
