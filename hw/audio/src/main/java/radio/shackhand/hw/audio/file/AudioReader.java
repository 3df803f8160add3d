package radio.shackhand.hw.audio.file;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;

/**
 * Reads WAV, AIFF or FLAC, and compressed audio through ffmpeg, known by content, in constant memory. Every {@link
 * IOException} names the file, the cause and the cure.
 */
public final class AudioReader implements AutoCloseable {
    private static final String FFMPEG = "ffmpeg";

    private final InputStream in;
    private final String name;
    private final SampleDecoder decoder;
    private final Flaws flaws;

    private AudioReader(InputStream in, String name, SampleDecoder decoder, Flaws flaws) {
        this.in = in;
        this.name = name;
        this.decoder = decoder;
        this.flaws = flaws;
    }

    public static AudioReader open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": it is a directory; name an audio file in it");
        }
        if (Files.notExists(file)) {
            throw new IOException(file + ": there is no such file; check its name and directory");
        }
        InputStream in;
        try {
            // Unlike a channel's stream, this one never seeks, so a named pipe works too.
            in = new FileInputStream(file.toFile());
        } catch (IOException e) {
            throw new IOException(file + ": it cannot be opened; check that this user may read it", e);
        }
        return open(in, file.toString(), Files.isRegularFile(file) ? file : null, FFMPEG);
    }

    /** Waits for the header only, and never seeks. The stream is closed with the reader, or if this fails. */
    public static AudioReader open(InputStream in, String name) throws IOException {
        return open(in, name, null, FFMPEG);
    }

    static AudioReader open(InputStream in, String name, @Nullable Path file, String ffmpeg) throws IOException {
        try {
            var flaws = new Flaws();
            Content content = Formats.open(new ByteSource(in), flaws);
            SampleDecoder decoder = content instanceof Compressed compressed
                    ? Ffmpeg.open(ffmpeg, compressed, file, flaws)
                    : (SampleDecoder) content;
            return new AudioReader(in, name, decoder, flaws);
        } catch (IOException e) {
            release(in);
            throw explained(name, e);
        }
    }

    /** Frames a second, from 4,000 to 384,000. */
    public int rate() {
        return decoder.layout().rate();
    }

    /** From 1 to 8. */
    public int channels() {
        return decoder.layout().channels();
    }

    /**
     * Reads what has arrived, waiting only if nothing has.
     *
     * @param into indexed by channel, then frame, and filled with samples from -1 to 1; channels for which it has no
     *     row are dropped
     * @return how many frames were read, at most {@code frames}, or 0 at the end
     */
    public int read(float[][] into, int frames) throws IOException {
        try {
            return frames <= 0 ? 0 : decoder.read(into, frames);
        } catch (IOException e) {
            throw explained(name, e);
        }
    }

    /** Whether the two channels are a receiver's I and Q, with the dial's frequency at 0 Hz. */
    @ApiStatus.Internal
    public boolean quadrature() {
        return decoder.quadrature();
    }

    /** What was amiss in the file, such as a missing end, each with the file's name. It is complete once all is read. */
    @ApiStatus.Internal
    public List<String> warnings() {
        return flaws.list().stream().map(flaw -> name + ": " + flaw).toList();
    }

    @Override
    public void close() {
        decoder.close();
        release(in);
    }

    private static IOException explained(String name, IOException failure) {
        String problem;
        if (failure instanceof BadAudio) {
            problem = failure.getMessage();
        } else if (failure instanceof EOFException) {
            problem = "it ends before its audio begins; record or copy it again";
        } else {
            problem = "reading failed (" + failure.getMessage() + "); check the disk or program that it comes from";
        }
        return new IOException(name + ": " + problem, failure);
    }

    private static void release(InputStream in) {
        try {
            in.close();
        } catch (IOException ignored) {
            // Nothing was written, so nothing is lost.
        }
    }
}
