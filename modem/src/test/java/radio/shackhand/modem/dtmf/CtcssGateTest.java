package radio.shackhand.modem.dtmf;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.ctcss.CtcssTones;
import radio.shackhand.testkit.Peers;

class CtcssGateTest {
    private static final int KEY_DB = -12;
    private static final int TONE_DB = -22;

    @TempDir
    Path folder;

    /** What came out of the gate, and when. */
    private static final class Heard implements CtcssGate.Listener {
        final StringBuilder keys = new StringBuilder();
        final List<Integer> pressesMs = new ArrayList<>();
        final List<Integer> releasesMs = new ArrayList<>();
        int toneEndedMs;
        private int nowMs;

        Heard(double hz, float[] samples, int rate) {
            var gate = new CtcssGate(rate, hz, this);
            var receiver = new DtmfReceiver(rate, gate);
            for (int from = 0; from < samples.length; from += rate / 100) {
                nowMs += 10;
                float[] block = Arrays.copyOfRange(samples, from, from + rate / 100);
                gate.accept(block, block.length);
                receiver.accept(block, block.length);
            }
        }

        @Override
        public void pressed(char key, float levelDb, float twistDb) {
            keys.append(key);
            pressesMs.add(nowMs);
        }

        @Override
        public void released(char key) {
            releasesMs.add(nowMs);
        }

        @Override
        public void tone(boolean there) {
            toneEndedMs = there ? 0 : nowMs;
        }

        @Override
        public void dropped() {
            keys.append('-');
        }
    }

    /** The keys that pass, with a dash for each that is dropped. */
    private static String passed(double hz, Audio audio) {
        return new Heard(hz, audio.samples, 8000).keys.toString();
    }

    private float[] sox(int rate, String effects) throws Exception {
        Path raw = folder.resolve("audio.s16");
        Peers.run("sox", ("-V1 -R -r " + rate + " -n -c 1 -L " + raw + " " + effects).split(" "));
        return Audio.read(raw);
    }

    /** Made by sox: a second for each tone, of which the first 0.4 s is a transmission that starts with a key. */
    private float[] everyTone(int rate, double error) throws Exception {
        List<String> keys = new ArrayList<>();
        List<String> tones = new ArrayList<>();
        for (int i = 0; i < CtcssTones.HZ.size(); i++) {
            char key = Audio.KEYS.charAt(i % 16);
            keys.add("synth 0.1 sine %d synth 0.1 sine mix %d gain -6 pad 0 0.9"
                    .formatted(Audio.lowHz(key), Audio.highHz(key)));
            tones.add("synth 0.4 sine " + CtcssTones.HZ.get(i) * (1 + error) + " gain " + TONE_DB + " pad 0 0.6");
        }
        float[] mixed = sox(rate, String.join(" : ", keys));
        float[] under = sox(rate, String.join(" : ", tones));
        for (int i = 0; i < mixed.length; i++) {
            mixed[i] += under[i];
        }
        return mixed;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.005, 0.005})
    void eachOfTheFiftyTonesFromSoxPassesItsOwnKeyAndNoNeighbours(double error) throws Exception {
        int rate = error > 0 ? 44_100 : 8000;
        float[] audio = everyTone(rate, error);
        assertThat(CtcssTones.HZ).hasSize(50);
        for (int wanted = 0; wanted < 50; wanted++) {
            int first = Math.max(0, wanted - 1);
            int end = Math.min(50, wanted + 2);
            double hz = CtcssTones.HZ.get(wanted);
            assertThat(new Heard(hz, Arrays.copyOfRange(audio, first * rate, end * rate), rate).keys)
                    .as(hz + " Hz")
                    .hasToString(
                            "-".repeat(wanted - first) + Audio.KEYS.charAt(wanted % 16) + "-".repeat(end - wanted - 1));
        }
    }

    @Test
    void aMemoryDialFromKeyingUpComesWholeAndInOrderAndALaterKeyIsNotDelayed() {
        var audio = new Audio(3000).tone(67, TONE_DB, 0, 2300).key('1', KEY_DB, 2000, 100);
        for (int i = 0; i < 16; i++) {
            audio.key(Audio.KEYS.charAt(i), KEY_DB, 100 * i, 50);
        }
        var heard = new Heard(67, audio.samples, 8000);
        assertThat(heard.keys).hasToString(Audio.KEYS + "1");
        assertThat(heard.pressesMs.get(0)).isLessThan(300);
        assertThat(heard.releasesMs.get(0) - heard.pressesMs.get(0)).isGreaterThanOrEqualTo(40);
        assertThat(heard.pressesMs.get(16)).isLessThanOrEqualTo(2050);
        assertThat(heard.toneEndedMs).isBetween(2300, 2350);
    }

    @Test
    void aKeyJustBeforeOrAfterAnothersToneIsDropped() {
        var audio = new Audio(2500)
                .key('1', KEY_DB, 0, 100)
                .tone(88.5, TONE_DB, 100, 1000)
                .key('2', KEY_DB, 1000, 60)
                .key('3', KEY_DB, 1100, 100);
        assertThat(passed(88.5, audio)).isEqualTo("-2-");
    }

    @Test
    void aKeyThatIsHeldUntilALateToneComesPasses() {
        assertThat(passed(88.5, new Audio(2000).key('1', KEY_DB, 0, 1200).tone(88.5, TONE_DB, 800, 500)))
                .isEqualTo("1");
    }

    @Test
    void humAndNoiseNeitherHideAToneNorPassForOne() {
        for (double hz : CtcssTones.HZ) {
            int mains = Math.abs(Math.IEEEremainder(hz, 50)) < Math.abs(Math.IEEEremainder(hz, 60)) ? 50 : 60;
            long harmonic = Math.round(hz / mains);
            var audio = new Audio(2000).noise(-24, 0, 2000).key('1', KEY_DB, 800, 100);
            audio.tone(harmonic * mains, harmonic == 1 ? TONE_DB : TONE_DB - 12, 0, 2000);
            audio.tone(hz, TONE_DB, 1400, 600).key('2', KEY_DB, 1400, 100);
            assertThat(passed(hz, audio)).as(hz + " Hz").endsWith(CtcssTones.likeHum(hz) ? "2" : "-2");
        }
    }

    @Test
    void aNeighbourThatEndsInAReverseBurstIsStillANeighbour() {
        for (int degrees : new int[] {120, 180, 240}) {
            for (double[] pair : new double[][] {{67, 69.3}, {69.3, 67}, {159.8, 162.2}, {97.4, 94.8}}) {
                var audio = new Audio(1200).key('1', KEY_DB, 200, 100);
                for (int i = 0; i < 8 * 500; i++) {
                    double phase = 2 * Math.PI * pair[1] * i / 8000 + (i < 8 * 320 ? 0 : Math.toRadians(degrees));
                    audio.samples[i] += (float) (0.08 * Math.sin(phase));
                }
                assertThat(passed(pair[0], audio)).isEqualTo("-");
            }
        }
    }

    @Test
    void theDistortionOfAnOverdrivenKeyIsNoToneYetThatKeyPassesWithOne() {
        var audio = new Audio(3000).key('5', -2, 0, 600).key('5', -2, 1500, 600).tone(203.5, -8, 1500, 800);
        for (int i = 0; i < audio.samples.length; i++) {
            audio.samples[i] = Math.max(-0.7f, Math.min(0.7f, audio.samples[i]));
        }
        assertThat(passed(203.5, audio)).isEqualTo("-5");
    }

    @Test
    void aVoiceAboveTheToneDoesNotHideIt() throws Exception {
        Path speech = Path.of("/usr/share/asterisk/sounds/en_US_f_Allison/demo-congrats.wav");
        if (!Files.exists(speech)) {
            Peers.absent("asterisk-core-sounds-en-wav is not installed");
        }
        Path raw = folder.resolve("speech.s16");
        Peers.run("sox", (speech + " -L " + raw + " trim 0.2 3 highpass 300 norm -18").split(" "));
        float[] voice = Audio.read(raw);
        for (double hz : CtcssTones.HZ) {
            var audio = new Audio(1900).key('1', KEY_DB, 200, 150).key('2', KEY_DB, 1200, 150);
            audio.tone(hz, TONE_DB, 1200, 700);
            for (int i = 0; i < audio.samples.length; i++) {
                audio.samples[i] += voice[i];
            }
            assertThat(passed(hz, audio)).as(hz + " Hz").isEqualTo("-2");
        }
    }

    @Test
    void aToneThatNeverEndsLetsGoOfTheChannelAndABrokenSampleDoesNoHarm() {
        var audio = new Audio(32_000).tone(100, TONE_DB, 0, 32_000).key('1', KEY_DB, 1000, 100);
        audio.samples[100] = Float.NaN;
        assertThat(new Heard(100, audio.samples, 8000).toneEndedMs).isBetween(31_000, 31_100);
    }
}
