package radio.shackhand.agent.service;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.station.DeviceDriver;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.hw.i2c.I2cBus;

/** Switches one device's outputs off, some before others if the device can leave the others as they are. */
final class DeviceOff {

    private static final int READINGS = 4;

    private final Device device;
    private final OffPlan plan;
    private final List<OffPlan.Output> outputs;
    private final LineBank bank;
    private final @Nullable I2cBus bus;
    private final long all;
    private final long kept;
    private final long offLevels;
    private boolean finished;

    DeviceOff(Device device, OffPlan plan, Drivers drivers) {
        this(device, plan, drivers.bank(device), device.type().onI2c() ? drivers.bus(device) : null);
    }

    DeviceOff(Device device, OffPlan plan, LineBank bank, @Nullable I2cBus bus) {
        this.device = device;
        this.plan = plan;
        this.bank = bank;
        this.bus = bus;
        List<OffPlan.Output> own = plan.outputs().stream()
                .filter(output -> output.device().equals(device))
                .toList();
        outputs = own.stream().filter(output -> !output.kept()).toList();
        all = mask(outputs);
        kept = mask(own) & ~all;
        offLevels = mask(own.stream().filter(OffPlan.Output::activeLow).toList());
    }

    private static long mask(List<OffPlan.Output> some) {
        return some.stream().mapToLong(output -> 1L << output.line()).reduce(0, (a, b) -> a | b);
    }

    Device device() {
        return device;
    }

    /** When its outputs are due. */
    List<Integer> times() {
        return outputs.stream().map(OffPlan.Output::afterMs).distinct().toList();
    }

    /** Switches off the outputs that are due by then, or more. Returns whether all are now off. */
    boolean switchOffTo(int afterMs) throws IOException {
        long due = mask(
                outputs.stream().filter(output -> output.afterMs() <= afterMs).toList());
        if (!finished && (due == all || !switchOffOnly(due))) {
            if (device.type() == DeviceType.GPIO) {
                claim(all, offLevels);
            } else {
                // A chip is set up whole, so its kept outputs must be given the levels that they have.
                claim(all | kept, (offLevels & all) | (keptLevels() & kept));
            }
            finished = true;
        }
        return finished;
    }

    /** Returns false if that cannot be done, since the device's state cannot be read. */
    private boolean switchOffOnly(long due) {
        try {
            if (device.type() == DeviceType.GPIO) {
                claim(due, offLevels);
                return true;
            }
            return bus != null
                    && DeviceKind.of(device.type(), DeviceDriver.class)
                            .switchOffOnly(device, bus, due, offLevels & due, all | kept);
        } catch (IOException e) {
            return false;
        }
    }

    /** Two readings in a row must agree, or a garbled one could close a relay. Failing that, it goes by the disk. */
    private long keptLevels() {
        long last = -1;
        for (int i = 0; i < READINGS && kept != 0 && bus != null; i++) {
            try {
                long levels =
                        DeviceKind.of(device.type(), DeviceDriver.class).drivenLevels(device, bus, offLevels) & kept;
                if (levels == last) {
                    return levels;
                }
                last = levels;
            } catch (IOException e) {
                last = -1;
            }
        }
        return kept == 0 ? offLevels : offLevels ^ plan.storedOn(device);
    }

    private void claim(long lines, long levels) throws IOException {
        try (bank) {
            bank.open(new LineSetup(lines, levels & lines, 0, 0), (line, high, nanos) -> {});
        }
    }
}
