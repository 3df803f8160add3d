package radio.shackhand.hw.audio.file;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.hw.audio.file.Audio.bytes;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataChunksTest {
    private static final byte[] MONO = Audio.wavStart(1, 1, 16, 2);
    private static final byte[] GPS = bytes("kiwi", 10, (short) 0, 466_823, 886_417_795);
    private static final byte[] A = noise(1, 100);
    private static final byte[] B = noise(2, 10_000);

    @Test
    void readsEveryBlockOfAKiwiRecording() throws IOException {
        assertGives(bytes(MONO, block(A), block(bytes()), block(B), block(A), "LIST", 3, "abc"), "", A, B, A);
        assertThat(quadrature(bytes(MONO, block(A)))).isFalse();
        assertThat(quadrature(bytes(Audio.wavStart(1, 2, 16, 4), block(A)))).isTrue();
        assertThat(quadrature(bytes(Audio.wavStart(1, 2, 16, 4), "data", 100, A)))
                .isFalse();
    }

    @Test
    void aCutAnywhereIsTold() throws IOException {
        for (byte[] file : new byte[][] {plain(A), bytes(MONO, block(A), block(A), block(A))}) {
            ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(4, file.length - 8);
            assertThat(Audio.hear(file).warnings()).isEmpty();
            for (int length = MONO.length + GPS.length + 8; length < file.length; length++) {
                assertThat(Audio.hear(Arrays.copyOf(file, length)).warnings())
                        .as("cut at %d", length)
                        .contains("test: it is cut short");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 0x7FFF_F000, 0x7FFF_FFFF, 0x8000_0000, -1})
    void aLengthThatWasNeverKnownIsNoFault(int length) throws IOException {
        assertGives(bytes(MONO, "data", length, B), "", B);
    }

    @Test
    void aWrongLengthIsToldAndLosesNothing() throws IOException {
        assertGives(bytes(MONO, "data", 57, B), "goes on past the length", B);
        assertGives(bytes(MONO, "data", 10_002, B), "promises 2 more bytes", B);
        assertGives(bytes(MONO, "data", 0xB000_0000, B), "cut short", B);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 333, 4000})
    void rubbishBetweenChunksIsSkippedAndTold(int length) throws IOException {
        assertGives(bytes(MONO, block(A), noise(3, length), block(B), block(A)), "damaged", A, B, A);
    }

    @Test
    void chunksAreFoundAgainAfterMuchRubbish() throws IOException {
        Audio.Heard heard = Audio.hear(bytes(MONO, block(A), noise(3, 70_001), block(B)));
        assertThat(heard.samples()).endsWith(Audio.read(plain(B)));
        assertThat(heard.warnings()).contains("damaged");
    }

    @Test
    void filesJoinedEndToEndAreReadIfTheyAreAlike() throws IOException {
        assertGives(bytes(plain(A), "TAG", new byte[125], plain(B)), "", A, B);
        assertGives(bytes(plain(A), Audio.wavStart(1, 2, 16, 4), "data", 100, A), "second recording", A);
        assertGives(bytes(plain(A), "FORM", 0x0400_0000, "AIFF"), "second recording", A);
    }

    private static void assertGives(byte[] file, String warning, byte[]... audio) throws IOException {
        Audio.Heard heard = Audio.hear(file);
        assertThat(heard.samples()).isEqualTo(Audio.read(plain(bytes((Object[]) audio))));
        assertThat(heard.warnings()).contains(warning).hasLineCount(warning.isEmpty() ? 0 : 1);
    }

    private static boolean quadrature(byte[] file) throws IOException {
        try (AudioReader reader = AudioReader.open(new ByteArrayInputStream(file), "test")) {
            return reader.quadrature();
        }
    }

    private static byte[] plain(byte[] audio) {
        return bytes(MONO, "data", audio.length, audio);
    }

    private static byte[] block(byte[] audio) {
        return bytes(GPS, "data", audio.length, audio);
    }

    private static byte[] noise(int seed, int length) {
        byte[] noise = new byte[length];
        new Random(seed).nextBytes(noise);
        return noise;
    }
}
