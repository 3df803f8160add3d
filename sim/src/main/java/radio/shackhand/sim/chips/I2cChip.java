package radio.shackhand.sim.chips;

/** A chip on the simulated bus. Unplugging cuts only the bus, so its outputs stay as they were. */
public abstract class I2cChip extends Chip {
    I2cChip() {}

    /** The bytes of one write transfer. */
    abstract void receive(byte[] data);

    abstract byte send();
}
