package radio.shackhand.hw.audio.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Samples from ffmpeg. It gets the file as its standard input and never sees the name. It is told the container, and
 * allowed one protocol, so that no content can lead it to a playlist, another file or the network. If we are killed,
 * it ends as its pipes close.
 */
final class Ffmpeg implements SampleDecoder {
    private static final int LONGEST_COMPLAINT = 200;
    private static final int FEED_WAIT_MS = 1000;

    private final Process process;
    private final Compressed content;
    private final boolean piped;
    private final Flaws flaws;
    private final Thread listener;
    private final Thread feeder;
    private final SampleDecoder samples;
    private volatile String complaint = "";
    private volatile boolean fed;
    private volatile @Nullable IOException feedFailure;
    private boolean heard;

    private Ffmpeg(Process process, Compressed content, boolean piped, Flaws flaws) throws IOException {
        this.process = process;
        this.content = content;
        this.piped = piped;
        this.flaws = flaws;
        listener = daemon("ffmpeg-errors", this::listen);
        feeder = daemon("ffmpeg-feed", this::feed);
        var output = new ByteSource(process.getInputStream());
        if (!output.has(1)) {
            finish();
            throw failed("it gave no audio");
        }
        if (!(Formats.open(output, new Flaws()) instanceof SampleDecoder decoder)) {
            throw failed("it gave no plain samples");
        }
        samples = decoder;
    }

    /** @param file the regular file that holds the content, if there is one */
    static SampleDecoder open(String program, Compressed content, @Nullable Path file, Flaws flaws) throws IOException {
        var builder = new ProcessBuilder();
        // An MP4's index is usually at its end, so ffmpeg must be able to seek.
        boolean piped = file == null || !content.demuxer().equals(Compressed.MP4);
        if (file != null && !piped) {
            builder.redirectInput(file.toFile());
        }
        List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-v", "error", "-f", content.demuxer()));
        command.addAll(List.of("-protocol_whitelist", piped ? "pipe" : "file", "-i", piped ? "pipe:0" : "/dev/stdin"));
        command.addAll(List.of("-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -flush_packets 1 -f wav pipe:1".split(" ")));
        builder.environment().put("AV_LOG_FORCE_NOCOLOR", "1");
        Process process;
        try {
            process = builder.command(command).start();
        } catch (IOException e) {
            throw new BadAudio(
                    "it is " + content.name() + ", which needs ffmpeg, and that could not be run",
                    "install it (on Debian: apt install ffmpeg), or save the recording as 16-bit WAV or FLAC");
        }
        try {
            return new Ffmpeg(process, content, piped, flaws);
        } catch (IOException | RuntimeException e) {
            end(process);
            throw e;
        }
    }

    @Override
    public AudioLayout layout() {
        return samples.layout();
    }

    @Override
    public int read(float[][] into, int frames) throws IOException {
        int count = samples.read(into, frames);
        heard |= count > 0;
        if (count == 0) {
            finish();
        }
        return count;
    }

    @Override
    public void close() {
        end(process);
    }

    private static void end(Process process) {
        process.destroyForcibly().onExit().join();
    }

    private void finish() throws IOException {
        int status;
        try {
            status = process.waitFor();
            listener.join();
            // It may be waiting for a live stream, but a file ends.
            feeder.join(piped ? FEED_WAIT_MS : 0);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
        IOException failure = feedFailure;
        if (failure != null) {
            throw failure;
        } else if (status != 0 || (!heard && !complaint.isEmpty())) {
            throw failed(complaint.isEmpty() ? "it ended with status " + status : complaint);
        } else if (!complaint.isEmpty()) {
            flaws.damaged("ffmpeg says: " + complaint);
        } else if (!fed) {
            flaws.unread("what follows the end that ffmpeg found");
        }
    }

    private BadAudio failed(String why) {
        return new BadAudio(
                "ffmpeg could not read " + (heard ? "all of " : "") + "it as " + content.name() + " (" + why + ")",
                piped && content.demuxer().equals(Compressed.MP4)
                        ? "most such files cannot be read from a pipe, so give the file's name"
                        : "copy it again, or see whether a player can play it");
    }

    private void feed() {
        var input = new Input(process.getOutputStream());
        try {
            // Where ffmpeg reads the file itself, the feed only looks for losses.
            content.feed().copy(piped ? input : OutputStream.nullOutputStream());
            fed = true;
        } catch (IOException e) {
            feedFailure = input.refused ? null : e;
        } finally {
            input.close();
        }
    }

    /** Keeps the first complaint, which names the cause, and drains the rest. */
    private void listen() {
        try (BufferedReader errors = process.errorReader(StandardCharsets.UTF_8)) {
            var line = new StringBuilder();
            for (int next; line.length() < LONGEST_COMPLAINT && (next = errors.read()) >= 0 && next != '\n'; ) {
                line.append((char) next);
            }
            complaint = line.toString()
                    .replaceAll("\\[[^]]* @ [^]]*] ", "")
                    .replaceAll("[^ -~]", "?")
                    .strip();
            errors.transferTo(Writer.nullWriter());
        } catch (IOException ignored) {
            // It was closed with the process.
        }
    }

    private static Thread daemon(String name, Runnable work) {
        var thread = new Thread(work, name);
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Passes each write on at once, and tells ffmpeg's refusal from a failure of the file. */
    private static final class Input extends OutputStream {
        private final OutputStream pipe;
        boolean refused;

        Input(OutputStream pipe) {
            this.pipe = pipe;
        }

        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            refused = true;
            pipe.write(bytes, offset, length);
            pipe.flush();
            refused = false;
        }

        @Override
        public void close() {
            try {
                pipe.close();
            } catch (IOException ignored) {
                // ffmpeg has gone, and its status says why.
            }
        }
    }
}
