package radio.shackhand.agent.device;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
import radio.shackhand.hw.serial.ControlPort;
import radio.shackhand.hw.serial.JSerialCommPort;
import radio.shackhand.hw.serial.SerialLines;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimSerialPort;

/** A serial port, and its control lines. */
@ApiStatus.Internal
public final class SerialKind extends Kind {
    public SerialKind() {
        super(
                DeviceType.SERIAL,
                new Pins(
                        List.of("rts", "dtr", "cts", "dsr", "dcd", "ri"),
                        "rts and dtr for outputs; cts, dsr, dcd and ri for inputs",
                        line -> line < 2,
                        line -> line >= 2));
    }

    @Override
    public Device read(Section section, boolean simulated) {
        return new Device(section.name(), type(), simulated, 0, 0, section.place("path", "\"/dev/ttyUSB0\""), null);
    }

    @Override
    public String where(Device device) {
        return device.place();
    }

    @Override
    public void caution(LineReader.Use use) {
        Line line = use.line();
        if (use.role() == LineReader.Role.KEPT) {
            use.error()
                    .accept(
                            line.use() + " cannot be kept, since Linux drops " + use.name()
                                    + " whenever the port is closed and raises it whenever it is opened; put the load on an expander");
        } else if (use.role().switches() && line.activeLow()) {
            use.error()
                    .accept(use.name() + " is low whenever the port is closed, so " + line.use()
                            + " would be on while the station is stopped; wire it active-high and remove the !");
        } else if (line.output()) {
            use.warning()
                    .accept("Linux asserts " + use.name() + " for a moment whenever the serial port is opened, and "
                            + line.use() + " will see that pulse; use a Pi, expander or CM108 pin if it matters");
        }
    }

    @Override
    public LineBank bank(Device device, Drivers drivers) {
        return new SerialLines(
                device.simulated() ? (ControlPort) drivers.model(device) : new JSerialCommPort(device.place()));
    }

    @Override
    public Chip model(Device device, SimDevices devices) {
        return new SimSerialPort();
    }

    @Override
    public void probe(Device device, Exam exam) throws IOException {
        if (device.simulated()) {
            exam.open(device);
        } else {
            String fine = device.place() + " is there; it was not opened, since that pulses RTS and DTR";
            exam.host().checkAccess(device.name(), Path.of(device.place()), fine);
        }
    }
}
