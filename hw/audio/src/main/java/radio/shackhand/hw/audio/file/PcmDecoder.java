package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.nio.ByteOrder;

/** The samples of a WAV or AIFF file. */
record PcmDecoder(ByteSource source, PcmFormat format, DataChunks data, boolean quadrature) implements SampleDecoder {
    @Override
    public AudioLayout layout() {
        return format.layout();
    }

    @Override
    public int read(float[][] into, int frames) throws IOException {
        int frameBytes = format.frameBytes();
        int count = Math.min(frames, data.ready(frameBytes) / frameBytes);
        int width = format.width();
        for (int channel = 0; channel < Math.min(into.length, layout().channels()); channel++) {
            for (int frame = 0; frame < count; frame++) {
                into[channel][frame] = format.encoding().decode(raw(frame * frameBytes + channel * width), width);
            }
        }
        data.consume(count * frameBytes);
        return count;
    }

    private long raw(int offset) {
        int width = format.width();
        boolean bigEndian = format.order() == ByteOrder.BIG_ENDIAN;
        long raw = 0;
        for (int i = 0; i < width; i++) {
            raw = raw << 8 | source.peek(offset + (bigEndian ? i : width - 1 - i));
        }
        return raw;
    }
}
