package radio.shackhand.agent.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.testkit.Peers;
import radio.shackhand.testkit.Recordings;

class CommandLineTest {
    private record Result(int status, String out, String err) {}

    @TempDir
    Path folder;

    private static Result run(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    @Test
    void dtmfRecordingsGiveExactlyTheirKeys() throws IOException {
        for (Path recording : Recordings.of("dtmf")) {
            assertThat(run("decode", "dtmf", recording).out().lines().toList())
                    .isEqualTo(Recordings.expected(recording));
        }
    }

    @Test
    void fecRecordingsGiveTheirLines() throws IOException {
        for (Path recording : Recordings.of("fec")) {
            String copied = run("decode", "fec", recording).out().replaceAll("\\s+", " ");
            for (String line : Recordings.expected(recording)) {
                assertThat(copied).contains(line.strip().replaceAll("\\s+", " "));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dtmf, 12*#AD0, left.wav, -r 44100 -b 24, remix 1 0",
        "dtmf, 12*#AD0, both.aiff, -r 22050, remix 1 1",
        "dtmf, 12*#AD0, phone.wav, -e mu-law, vol 0.5",
        "fec, CQ DE N0CALL 73, right.flac, -r 48000, remix 0 1",
        "fec, CQ DE N0CALL 73, opposed.wav, -r 96000 -e float, remix 1 1i",
        "fec, CQ DE N0CALL 73, coarse.wav, -r 11025 -b 8, vol 1",
        "fec, CQ DE N0CALL 73, slow.wav, -r 4000, vol 1",
        "dtmf, 12*#AD0, slow.flac, -r 4001, remix 0 1",
        "cw, CQ DE N0CALL, websdr.wav, -r 7119, vol 1",
        "rtty, CQ DE N0CALL 73, small.ogg, -r 5512, vol 1"
    })
    void whatIsEncodedIsDecodedHoweverSoxSavesIt(String mode, String text, String name, String format, String effect)
            throws Exception {
        Path made = folder.resolve("made.wav");
        assertThat(run("encode", mode, text, made)).isEqualTo(new Result(0, "", ""));
        Peers.run("sox", ("-R " + made + " " + format + " " + folder.resolve(name) + " " + effect).split(" "));
        assertThat(run("decode", mode, folder.resolve(name))).isEqualTo(new Result(0, text + "\n", ""));
    }

    @Test
    void theWrongModeGivesTheCommandToTry() {
        Path made = folder.resolve("it's here.wav");
        run("encode", "rtty", "CQ CQ DE N0CALL K", made, "--baud", 75, "--shift", 425);
        Result result = run("decode", "dtmf", made);
        assertThat(result.status()).isZero();
        assertThat(result.out()).isEmpty();
        assertThat(result.err())
                .contains("dtmf copied nothing", "two tones", "75 baud")
                .endsWith("try: shackhand decode rtty '" + folder + "/it'\\''s here.wav'\n");
    }

    @Test
    void aCutFileGivesItsTextAndAWarning() throws IOException {
        Path made = folder.resolve("made.wav");
        run("encode", "dtmf", "123456", made);
        byte[] whole = Files.readAllBytes(made);
        Result result = run("decode", "dtmf", Files.write(made, Arrays.copyOf(whole, whole.length / 2)));
        assertThat(result.status()).isZero();
        assertThat(result.out()).isEqualTo("123\n");
        assertThat(result.err()).startsWith("shackhand: " + made + ": it is cut short");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2200, -1900})
    void aKiwiRecordingOfIAndQIsCopiedOnTheDialOrBesideIt(int offsetHz) throws IOException {
        int rate = 11_999;
        var wav = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF\0\0\0\0WAVEfmt \20\0\0\0\1\0\2\0".getBytes(US_ASCII))
                .putInt(rate)
                .putInt(4 * rate);
        wav.putShort((short) 4).putShort((short) 16);
        // Baudot at 50 baud: each letter between its start and two stops, lowest bit first.
        String bits = "1".repeat(30) + "01111111" + "00101011" + "01010111" + "00101011" + "01010111" + "00111011"
                + "01110111" + "00010011" + "01001011" + "01000011" + "1".repeat(30);
        double phase = 0;
        for (int n = 0; n < bits.length() * rate / 50 / 512 * 512; n++) {
            if (n % 512 == 0) {
                wav.put("kiwi".getBytes(US_ASCII)).putInt(10).put(new byte[10]);
                wav.put("data".getBytes(US_ASCII)).putInt(4 * 512);
            }
            phase += 2 * Math.PI * (offsetHz + (bits.charAt(n * 50 / rate) == '1' ? 85 : -85)) / rate;
            wav.putShort((short) (9000 * Math.cos(phase))).putShort((short) (9000 * Math.sin(phase)));
        }
        Path file = Files.write(folder.resolve("iq.wav"), Arrays.copyOf(wav.array(), wav.position()));
        assertThat(run("decode", "rtty", file)).isEqualTo(new Result(0, "RYRYCQ DE\n", ""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "decode fec DIR/none.wav | none.wav",
                "decode fec DIR/notes.txt | notes.txt",
                "decode morse DIR/notes.txt | dtmf, fec",
                "decode fec | FILE",
                "encode dtmf 12X DIR/a.wav | X",
                "encode fec CQ DIR/a.wav --centre 90000 | centre",
                "encode fec CQ DIR/a.wav --baud NaN | baud",
                "encode fec CQ DIR/none/a.wav | a.wav",
                "check --config DIR/notes.txt | notes.txt:1: ",
                "run --config DIR/none.toml | no such file",
                "init DIR/notes.txt | exists already",
                "init DIR/none/s.toml | choose a folder",
                "demo --data DIR/notes.txt | data folder",
                "dmeo | demo"
            })
    void wrongUsageExitsTwoWithItsCauseAndLosesNothing(String command, String message) throws IOException {
        Path notes = Files.writeString(folder.resolve("notes.txt"), "not audio, and not TOML\n");
        Result result = run((Object[]) command.replace("DIR", folder.toString()).split(" "));
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message).doesNotContain("Exception");
        assertThat(folder.toFile().list()).containsExactly("notes.txt");
        assertThat(notes).hasContent("not audio, and not TOML");
    }

    @Test
    void whatInitWritesPassesCheck() {
        Path file = folder.resolve("s.toml");
        assertThat(run("init", file).status()).isZero();
        assertThat(file).hasContent(run("init").out());
        Result checked = run("check", "--config", file);
        assertThat(checked.status()).isZero();
        assertThat(checked.out()).contains("the PTT of hf", "I2C bus 1, address 0x21");
    }
}
