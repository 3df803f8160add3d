package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.modem.Tuning;

/** How the receiver follows the course of a transmission: phasing, calls, idles and end. */
class FecProcedureTest {
    private static final String TEXT = "QST DE W1AW 599 73\n";

    private final Sender sender = new Sender();

    @Test
    void locksOnTheFourPhasingPairsOfOlderEquipment() {
        assertThat(hear(sender.key(Sender.slots(4, Sender.codes(TEXT), 3)))).isEqualTo(TEXT);
    }

    @Test
    void joinsATransmissionUnderWay() {
        String text = Sender.traffic(2, 3);
        float[] audio = sender.send(text);
        for (int cut = 40_000; cut < 41_120; cut += 230) {
            String heard = Air.copy(Air.noisy(Arrays.copyOfRange(audio, cut, audio.length), 0, cut));
            // At most 21 codes of the text went before the cut.
            assertThat(heard).endsWith(text.substring(21));
            assertThat(text).endsWith(heard.substring(2));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {Sender.RQ, Sender.BETA})
    void idlesPrintNothing(String idle) {
        List<String> codes = Sender.codes(TEXT);
        codes.addAll(5, Collections.nCopies(80, idle));
        assertThat(hear(sender.key(Sender.slots(16, codes, 3)))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @CsvSource({"BBBBBYY, YBBYBYB, E", "BBBBBBB, YYYYYYY, _", "BBBYYYB, YYBYBBB, _"})
    void takesTheGoodCopyAndMarksTwoThatAreBadOrDiffer(String first, String second, String expected) {
        List<String> slots = Sender.slots(16, Sender.codes("CALLING ALL STATIONS"), 3);
        slots.set(2 * (16 + 9), first);
        slots.set(2 * (16 + 9) + 5, second);
        assertThat(hear(sender.key(slots))).isEqualTo("CALLING A" + expected + "L STATIONS\n");
    }

    @ParameterizedTest
    @CsvSource({"1500, 170, 0", "1500, -170, 0.3", "1540, 170, 0.1", "1670, -170, 0", "2400, 170, 0", "700, 200, 1"})
    void copiesOneStationStraightAfterAnother(double centreHz, double shiftHz, double gapSeconds) {
        float[] first = sender.send(TEXT + "1234");
        sender.centreHz = centreHz;
        sender.shiftHz = shiftHz;
        assertThat(hear(Air.join(first, Air.silence(gapSeconds), sender.send(TEXT))))
                .isEqualTo(TEXT + "1234\n" + TEXT);
    }

    @Test
    void movesOnFromAStationThatNeverSignedOff() {
        float[] first = sender.key(Sender.slots(16, Sender.codes(TEXT + "\n"), 0));
        sender.centreHz = 900;
        assertThat(hear(Air.join(first, sender.send(TEXT))).lines().filter(line -> !line.isEmpty()))
                .containsExactly(TEXT.strip(), TEXT.strip());
    }

    @Test
    void aRecordingCutShortGivesTheCodesWhoseRepeatsAreMissing() {
        float[] audio = sender.key(Sender.slots(16, Sender.codes("CUT OFF MID WO"), 0));
        assertThat(Air.copy(Air.noisy(audio, 10, 1))).isEqualTo("CUT OFF MID WO\n");
    }

    @ParameterizedTest
    @CsvSource({"KXYZ, 170, 20", "KXYZ, -170, -7", "PEARDBY, 170, -7", "PEARDBY, -170, 20"})
    void printsASelectiveCallOnlyForItsOwnIdentities(String selcal, double shiftHz, double snrDb) {
        sender.shiftHz = shiftHz;
        float[] audio = Air.noisy(Air.padded(selective(selcal, TEXT)), snrDb, 1);
        assertThat(copyAs(audio, Set.of("kxyz", "PEARDBY"))).isEqualTo(TEXT);
        assertThat(copyAs(audio, Set.of("KXYA", "RDBY"))).isEmpty();
        assertThat(copyAs(audio, Set.of())).isEqualTo(TEXT);
    }

    /** Read one bit late and upright, this selcal is nearly all valid codes too. */
    @Test
    void aWeakSelectiveCallIsNotTakenForPoorText() {
        float[] audio = Air.padded(selective("KXYZ", TEXT));
        for (int seed = 0; seed < 8; seed++) {
            assertThat(copyAs(Air.noisy(audio, -8, seed), Set.of("KXYZ"))).isEqualTo(TEXT);
        }
    }

    @Test
    void aCallToAnotherStationStaysUnprintedAfterALongFadeButTheNextCallToAllPrints() {
        float[] call = selective("WWXY", Sender.traffic(3, 1));
        Arrays.fill(call, 12 * Air.RATE, 24 * Air.RATE, 0);
        float[] audio = Air.noisy(Air.padded(Air.join(call, sender.send(TEXT))), 5, 1);
        assertThat(copyAs(audio, Set.of("KXYZ"))).isEqualTo(TEXT);
    }

    @Test
    void refusesWhatIsNoSelcal() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new FecReceiver(Air.RATE, Tuning.AUTOMATIC, character -> {}, "W1AW"))
                .withMessageContaining("four or seven letters");
    }

    private float[] selective(String selcal, String text) {
        List<String> codes = new ArrayList<>();
        for (int call = 0; call < 6; call++) {
            codes.addAll(Sender.codes(selcal));
            codes.add(Sender.BETA);
        }
        codes.addAll(Sender.codes(text));
        List<String> slots = Sender.slots(16, codes, 6);
        slots.subList(32, slots.size()).replaceAll(Sender::inverted);
        return sender.key(slots);
    }

    private static String hear(float[] audio) {
        return Air.copy(Air.noisy(Air.padded(audio), 10, 1));
    }

    private static String copyAs(float[] audio, Set<String> identities) {
        StringBuilder heard = new StringBuilder();
        FecReceiver receiver = new FecReceiver(Air.RATE, Tuning.AUTOMATIC, heard::append, identities);
        Air.play(receiver, audio, 80);
        receiver.finish();
        return heard.toString();
    }
}
