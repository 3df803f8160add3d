package radio.shackhand.hw.audio.file;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;

/** FLAC, a frame at a time. A damaged frame becomes silence, and one that is cut short ends the audio. */
final class FlacDecoder implements SampleDecoder {
    private static final int STREAM_INFO_BYTES = 34;

    private final ByteSource source;
    private final AudioLayout layout;
    private final int depth;
    private final Flaws flaws;

    /** The samples that the header promises, or 0 if it does not say. */
    private final long total;

    private final FlacBits bits;
    private final FlacSubframe subframe;
    private long[][] block;
    private int size;
    private int position;
    private long decoded;

    private FlacDecoder(ByteSource source, AudioLayout layout, int depth, long total, Flaws flaws) {
        this.source = source;
        this.layout = layout;
        this.depth = depth;
        this.total = total;
        this.flaws = flaws;
        bits = new FlacBits(source);
        subframe = new FlacSubframe(bits);
        block = new long[layout.channels()][0];
    }

    static SampleDecoder open(ByteSource source, Flaws flaws) throws IOException {
        source.skip(4);
        int kind = source.next();
        long length = source.unsigned(3, ByteOrder.BIG_ENDIAN);
        if ((kind & 0x7F) != 0 || length != STREAM_INFO_BYTES) {
            throw BadAudio.damaged("no FLAC stream information");
        }
        long packed = source.take(STREAM_INFO_BYTES, ByteOrder.BIG_ENDIAN).getLong(10);
        AudioLayout layout = AudioLayout.checked(packed >>> 44, (int) (packed >> 41 & 7) + 1);
        while ((kind & 0x80) == 0) {
            kind = source.next();
            source.skip(source.unsigned(3, ByteOrder.BIG_ENDIAN));
        }
        return new FlacDecoder(source, layout, (int) (packed >> 36 & 31) + 1, packed & 0xF_FFFF_FFFFL, flaws);
    }

    @Override
    public AudioLayout layout() {
        return layout;
    }

    @Override
    public int read(float[][] into, int frames) throws IOException {
        if (position == size && !nextFrame()) {
            return 0;
        }
        int count = Math.min(frames, size - position);
        float scale = Math.scalb(1f, 1 - depth);
        for (int channel = 0; channel < Math.min(into.length, block.length); channel++) {
            for (int i = 0; i < count; i++) {
                into[channel][i] = Math.max(-1, Math.min(1, block[channel][position + i] * scale));
            }
        }
        position += count;
        return count;
    }

    private boolean nextFrame() throws IOException {
        long start = source.position();
        boolean tag = source.matches(0, "TAG") || source.matches(0, "ID3") || source.matches(0, "APETAGEX");
        for (; source.has(1); source.skip(1)) {
            FlacFrameHeader header = FlacFrameHeader.peek(source);
            if (header != null
                    && header.channels() == layout.channels()
                    && (header.depth() == 0 || header.depth() == depth)) {
                if (source.position() > start) {
                    damaged("bytes that are no frame");
                }
                try {
                    decode(header);
                } catch (EOFException cutShort) {
                    flaws.cutShort("it ends within a frame");
                    return false;
                }
                size = header.size();
                position = 0;
                decoded += size;
                return true;
            }
        }
        if (source.position() > start && !tag) {
            damaged("bytes that are no frame");
        } else if (decoded < total && flaws.list().isEmpty()) {
            flaws.cutShort("its header promises " + (total - decoded) + " more samples");
        }
        return false;
    }

    private void damaged(String what) {
        flaws.damaged(String.format(Locale.ROOT, "%s, at %.1f s", what, (double) decoded / layout.rate()));
    }

    private void decode(FlacFrameHeader header) throws IOException {
        if (block[0].length < header.size()) {
            block = new long[layout.channels()][header.size()];
        }
        bits.startFrame();
        for (int i = 0; i < header.length(); i++) {
            bits.unsigned(8);
        }
        boolean whole = true;
        for (int channel = 0; whole && channel < block.length; channel++) {
            whole = subframe.read(block[channel], header.size(), header.isDifference(channel) ? depth + 1 : depth);
        }
        if (!whole || !bits.endFrame()) {
            damaged("a frame fails its check sum");
            for (long[] channel : block) {
                Arrays.fill(channel, 0);
            }
        } else if (header.assignment() >= FlacFrameHeader.LEFT_SIDE) {
            separate(header, block[0], block[1]);
        }
    }

    private static void separate(FlacFrameHeader header, long[] left, long[] right) {
        for (int i = 0; i < header.size(); i++) {
            switch (header.assignment()) {
                case FlacFrameHeader.LEFT_SIDE -> right[i] = left[i] - right[i];
                case FlacFrameHeader.SIDE_RIGHT -> left[i] += right[i];
                default -> {
                    // The mean was rounded down, so the right channel lies half the difference, rounded down, below it.
                    long side = right[i];
                    right[i] = left[i] - (side >> 1);
                    left[i] = right[i] + side;
                }
            }
        }
    }
}
