package radio.shackhand.modem.amtor;

import java.util.function.IntConsumer;

/** Turns folded text into codes, with a shift wherever the far end's case must change. */
public final class AmtorEncoder {
    private final IntConsumer codes;
    private int shift = AmtorCode.NONE;

    public AmtorEncoder(IntConsumer codes) {
        this.codes = codes;
    }

    /** Hands on at most two codes. What {@link AmtorText#fold} would not leave gives none, except a blank. */
    public void encode(char character) {
        if (character == '\n') {
            codes.accept(AmtorCode.CR);
            codes.accept(AmtorCode.LF);
        } else if (character == ' ') {
            codes.accept(AmtorCode.SPACE);
        } else if (character == AmtorText.BLANK) {
            send(AmtorCode.LTRS, AmtorCode.BLANK);
        } else if (AmtorCode.ofLetter(character) != AmtorCode.NONE) {
            send(AmtorCode.LTRS, AmtorCode.ofLetter(character));
        } else if (AmtorCode.ofFigure(character) != AmtorCode.NONE) {
            send(AmtorCode.FIGS, AmtorCode.ofFigure(character));
        }
    }

    /** Makes the next letter or figure bring its shift, for when the far end's case is not known. */
    public void forgetCase() {
        shift = AmtorCode.NONE;
    }

    private void send(int neededShift, int code) {
        if (shift != neededShift) {
            shift = neededShift;
            codes.accept(neededShift);
        }
        codes.accept(code);
    }
}
