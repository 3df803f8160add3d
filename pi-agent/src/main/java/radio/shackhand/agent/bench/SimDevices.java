package radio.shackhand.agent.bench;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.sim.air.SimSoundCard;
import radio.shackhand.sim.chips.Chip;
import radio.shackhand.sim.chips.I2cChip;
import radio.shackhand.sim.chips.SimAds1115;
import radio.shackhand.sim.chips.SimCm108;
import radio.shackhand.sim.chips.SimI2cBus;
import radio.shackhand.sim.chips.SimTap;
import radio.shackhand.sim.chips.SimTerminalLine;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.parts.SimKeyboard;
import radio.shackhand.sim.parts.SimTnc2;

/** A model for each device that the configuration marks as simulated. */
public final class SimDevices {
    private final Map<Device, Chip> models = new LinkedHashMap<>();
    private final Set<String> names = new LinkedHashSet<>();
    private final Map<String, Chip> chips = new HashMap<>();
    private final Map<String, SimSoundCard> cards = new HashMap<>();
    private final Map<Integer, SimI2cBus> buses = new HashMap<>();
    private final Map<String, SimTap> taps = new HashMap<>();
    private final SimKeyboard keyboard = new SimKeyboard();
    private final Shared wired = new Shared();
    private final Clock clock;

    public SimDevices(List<Device> devices, Clock clock) {
        this(devices, Map.of(), clock);
    }

    private SimDevices(List<Device> devices, Map<Device, Chip> earlier, Clock clock) {
        this.clock = clock;
        models.putAll(earlier);
        earlier.values().forEach(Chip::dropFollowers);
        for (Device device : devices) {
            if (device.simulated()) {
                Device known = earlier.keySet().stream()
                        .filter(old -> models.containsKey(old) && !devices.contains(old))
                        .filter(old ->
                                old.type() == device.type() && old.where().equals(device.where()))
                        .findFirst()
                        .orElse(device);
                Chip chip = models.remove(earlier.containsKey(device) ? device : known);
                models.put(
                        device,
                        chip != null
                                ? chip
                                : DeviceKind.of(device.type(), DeviceModel.class)
                                        .model(device, this));
                names.add(device.name());
            }
        }
        // Those in the file come last, so they win a name or an address.
        models.forEach((device, model) -> {
            chips.put(device.name(), model);
            if (model instanceof I2cChip chip) {
                bus(device.bus()).attach(device.address(), chip);
            } else if (model instanceof SimCm108 usb) {
                cards.put(device.name(), new SimSoundCard(usb, clock::nanos));
            }
        });
    }

    /** The bench after a reload. Each device is as it was left, as a real one would be, even one that is now unused. */
    @ApiStatus.Internal
    public SimDevices rewired(List<Device> devices) {
        return new SimDevices(devices, models, clock);
    }

    public Set<String> names() {
        return names;
    }

    /** True also of a device that has left the file since the process began. */
    @ApiStatus.Internal
    public boolean hasModel(String name) {
        return chips.containsKey(name);
    }

    public Chip chip(String name) {
        return Objects.requireNonNull(chips.get(name));
    }

    public SimSoundCard card(String name) {
        return Objects.requireNonNull(cards.get(name));
    }

    public SimTap tap(String name) {
        return taps.computeIfAbsent(name, absent -> new SimTap(chip(name)));
    }

    public SimKeyboard keyboard() {
        return keyboard;
    }

    /** A new TNC-2 on that serial adapter. */
    public SimTerminalLine tnc(String name) {
        return new SimTerminalLine(chip(name), new SimTnc2(clock::ms, true));
    }

    /** What a feature's wiring leaves for its own part of the bench, which is built after it. */
    @ApiStatus.Internal
    public Shared wired() {
        return wired;
    }

    @ApiStatus.Internal
    public Clock clock() {
        return clock;
    }

    public SimI2cBus bus(int number) {
        return buses.computeIfAbsent(number, absent -> new SimI2cBus());
    }

    /** Wires a source of volts to an input, if that is a simulated converter's. */
    @ApiStatus.Internal
    public void feed(@Nullable Line line, DoubleSupplier volts) {
        if (line != null && chips.get(line.device().name()) instanceof SimAds1115 converter) {
            converter.connect(line.number(), volts);
        }
    }

    /** Null unless the line is on a simulated device. */
    @ApiStatus.Internal
    public @Nullable Wire wire(@Nullable Line line) {
        return line == null || !line.device().simulated()
                ? null
                : new Wire(chip(line.device().name()), line.number(), line.activeLow());
    }
}
