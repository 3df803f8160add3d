package radio.shackhand.agent.device;

import java.io.IOException;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.Pi4jPins;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimPi;

/** The Pi's own header. */
@ApiStatus.Internal
public final class GpioKind extends Kind {
    public GpioKind() {
        super(DeviceType.GPIO, new Pins(Pins.numbered("", 0, 27).toList(), "the BCM numbers 0 to 27", ALL, ALL));
    }

    @Override
    public Device read(Section section, boolean simulated) {
        return new Device(section.name(), type(), simulated, 0, 0, "", null);
    }

    @Override
    public String where(Device device) {
        return "the Pi's header";
    }

    @Override
    public int line(String pin) {
        return super.line(pin.replaceFirst("^gpio", ""));
    }

    @Override
    public void caution(LineReader.Use use) {
        Line line = use.line();
        if ((line.number() == 2 || line.number() == 3)
                && use.devices().stream().anyMatch(device -> device.type().onI2c() && device.bus() == 1)) {
            use.error()
                    .accept(use.name() + " carries I2C bus 1, which an expander or converter uses; choose another pin");
        } else if (use.role().switches() && line.number() <= 8 != line.activeLow()) {
            use.warning()
                    .accept("the Pi pulls " + use.name() + (line.activeLow() ? " low" : " high")
                            + " while it boots, which may switch " + line.use()
                            + " on; fit a resistor to the off level, or use GPIO "
                            + (line.activeLow() ? "4 to 8" : "9 to 27"));
        }
        if (use.role() == LineReader.Role.KEPT && !line.device().simulated()) {
            use.warning()
                    .accept(line.use()
                            + " is kept, but with dtparam=strict_gpiod, which the playbook sets, the Pi lets go of "
                            + use.name() + " at each stop and reload, and it does so at every boot;"
                            + " put the load on an expander if it must never drop");
        }
    }

    @Override
    public LineBank bank(Device device, Drivers drivers) {
        return device.simulated() ? (LineBank) drivers.model(device) : new Pi4jPins();
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimPi();
    }

    @Override
    public void probe(Device device, Exam exam) throws IOException {
        exam.open(device);
    }
}
