package radio.shackhand.modem.amtor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AmtorCodeTest {
    @Test
    void lettersAndServiceSignalsUseEveryCodeOnce() {
        IntStream letters = IntStream.rangeClosed('A', 'Z').map(letter -> AmtorCode.ofLetter((char) letter));
        IntStream others = IntStream.of(
                AmtorCode.CR,
                AmtorCode.LF,
                AmtorCode.LTRS,
                AmtorCode.FIGS,
                AmtorCode.SPACE,
                AmtorCode.BLANK,
                AmtorCode.ALPHA,
                AmtorCode.BETA,
                AmtorCode.RQ);
        assertThat(IntStream.concat(letters, others).sorted().toArray())
                .containsExactly(
                        IntStream.range(0, AmtorCode.COUNT).map(AmtorCode::at).toArray());
    }

    @Test
    void anyOneWrongBitMutilatesACode() {
        for (int index = 0; index < AmtorCode.COUNT; index++) {
            assertThat(AmtorCode.isValid(AmtorCode.at(index))).isTrue();
            for (int bit = 0; bit < AmtorCode.BITS; bit++) {
                assertThat(AmtorCode.isValid(AmtorCode.at(index) ^ 1 << bit)).isFalse();
            }
        }
        assertThat(AmtorCode.isValid(AmtorCode.NONE)).isFalse();
        assertThat(AmtorCode.isValid(0b1000_0111)).isFalse();
    }

    @Test
    void aIsSentAsBbbyyyb() {
        assertThat(IntStream.range(0, AmtorCode.BITS).mapToObj(bit -> AmtorCode.bit(AmtorCode.ofLetter('A'), bit)))
                .containsExactly(true, true, true, false, false, false, true);
    }

    @Test
    void figuresLieOnTheKeysOfIta2() {
        String keys = "QWERTYUIOPABCKLMNSVXZ";
        String figures = "1234567890-?:().,'=/+";
        for (int i = 0; i < keys.length(); i++) {
            int code = AmtorCode.ofFigure(figures.charAt(i));
            assertThat(AmtorCode.letter(code)).isEqualTo(keys.charAt(i));
            assertThat(AmtorCode.figure(code)).isEqualTo(figures.charAt(i));
        }
    }

    @Test
    void whatIsOutsideTheAlphabetHasNoCode() {
        assertThat(AmtorCode.ofLetter('a')).isEqualTo(AmtorCode.NONE);
        assertThat(AmtorCode.ofFigure('$')).isEqualTo(AmtorCode.NONE);
        assertThat(AmtorCode.ofFigure(' ')).isEqualTo(AmtorCode.NONE);
    }
}
