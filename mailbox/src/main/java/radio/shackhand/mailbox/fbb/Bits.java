package radio.shackhand.mailbox.fbb;

/** Bits in a raw string, the highest of each byte first. */
final class Bits {
    private Bits() {}

    static final class Writer {
        private final StringBuilder raw = new StringBuilder();
        private int pending;
        private int count;

        /** The lowest {@code width} bits of the value. */
        void write(long value, int width) {
            for (int bit = width - 1; bit >= 0; bit--) {
                pending = pending << 1 | (int) (value >> bit & 1);
                if (++count == 8) {
                    raw.append((char) pending);
                    pending = 0;
                    count = 0;
                }
            }
        }

        String finish() {
            write(0, -count & 7);
            return raw.toString();
        }
    }

    static final class Reader {
        private final String raw;
        private int at;

        Reader(String raw) {
            this.raw = raw;
        }

        int read(int width) throws Malformed {
            int value = 0;
            for (int end = at + width; at < end; at++) {
                if (at / 8 == raw.length()) {
                    throw new Malformed("the compressed data ends too soon");
                }
                value = value << 1 | (raw.charAt(at / 8) >> (7 - at % 8) & 1);
            }
            return value;
        }
    }
}
