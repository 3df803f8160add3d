package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.modem.Tuning;
import radio.shackhand.testkit.Peers;
import radio.shackhand.testkit.Recordings;

/** Against audio and programs that we did not make. */
class FecPeersTest {
    private static final String TEXT = "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890\n";

    @Test
    void copiesEveryLineOfRealBroadcasts(@TempDir Path folder) throws Exception {
        for (Path recording : Recordings.of("fec")) {
            String heard = Air.copy(read(recording, folder)).replaceAll("\\s+", " ");
            for (String line : Recordings.expected(recording)) {
                assertThat(heard).as(recording.toString()).contains(line.strip().replaceAll("\\s+", " "));
            }
        }
    }

    @Test
    void copiesBitsKeyedByMinimodem(@TempDir Path folder) throws Exception {
        String bits = String.join("", Sender.slots(16, Sender.codes(TEXT), 8));
        BitSet lowBitFirst = new BitSet();
        IntStream.range(0, bits.length()).filter(i -> bits.charAt(i) == 'B').forEach(lowBitFirst::set);
        Path data = Files.write(folder.resolve("bits"), lowBitFirst.toByteArray());
        Path audio = folder.resolve("keyed.wav");
        Peers.run(
                "sh",
                "-c",
                "\"$0\" --tx -M 2295 -S 2125 --startbits 0 --stopbits 0 -f \"$1\" 100 <\"$2\"",
                Peers.require("minimodem"),
                audio.toString(),
                data.toString());
        assertThat(Air.copy(read(audio, folder))).isEqualTo(TEXT);
    }

    @Test
    void minimodemReadsOurBits(@TempDir Path folder) throws Exception {
        float[] audio = Air.audioOf(new FecSignal(TEXT, 48_000, Tuning.AUTOMATIC));
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * audio.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(audio);
        String raw = Files.write(folder.resolve("sent.f32"), bytes.array()).toString();
        String wav = folder.resolve("sent.wav").toString();
        Peers.run("sox", "-r", "48000", "-c", "1", "-L", raw, "-b", "16", "-D", wav);
        String heard = Peers.run(
                "minimodem",
                "--rx",
                "-q",
                "-M",
                "1785",
                "-S",
                "1615",
                "--startbits",
                "0",
                "--stopbits",
                "0",
                "--binary-raw",
                "7",
                "-f",
                wav,
                "100");
        String sent = FecScriptTest.bits(new FecScript(TEXT, null));
        // It needs the first phasing pair to find the clock, and drops the last few bits.
        assertThat(heard.replace("\n", "").replace('1', 'B').replace('0', 'Y'))
                .contains(sent.substring(14, sent.length() - 14));
    }

    private static float[] read(Path file, Path folder) throws IOException, InterruptedException {
        Path raw = folder.resolve("heard.f32");
        Peers.run("sox", "-V1", file.toString(), "-r", String.valueOf(Air.RATE), "-c", "1", "-L", raw.toString());
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.LITTLE_ENDIAN);
        float[] audio = new float[bytes.capacity() / Float.BYTES];
        bytes.asFloatBuffer().get(audio);
        return audio;
    }
}
