package radio.shackhand.modem.amtor;

import java.text.Normalizer;
import java.util.Locale;
import org.jetbrains.annotations.ApiStatus;

/** Fits text to the teleprinter alphabet. */
public final class AmtorText {
    /** Stands for the blank code in letters case, with which G3PLX's extension changes between capital and small. */
    @ApiStatus.Internal
    public static final char BLANK = '\u000E';

    private AmtorText() {}

    /**
     * Upper case with plain letters, and {@code '\n'} for any line ending. A sign with a near likeness in the alphabet
     * becomes that likeness, and whatever else has no code is dropped.
     */
    public static String fold(String text) {
        String plain = Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFKD)
                .toUpperCase(Locale.ROOT);
        StringBuilder folded = new StringBuilder(plain.length());
        for (int i = 0; i < plain.length(); i++) {
            char character = plain.charAt(i);
            if (hasCode(character)) {
                folded.append(character);
            } else {
                folded.append(likeness(character));
            }
        }
        return folded.toString();
    }

    static boolean hasCode(char character) {
        return character == ' '
                || character == '\n'
                || AmtorCode.ofLetter(character) != AmtorCode.NONE
                || AmtorCode.ofFigure(character) != AmtorCode.NONE;
    }

    /** Covers what Unicode does not decompose. */
    private static String likeness(char character) {
        return switch (character) {
            case '\r', '\u000B', '\f', '\u0085', '\u2028', '\u2029' -> "\n";
            case '\t' -> " ";
            case '\u2018', '\u2019' -> "'";
            case '\u2010', '\u2012', '\u2013', '\u2014', '\u2212' -> "-";
            case '\u2044' -> "/";
            case 'Æ' -> "AE";
            case 'Œ' -> "OE";
            case 'Ø' -> "O";
            case 'Ð', 'Đ' -> "D";
            case 'Þ' -> "TH";
            case 'Ł' -> "L";
            case 'ẞ' -> "SS";
            default -> "";
        };
    }
}
