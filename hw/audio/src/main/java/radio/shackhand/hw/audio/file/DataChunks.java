package radio.shackhand.hw.audio.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Finds the audio's bytes among the chunks of a WAV or AIFF file, from its first sample to its end. A stated length is
 * only a hint, as a recorder may die before mending it.
 */
final class DataChunks {
    static final long UNKNOWN_LENGTH = Long.MAX_VALUE;

    /** How far ahead the next {@code data} chunk is sought among bytes that belong to no chunk. */
    private static final int REACH = 4096;

    private static final int ID3V1_BYTES = 128;

    private final ByteSource source;
    private final ByteOrder order;
    private final ByteBuffer format;
    private final long fileLength;
    private final Flaws flaws;
    private final long firstSample;
    private long left;
    private boolean padded;

    /** Whether a chunk's header gave {@code left}. */
    private boolean stated;

    private boolean ended;

    /**
     * @param format the content of the {@code fmt} chunk, which any later one must repeat
     * @param fileLength as the file's header gives it
     */
    DataChunks(ByteSource source, ByteOrder order, ByteBuffer format, long length, long fileLength, Flaws flaws) {
        this.source = source;
        this.order = order;
        this.format = format;
        this.fileLength = fileLength;
        this.flaws = flaws;
        firstSample = source.position();
        begin(length);
    }

    /** Programs that write to a pipe put about 2 or 4 GB for a length that they cannot know, and may run past it. */
    static long believed(long length) {
        return (length >= 0x7E00_0000L && length <= 0x8001_0000L) || length >= 0xFFFF_0000L ? UNKNOWN_LENGTH : length;
    }

    /** Waits for {@code unit} bytes of audio at the front of the source, and says how many are there: 0 at the end. */
    int ready(int unit) throws IOException {
        try {
            while (left < unit && !ended) {
                advance(unit);
            }
        } catch (EOFException e) {
            flaws.cutShort("it ends within a chunk");
            ended = true;
        }
        if (!ended && !source.has(unit)) {
            if (stated) {
                flaws.cutShort("its header promises " + (left - source.atHand()) + " more bytes");
            }
            ended = true;
        }
        return ended ? 0 : (int) Math.min(left, source.atHand());
    }

    void consume(int count) throws IOException {
        source.skip(count);
        left -= count;
    }

    private void begin(long length) {
        left = length;
        stated = length != UNKNOWN_LENGTH;
        padded = length % 2 != 0;
    }

    private void advance(int unit) throws IOException {
        int rest = (int) left;
        if (stated && Chunks.endsAudio(source, rest, order)) {
            nextChunk(rest);
        } else if (stated && padded && Chunks.endsAudio(source, rest + 1, order)) {
            nextChunk(rest + 1);
        } else if (source.position() == firstSample) {
            begin(UNKNOWN_LENGTH);
        } else {
            stray(unit);
        }
    }

    private void nextChunk(int offset) throws IOException {
        source.skip(offset);
        begin(0);
        if (!source.has(8)) {
            // Only the file's own length can tell that whole chunks are missing. Some writers count its 8 bytes too.
            long missing = fileLength - source.position() - source.atHand();
            if (fileLength != UNKNOWN_LENGTH && missing > 8) {
                flaws.cutShort("its header promises " + missing + " more bytes");
            }
            ended = true;
        } else if (source.matches(0, "ID3")) {
            Formats.skipTag(source);
        } else if (source.matches(0, "TAG")) {
            source.skip(source.has(ID3V1_BYTES) ? ID3V1_BYTES : source.atHand());
        } else if (source.matches(0, "RIFF") || source.matches(0, "RIFX")) {
            // Files joined end to end.
            source.skip(12);
        } else {
            String name = source.text(4);
            long length = source.unsigned(4, order);
            int used = name.equals("fmt ") ? (int) Math.min(length, WavHeader.LONGEST_FORMAT) : 0;
            if (name.equals("data")) {
                begin(believed(length));
            } else if (name.equals("FORM")
                    || (used > 0 && !source.take(used, order).equals(format))) {
                flaws.joined();
                ended = true;
            } else {
                Chunks.finish(source, length, used);
            }
        }
    }

    /** Bytes of no chunk are rubbish if a chunk of audio soon follows, and otherwise more audio. */
    private void stray(int unit) throws IOException {
        source.has(REACH + 8);
        for (int at = 0; at < Math.min(REACH, source.atHand() - 7); at++) {
            if (source.matches(at, "data") && Chunks.endsAudio(source, at, order)) {
                flaws.damaged("bytes that belong to no chunk, at byte " + source.position());
                nextChunk(at);
                return;
            }
        }
        flaws.longer();
        stated = false;
        left = (long) REACH - REACH % unit;
    }
}
