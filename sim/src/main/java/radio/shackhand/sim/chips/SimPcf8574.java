package radio.shackhand.sim.chips;

/** The PCF8574: one latch, all ones at power-on. A one is only a weak pull-up, which the outside can overcome. */
public final class SimPcf8574 extends I2cChip {
    private int latch = 0xff;

    @Override
    public synchronized Level level(int line) {
        return Level.of(latch, line);
    }

    @Override
    public synchronized void reset() {
        latch = 0xff;
    }

    @Override
    synchronized void receive(byte[] data) {
        for (byte value : data) {
            latch = value & 0xff;
        }
    }

    @Override
    synchronized byte send() {
        return (byte) (latch & outside(0xff));
    }
}
