package radio.shackhand.modem.rtty;

import radio.shackhand.modem.TextSink;

/** Prints ASCII. No control code but a tab or line end passes. */
final class AsciiPrinter implements Printer {
    /** Stands for a character that breaks its framing. */
    private static final int BROKEN = 128;

    private final LineEnds lineEnds;

    AsciiPrinter(TextSink text) {
        lineEnds = new LineEnds(text);
    }

    /** Roughly how often a character comes in talk and telemetry, against one in 128. */
    static double commonness(int character) {
        if ((character >= '0' && character <= '9') || character == ' ' || character == ',' || character == '.') {
            return 3;
        }
        if (Character.isLetter(character) || "\r\n:-$*".indexOf(character) >= 0) {
            return 1.2;
        }
        return prints(character) ? 0.45 : 0.04;
    }

    /** So small a share for a broken framing lets parity mend a doubtful bit. */
    @Override
    public double likelihood(int code) {
        return code == BROKEN ? 2e-4 : commonness(code);
    }

    @Override
    public void print(double[] shares, int best) {
        if (shares[best] < READABLE || best == BROKEN) {
            lineEnds.put('_');
        } else if (prints(best)) {
            lineEnds.put((char) best);
        }
    }

    @Override
    public void end() {
        lineEnds.end();
    }

    private static boolean prints(int character) {
        return (character >= ' ' && character <= '~') || character == '\r' || character == '\n' || character == '\t';
    }
}
