package radio.shackhand.modem.amtor;

import java.util.stream.IntStream;

/**
 * The 35 codes of ITU-R M.476. A code is an int of seven bits, four of them set. A set bit is B, the higher radio
 * frequency, and the top bit is sent first.
 */
public final class AmtorCode {
    public static final int BITS = 7;
    public static final int COUNT = 35;

    /** Stands for a code that is mutilated or does not exist. */
    public static final int NONE = -1;

    public static final int CR = 0b0001111;
    public static final int LF = 0b0011011;
    public static final int LTRS = 0b0101101;
    public static final int FIGS = 0b0110110;
    public static final int SPACE = 0b0011101;
    public static final int BLANK = 0b0101011;
    public static final int ALPHA = 0b1111000;
    public static final int BETA = 0b1100110;
    public static final int RQ = 0b0110011;

    private static final int[] A_TO_Z = {
        0b1110001, 0b0100111, 0b1011100, 0b1100101, 0b0110101, 0b1101100, 0b1010110, 0b1001011, 0b1011001,
        0b1110100, 0b0111100, 0b1010011, 0b1001110, 0b1001101, 0b1000111, 0b1011010, 0b0111010, 0b1010101,
        0b1101001, 0b0010111, 0b0111001, 0b0011110, 0b1110010, 0b0101110, 0b1101010, 0b1100011
    };

    /** The ITA2 figure on each key from A to Z. Who-are-you, the bell and the three unassigned keys are spaces. */
    private static final String FIGURES = "-?: 3   8 ().,9014'57=2/6+";

    private static final int[] ALL =
            IntStream.range(0, 1 << BITS).filter(AmtorCode::isValid).toArray();

    private AmtorCode() {}

    public static boolean isValid(int code) {
        return code >>> BITS == 0 && Integer.bitCount(code) == 4;
    }

    /** The valid codes in rising order, for an index below {@link #COUNT}. */
    public static int at(int index) {
        return ALL[index];
    }

    /** Whether the bit sent at this position, from 0 to 6, is B. */
    public static boolean bit(int code, int position) {
        return (code >> (BITS - 1 - position) & 1) != 0;
    }

    /** The code of a letter from A to Z, or {@link #NONE}. */
    public static int ofLetter(char letter) {
        return letter >= 'A' && letter <= 'Z' ? A_TO_Z[letter - 'A'] : NONE;
    }

    /** The code of a digit or sign in figures case, or {@link #NONE}. */
    public static int ofFigure(char figure) {
        int key = figure == ' ' ? -1 : FIGURES.indexOf(figure);
        return key < 0 ? NONE : A_TO_Z[key];
    }

    /** The letter on this code's key, or 0 if it is not one of the 26. */
    public static char letter(int code) {
        for (int key = 0; key < A_TO_Z.length; key++) {
            if (A_TO_Z[key] == code) {
                return (char) ('A' + key);
            }
        }
        return 0;
    }

    /** The digit or sign on this code's key, or 0 if it has none that prints. */
    public static char figure(int code) {
        char letter = letter(code);
        char figure = letter == 0 ? ' ' : FIGURES.charAt(letter - 'A');
        return figure == ' ' ? 0 : figure;
    }
}
