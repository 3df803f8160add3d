package radio.shackhand.mailbox;

import radio.shackhand.modem.amtor.AmtorText;

/**
 * Any text in the teleprinter alphabet, and back, as docs/reference/exact-mail.md publishes it. Small letters follow
 * G3PLX: a blank, which no printer shows, changes the case.
 */
final class ExactText {
    /** The most that one UTF-16 unit comes to. */
    static final int GROWTH = 7;

    private static final char ESCAPE = '=';
    private static final String AS_THEY_ARE = " \n0123456789-?:().,'/+";

    /** Each sign is sent as the escape and the key below it. Those of prose have figures, which need no more shifts. */
    private static final String SIGNS = "=?!;\"’‘“”—*–…\t°€£\u00a0\r@#$%&<>^~`[]{}\\_|";

    private static final String KEYS = "=?.,:'/()-+1234567\nAHDPNLGCTQBEOFSMV";

    // In a run, two letters from A to P are the low byte of a unit, whose high byte is the page.
    private static final char RUN = 'U';
    private static final char PAGE = 'X';
    private static final char END_OF_RUN = 'Z';

    private final StringBuilder out = new StringBuilder();
    private boolean small;
    private boolean inRun;
    private int page;

    private ExactText() {}

    /** The result never holds {@code +?}. */
    static String encode(String text) {
        var coder = new ExactText();
        for (int i = 0; i < text.length(); i++) {
            coder.write(text.charAt(i));
        }
        return coder.out.toString();
    }

    /** @throws IllegalArgumentException if it is not in this coding */
    static String decode(String coded) {
        var coder = new ExactText();
        for (int at = 0; at < coded.length(); ) {
            at += coder.read(coded, at);
        }
        return coder.out.toString();
    }

    /** Hex with A to P for digits, so that it needs no shifts. */
    static String letters(long value, int count) {
        var text = new StringBuilder();
        for (int place = count - 1; place >= 0; place--) {
            text.append((char) ('A' + ((value >> (4 * place)) & 15)));
        }
        return text.toString();
    }

    private void write(char unit) {
        boolean handsOver = unit == '?' && !out.isEmpty() && out.charAt(out.length() - 1) == '+';
        if (isCapital(unit) || (unit >= 'a' && unit <= 'z')) {
            if (inRun) {
                inRun = false;
                out.append(END_OF_RUN);
            }
            if (small == isCapital(unit)) {
                small = !small;
                out.append(AmtorText.BLANK);
            }
            out.append(Character.toUpperCase(unit));
        } else if (AS_THEY_ARE.indexOf(unit) >= 0 && !handsOver) {
            out.append(unit);
        } else if (SIGNS.indexOf(unit) >= 0) {
            out.append(ESCAPE).append(KEYS.charAt(SIGNS.indexOf(unit)));
        } else {
            if (!inRun) {
                inRun = true;
                out.append(ESCAPE).append(RUN);
            }
            if (unit >> 8 != page) {
                page = unit >> 8;
                out.append(PAGE).append(letters(page, 2));
            }
            out.append(letters(unit, 2));
        }
    }

    /** Returns how many characters it took. */
    private int read(String coded, int at) {
        char first = coded.charAt(at);
        if (first == ESCAPE) {
            char key = charAt(coded, at + 1);
            if (key == RUN) {
                inRun = true;
            } else if (KEYS.indexOf(key) >= 0) {
                out.append(SIGNS.charAt(KEYS.indexOf(key)));
            } else {
                throw malformed(at);
            }
            return 2;
        }
        if (first == AmtorText.BLANK) {
            small = !small;
        } else if (AS_THEY_ARE.indexOf(first) >= 0) {
            out.append(first);
        } else if (!inRun && isCapital(first)) {
            out.append(small ? Character.toLowerCase(first) : first);
        } else if (first == END_OF_RUN) {
            inRun = false;
        } else if (first == PAGE) {
            page = pair(coded, at + 1);
            return 3;
        } else {
            out.append((char) (page << 8 | pair(coded, at)));
            return 2;
        }
        return 1;
    }

    private static int pair(String coded, int at) {
        int high = charAt(coded, at) - 'A';
        int low = charAt(coded, at + 1) - 'A';
        if ((high | low) >>> 4 != 0) {
            throw malformed(at);
        }
        return high << 4 | low;
    }

    private static char charAt(String coded, int at) {
        return at < coded.length() ? coded.charAt(at) : 0;
    }

    private static boolean isCapital(char character) {
        return character >= 'A' && character <= 'Z';
    }

    private static IllegalArgumentException malformed(int at) {
        return new IllegalArgumentException("character " + at + " is not in the coding of exact mail");
    }
}
