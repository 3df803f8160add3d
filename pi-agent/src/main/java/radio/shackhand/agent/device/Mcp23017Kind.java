package radio.shackhand.agent.device;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.hw.i2c.Mcp23017;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimMcp23017;

/** The 16-bit port expander. */
@ApiStatus.Internal
public final class Mcp23017Kind extends I2cKind {
    private static final int IODIR = 0x00;
    private static final int OLAT = 0x14;
    private static final List<String> NAMES =
            Stream.concat(Pins.numbered("a", 0, 7), Pins.numbered("b", 0, 7)).toList();

    public Mcp23017Kind() {
        // The datasheet forbids GPA7 and GPB7 as inputs: they can corrupt the bus.
        super(DeviceType.MCP23017, new Pins(NAMES, "A0 to A7 and B0 to B7", ALL, line -> line % 8 != 7), EXPANDER);
    }

    @Override
    public LineBank bank(Device device, Drivers drivers) {
        return new Mcp23017(drivers.bus(device), device.address());
    }

    /** Directions are left alone: a chip that has reset has empty latches, which would close active-low relays. */
    @Override
    public boolean switchOffOnly(Device device, I2cBus bus, long due, long off, long outputs) throws IOException {
        long found = readPair(device, bus, OLAT);
        // A garbled read, written back, would switch something on.
        if (found != readPair(device, bus, OLAT)) {
            return false;
        }
        long levels = (found & ~due) | off;
        bus.write(device.address(), (byte) OLAT, (byte) levels, (byte) (levels >> 8));
        return true;
    }

    @Override
    public long drivenLevels(Device device, I2cBus bus, long otherwise) throws IOException {
        // Latches first: if it resets in between, its pins are inputs, and the empty latches count for nothing.
        long latches = readPair(device, bus, OLAT);
        long inputs = readPair(device, bus, IODIR);
        return (latches & ~inputs) | (otherwise & inputs);
    }

    private static long readPair(Device device, I2cBus bus, int register) throws IOException {
        byte[] pair = new byte[2];
        bus.readRegister(device.address(), register, pair);
        return (pair[0] & 0xFF) | (pair[1] & 0xFF) << 8;
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimMcp23017();
    }
}
