package radio.shackhand.modem.arq;

import static radio.shackhand.modem.amtor.AmtorCode.ALPHA;
import static radio.shackhand.modem.amtor.AmtorCode.BETA;
import static radio.shackhand.modem.amtor.AmtorCode.BITS;
import static radio.shackhand.modem.amtor.AmtorCode.RQ;

import radio.shackhand.modem.amtor.AmtorCode;

/** One transmission as an int: a lone code, or a block of three with the first in the top bits. */
final class Burst {
    /** Silence, or a burst that could not be read. */
    static final int NONE = 0;

    static final int CS1 = AmtorCode.ofLetter('L');
    static final int CS2 = AmtorCode.BLANK;
    static final int CS3 = AmtorCode.ofLetter('N');
    static final int CS4 = AmtorCode.ofLetter('G');
    static final int CS5 = AmtorCode.ofLetter('H');

    static final int IDLE = of(BETA, BETA, BETA);
    static final int REPEAT = of(RQ, RQ, RQ);
    static final int GIVE = of(BETA, ALPHA, BETA);
    static final int END = of(ALPHA, ALPHA, ALPHA);
    static final int OVER = of(AmtorCode.FIGS, AmtorCode.ofFigure('+'), AmtorCode.ofFigure('?'));
    static final int WHO_ARE_YOU = of(AmtorCode.FIGS, AmtorCode.ofLetter('D'), BETA);

    private Burst() {}

    static int of(int first, int second, int third) {
        return (first << (2 * BITS)) | (second << BITS) | third;
    }

    static int codes(int burst) {
        return burst >> BITS == 0 ? 1 : 3;
    }

    static int bits(int burst) {
        return BITS * codes(burst);
    }

    static int code(int burst, int position) {
        return (burst >> (BITS * (codes(burst) - 1 - position))) & ((1 << BITS) - 1);
    }

    static int with(int block, int position, int code) {
        return block ^ ((code(block, position) ^ code) << (BITS * (2 - position)));
    }

    static boolean bit(int burst, int index) {
        return ((burst >> (bits(burst) - 1 - index)) & 1) != 0;
    }

    static boolean isTextCode(int code) {
        return code != RQ && code != ALPHA;
    }

    /** Whether this is a block that the receiving station prints and acknowledges. */
    static boolean isText(int burst) {
        return codes(burst) == 3
                && isTextCode(code(burst, 0))
                && isTextCode(code(burst, 1))
                && isTextCode(code(burst, 2));
    }

    static boolean asksForBlock(int burst) {
        return burst == CS1 || burst == CS2;
    }

    static int otherNumber(int control) {
        return control == CS1 ? CS2 : CS1;
    }
}
