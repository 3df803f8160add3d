package radio.shackhand.hw.audio.file;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes 16-bit mono WAV. The length is given first so that the header is right even in a pipe. */
public final class WavWriter implements AutoCloseable {
    private static final int HEADER_BYTES = 44;
    private static final long MOST_FRAMES = (0xFFFF_FFFFL - HEADER_BYTES) / 2;

    private final OutputStream out;
    private final String name;
    private final @Nullable Replacement replacement;
    private final ByteBuffer pending = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);
    private long framesLeft;
    private boolean failed;
    private boolean closed;

    private WavWriter(OutputStream out, String name, @Nullable Replacement replacement, int rate, long frames) {
        this.out = out;
        this.name = name;
        this.replacement = replacement;
        framesLeft = frames;
        pending.put(ascii("RIFF")).putInt((int) (HEADER_BYTES - 8 + 2 * frames));
        pending.put(ascii("WAVEfmt ")).putInt(16).putShort((short) 1).putShort((short) 1);
        pending.putInt(rate).putInt(2 * rate).putShort((short) 2).putShort((short) 16);
        pending.put(ascii("data")).putInt((int) (2 * frames));
    }

    /** The file appears, or is replaced, only on closing after exactly {@code frames} frames were written. */
    public static WavWriter create(Path file, int rate, long frames) throws IOException {
        check(file.toString(), rate, frames);
        Replacement replacement = Replacement.of(file);
        return new WavWriter(replacement.stream(), file.toString(), replacement, rate, frames);
    }

    /** The stream is flushed on closing, and left open. */
    public static WavWriter create(OutputStream out, int rate, long frames) throws IOException {
        check("the output", rate, frames);
        return new WavWriter(out, "the output", null, rate, frames);
    }

    /** Samples beyond -1 to 1 are clipped. */
    public void write(float[] samples, int count) throws IOException {
        if (closed || count > framesLeft) {
            failed = true;
            throw new IOException(name + ": more audio was written than its header allows");
        }
        for (int i = 0; i < count; i++) {
            pending.putShort((short) Math.max(-32768, Math.min(32767, Math.round(samples[i] * 32768))));
            if (!pending.hasRemaining()) {
                drain();
            }
        }
        framesLeft -= count;
    }

    /** Fails, leaving an earlier file as it was, if any audio is missing. */
    @Override
    public void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try (Replacement file = replacement) {
            if (failed || framesLeft != 0) {
                throw new IOException(name + ": the audio was not written in full");
            }
            drain();
            if (file != null) {
                file.commit();
            }
        }
    }

    private void drain() throws IOException {
        try {
            out.write(pending.array(), 0, pending.position());
            out.flush();
            // Standard output keeps its failures to itself until asked.
            if (out instanceof PrintStream print && print.checkError()) {
                throw new IOException("the stream reports an error");
            }
        } catch (IOException e) {
            failed = true;
            throw new IOException(
                    name + ": writing failed (" + e.getMessage() + "); check for a full disk or a closed pipe", e);
        } finally {
            pending.clear();
        }
    }

    private static void check(String name, int rate, long frames) throws IOException {
        if (rate <= 0 || frames < 0) {
            throw new IllegalArgumentException(frames + " frames at " + rate + " Hz");
        }
        if (frames > MOST_FRAMES) {
            throw new IOException(name + ": the audio would pass WAV's limit of 4 GB; shorten it or lower the rate");
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
