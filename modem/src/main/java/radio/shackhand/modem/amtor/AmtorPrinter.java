package radio.shackhand.modem.amtor;

import radio.shackhand.modem.TextSink;

/** Turns codes into text, as a teleprinter would. It starts in letters case. */
public final class AmtorPrinter {
    private final TextSink text;
    private boolean figures;
    private boolean lineOpen;
    private boolean returned;

    public AmtorPrinter(TextSink text) {
        this.text = text;
    }

    /** Anything but a valid code prints as {@code '_'}. */
    public void print(int code) {
        switch (code) {
            case AmtorCode.LTRS -> figures = false;
            case AmtorCode.FIGS -> figures = true;
            case AmtorCode.SPACE -> put(' ');
            case AmtorCode.CR -> {
                // A line whose LF is lost must not run into the next.
                returned |= lineOpen;
                endLine();
            }
            case AmtorCode.LF -> {
                if (!returned) {
                    text.print('\n');
                }
                returned = false;
                lineOpen = false;
            }
            default -> {
                char character = figures ? AmtorCode.figure(code) : AmtorCode.letter(code);
                if (!AmtorCode.isValid(code)) {
                    put('_');
                } else if (character != 0) {
                    put(character);
                }
            }
        }
    }

    /** Prints {@code '\n'} unless the line is empty. */
    public void endLine() {
        if (lineOpen) {
            lineOpen = false;
            text.print('\n');
        }
    }

    public boolean inFigures() {
        return figures;
    }

    private void put(char character) {
        lineOpen = true;
        returned = false;
        text.print(character);
    }
}
