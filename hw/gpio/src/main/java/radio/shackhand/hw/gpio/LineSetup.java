package radio.shackhand.hw.gpio;

/**
 * How to claim a bank's lines, as masks.
 *
 * @param outputs the lines to drive
 * @param levels the level at which each output starts
 * @param inputs the lines to read
 * @param pullUps the inputs to pull up; the rest are pulled down where the device can
 */
public record LineSetup(long outputs, long levels, long inputs, long pullUps) {
    public LineSetup {
        if ((outputs & inputs) != 0) {
            throw new IllegalArgumentException("a line cannot be both an input and an output");
        }
    }
}
