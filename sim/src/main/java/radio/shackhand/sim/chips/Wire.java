package radio.shackhand.sim.chips;

/** A pin and the part on its far end, whose resistor holds it inactive while the pin floats. */
public record Wire(Chip chip, int line, boolean activeLow) {
    public boolean active() {
        return chip.level(line) == (activeLow ? Level.LOW : Level.HIGH);
    }

    public void drive(boolean active, long nanos) {
        chip.drive(line, active != activeLow, nanos);
    }
}
