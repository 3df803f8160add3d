package radio.shackhand.modem.rtty;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.modem.rtty.Listening.ASCII;
import static radio.shackhand.modem.rtty.Listening.RTTY;
import static radio.shackhand.modem.rtty.Listening.copy;
import static radio.shackhand.modem.rtty.Listening.heard;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Modes;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.fec.Air;
import radio.shackhand.testkit.Balloon;
import radio.shackhand.testkit.ReceiverAgc;

class AsciiReceiverTest {
    private static final String LINE = Balloon.sentences(1, 1).strip();
    private static final String DIGITS = "0.0,0.000,1.25,0,0,11,34.9,-0.5,200,0.0";

    @ParameterizedTest
    @CsvSource({
        "50,7N2,1600,1175",
        "75,8O2,1000,1170",
        "100,7N1,700,1700",
        "110,8E1,1270,1070",
        "150,7O1,1900,1660",
        "110,7N3.5,1395,1850",
        "100,7N3,1800,950",
        "204,7E1,1200,1550",
        "292,8N1.5,2100,1250"
    })
    void findsTheSpeedAndFramingOfADriftingBalloon(double baud, String framing, double markHz, double spaceHz) {
        float[] audio = new Balloon(baud, framing, markHz, spaceHz, 1).send(LINE, seconds -> 5 * seconds);
        assertThat(copy(ASCII, heard(audio, 12))).isEqualTo(LINE);
    }

    /** Digits and commas frame as well upside down, and with one stop bit in several other ways too. */
    @ParameterizedTest
    @CsvSource({"300,8N2,950,1800", "300,8N2,1800,950", "100,7N1,1500,1075", "150,7E2,1100,1600"})
    void printsOnlyWholeCharactersOfWhatItJoinsAmongDigits(double baud, String framing, double markHz, double spaceHz) {
        var balloon = new Balloon(baud, framing, markHz, spaceHz, 0);
        float[] audio = Air.noisy(balloon.send(DIGITS), 15, 1);
        for (int thirds = 1; thirds < 3; thirds++) {
            int from = balloon.startOf(2) + thirds * balloon.startOf(1) / 3;
            assertThat(copy(ASCII, Arrays.copyOfRange(audio, from, audio.length)))
                    .isEqualTo(DIGITS.substring(3));
        }
    }

    @Test
    void copiesTheNextLineInAnotherFramingAndSpeed() {
        float[] first = new Balloon(300, "7E1", 1600, 1000, 0).send(DIGITS + "\n");
        float[] second = new Balloon(300, "7N1", 1600, 1000, 0.2).send(LINE + "\n");
        float[] third = new Balloon(100, "8N2", 1600, 1000, 0.2).send(DIGITS);
        assertThat(copy(ASCII, heard(Air.join(first, second, third), 15))
                        .lines()
                        .filter(line -> !line.isEmpty()))
                .containsExactly(DIGITS, LINE, DIGITS);
    }

    @Test
    void losesOnlyTheCharacterInWhichTheDialMoves() {
        var balloon = new Balloon(75, "8N1", 1540, 1200, 0.5);
        double movedAt = (balloon.startOf(30) + balloon.startOf(31)) / 2.0 / Balloon.RATE;
        float[] audio = balloon.send(LINE, seconds -> seconds > movedAt ? 130 : 0);
        assertThat(copy(ASCII, heard(audio, 18)))
                .startsWith(LINE.substring(0, 30))
                .endsWith(LINE.substring(31))
                .hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({"2014,2081", "1200,1233", "900,1000"})
    void printsNothingOfTwoTonesThatBeat(double oneHz, double otherHz) {
        float[] audio = new float[6 * Air.RATE];
        for (int i = 0; i < audio.length; i++) {
            double time = 2 * Math.PI * i / Air.RATE;
            audio[i] = (float) (Math.sin(oneHz * time) + Math.sin(otherHz * time));
        }
        assertThat(copy(ASCII, heard(audio, 35))).isEmpty();
    }

    /** Each filter hears much of the other tone, so the signal seems as faint as a packet's skirts. */
    @ParameterizedTest
    @CsvSource({"SOS", "XXX"})
    void printsNothingOfAnArqBlockThatFramesWell(String block) {
        Mode arq = Modes.named("arq").orElseThrow();
        float[] audio = Air.audioOf(arq.signal(block.repeat(40), Air.RATE, Tuning.AUTOMATIC));
        assertThat(copy(ASCII, heard(audio, 20))).isEmpty();
    }

    @Test
    void findsAWeakSignalWhoseShiftIsHalfItsSpeed() {
        assertThat(copy(ASCII, heard(new Balloon(300, "8N2", 1575, 1425, 0.4).send(LINE), 4)))
                .contains(LINE.substring(20, 50));
    }

    @Test
    void printsNoneOfTheNoiseThatAnAgcLifts() {
        float[] audio = heard(new Balloon(200, "7E1", 1500, 1850, 0.3).send(LINE), 22);
        new ReceiverAgc(Air.RATE, 200, 0, 1e-4).pass(audio, audio.length);
        assertThat(copy(ASCII, audio)).isEqualTo(LINE);
    }

    @Test
    void keepsToWhatItIsTold() {
        float[] audio = heard(new Balloon(300, "8N2", 1800, 950, 0).send(DIGITS), 15);
        assertThat(copy(ASCII, audio, Air.RATE, Tuning.of(ASCII, Map.of("baud", "300", "framing", "8N2"))))
                .isEqualTo(DIGITS);
        for (var wrong :
                Map.of("baud", "110", "framing", "7O1", "polarity", "reverse").entrySet()) {
            assertThat(copy(ASCII, audio, Air.RATE, Tuning.of(ASCII, Map.ofEntries(wrong))))
                    .as(wrong.getKey())
                    .doesNotContain("34.9,-0.5");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rtty,ascii,110",
        "rtty,ascii,50",
        "rtty,fec,",
        "rtty,biphase,",
        "rtty,cw,",
        "rtty,arq,",
        "ascii,cw,",
        "ascii,rtty,50",
        "ascii,fec,",
        "ascii,uo11,",
        "ascii,robust,"
    })
    void printsNothingOfAnotherModeAndThenCopiesItsOwn(String listener, String sender, String baud) {
        Mode mode = listener.equals("rtty") ? RTTY : ASCII;
        Mode other = Modes.named(sender).orElseThrow();
        String text = "FIRST WORD DE K1ABC";
        Tuning tuning = Tuning.of(other, baud == null ? Map.of() : Map.of("baud", baud));
        float[] foreign = Air.audioOf(other.signal("GALE WARNING NORTH 1015 UTC", Air.RATE, tuning));
        float[] own = Air.audioOf(mode.signal(text, Air.RATE, Tuning.AUTOMATIC));
        assertThat(copy(mode, heard(Air.join(foreign, Air.silence(0.5), own), 25)))
                .isEqualTo(text);
    }
}
