package radio.shackhand.hw.audio.file;

import java.io.IOException;

/** Reads a FLAC frame bit by bit, keeping its check sum. It takes no byte before one of its bits is wanted. */
final class FlacBits {
    private static final int[] CRC16 = new int[256];

    static {
        for (int value = 0; value < 256; value++) {
            int crc = value << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc & 0x8000) == 0 ? crc << 1 : (crc << 1) ^ 0x18005;
            }
            CRC16[value] = crc;
        }
    }

    private final ByteSource source;
    private long held;
    private int count;
    private int crc;

    FlacBits(ByteSource source) {
        this.source = source;
    }

    void startFrame() {
        held = 0;
        count = 0;
        crc = 0;
    }

    /** Reads the padding and the check sum, and tells whether the frame was whole. */
    boolean endFrame() throws IOException {
        unsigned(count + 16);
        return crc == 0;
    }

    long unsigned(int bits) throws IOException {
        while (count < bits) {
            load();
        }
        count -= bits;
        long value = held >>> count;
        held &= (1L << count) - 1;
        return value;
    }

    int small(int bits) throws IOException {
        return (int) unsigned(bits);
    }

    long signed(int bits) throws IOException {
        return unsigned(bits) << (64 - bits) >> (64 - bits);
    }

    /** Counts the zeros before the next one. */
    long unary() throws IOException {
        long zeros = 0;
        while (held == 0) {
            zeros += count;
            count = 0;
            load();
        }
        int below = 63 - Long.numberOfLeadingZeros(held);
        zeros += count - 1 - below;
        count = below;
        held ^= 1L << below;
        return zeros;
    }

    private void load() throws IOException {
        int next = source.next();
        crc = (crc << 8 & 0xFFFF) ^ CRC16[(crc >> 8) ^ next];
        held = held << 8 | next;
        count += 8;
    }
}
