package radio.shackhand.modem.amtor;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.modem.amtor.AmtorCode.ALPHA;
import static radio.shackhand.modem.amtor.AmtorCode.BETA;
import static radio.shackhand.modem.amtor.AmtorCode.BLANK;
import static radio.shackhand.modem.amtor.AmtorCode.CR;
import static radio.shackhand.modem.amtor.AmtorCode.FIGS;
import static radio.shackhand.modem.amtor.AmtorCode.LF;
import static radio.shackhand.modem.amtor.AmtorCode.LTRS;
import static radio.shackhand.modem.amtor.AmtorCode.NONE;
import static radio.shackhand.modem.amtor.AmtorCode.RQ;
import static radio.shackhand.modem.amtor.AmtorCode.SPACE;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Chars;
import org.junit.jupiter.api.Test;

/** Text to codes and back. */
class AmtorTextTest {
    private static final int Q = AmtorCode.ofLetter('Q');

    @Test
    void foldsToPlainCapitals() {
        assertThat(AmtorText.fold("Grüße, Søren — ça va? ½ €5 <b>\r\nO’Neil\tok\r"))
                .isEqualTo("GRUSSE, SOREN - CA VA? 1/2 5 B\nO'NEIL OK\n");
    }

    @Property(seed = "1", tries = 200)
    void anyTextFoldsToWhatCanBeSent(@ForAll String text) {
        String folded = AmtorText.fold(text);
        assertThat(folded).matches("[A-Z0-9 \n?:().,'=/+-]*");
        assertThat(AmtorText.fold(folded)).isEqualTo(folded);
    }

    @Property(seed = "1", tries = 200)
    void foldedTextPrintsAsItWasSent(@ForAll @CharRange(from = ' ', to = 'z') @Chars('\n') String text) {
        StringBuilder printed = new StringBuilder();
        AmtorEncoder encoder = new AmtorEncoder(new AmtorPrinter(printed::append)::print);
        AmtorText.fold(text).chars().forEach(character -> encoder.encode((char) character));
        assertThat(printed.toString()).isEqualTo(AmtorText.fold(text));
    }

    @Test
    void shiftsOnlyWhenTheCaseChangesOrIsUnknown() {
        List<Integer> codes = new ArrayList<>();
        AmtorEncoder encoder = new AmtorEncoder(codes::add);
        "QQ1 1#\n".chars().forEach(character -> encoder.encode((char) character));
        encoder.forgetCase();
        encoder.encode('1');
        assertThat(codes).containsExactly(LTRS, Q, Q, FIGS, Q, SPACE, Q, CR, LF, FIGS, Q);
    }

    @Test
    void anyLineEndingPrintsOnce() {
        assertThat(print(Q, CR, LF, Q, CR, CR, LF, Q, LF, Q, CR, Q, CR, LF, LF)).isEqualTo("Q\nQ\nQ\nQ\nQ\n\n");
    }

    @Test
    void onlyMutilatedCodesPrintAsErrors() {
        assertThat(print(ALPHA, BETA, RQ, BLANK, FIGS, AmtorCode.ofLetter('H'), NONE, 0b1111100, Q))
                .isEqualTo("__1");
    }

    private static String print(int... codes) {
        StringBuilder printed = new StringBuilder();
        AmtorPrinter printer = new AmtorPrinter(printed::append);
        for (int code : codes) {
            printer.print(code);
        }
        return printed.toString();
    }
}
