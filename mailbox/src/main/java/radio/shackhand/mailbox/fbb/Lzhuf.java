package radio.shackhand.mailbox.fbb;

import java.util.Arrays;
import org.jetbrains.annotations.ApiStatus;

/**
 * Yoshizaki's LZHUF as FBB uses it, on raw strings. The data starts with its unpacked length in four bytes, low first.
 * From B1 on, a CRC of all the rest comes before that.
 */
@ApiStatus.Internal
public final class Lzhuf {
    /** The CRC and the length, by which a resumed message is known again. */
    public static final int PREFIX = 6;

    private static final int WINDOW = 2048;
    private static final int SHORTEST_MATCH = 3;
    private static final int LONGEST_MATCH = 60;
    private static final int LITERALS = 256;
    private static final int SYMBOLS = LITERALS + LONGEST_MATCH - SHORTEST_MATCH + 1;

    /** A distance's low bits go as they are. The rest has a canonical code, with this many words of each width. */
    private static final int[] WORDS_BY_WIDTH = {0, 0, 0, 1, 3, 8, 12, 24, 16};

    private static final int LOW_BITS = 6;
    private static final int HASHES = 4096;

    /** More gains a fraction of a percent on text, and lets a repetitive file take seconds. */
    private static final int MOST_CANDIDATES = 64;

    private Lzhuf() {}

    public static String pack(String raw, boolean withCrc) {
        var out = new Bits.Writer();
        out.write(Integer.reverseBytes(raw.length()), 32);
        var code = new AdaptiveCode(SYMBOLS);
        int[] latest = new int[HASHES];
        int[] earlier = new int[WINDOW];
        Arrays.fill(latest, -WINDOW);
        for (int at = 0; at < raw.length(); ) {
            int length = 1;
            int distance = 0;
            int from = latest[hash(raw, at)];
            // The first decoders keep their look-ahead in the window too.
            for (int tries = 0; tries < MOST_CANDIDATES && at - from <= WINDOW - LONGEST_MATCH; tries++) {
                int common = common(raw, from, at);
                if (common >= SHORTEST_MATCH && common > length) {
                    length = common;
                    distance = at - from;
                }
                from = earlier[from % WINDOW];
            }
            if (distance == 0) {
                code.write(raw.charAt(at), out);
            } else {
                code.write(LITERALS + length - SHORTEST_MATCH, out);
                writeDistance(distance, out);
            }
            for (int end = at + length; at < end; at++) {
                earlier[at % WINDOW] = latest[hash(raw, at)];
                latest[hash(raw, at)] = at;
            }
        }
        String packed = out.finish();
        return withCrc ? crc(packed) + packed : packed;
    }

    /** Takes time and memory in proportion to {@code most}, whatever the data. */
    public static String unpack(String packed, boolean withCrc, int most) throws Malformed {
        String data = withCrc ? packed.substring(Math.min(2, packed.length())) : packed;
        if (withCrc && !packed.startsWith(crc(data))) {
            throw new Malformed("checksum error: a message fails its CRC");
        }
        var in = new Bits.Reader(data);
        int size = Integer.reverseBytes(in.read(32));
        if (size < 0 || size > most) {
            throw new Malformed("a message unpacks to over " + most + " bytes");
        }
        var code = new AdaptiveCode(SYMBOLS);
        var raw = new StringBuilder();
        while (raw.length() < size) {
            int symbol = code.read(in);
            if (symbol < LITERALS) {
                raw.append((char) symbol);
                continue;
            }
            int from = raw.length() - readDistance(in);
            for (int end = from + symbol - LITERALS + SHORTEST_MATCH; from < end; from++) {
                // The window starts full of spaces.
                raw.append(from < 0 ? ' ' : raw.charAt(from));
            }
        }
        if (raw.length() > size) {
            throw new Malformed("a message unpacks to more than its length");
        }
        return raw.toString();
    }

    private static int hash(String raw, int at) {
        int hash = 0;
        for (int i = at; i < Math.min(at + SHORTEST_MATCH, raw.length()); i++) {
            hash = hash * 59 + raw.charAt(i);
        }
        return hash % HASHES;
    }

    private static int common(String raw, int from, int at) {
        int most = Math.min(LONGEST_MATCH, raw.length() - at);
        int length = 0;
        while (length < most && raw.charAt(from + length) == raw.charAt(at + length)) {
            length++;
        }
        return length;
    }

    private static void writeDistance(int distance, Bits.Writer out) {
        int high = (distance - 1) >> LOW_BITS;
        int firstWord = 0;
        int width = 0;
        for (; high >= WORDS_BY_WIDTH[width]; width++) {
            high -= WORDS_BY_WIDTH[width];
            firstWord = 2 * (firstWord + WORDS_BY_WIDTH[width]);
        }
        out.write(firstWord + (long) high, width);
        out.write(distance - 1L, LOW_BITS);
    }

    private static int readDistance(Bits.Reader in) throws Malformed {
        int passed = 0;
        int rank = 0;
        for (int width = 0; rank >= WORDS_BY_WIDTH[width]; width++) {
            passed += WORDS_BY_WIDTH[width];
            rank = 2 * (rank - WORDS_BY_WIDTH[width]) + in.read(1);
        }
        return ((passed + rank) << LOW_BITS | in.read(LOW_BITS)) % WINDOW + 1;
    }

    /** CRC-16/XMODEM, low byte first. */
    private static String crc(String raw) {
        int crc = 0;
        for (int i = 0; i < raw.length(); i++) {
            crc ^= raw.charAt(i) << 8;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1 ^ (crc >> 15) * 0x1021) & 0xffff;
            }
        }
        return "" + (char) (crc & 0xff) + (char) (crc >> 8);
    }
}
