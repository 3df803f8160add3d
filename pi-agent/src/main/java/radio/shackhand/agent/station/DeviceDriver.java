package radio.shackhand.agent.station;

import java.io.IOException;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.i2c.I2cBus;

/** How one kind of device is driven. */
@ApiStatus.Internal
public interface DeviceDriver extends DeviceKind {
    /** Its digital lines, real or simulated. It opens nothing. */
    default LineBank bank(Device device, Drivers drivers) {
        throw new IllegalArgumentException(device.name() + " has no digital lines");
    }

    /** Gives it to the control loop, if the configuration uses it. */
    default void attach(Device device, Hardware hardware) {
        hardware.addLines(device);
    }

    /**
     * With no station running, puts the {@code due} lines of a chip at their {@code off} levels, and leaves its other
     * {@code outputs} as they are. Returns false if it cannot.
     */
    default boolean switchOffOnly(Device device, I2cBus bus, long due, long off, long outputs) throws IOException {
        return false;
    }

    /** With no station running, reads the levels that a chip drives. A line that it does not is as in {@code otherwise}. */
    default long drivenLevels(Device device, I2cBus bus, long otherwise) throws IOException {
        return otherwise;
    }
}
