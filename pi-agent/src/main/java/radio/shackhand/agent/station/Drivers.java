package radio.shackhand.agent.station;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.hw.audio.JavaSoundCard;
import radio.shackhand.hw.audio.SoundCard;
import radio.shackhand.hw.audio.cm108.HidPort;
import radio.shackhand.hw.audio.cm108.HidrawPort;
import radio.shackhand.hw.cat.CatPort;
import radio.shackhand.hw.cat.SocketCatPort;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.hw.i2c.Pi4jI2cBus;
import radio.shackhand.hw.serial.DataPort;
import radio.shackhand.hw.serial.JSerialCommDataPort;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.SimRigctld;

/** The one place that chooses between a real device and a simulated one. It opens nothing. */
public final class Drivers {
    private final SimDevices simulated;
    private final Map<Integer, Pi4jI2cBus> realBuses = new HashMap<>();

    public Drivers(SimDevices simulated) {
        this.simulated = simulated;
    }

    public LineBank bank(Device device) {
        return DeviceKind.of(device.type(), DeviceDriver.class).bank(device, this);
    }

    /** The model of a simulated device. */
    @ApiStatus.Internal
    public Chip model(Device device) {
        return simulated.chip(device.name());
    }

    public CatPort cat(Device device) {
        return device.simulated()
                ? ((SimRigctld) simulated.chip(device.name())).connection()
                : new SocketCatPort(device.place(), device.address());
    }

    public I2cBus bus(Device device) {
        return device.simulated()
                ? simulated.bus(device.bus())
                : realBuses.computeIfAbsent(device.bus(), Pi4jI2cBus::new);
    }

    /** A bus is shared, so no one worker closes it. */
    void closeBuses() {
        realBuses.values().forEach(Pi4jI2cBus::close);
    }

    DataPort tap(Device device, int baud) {
        return device.simulated() ? simulated.tap(device.name()) : new JSerialCommDataPort(device.place(), baud);
    }

    public SoundCard card(Device device) {
        return device.simulated() ? simulated.card(device.name()) : new JavaSoundCard(device.place());
    }

    public HidPort hid(Device device) {
        if (device.simulated()) {
            return (HidPort) simulated.chip(device.name());
        }
        return device.hidraw() == null ? HidrawPort.ofCard(device.place()) : HidrawPort.at(Path.of(device.hidraw()));
    }
}
