package radio.shackhand.modem.fec;

/** The newest slots, numbered from the start of a lock. Even numbers are DX. */
final class Slots {
    private final Slot[] ring = new Slot[64];
    private long count;

    Slots() {
        for (int i = 0; i < ring.length; i++) {
            ring[i] = new Slot();
        }
    }

    void clear() {
        count = 0;
    }

    /** The slot to fill next. */
    Slot add() {
        return at(count++);
    }

    long count() {
        return count;
    }

    Slot at(long number) {
        return ring[(int) (number & ring.length - 1)];
    }
}
