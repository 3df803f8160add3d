package radio.shackhand.hw.audio.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlacTest {
    @TempDir
    Path directory;

    /** Between them these make the encoder use each kind of subframe, stereo coding and block size. */
    @ParameterizedTest
    @CsvSource({
        "-r 8000 -c 1, 8, sine 700 vol 0.9, -5",
        "-r 11025 -c 1, 16, sine 300-3000 vol 0.9, -0",
        "-r 11025 -c 1, 24, sine 20-300 vol 0.9, -l 0 -b 192",
        "-r 44100 -c 2, 16, sine 700 pinknoise remix 1v0.8:2v0.01 1v0.8:2v-0.01, -8",
        "-r 44100 -c 2, 16, sine 700 whitenoise remix 1v0.8 1v0.8:2v0.05, -8 -b 576",
        "-r 44100 -c 2, 16, sine 700 whitenoise remix 1v0.8:2v0.05 1v0.8, -8 -b 100",
        "-r 48000 -c 2, 16, whitenoise remix 0 1, -5",
        "-r 96000 -c 2, 24, sine 700 pinknoise vol 0.9, --lax -l 32 -b 16384",
        "-r 50000 -c 1, 24, square 100 vol 0.5, -5 -b 16",
        "-r 12340 -c 2, 32, sine 700 sine 701 vol 0.99, -8",
        "-r 384000 -c 8, 16, sine 700 brownnoise vol 0.9, -3"
    })
    void givesBackExactlyWhatFlacWasGiven(String layout, int bits, String signal, String options) throws Exception {
        encode(layout + " -n -b " + bits, signal.replace(':', ','), options);
        assertThat(Audio.read(flac())).isNotEmpty().isEqualTo(Audio.read(directory.resolve("a.wav")));
    }

    @Test
    void aTruncatedFileGivesItsWholeFrames() throws Exception {
        float[] whole = encodeNoise();
        byte[] file = Files.readAllBytes(flac());
        assertThat(Audio.read(Arrays.copyOf(file, file.length - 1))).isEqualTo(Arrays.copyOf(whole, 19_000));
    }

    @Test
    void damageCostsOnlyTheFramesNearIt() throws Exception {
        float[] whole = encodeNoise();
        byte[] file = Files.readAllBytes(flac());
        file[file.length * 21 / 40] ^= 0x10;
        float[] read = Audio.read(file);
        assertThat(Arrays.copyOf(read, 10_000)).isEqualTo(Arrays.copyOf(whole, 10_000));
        assertThat(Arrays.copyOfRange(read, 10_000, 11_000)).containsOnly(0);
        assertThat(Arrays.copyOfRange(read, read.length - 8_000, read.length))
                .isEqualTo(Arrays.copyOfRange(whole, 12_000, 20_000));
    }

    @Test
    void noLossGoesUntold() throws Exception {
        Audio.run(directory, "sox", "-V1 -R -r 8000 -n -b 16 @a.wav synth 600s pinknoise vol 0.01");
        Audio.run(directory, "flac", "--totally-silent -b 200 --no-padding --no-seektable @a.wav");
        byte[] file = Files.readAllBytes(flac());
        assertThat(Audio.hear(Audio.bytes(file, "TAG", new byte[125])).warnings())
                .isEmpty();
        int firstFrame = new String(file, StandardCharsets.ISO_8859_1).indexOf("\377\370", 42);
        for (int at = firstFrame; at < file.length; at++) {
            assertThat(Audio.hear(Arrays.copyOf(file, at)).warnings()).containsAnyOf("cut short", "damaged");
            byte[] damaged = file.clone();
            damaged[at] ^= 0x10;
            assertThat(Audio.hear(damaged).warnings()).containsAnyOf("cut short", "damaged");
        }
    }

    @Test
    void id3TagsAtEitherEndAreSkipped() throws Exception {
        float[] whole = encodeNoise();
        byte[] tagged =
                Audio.bytes("ID3\4\0\0\0\0\1\0", new byte[128], Files.readAllBytes(flac()), "TAG", new byte[125]);
        assertThat(Audio.read(tagged)).isEqualTo(whole);
    }

    private float[] encodeNoise() throws Exception {
        encode("-r 8000 -n -b 16", "pinknoise vol 0.3", "-b 1000 --no-padding");
        return Audio.read(directory.resolve("a.wav"));
    }

    private void encode(String format, String signal, String options) throws Exception {
        Audio.run(directory, "sox", "-V1 -R -D " + format + " @a.wav synth 20000s " + signal);
        Audio.run(directory, "flac", "--totally-silent --channel-map=none " + options + " @a.wav");
    }

    private Path flac() {
        return directory.resolve("a.flac");
    }
}
