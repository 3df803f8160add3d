package radio.shackhand.modem.arq;

import java.util.Locale;
import radio.shackhand.modem.amtor.AmtorCode;

/**
 * What a station is called by: four letters, or a seven-letter identity of ITU-R M.625. Whatever cannot be one raises
 * {@link IllegalArgumentException}, with a message fit to show the operator.
 *
 * @param letters in either case; kept in upper case
 */
public record Selcal(String letters) {
    /** The letters of an identity, worth 0 to 19. */
    private static final String DIGITS = "VXQKMPCYFSTBUEOIRZDA";

    /** For each first digit of a five-digit number, the places that take their letter from the second ten. */
    private static final int[] SECOND_TEN = {
        0b1000, 0b0100, 0b0010, 0b0001, 0b1100, 0b1010, 0b1001, 0b0110, 0b0101, 0b0011
    };

    public Selcal {
        if (!letters.matches("(?i)[A-Z]{4}|[" + DIGITS + "]{7}")) {
            throw new IllegalArgumentException("a selcal is four letters, such as KXYZ, or seven with none of"
                    + " G, H, J, L, N and W; '" + letters + "' is neither");
        }
        letters = letters.toUpperCase(Locale.ROOT);
    }

    /** Takes four or seven letters, a nine-digit MMSI, or a marine number of four or five digits. */
    public static Selcal parse(String text) {
        if (text.matches("[0-9]{9}")) {
            return ofMmsi(Integer.parseInt(text));
        }
        if (!text.matches("[0-9]{4,5}")) {
            return new Selcal(text);
        }
        int secondTen = text.length() == 5 ? SECOND_TEN[text.charAt(0) - '0'] : 0;
        StringBuilder letters = new StringBuilder();
        for (int place = 3; place >= 0; place--) {
            letters.append(
                    DIGITS.charAt(text.charAt(text.length() - 1 - place) - '0' + 10 * ((secondTen >> place) & 1)));
        }
        return new Selcal(letters.toString());
    }

    public static Selcal ofMmsi(int mmsi) {
        if (mmsi < 0 || mmsi > 999_999_999) {
            throw new IllegalArgumentException("an MMSI has nine digits, unlike " + mmsi);
        }
        StringBuilder letters = new StringBuilder();
        for (int rest = mmsi; letters.length() < 7; rest /= DIGITS.length()) {
            letters.insert(0, DIGITS.charAt(rest % DIGITS.length()));
        }
        return new Selcal(letters.toString());
    }

    /** The first letter and the last three; the first is repeated if there are too few. Ignores DL/, /P and -7. */
    public static Selcal ofCallsign(String callsign) {
        String base = "";
        for (String part : callsign.split("[/-]", -1)) {
            boolean shaped = part.matches("(?i)[A-Z0-9]+[0-9][A-Z0-9]*[A-Z]");
            base = shaped && part.length() >= base.length() ? part : base;
        }
        String letters = base.replaceAll("[0-9]", "");
        if (letters.length() < 2) {
            throw new IllegalArgumentException("no selcal follows from the callsign '" + callsign + "'; give one");
        }
        String padded = letters.substring(0, 1).repeat(2) + letters;
        return new Selcal(letters.charAt(0) + padded.substring(padded.length() - 3));
    }

    /** Whether this is a seven-letter identity. */
    public boolean isIdentity() {
        return letters.length() == 7;
    }

    @Override
    public String toString() {
        return letters;
    }

    int callBlocks() {
        return isIdentity() ? 3 : 2;
    }

    int callBlock(int index) {
        if (!isIdentity() && index == 1) {
            return Burst.of(code(2), code(3), AmtorCode.RQ);
        }
        return block(index, AmtorCode.RQ);
    }

    boolean isCallBlock(int burst) {
        return burst == callBlock(0) || burst == callBlock(1) || burst == callBlock(callBlocks() - 1);
    }

    /** One of the three blocks in which a caller names itself. */
    int identityBlock(int index) {
        return block(index, AmtorCode.ALPHA);
    }

    /** The code with which this station answers the caller's identity block of that index. */
    int checksum(int index) {
        int sum = 0;
        for (int place = 2 * index; place < 2 * index + 3; place++) {
            sum += DIGITS.indexOf(letters.charAt(place));
        }
        return AmtorCode.ofLetter(DIGITS.charAt(sum % DIGITS.length()));
    }

    static boolean isIdentityLetter(int code) {
        return DIGITS.indexOf(AmtorCode.letter(code)) >= 0;
    }

    private int block(int index, int filler) {
        return switch (index) {
            case 0 -> Burst.of(code(0), filler, code(1));
            case 1 -> Burst.of(filler, code(2), code(3));
            default -> Burst.of(code(4), code(5), code(6));
        };
    }

    private int code(int place) {
        return AmtorCode.ofLetter(letters.charAt(place));
    }
}
