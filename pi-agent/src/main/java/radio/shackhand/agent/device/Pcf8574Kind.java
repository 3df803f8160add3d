package radio.shackhand.agent.device;

import java.io.IOException;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.hw.i2c.Pcf8574;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimPcf8574;

/** The 8-bit port expander. */
@ApiStatus.Internal
public final class Pcf8574Kind extends I2cKind {
    public Pcf8574Kind() {
        super(
                DeviceType.PCF8574,
                new Pins(Pins.numbered("p", 0, 7).toList(), "P0 to P7", ALL, ALL),
                EXPANDER,
                PCF8574A);
    }

    @Override
    public void caution(LineReader.Use use) {
        if (use.role().switches() && !use.line().activeLow()) {
            use.error()
                    .accept(use.name() + " is high from power-on, so "
                            + use.line().use() + " would be on; wire it active-low and write \"!" + use.name() + "\"");
        }
    }

    @Override
    public LineBank bank(Device device, Drivers drivers) {
        return new Pcf8574(drivers.bus(device), device.address());
    }

    @Override
    public boolean switchOffOnly(Device device, I2cBus bus, long due, long off, long outputs) throws IOException {
        byte[] found = new byte[1];
        byte[] again = new byte[1];
        bus.read(device.address(), found);
        bus.read(device.address(), again);
        if (found[0] != again[0]) {
            return false;
        }
        bus.write(device.address(), (byte) ((found[0] & ~due) | off | ~outputs));
        return true;
    }

    @Override
    public long drivenLevels(Device device, I2cBus bus, long otherwise) throws IOException {
        byte[] pins = new byte[1];
        bus.read(device.address(), pins);
        return pins[0] & 0xFF;
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimPcf8574();
    }
}
