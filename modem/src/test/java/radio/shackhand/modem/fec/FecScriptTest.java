package radio.shackhand.modem.fec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FecScriptTest {
    @Test
    void sendsPhasingThenANewLineThenTheTextThenTwoSecondsOfAlpha() {
        List<String> codes = Sender.codes("\nDE W1AW");
        codes.add(2, Sender.LTRS);
        assertThat(slots(new FecScript("DE W1AW", null))).isEqualTo(Sender.slots(20, codes, 15));
    }

    @Test
    void aSelectiveCallNamesTheStationSixTimesAndIsInvertedAfterThePhasing() {
        List<String> codes = new ArrayList<>();
        for (int call = 0; call < 6; call++) {
            codes.addAll(Sender.codes("KXYZ"));
            codes.add(Sender.BETA);
        }
        codes.addAll(Sender.codes("\n73"));
        List<String> expected = Sender.slots(20, codes, 15);
        expected.subList(40, expected.size()).replaceAll(Sender::inverted);
        assertThat(slots(new FecScript("73", "KXYZ"))).isEqualTo(expected);
    }

    @Test
    void everyHundredCodesHoldFourIdlesAndTheCaseIsSentAgainAfterThem() {
        List<String> firsts = firstCopies(new FecScript("A1".repeat(100) + "Q".repeat(300), null));
        for (int from = 0; from + 100 < firsts.size() - 15; from++) {
            assertThat(Collections.frequency(firsts.subList(from, from + 100), Sender.RQ))
                    .isGreaterThanOrEqualTo(4);
        }
        assertThat(firsts.get(firsts.lastIndexOf(Sender.RQ) + 1)).isEqualTo(Sender.LTRS);
    }

    @Test
    void aSelectiveCallIdlesWithBeta() {
        List<String> firsts = firstCopies(new FecScript("Q".repeat(150), "KXYZ"));
        assertThat(firsts.subList(50, firsts.size()))
                .containsSequence(Collections.nCopies(4, Sender.inverted(Sender.BETA)))
                .doesNotContain(Sender.RQ, Sender.inverted(Sender.RQ));
    }

    static String bits(FecScript script) {
        StringBuilder bits = new StringBuilder();
        for (int bit = 0; bit < script.bitCount(); bit++) {
            bits.append(script.bit(bit) ? 'B' : 'Y');
        }
        return bits.toString();
    }

    private static List<String> firstCopies(FecScript script) {
        List<String> slots = slots(script);
        return IntStream.range(0, slots.size() / 2)
                .mapToObj(pair -> slots.get(2 * pair))
                .toList();
    }

    private static List<String> slots(FecScript script) {
        String bits = bits(script);
        return IntStream.range(0, bits.length() / 7)
                .mapToObj(slot -> bits.substring(7 * slot, 7 * slot + 7))
                .toList();
    }
}
