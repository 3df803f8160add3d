package radio.shackhand.hw.i2c;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.gpio.EdgeListener;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** The PCF8574 port expander. Line n is pin Pn. A high is only a weak pull-up, and is also how a pin is read. */
public final class Pcf8574 implements LineBank {
    private static final long ALL = 0xFF;

    private final I2cBus bus;
    private final int address;
    private final byte[] pins = new byte[1];
    private @Nullable LineSetup claimed;
    private long heldLow;

    public Pcf8574(I2cBus bus, int address) {
        this.bus = bus;
        this.address = address;
    }

    @Override
    public void open(LineSetup setup, EdgeListener edges) throws IOException {
        close();
        if (((setup.outputs() | setup.inputs()) & ~ALL) != 0) {
            throw new IOException(name() + " has only the pins P0 to P7; use one of those");
        }
        heldLow = ~setup.levels() & setup.outputs();
        send();
        claimed = setup;
    }

    @Override
    public void write(long levels) throws IOException {
        heldLow = ~levels & claimed().outputs();
        send();
    }

    @Override
    public long read() throws IOException {
        long inputs = claimed().inputs();
        return readPins() & inputs;
    }

    @Override
    public boolean reportsEdges() {
        return false;
    }

    /** Only a low that reads high shows a reset: a load may pull a weak high down at any time. */
    @Override
    public boolean restoreIfReset() throws IOException {
        claimed();
        boolean reset = (readPins() & heldLow) != 0;
        // Sent regardless, since a high that noise has latched low looks just like a loaded one.
        send();
        long stuck = reset ? readPins() & heldLow : 0;
        if (stuck != 0) {
            throw new IOException(name() + " cannot pull P" + Long.numberOfTrailingZeros(stuck)
                    + " low; check the pin for a short to the supply, and that the chip is a PCF8574");
        }
        return reset;
    }

    @Override
    public void close() {
        claimed = null;
    }

    private void send() throws IOException {
        bus.write(address, (byte) ~heldLow);
    }

    private long readPins() throws IOException {
        bus.read(address, pins);
        return pins[0] & ALL;
    }

    private LineSetup claimed() throws IOException {
        if (claimed == null) {
            throw new IOException(name() + " is not open");
        }
        return claimed;
    }

    private String name() {
        return "the PCF8574 at 0x" + Integer.toHexString(address);
    }
}
