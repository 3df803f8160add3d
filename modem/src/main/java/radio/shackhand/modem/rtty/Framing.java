package radio.shackhand.modem.rtty;

import java.util.List;

/**
 * A shape of character that a receiver expects: a start bit, the data, a tail and a stop.
 *
 * @param dataBits five for Baudot, or seven for ASCII, whose eighth is part of the tail
 * @param tail a letter for each bit: S for space, M for mark, E or O for the parity of those before it
 */
record Framing(int dataBits, String tail, List<Stop> stops) {
    /**
     * @param gap the steps of mark between one character's first stop bit and the next start
     * @param cost for each character that keeps this rhythm, in log odds
     */
    record Stop(int gap, double cost) {}

    /** From a short bit to over two. They cost least at 1, 1.42, 1.5 and 2 bits. */
    static final List<Stop> ANY_STOP = List.of(
            new Stop(-2, .6),
            new Stop(-1, .4),
            new Stop(0, .15),
            new Stop(1, .4),
            new Stop(2, .5),
            new Stop(3, .2),
            new Stop(4, .15),
            new Stop(5, .4),
            new Stop(6, .6),
            new Stop(7, .4),
            new Stop(8, .15),
            new Stop(9, .4),
            new Stop(10, .6));

    static final Framing BAUDOT = new Framing(Baudot.BITS, "", ANY_STOP);

    /** Those between the start and the stop. */
    int bits() {
        return dataBits + tail.length();
    }

    /** The steps in a character with one stop bit. */
    int frame() {
        return TwoToneChannel.STEPS * (bits() + 2);
    }

    /** The data with their tail. A code's first bit is its lowest. */
    int code(int data) {
        int code = data;
        for (int i = 0; i < tail.length(); i++) {
            int ones = Integer.bitCount(code) & 1;
            int bit = switch (tail.charAt(i)) {
                case 'E' -> ones;
                case 'O' -> 1 - ones;
                case 'M' -> 1;
                default -> 0;
            };
            code |= bit << (dataBits + i);
        }
        return code;
    }

    /** The data in a code. If its tail is wrong, the number after the highest that data can be. */
    int data(int code) {
        int data = code & ((1 << dataBits) - 1);
        return code(data) == code ? data : 1 << dataBits;
    }
}
