package radio.shackhand.agent.speech;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import radio.shackhand.controllers.Payload;
import radio.shackhand.hw.audio.file.AudioReader;

/** One run of the text-to-speech program, which has the words on its standard input and writes WAV to its output. */
final class Engine implements AutoCloseable {
    static final int PATIENCE_MS = 10_000;
    private static final int MOST_BYTES = 8 << 20;
    private static final int LOOK_MS = 10;

    private final String name;
    private final FileChannel output;
    private final Process process;
    private final long startMs;

    /** Every exception of this class names the cause and the cure. */
    Engine(List<String> command, String words, long nowMs) throws IOException {
        name = command.get(0);
        startMs = nowMs;
        // Flite reads its output back to add each sentence, and so hangs on a pipe.
        Path file;
        try {
            file = Files.createTempFile("shackhand-speech", ".wav");
        } catch (IOException e) {
            throw new IOException("no temporary file can be made (" + e.getMessage() + "); check the disk", e);
        }
        try {
            output = FileChannel.open(file);
            process = start(command, file, output);
        } finally {
            // Both ends have it open, and now even a power cut leaves nothing behind.
            Files.delete(file);
        }
        // The words are far shorter than a pipe's buffer, so this cannot block.
        try (OutputStream input = process.getOutputStream()) {
            input.write((respelled(words) + "\n").getBytes(StandardCharsets.UTF_8));
        } catch (IOException ignored) {
            // It has ended already, and its status will say why.
        }
    }

    private static Process start(List<String> command, Path file, FileChannel output) throws IOException {
        try {
            return new ProcessBuilder(command).redirectOutput(file.toFile()).start();
        } catch (IOException e) {
            output.close();
            throw new IOException(
                    command.get(0) + " cannot be run; install it, or name another program in speech_command", e);
        }
    }

    /** Flite would say "preemps", "lime-a" and "jooleet". */
    private static String respelled(String words) {
        return words.replaceAll("(?i)\\bpreamp", "pre amp")
                .replaceAll("\\blima\\b", "leema")
                .replaceAll("\\bjuliett\\b", "juliet");
    }

    /** Waits a moment for it to end, and if it has, gives its sound {@linkplain VoiceBand fit to send}. */
    Optional<short[]> poll(long nowMs) throws IOException, InterruptedException {
        boolean ended = process.waitFor(LOOK_MS, TimeUnit.MILLISECONDS);
        if (output.size() > MOST_BYTES) {
            throw failed("wrote more than " + (MOST_BYTES >> 20) + " MB");
        } else if (!ended && nowMs - startMs >= PATIENCE_MS) {
            throw failed("did not finish in " + PATIENCE_MS / 1000 + " s");
        } else if (!ended) {
            return Optional.empty();
        } else if (process.exitValue() != 0) {
            throw failed("ended with status " + process.exitValue() + complaint());
        }
        AudioReader sound;
        try {
            sound = AudioReader.open(Channels.newInputStream(output), name);
        } catch (IOException e) {
            throw failed("wrote no WAV sound to its standard output" + complaint());
        }
        try (sound) {
            return Optional.of(VoiceBand.shape(sound, name));
        }
    }

    private String complaint() throws IOException {
        InputStream errors = process.getErrorStream();
        String said = new String(errors.readNBytes(Math.min(200, errors.available())), StandardCharsets.UTF_8).strip();
        return said.isEmpty() ? "" : ", saying " + Payload.quote(said);
    }

    private IOException failed(String how) {
        return new IOException(name + " " + how + "; try it by hand, and check speech_command");
    }

    @Override
    public void close() {
        if (process.isAlive()) {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly();
            children.forEach(ProcessHandle::destroyForcibly);
        }
        try (output) {
            process.getErrorStream().close();
        } catch (IOException ignored) {
            // Both were only read.
        }
    }
}
