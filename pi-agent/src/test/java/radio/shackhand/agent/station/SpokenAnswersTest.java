package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.modem.dtmf.DtmfReceiver;
import radio.shackhand.modem.dtmf.KeyListener;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.testkit.Peers;
import radio.shackhand.testkit.Sphinx;

/** Fifty answers as the control radio radiates them, judged by PocketSphinx and by our own DTMF decoder. */
@Tag("slow")
class SpokenAnswersTest {
    /** Keys and their answer, or a topic and a command that sets the scene. Most have a neighbour that is one word off. */
    private static final String SCRIPT = """
            *80# > no faults. hf frequency seven zero four zero kilohertz. azimuth one eight zero. no channels on
            *8# > no faults
            *81# > no mail
            *82# > level minus nine, twist zero decibels
            *1101# > preamps on
            *1100# > preamps off
            *1051# > polarity two meters on
            *1050# > polarity two meters off
            *1081# > polarity seventy centimeters on
            *1080# > polarity seventy centimeters off
            *1031# > spare three on
            *1030# > spare three off
            *1061# > spare six on
            *1091# > spare nine on
            *27038# > frequency seven zero three eight kilohertz
            *27039# > frequency seven zero three nine kilohertz
            *27035# > frequency seven zero three five kilohertz
            *27138# > frequency seven one three eight kilohertz
            *212000# > refused: out of range
            *199# > refused: no such command
            radio/hf {'ptt':'ON','seconds':20}
            *27040# > refused: the transmitter is on
            *0# > all off
            *4# > elevation four five
            *4049# > elevation four nine
            *3200# > azimuth two zero zero
            *3300# > azimuth three zero zero
            *3090# > azimuth zero nine zero
            *3050# > azimuth zero five zero
            *51# > rotator parking
            *50# > rotator stopped
            *801# > supply thirteen point eight volts
            bench/sensor {'sensor':'supply','value':13.2}
            *801# > supply thirteen point two volts
            bench/sensor {'sensor':'supply','value':14.8}
            *801# > supply fourteen point eight volts
            *805# > temperature twenty four degrees celsius
            bench/sensor {'sensor':'temperature','value':13}
            *805# > temperature thirteen degrees celsius
            bench/sensor {'sensor':'temperature','value':30}
            *805# > temperature thirty degrees celsius
            *61# > scanner on
            *60# > scanner off
            *701# > scene pass started
            *003010# > rule cooling off
            *003011# > rule cooling on
            *0021# > lockout on
            *0020# > lockout off
            mailbox {'to':'N0CALL','title':'sked','text':'Sunday'}
            *81# > one new message
            mailbox {'to':'N0CALL','title':'rig','text':'Sold'}
            *81# > two new messages
            bench/sensor {'sensor':'supply','value':11}
            *801# > supply eleven volts, alarm
            *8# > one fault: supply alarm
            bench/fault {'fault':'unplug','device':'hf-card'}
            *8# > two faults: supply alarm, no sound on hf card
            speech {'say':'The net starts in five minutes'}
            > The net starts in five minutes
            > this is november zero charlie alfa lima lima
            """;

    @TempDir
    Path folder;

    private SteppedStation shack;
    private final List<String> phrases = new ArrayList<>();

    @AfterEach
    void stop() {
        if (shack != null) {
            shack.station.deviceWorkers().forEach(Worker::stop);
        }
    }

    /** {@code more} is added to the keypad's table. */
    private List<float[]> play(String more) {
        String text = SpeechTest.station(folder, "speak_callsign = true\n" + more)
                .replaceFirst("identify_minutes = 10", "identify_minutes = 0")
                .replace("identify_minutes = 10", "identify_minutes = 10\nidentify_after_seconds = 5");
        shack = new SteppedStation(starter -> text, devices -> {}).run(2000);
        var air = new OnAir(shack, "vhf");
        for (String line : SCRIPT.lines().toList()) {
            if (!line.contains(">")) {
                String[] order = line.split(" ", 2);
                shack.send(order[0], order[1]).run(order[0].equals("speech") ? 0 : 2000);
                continue;
            }
            String[] sides = line.split(" ?> ", 2);
            shack.events.clear();
            if (!sides[0].isEmpty()) {
                shack.send("bench/handheld", "{'keys':'" + sides[0] + "','hold_ms':50,'gap_ms':50}");
            }
            phrases.add(sides[1]);
            shack.runUntil(() -> air.overs.size() == phrases.size()).run(1000);
            assertThat(shack.events.stream().map(event -> event.get("spoken")).filter(words -> !words.isEmpty()))
                    .as(line)
                    .containsExactly(sides[1]);
        }
        assertThat(phrases).hasSize(50).doesNotHaveDuplicates();
        return air.overs;
    }

    private List<String> misheard(List<float[]> overs) throws Exception {
        List<String> heard = Sphinx.recognise(overs, SimRadio.RATE, phrases, folder);
        return IntStream.range(0, phrases.size())
                .filter(i -> !heard.get(i).equals(Sphinx.bare(phrases.get(i))))
                .mapToObj(i -> phrases.get(i) + " as '" + heard.get(i) + "'")
                .toList();
    }

    private static String keysIn(List<float[]> overs) {
        var keys = new StringBuilder();
        for (float[] over : overs) {
            var receiver = new DtmfReceiver(SimRadio.RATE, new KeyListener() {
                @Override
                public void pressed(char key, float levelDb, float twistDb) {
                    keys.append(key);
                }

                @Override
                public void released(char key) {}
            });
            receiver.accept(over, over.length);
            receiver.finish();
        }
        return keys.toString();
    }

    @Test
    void theDefaultVoiceIsUnderstoodAndIsNoKey() throws Exception {
        Peers.require("flite");
        List<float[]> overs = play("");
        assertThat(keysIn(overs)).isEmpty();
        assertThat(misheard(overs)).hasSizeLessThanOrEqualTo(2);
    }

    /** The trial in docs/measurements.md. */
    @ParameterizedTest
    @EnabledIfSystemProperty(named = "voices", matches = "true")
    @ValueSource(
            strings = {
                "flite -voice kal16",
                "flite -voice kal16 --setf duration_stretch=1.3",
                "flite -voice awb --setf duration_stretch=1.2",
                "flite -voice rms --setf duration_stretch=1.2",
                "espeak-ng -v en-us -s 140"
            })
    void trialOf(String voice) throws Exception {
        String command = voice + (voice.startsWith("flite") ? " -f - -o /dev/stdout" : " --stdin --stdout");
        List<float[]> overs = play("speech_command = ['" + command.replace(" ", "', '") + "']");
        List<String> wrong = misheard(overs);
        System.out.printf(
                "%s: %d right, %d with hiss; %s%n",
                voice, 50 - wrong.size(), 50 - misheard(withHiss(overs)).size(), wrong);
        assertThat(keysIn(overs)).isEmpty();
    }

    /** What passes the filter is 40 dB under the speech, as on a good FM path. */
    private static List<float[]> withHiss(List<float[]> overs) {
        var random = new Random(1);
        List<float[]> noisy =
                overs.stream().map(over -> Arrays.copyOf(over, over.length)).toList();
        for (float[] over : noisy) {
            for (int i = 0; i < over.length; i++) {
                over[i] += (float) (0.004 * random.nextGaussian());
            }
        }
        return noisy;
    }
}
