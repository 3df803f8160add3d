package radio.shackhand.hw.audio.file;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** The {@link Compressed.Feed} of each container. */
final class Feeds {
    /** The places of an MP3's Xing header, which follows side information of three sizes. */
    private static final int[] XING_OFFSETS = {13, 21, 36};

    private static final int MP4_HEADER = 16;
    private static final int OGG_HEADER = 27;
    private static final int OGG_LAST_PAGE = 4;

    private Feeds() {}

    static void whole(ByteSource source, OutputStream out) throws IOException {
        while (source.has(1)) {
            source.write(source.atHand(), out);
            source.skip(source.atHand());
        }
    }

    /** Most encoders state the length in the first frame. */
    static void mp3(ByteSource source, Flaws flaws, OutputStream out) throws IOException {
        long end = 0;
        for (int at : XING_OFFSETS) {
            if ((source.matches(at, "Xing") || source.matches(at, "Info")) && source.has(at + 16)) {
                ByteBuffer xing = source.view(at + 16, BIG_ENDIAN);
                int flags = xing.getInt(at + 4);
                // A count of frames and a count of bytes, each if its flag is set.
                long bytes = (flags & 2) == 0 ? 0 : Integer.toUnsignedLong(xing.getInt(at + 8 + 4 * (flags & 1)));
                end = source.position() + bytes;
            }
        }
        for (int length; (length = Mp3Frames.length(source, 0)) > 0; source.skip(length)) {
            if (!source.has(length)) {
                flaws.cutShort("it ends within a frame");
                break;
            }
            source.write(length, out);
        }
        whole(source, out);
        if (source.position() < end) {
            flaws.cutShort("its header promises " + (end - source.position()) + " more bytes");
        }
    }

    /** Pages are numbered, and the last one says that it is. */
    static void ogg(ByteSource source, Flaws flaws, OutputStream out) throws IOException {
        boolean closed = false;
        long expected = -1;
        while (source.matches(0, "OggS")) {
            int length = pageLength(source);
            if (!source.has(length)) {
                closed = false;
                break;
            }
            // The stream's serial number, and above it the page's.
            long page = source.view(OGG_HEADER, LITTLE_ENDIAN).getLong(14);
            if (!closed && expected != -1 && (int) page == (int) expected && page != expected) {
                flaws.damaged("a page is missing at byte " + source.position());
            }
            expected = page + (1L << 32);
            closed = (source.peek(5) & OGG_LAST_PAGE) != 0;
            source.write(length, out);
            source.skip(length);
        }
        if (!closed && source.has(4) && !source.matches(0, "OggS")) {
            flaws.damaged("no page begins at byte " + source.position());
        } else if (!closed) {
            flaws.cutShort("its last page is missing");
        }
        whole(source, out);
    }

    private static int pageLength(ByteSource source) throws IOException {
        int segments = source.has(OGG_HEADER) ? source.peek(OGG_HEADER - 1) : 0;
        int length = OGG_HEADER + segments;
        if (source.has(length)) {
            for (int i = 0; i < segments; i++) {
                length += source.peek(OGG_HEADER + i);
            }
        }
        return length;
    }

    /** A second index is a second recording, which ffmpeg skips. */
    static void mp4(ByteSource source, Flaws flaws, OutputStream out) throws IOException {
        int indexes = 0;
        while (source.has(MP4_HEADER)) {
            ByteBuffer box = source.view(MP4_HEADER, BIG_ENDIAN);
            // A length of 1 is followed by the real one, and a box of length 0 runs to the end.
            long left = box.getInt(0) == 1 ? box.getLong(8) : Integer.toUnsignedLong(box.getInt(0));
            if (left <= 0) {
                break;
            }
            if (source.matches(4, "moov") && ++indexes > 1) {
                flaws.joined();
            }
            boolean audio = source.matches(4, "mdat");
            while (left > 0 && source.has(1)) {
                int count = (int) Math.min(left, source.atHand());
                source.write(count, out);
                source.skip(count);
                left -= count;
            }
            if (left > 0 && audio) {
                flaws.cutShort("its header promises " + left + " more bytes");
            }
        }
        whole(source, out);
    }

    /** As one chunk of no stated length, since ffmpeg would stop at the end of the first, or at a wrong length. */
    static void wav(ByteSource source, ByteBuffer format, DataChunks data, OutputStream out) throws IOException {
        int size = format.limit() + format.limit() % 2;
        ByteBuffer header = ByteBuffer.allocate(28 + size);
        header.order(format.order())
                .put((format.order() == BIG_ENDIAN ? "RIFX" : "RIFF").getBytes(US_ASCII))
                .putInt(-1)
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(size)
                .put(format.duplicate())
                .position(20 + size)
                .put("data".getBytes(US_ASCII))
                .putInt(-1);
        out.write(header.array());
        for (int count; (count = data.ready(1)) > 0; data.consume(count)) {
            source.write(count, out);
        }
    }
}
