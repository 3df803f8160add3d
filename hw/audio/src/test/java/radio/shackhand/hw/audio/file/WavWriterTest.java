package radio.shackhand.hw.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Peers;

class WavWriterTest {
    private static final float[] SAMPLES = {0.5f, -1, 2, -2, Float.NaN};
    private static final float[] HEARD = {0.5f, -1, 32767 / 32768f, -1, 0};

    @TempDir
    Path directory;

    @Test
    void soxReadsWhatWasWritten() throws Exception {
        Path file = directory.resolve("a.wav");
        try (WavWriter writer = WavWriter.create(file, 11_025, 10_000)) {
            for (int i = 0; i < 2_000; i++) {
                writer.write(SAMPLES, 5);
            }
        }
        assertThat(Peers.run("sox", "--info", "-r", file.toString())).isEqualToIgnoringWhitespace("11025");
        assertThat(Audio.bySox(file)).hasSize(10_000).startsWith(HEARD).endsWith(HEARD);
    }

    @Test
    void aStreamGetsTheSameBytesAsAFile() throws IOException {
        var out = new ByteArrayOutputStream();
        fill(WavWriter.create(out, 8_000, 5));
        fill(WavWriter.create(directory.resolve("a.wav"), 8_000, 5));
        assertThat(directory.resolve("a.wav")).hasBinaryContent(out.toByteArray());
    }

    @Test
    void tooLittleOrTooMuchLeavesTheOldFileAndNoOther() throws IOException {
        Path file = Files.writeString(directory.resolve("a.wav"), "precious");
        assertThatIOException().isThrownBy(() -> fill(WavWriter.create(file, 8_000, 6)));
        assertThatIOException().isThrownBy(() -> fill(WavWriter.create(file, 8_000, 4)));
        assertThat(file).hasContent("precious");
        assertThat(directory.toFile().list()).containsExactly("a.wav");
    }

    @Test
    void replacingKeepsALinkAndPermissions() throws IOException {
        Path file = Files.writeString(directory.resolve("a.wav"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(directory.resolve("link.wav"), file);
        fill(WavWriter.create(link, 8_000, 5));
        assertThat(link).isSymbolicLink();
        assertThat(Audio.read(file)).isEqualTo(HEARD);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    void aNamedPipeIsWrittenNotReplaced() throws Exception {
        Path pipe = directory.resolve("pipe");
        Peers.run("mkfifo", pipe.toString());
        var heard = new FutureTask<>(() -> Audio.read(pipe));
        new Thread(heard).start();
        fill(WavWriter.create(pipe, 8_000, 5));
        assertThat(heard.get()).isEqualTo(HEARD);
        assertThat(Files.isRegularFile(pipe)).isFalse();
    }

    @Test
    void failuresNameTheFileAndTheCure() throws IOException {
        Path lost = directory.resolve("no/a.wav");
        assertThatIOException()
                .isThrownBy(() -> WavWriter.create(lost, 8_000, 5))
                .withMessageContainingAll(lost.toString(), "directory exists");
        assertThatIOException()
                .isThrownBy(() -> WavWriter.create(directory, 8_000, 5))
                .withMessageContaining("name a file");
        assertThatIOException()
                .isThrownBy(() -> WavWriter.create(lost, 8_000, 1L << 31))
                .withMessageContaining("4 GB");
        try (var full = new PrintStream(new FileOutputStream("/dev/full"))) {
            assertThatIOException()
                    .isThrownBy(() -> fill(WavWriter.create(full, 8_000, 5)))
                    .withMessageContaining("full disk");
        }
    }

    private static void fill(WavWriter writer) throws IOException {
        try (writer) {
            writer.write(SAMPLES, SAMPLES.length);
        }
    }
}
