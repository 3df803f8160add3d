package radio.shackhand.agent.device;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.station.Hardware;
import radio.shackhand.hw.i2c.Ads1115;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimAds1115;

/** The converter with four inputs. */
@ApiStatus.Internal
public final class Ads1115Kind extends I2cKind {
    public Ads1115Kind() {
        super(
                DeviceType.ADS1115,
                new Pins(Pins.numbered("a", 0, 3).toList(), "A0 to A3", NONE, ALL),
                new Addresses(0x48, 0x4b));
    }

    @Override
    public int line(String pin) {
        return super.line(pin.replaceFirst("^ain", "a"));
    }

    @Override
    public void caution(LineReader.Use use) {
        if (use.role() == LineReader.Role.INPUT || use.role() == LineReader.Role.SQUELCH) {
            use.error()
                    .accept(use.name() + " measures volts, and " + use.line().use()
                            + " needs a plain input; choose another pin");
        } else if (use.role() == LineReader.Role.SENSOR && use.line().activeLow()) {
            use.error().accept(use.name() + " measures volts, so it cannot be active-low; remove the !");
        }
    }

    @Override
    public void attach(Device device, Hardware hardware) {
        hardware.addConverter(device, new Ads1115(hardware.bus(device), device.address()));
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimAds1115(devices.clock()::nanos);
    }
}
