package radio.shackhand.hw.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;
import static radio.shackhand.hw.audio.file.Audio.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FfmpegTest {
    private static final int SECONDS = 4;

    @TempDir
    static Path directory;

    @BeforeAll
    static void encode() throws Exception {
        Audio.run(directory, "sox", "-V1 -R -r 16000 -n -b 16 @a.wav synth " + SECONDS + " sine 700 vol 0.5");
        Audio.run(directory, "sox", "-V1 -R @a.wav -e ms-adpcm @ms.wav");
        Audio.run(directory, "sox", "-V1 -R @a.wav @a.ogg");
        Audio.run(
                directory,
                "ffmpeg",
                "-nostdin -v error -i @a.wav -write_id3v1 1 -metadata title=x @a.mp3 -compression_level 0 @a.opus"
                        + " -c:a alac @a.m4a -c:a adpcm_ima_wav @ima.wav -aac_coder fast @a.aac"
                        + " -c:a adpcm_yamaha @yamaha.wav -ar 44100 -write_xing 0 @cd.mp3"
                        + " -compression_level 0 @a.webm -aac_coder fast -movflags faststart @fast.m4a");
    }

    @AfterEach
    void noProcessIsLeft() {
        assertThat(running()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp3", "a.ogg", "a.opus", "fast.m4a", "a.aac", "a.webm", "ima.wav", "yamaha.wav"})
    void readsAStream(String name) throws IOException {
        assertIsTheTone(AudioReader.open(new ByteArrayInputStream(file(name)), "test"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp3", "cd.mp3"})
    void anMp3IsReadFromTheFirstWholeFrame(String name) throws IOException {
        byte[] file = file(name);
        assertIsTheTone(AudioReader.open(new ByteArrayInputStream(file, 700, file.length), "test"));
    }

    @Test
    void aSecondM4aIsNotPassedOverInSilence() throws IOException {
        Path twice = Files.write(directory.resolve("twice.m4a"), bytes(file("fast.m4a"), file("fast.m4a")));
        assertThat(Audio.hear(AudioReader.open(twice)).warnings()).contains("a second recording");
    }

    @Test
    void aNameIsOnlyAName() throws IOException {
        assertIsTheTone(AudioReader.open(Files.write(directory.resolve("-i concat:a|b %d 'x'.m3u8"), file("a.m4a"))));
    }

    @Test
    void aPlaylistIsNotFollowed() throws IOException {
        String list =
                "#EXTM3U\n#EXT-X-TARGETDURATION:4\n#EXTINF:4,\n" + directory.resolve("a.mp3") + "\n#EXT-X-ENDLIST\n";
        Path bare = Files.write(directory.resolve("list.m3u8"), bytes(list));
        assertThatIOException().isThrownBy(() -> Audio.read(bare)).withMessageContaining("it is not WAV");
        Path tagged = Files.write(directory.resolve("tagged.m3u8"), bytes("ID3\3\0\0\0\0\0\0", list));
        assertThatIOException().isThrownBy(() -> Audio.read(tagged)).withMessageContaining("could not read it as MP3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.mp3", "cd.mp3", "a.opus", "fast.m4a", "ima.wav"})
    void aCutIsTold(String name) throws IOException {
        byte[] file = file(name);
        Audio.Heard heard = Audio.hear(Arrays.copyOf(file, file.length * 4 / 5));
        assertThat(heard.samples()).hasSizeGreaterThan(16_000);
        assertThat(heard.warnings()).contains("cut short");
    }

    @Test
    void damageIsTold() throws IOException {
        byte[] mp3 = file("a.mp3");
        Arrays.fill(mp3, mp3.length / 2, mp3.length / 2 + 500, (byte) 0x55);
        Audio.Heard heard = Audio.hear(mp3);
        assertThat(heard.samples()).hasSizeGreaterThan(3 * 16_000);
        assertThat(heard.warnings()).contains("it is damaged (ffmpeg says: ").doesNotContain("@");

        String ogg = new String(file("a.opus"), ISO_8859_1);
        int last = ogg.lastIndexOf("OggS");
        byte[] gapped = bytes(ogg.substring(0, ogg.lastIndexOf("OggS", last - 1)), ogg.substring(last));
        assertThat(Audio.hear(gapped).warnings()).contains("a page is missing");
    }

    @Test
    void adpcmIsReadPastAWrongLength() throws IOException {
        byte[] file = file("ms.wav");
        ByteBuffer.wrap(file).putInt(new String(file, ISO_8859_1).indexOf("data") + 4, 0);
        assertIsTheTone(AudioReader.open(new ByteArrayInputStream(file), "test"));
    }

    @Test
    void anM4aThatCannotBePipedAsksForItsName() {
        assertThatIOException()
                .isThrownBy(() -> {
                    // Its index lies further on than ffmpeg can look back in a pipe.
                    byte[] file = file("a.m4a");
                    int index = new String(file, ISO_8859_1).lastIndexOf("moov") - 4;
                    Audio.read(bytes(
                            Arrays.copyOf(file, index),
                            Integer.reverseBytes(100_008),
                            "free",
                            new byte[100_000],
                            Arrays.copyOfRange(file, index, file.length)));
                })
                .withMessageContaining("give the file's name");
    }

    @Test
    void withoutFfmpegTheCureIsToInstallIt() {
        String absent = directory.resolve("absent").toString();
        assertThatIOException()
                .isThrownBy(() -> AudioReader.open(new ByteArrayInputStream(file("a.mp3")), "test", null, absent))
                .withMessageContainingAll("test: it is MP3", "apt install ffmpeg");
    }

    @Test
    void aFailureOfTheSourceOrOfFfmpegHalfWayIsAnError() throws IOException {
        var broken = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("bad sector");
            }
        };
        var source = new SequenceInputStream(new ByteArrayInputStream(file("a.mp3")), broken);
        assertThatIOException()
                .isThrownBy(() -> Audio.read(AudioReader.open(source, "test")))
                .withMessageContaining("bad sector");

        AudioReader reader = started();
        running().forEach(ProcessHandle::destroyForcibly);
        assertThatIOException()
                .isThrownBy(() -> Audio.read(reader))
                .withMessageContainingAll("could not read all of it", "status 137");
    }

    @Test
    void closingEarlyEndsFfmpeg() throws IOException {
        started().close();
    }

    /** Its samples are more than a pipe holds, so ffmpeg is still at work. */
    private static AudioReader started() throws IOException {
        AudioReader reader = AudioReader.open(directory.resolve("a.opus"));
        assertThat(reader.read(new float[1][1], 1)).isOne();
        assertThat(running()).hasSize(1);
        return reader;
    }

    private static List<ProcessHandle> running() {
        return ProcessHandle.current()
                .children()
                .filter(child -> child.info().command().orElse("").endsWith("ffmpeg"))
                .toList();
    }

    private static void assertIsTheTone(AudioReader reader) throws IOException {
        int rate = reader.rate();
        Audio.Heard heard = Audio.hear(reader);
        assertThat(heard.warnings()).isEmpty();
        assertThat((double) heard.samples().length / rate).isCloseTo(SECONDS, within(0.2));
        double re = 0;
        double im = 0;
        for (int i = rate; i < 2 * rate; i++) {
            re += heard.samples()[i] * Math.cos(2 * Math.PI * 700 * i / rate);
            im += heard.samples()[i] * Math.sin(2 * Math.PI * 700 * i / rate);
        }
        assertThat(2 * Math.hypot(re, im) / rate).isCloseTo(0.5, within(0.05));
    }

    private static byte[] file(String name) throws IOException {
        return Files.readAllBytes(directory.resolve(name));
    }
}
