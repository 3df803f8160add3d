package radio.shackhand.modem.arq;

/**
 * A listener's belief about two things that are never sent together: the number of the block last heard, and the number
 * that the receiving station wants. When they are alike, the next block is a repeat.
 */
final class Numbering {
    /** Nothing is ever ruled out, since a station may misread what the listener hears well. */
    private static final double LEAST = 1e-6;

    // By the number wanted: the chance that the last block had that number, and that it had the other.
    private final double[] same = {0.25, 0.25};
    private final double[] other = {0.25, 0.25};

    /** The chance that the last block is wanted again. */
    double repeatDue() {
        return same[0] + same[1];
    }

    void control(double oddsOfFirst) {
        same[0] *= oddsOfFirst;
        other[0] *= oddsOfFirst;
        normalise();
    }

    /** A block has been sent, which always has the number wanted. The weights say how it fits each case. */
    void block(double ifRepeatDue, double otherwise) {
        for (int want = 0; want < 2; want++) {
            same[want] = ifRepeatDue * same[want] + otherwise * other[want];
            other[want] = 0;
        }
        normalise();
    }

    /** The receiving station has taken a block with this chance, and then wants the other number. */
    void taken(double chance) {
        for (int want = 0; want < 2; want++) {
            double moved = chance * (same[want] - other[1 - want]);
            same[want] -= moved;
            other[1 - want] += moved;
        }
    }

    private void normalise() {
        double total = same[0] + same[1] + other[0] + other[1];
        for (int want = 0; want < 2; want++) {
            same[want] = Math.max(LEAST, same[want] / total);
            other[want] = Math.max(LEAST, other[want] / total);
        }
    }
}
