package radio.shackhand.hw.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static radio.shackhand.hw.audio.file.Audio.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.testkit.Peers;

class AudioReaderTest {
    private static final byte[] MONO = Audio.wavStart(1, 1, 16, 2);
    private static final float[] SAMPLES = {0.5f, -0.5f, 0.25f, -1, 0, 0.125f};
    private static final byte[] DATA =
            bytes((short) 16384, (short) -16384, (short) 8192, (short) -32768, (short) 0, (short) 4096);

    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource({
        "wav, 8000, 1, -b 8",
        "wav, 4000, 1, -b 16",
        "wav, 7119, 1, -b 16",
        "wav, 11025, 2, -b 16",
        "wav, 44100, 1, -b 24",
        "wav, 48000, 2, -b 24 -t wavpcm",
        "wav, 384000, 2, -b 32",
        "wav, 22050, 2, -e float -b 32",
        "wav, 8000, 1, -e float -b 64",
        "wav, 8000, 1, -e u-law",
        "wav, 8000, 2, -e a-law",
        "wav, 96000, 8, -b 16",
        "wav, 8000, 2, -b 16 -B",
        "aiff, 8000, 1, -b 8",
        "aiff, 44100, 2, -b 16",
        "aiff, 11025, 1, -b 24",
        "aiff, 192000, 3, -b 32",
        "aifc, 22050, 2, -b 16",
        "aifc, 48000, 1, -e float -b 32",
        "aifc, 8000, 2, -e float -b 64"
    })
    void agreesWithSox(String type, int rate, int channels, String options) throws Exception {
        Audio.run(
                directory,
                "sox",
                "-V1 -R -r %d -c %d -n %s @a.%s synth 2001s sine 700 whitenoise vol 0.9"
                        .formatted(rate, channels, options, type));
        Path file = directory.resolve("a." + type);
        AudioReader reader = AudioReader.open(file);
        assertThat(reader.rate()).isEqualTo(rate);
        assertThat(reader.channels()).isEqualTo(channels);
        assertThat(Audio.read(reader)).hasSize(2001 * channels).containsExactly(Audio.bySox(file), within(1e-7f));
        assertThat(reader.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"6, alaw", "7, ulaw"})
    void everyCompandedCodeAgreesWithSoxInWavAndAifc(int tag, String type) throws Exception {
        byte[] codes = new byte[256];
        for (int code = 0; code < codes.length; code++) {
            codes[code] = (byte) code;
        }
        Path file = Files.write(directory.resolve("a.wav"), bytes(Audio.wavStart(tag, 1, 8, 1), "data", 256, codes));
        assertThat(Audio.read(file)).isEqualTo(Audio.bySox(file)).isEqualTo(Audio.read(aifc(type, codes)));
    }

    @Test
    void readsLittleEndianAifc() throws IOException {
        assertThat(Audio.read(aifc("sowt", DATA))).isEqualTo(SAMPLES);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 3, 12, 1000, 0x7FFF_FFFF, -1})
    void aWrongLengthLosesNothing(int length) throws IOException {
        assertThat(Audio.read(bytes(MONO, "data", length, DATA))).isEqualTo(SAMPLES);
    }

    @Test
    void aCutLastFrameIsDropped() throws IOException {
        assertThat(Audio.read(bytes(Audio.wavStart(1, 2, 16, 4), "data", 16, DATA, "abc")))
                .isEqualTo(SAMPLES);
    }

    @Test
    void chunksAndTagsAroundTheSamplesAreNotHeard() throws IOException {
        byte[] list = bytes("LIST", 4, "INFO");
        assertThat(Audio.read(bytes(MONO, "note", 3, "abc\0", "data", 12, DATA, list)))
                .isEqualTo(SAMPLES);
        assertThat(Audio.read(bytes(MONO, "note", 3, "abc", "data", 12, DATA, "TAGa title")))
                .isEqualTo(SAMPLES);
        assertThat(Audio.read(bytes(MONO, "data", 0, list))).isEmpty();
        assertThat(Audio.read(bytes(Audio.wavStart(1, 1, 8, 1), "data", 1, "\300\0", list)))
                .containsExactly(0.5f);
    }

    @Test
    void readsRf64() throws IOException {
        byte[] format = Arrays.copyOfRange(MONO, 12, MONO.length);
        byte[] file = bytes("RF64", -1, "WAVEds64", 28, 0L, 12L, 6L, 0, format, "data", -1, DATA, "LIST", 4, "INFO");
        assertThat(Audio.read(file)).isEqualTo(SAMPLES);
    }

    @Test
    void readsTwentyFourBitsKeptInFourBytes() throws IOException {
        assertThat(Audio.read(bytes(Audio.wavStart(1, 1, 24, 4), "data", 8, 0x400000, 0xC00000)))
                .containsExactly(0.5f, -0.5f);
    }

    @Test
    void wildFloatsAreMadeHarmless() throws IOException {
        byte[] file = bytes(Audio.wavStart(3, 1, 32, 4), "data", 16, Float.NaN, Float.NEGATIVE_INFINITY, 1e30f, -0.5f);
        assertThat(Audio.read(file)).containsExactly(0, 0, 1, -0.5f);
    }

    @Test
    void aPipeGivesWhatHasArrivedWithoutWaitingForMore() throws IOException {
        var rest = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("would have waited");
            }
        };
        var pipe = new SequenceInputStream(new ByteArrayInputStream(bytes(MONO, "data", -1, DATA, "x")), rest);
        try (AudioReader reader = AudioReader.open(pipe, "standard input")) {
            assertThat(reader.read(new float[1][100], 100)).isEqualTo(SAMPLES.length);
            assertThatIOException()
                    .isThrownBy(() -> reader.read(new float[1][100], 100))
                    .withMessageContainingAll("standard input", "would have waited");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wav", "aiff", "flac"})
    void readsWhatSoxWritesToANamedPipe(String type) throws Exception {
        Path pipe = directory.resolve("pipe");
        Peers.run("mkfifo", pipe.toString());
        Process sox = new ProcessBuilder(
                        Peers.require("sox"), "-V1", "-r8000", "-n", "-b16", "-t", type, pipe.toString(), "synth", "10")
                .start();
        Audio.Heard heard = Audio.hear(AudioReader.open(pipe));
        assertThat(heard.samples()).hasSize(80_000);
        assertThat(heard.warnings()).isEmpty();
        assertThat(sox.waitFor()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "a.au, -r 8000, not WAV",
        "a.wav, -r 3999, 3999 Hz",
        "a.flac, -r 2000 -b 16, 2000 Hz",
        "a.wav, -r 8000 -c 9, 9 channels"
    })
    void whatItCannotReadComesWithACure(String name, String options, String cause) throws Exception {
        Audio.run(directory, "sox", "-V1 -n " + options + " @" + name + " synth 0.1");
        assertRefused(directory.resolve(name), cause, "sox ");
    }

    @Test
    void whatIsNotAudioComesWithACure() throws IOException {
        Path file = directory.resolve("a.wav");
        assertRefused(file, "no such file", "check");
        assertRefused(directory, "directory", "name an audio file");
        assertRefused(Files.write(file, bytes()), "empty", "again");
        assertRefused(Files.write(file, MONO), "ends before", "again");
        assertRefused(Files.write(file, aifc("ima4", DATA)), "ima4", "sox ");
    }

    private static byte[] aifc(String type, byte[] data) {
        return bytes(
                "FORM",
                0,
                "AIFCCOMM\0\0\0\26",
                "\0\1",
                0,
                "\0\20",
                "\100\13\372\0\0\0\0\0\0\0",
                type,
                "SSND",
                Integer.reverseBytes(10 + data.length),
                Integer.reverseBytes(2),
                0,
                "xx",
                data);
    }

    private static void assertRefused(Path file, String cause, String cure) {
        assertThatIOException()
                .isThrownBy(() -> AudioReader.open(file))
                .withMessageContainingAll(file.toString(), cause, cure);
    }
}
