package radio.shackhand.modem.dtmf;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.modem.dtmf.Audio.KEYS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.modem.Tuning;
import radio.shackhand.testkit.Peers;
import radio.shackhand.testkit.Recordings;

class DtmfPeersTest {
    @TempDir
    Path folder;

    /** What we hear in the audio that sox makes from these inputs and effects. */
    private String hear(List<String> inputs, int rate, String effects) throws IOException, InterruptedException {
        Path raw = folder.resolve("audio.raw");
        List<String> arguments = new ArrayList<>(List.of("-V1", "-R"));
        arguments.addAll(inputs);
        arguments.addAll(List.of("-r", "" + rate, "-c", "1", "-b", "16", "-e", "signed", "-L", raw.toString()));
        arguments.addAll(List.of(effects.split(" ")));
        Peers.run("sox", arguments.toArray(String[]::new));
        return Audio.decode(Audio.read(raw), rate).strip();
    }

    @Test
    void multimonReadsOurKeys() throws Exception {
        Path raw = folder.resolve("keys.raw");
        Audio.write(raw, Audio.render(new DtmfMode().signal(KEYS + "DD", 22_050, Tuning.AUTOMATIC)));
        String heard = Peers.run("multimon-ng", "-q", "-a", "DTMF", "-t", "raw", raw.toString());
        assertThat(heard.replaceAll("DTMF:|\\s", "")).isEqualTo(KEYS + "DD");
    }

    @Test
    void weReadKeysMadeBySox() throws Exception {
        List<String> chains = new ArrayList<>();
        for (char key : KEYS.toCharArray()) {
            chains.add("synth 0.05 sine %d synth 0.05 sine mix %d gain -6 pad 0 0.05"
                    .formatted(Audio.lowHz(key), Audio.highHz(key)));
        }
        assertThat(hear(List.of("-n"), 48_000, String.join(" : ", chains))).isEqualTo(KEYS);
    }

    @Test
    void keysSurviveTheGsmCodec() throws Exception {
        Path raw = folder.resolve("keys.s16");
        String gsm = folder.resolve("keys.gsm").toString();
        Audio.write(raw, Audio.render(new DtmfSignal(KEYS, 8000, 100, 60)));
        Peers.run("sox", "-V1", "-r", "8000", "-c", "1", "-L", raw.toString(), gsm);
        assertThat(hear(List.of(gsm), 8000, "gain 0")).isEqualTo(KEYS);
    }

    @Test
    void eachRecordingGivesExactlyItsKeys() throws Exception {
        for (Path recording : Recordings.of("dtmf")) {
            assertThat(hear(List.of(recording.toString()), 44_100, "gain 0"))
                    .as(recording.toString())
                    .isEqualTo(String.join("", Recordings.expected(recording)));
        }
    }

    @Test
    void recordedSpeechGivesNoKey() throws Exception {
        Path sounds = Path.of("/usr/share/asterisk/sounds");
        List<String> clips = List.of();
        if (Files.isDirectory(sounds)) {
            try (Stream<Path> files = Files.walk(sounds)) {
                clips = files.map(Path::toString)
                        .filter(name -> name.endsWith(".wav"))
                        .sorted()
                        .limit(500)
                        .toList();
            }
        }
        if (clips.isEmpty()) {
            Peers.absent("asterisk-core-sounds-en-wav is not installed");
        }
        assertThat(hear(clips, 8000, "gain 0")).isEmpty();
    }
}
