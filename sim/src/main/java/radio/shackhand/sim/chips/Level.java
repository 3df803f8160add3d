package radio.shackhand.sim.chips;

/** What a device does to one of its pins. */
public enum Level {
    LOW,
    HIGH,
    FLOATING;

    static Level of(long bits, int line) {
        return ((bits >> line) & 1) == 1 ? HIGH : LOW;
    }
}
