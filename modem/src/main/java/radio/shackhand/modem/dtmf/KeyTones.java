package radio.shackhand.modem.dtmf;

/** The keys, numbered 0 to 15 row by row, and their tones, numbered 0 to 7 from the lowest. */
final class KeyTones {
    static final int NONE = -1;
    static final int TONES = 8;

    /** The rate at which keys are looked for. */
    static final int RATE = 8000;

    private static final String KEYS = "123A456B789C*0#D";
    private static final int[] HZ = {697, 770, 852, 941, 1209, 1336, 1477, 1633};

    private KeyTones() {}

    static int key(int lowTone, int highTone) {
        return 4 * lowTone + highTone - 4;
    }

    /** {@link #NONE} for a character that is no key. */
    static int key(char label) {
        return KEYS.indexOf(label);
    }

    static char label(int key) {
        return KEYS.charAt(key);
    }

    static int lowTone(int key) {
        return key / 4;
    }

    static int highTone(int key) {
        return 4 + key % 4;
    }

    static boolean has(int key, int tone) {
        return key != NONE && (lowTone(key) == tone || highTone(key) == tone);
    }

    static int hz(int tone) {
        return HZ[tone];
    }
}
