package radio.shackhand.hw.audio.file;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The start of a FLAC frame.
 *
 * @param length the header's own bytes
 * @param size samples in each channel
 * @param assignment one less than the count of channels, or a way of coding stereo as a difference
 * @param depth bits in a sample, or 0 for the stream's
 */
record FlacFrameHeader(int length, int size, int assignment, int depth) {
    static final int LEFT_SIDE = 8;
    static final int SIDE_RIGHT = 9;
    static final int MID_SIDE = 10;

    private static final int[] DEPTHS = {0, 8, 12, -1, 16, 20, 24, 32};

    /** The header at the front of the source, if one is there. Nothing is consumed. */
    static @Nullable FlacFrameHeader peek(ByteSource source) throws IOException {
        if (!source.has(6) || source.peek(0) != 0xFF || (source.peek(1) & 0xFE) != 0xF8) {
            return null;
        }
        int sizeCode = source.peek(2) >> 4;
        int rateCode = source.peek(2) & 15;
        int assignment = source.peek(3) >> 4;
        // As in UTF-8, the leading ones of the frame number's first byte give its length.
        int sizeAt = 4 + Math.max(1, Integer.numberOfLeadingZeros(~source.peek(4) << 24));
        int sizeBytes = sizeCode == 6 ? 1 : sizeCode == 7 ? 2 : 0;
        int rateBytes = rateCode == 12 ? 1 : rateCode > 12 ? 2 : 0;
        int length = sizeAt + sizeBytes + rateBytes + 1;
        if (sizeCode == 0 || assignment > MID_SIDE || length > 16 || !source.has(length) || crc(source, length) != 0) {
            return null;
        }
        int size = switch (sizeCode) {
            case 1 -> 192;
            case 2, 3, 4, 5 -> 144 << sizeCode;
            case 6 -> source.peek(sizeAt) + 1;
            case 7 -> (source.peek(sizeAt) << 8 | source.peek(sizeAt + 1)) + 1;
            default -> 1 << sizeCode;
        };
        return new FlacFrameHeader(length, size, assignment, DEPTHS[source.peek(3) >> 1 & 7]);
    }

    int channels() {
        return assignment < LEFT_SIDE ? assignment + 1 : 2;
    }

    /** A difference needs one bit more than the channels that it is taken from. */
    boolean isDifference(int channel) {
        return assignment >= LEFT_SIDE && channel == (assignment == SIDE_RIGHT ? 0 : 1);
    }

    private static int crc(ByteSource source, int length) {
        int crc = 0;
        for (int i = 0; i < length; i++) {
            crc ^= source.peek(i);
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x80) == 0 ? crc << 1 : (crc << 1) ^ 0x107;
            }
        }
        return crc;
    }
}
