package radio.shackhand.modem.fec;

import java.util.stream.IntStream;
import radio.shackhand.modem.amtor.AmtorCode;

/** What a DX slot and its repeat can say, as an index: one of the 35 codes twice, or the idle pair of RQ and alpha. */
final class Symbol {
    static final int IDLE = AmtorCode.COUNT;
    static final int COUNT = IDLE + 1;

    static final int RQ = of(AmtorCode.RQ);
    static final int ALPHA = of(AmtorCode.ALPHA);

    private Symbol() {}

    /** The idle pair is given as RQ. */
    static int code(int symbol) {
        return symbol == IDLE ? AmtorCode.RQ : AmtorCode.at(symbol);
    }

    private static int of(int code) {
        return IntStream.range(0, AmtorCode.COUNT)
                .filter(index -> AmtorCode.at(index) == code)
                .findFirst()
                .orElseThrow();
    }
}
