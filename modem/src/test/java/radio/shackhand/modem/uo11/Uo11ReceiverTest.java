package radio.shackhand.modem.uo11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static radio.shackhand.modem.rtty.Listening.UO11;
import static radio.shackhand.modem.rtty.Listening.copy;
import static radio.shackhand.modem.rtty.Listening.heard;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.Air;
import radio.shackhand.modem.rtty.Teletype;

class Uo11ReceiverTest {
    private static final String TEXT = "Bulletin 12: the quick brown fox jumps over the lazy dog, 0123456789 times.";

    @Test
    void printsNothingFromNoiseOfChangingLevelAndThenCopies() {
        var random = new SplittableRandom(1);
        float[] noise = new float[15 * Air.RATE];
        double level = 0;
        for (int i = 0; i < noise.length; i++) {
            level = i % 2000 == 0 ? Math.pow(10, random.nextDouble(-1.5, 0.5)) : level;
            noise[i] = (float) (level * random.nextGaussian());
        }
        assertThat(copy(UO11, Air.join(noise, sent(TEXT), noise))).isEqualTo(TEXT);
    }

    /** Tones that are a whole number of character rates apart beat in time with the characters. */
    @Test
    void printsNothingFromPairsOfSteadyTones() {
        float[] audio = {};
        for (int beats = 1; beats <= 11; beats++) {
            float[] low = Air.carrier(1250, Air.RATE);
            audio = Air.join(audio, Air.mix(low, Air.carrier(1250 + beats * 1200.0 / 11, Air.RATE), 0));
        }
        assertThat(copy(UO11, Air.join(heard(audio, 30), sent(TEXT)))).isEqualTo(TEXT);
    }

    @Test
    void copiesFromTheFirstCharacterStraightAfterAnyTone() {
        for (int hz = 1000; hz < 2700; hz += 110) {
            float[] tones = Air.mix(Air.carrier(hz, Air.RATE / 2), Air.carrier(3900 - hz, Air.RATE / 2), 0);
            assertThat(copy(UO11, Air.join(tones, sent("FIRST WORD"))))
                    .as("%d Hz", hz)
                    .isEqualTo("FIRST WORD");
        }
    }

    /** Once in the receiver, and once more in a dull recorder. */
    @Test
    void copiesWeakDigitsThroughDeEmphasisTwice() {
        String text = "0000 0001 0200 0030 ".repeat(20).strip();
        float[] audio = heard(sent(text), 14);
        for (int pass = 0; pass < 2; pass++) {
            for (int i = 1; i < audio.length; i++) {
                audio[i] = 0.8f * audio[i - 1] + 0.2f * audio[i];
            }
        }
        assertThat(Air.errors(text, copy(UO11, audio))).isLessThan(text.length() * 3 / 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"biphase", "ffsk", "robust"})
    void printsNothingFromPacket(String name) {
        float[] other = Air.audioOf(Modes.named(name).orElseThrow().signal(TEXT.repeat(2), Air.RATE, Tuning.AUTOMATIC));
        assertThat(copy(UO11, Air.join(other, sent(TEXT)))).isEqualTo(TEXT);
    }

    @Test
    void losesUnderThreePerCentAtFourDecibels() {
        String text = TEXT.repeat(8);
        assertThat(Air.errors(text, copy(UO11, heard(sent(text), 4)))).isLessThan(text.length() * 3 / 100);
    }

    /** A sender that rounds a bit to whole samples runs at 1143 baud from 8 kHz, and 1225 from 11,025 Hz. */
    @ParameterizedTest
    @CsvSource({"1143,1,2", "1225,1,2", "1212,1.01,2", "1140,0.95,2", "1200,0.92,2", "1200,1,1", "1200,1,3.5"})
    void followsOtherSpeedsPitchesAndStops(double baud, double pitch, double stopBits) {
        var sender = new Teletype().at(baud, 2400 * pitch, 1200 * pitch);
        sender.stopBits = stopBits;
        assertThat(copy(UO11, heard(sender.ascii(TEXT, true), 20))).isEqualTo(TEXT);
    }

    /** A stream of zeros also frames seven bits late, as a control code of even parity. */
    @Test
    void joinsDigitsInMidCharacter() {
        String digits = "000000010001020002030003040004050005060006070007080008090009";
        float[] audio = sent(digits);
        for (int cut = 2500; cut < 2573; cut += 9) {
            assertThat(copy(
                            UO11,
                            Arrays.copyOfRange(audio, cut, audio.length),
                            Air.RATE,
                            Tuning.AUTOMATIC.with(Uo11Mode.CHECKSUMS, "off")))
                    .hasSizeBetween(57, 59)
                    .endsWith(digits.substring(3));
        }
    }

    @Test
    void copiesThreeCharactersAfterABrokenSample() {
        float[] audio = Air.join(new float[] {Float.NaN, Float.POSITIVE_INFINITY}, heard(sent("UO2"), 20));
        assertThat(copy(UO11, audio)).isEqualTo("UO2");
    }

    @Test
    void takesOnlyThePolarityThatItIsTold() {
        assertThat(copy(UO11, sent(TEXT), Air.RATE, Tuning.of(UO11, Map.of("polarity", "normal"))))
                .isEqualTo(TEXT);
        assertThat(copy(UO11, sent(TEXT), Air.RATE, Tuning.of(UO11, Map.of("polarity", "reverse"))))
                .isEmpty();
    }

    @Test
    void copiesAnotherSpeedWhenTold() {
        Tuning slow = Tuning.of(UO11, Map.of("baud", "300"));
        assertThat(copy(UO11, Air.audioOf(UO11.signal(TEXT, Air.RATE, slow)), Air.RATE, slow))
                .isEqualTo(TEXT);
    }

    @Test
    void reportsItsLockAndAllocatesNothing() {
        float[] audio = Air.noisy(sent(TEXT.repeat(4)), 10, 1);
        Receiver receiver = UO11.receiver(Air.RATE, Tuning.AUTOMATIC, character -> {});
        receiver.accept(audio, audio.length);
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        receiver.accept(audio, audio.length);
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(450);
        assertThat(receiver.locked()).isTrue();
        assertThat(receiver.snrDb()).isCloseTo(10, within(2.0));
        receiver.accept(Air.silence(3), 3 * Air.RATE);
        assertThat(receiver.locked()).isFalse();
    }

    private static float[] sent(String text) {
        var satellite = new Teletype().at(1200, 2400, 1200);
        satellite.stopBits = 2;
        return satellite.ascii(text, true);
    }
}
