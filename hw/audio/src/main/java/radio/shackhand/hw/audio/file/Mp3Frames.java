package radio.shackhand.hw.audio.file;

import java.io.IOException;

/** Finds an MP3's frames, since a saved stream may begin or end within one. */
final class Mp3Frames {
    /** More than the longest frame. */
    private static final int REACH = 2048;

    /** So many headers, each where the last one says, are no accident. */
    private static final int IN_A_ROW = 4;

    private static final int[] MPEG_1_KBPS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 0};
    private static final int[] MPEG_2_KBPS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    private static final int[] MPEG_1_RATES = {44_100, 48_000, 32_000, 0};

    /** By version: MPEG 2.5, none, 2 and 1. */
    private static final int[] RATE_DIVISORS = {4, 0, 2, 1};

    private Mp3Frames() {}

    /** The offset of the first frame, or -1 if there is none near. */
    static int first(ByteSource source) throws IOException {
        for (int start = 0; start < REACH; start++) {
            int frames = 0;
            for (int at = start, length; (length = length(source, at)) > 0; at += length) {
                if (++frames == IN_A_ROW) {
                    return start;
                }
            }
        }
        return -1;
    }

    /** 0 if no layer III frame starts there. */
    static int length(ByteSource source, int at) throws IOException {
        if (!source.has(at + 3) || source.peek(at) != 0xFF || (source.peek(at + 1) & 0xE6) != 0xE2) {
            return 0;
        }
        int divisor = RATE_DIVISORS[source.peek(at + 1) >> 3 & 3];
        int fields = source.peek(at + 2);
        int kbps = (divisor == 1 ? MPEG_1_KBPS : MPEG_2_KBPS)[fields >> 4];
        int rate = MPEG_1_RATES[fields >> 2 & 3];
        if (divisor == 0 || kbps == 0 || rate == 0) {
            return 0;
        }
        int samples = divisor == 1 ? 1152 : 576;
        return samples / 8 * kbps * 1000 / (rate / divisor) + (fields >> 1 & 1);
    }
}
