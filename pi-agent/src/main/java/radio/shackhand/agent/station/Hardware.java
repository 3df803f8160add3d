package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.CardDevice;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.AnalogDevice;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.DialDevice;
import radio.shackhand.agent.io.LineDevice;
import radio.shackhand.agent.io.RigDevice;
import radio.shackhand.agent.io.SharedBank;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Output;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.i2c.Ads1115;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.hw.serial.DataPort;

/** The devices in use. Building them opens nothing. */
@ApiStatus.Internal
public final class Hardware {
    private final StationConfig config;
    private final Faults faults;
    private final Clock clock;
    private final Bell loop;
    private final Tape tape;
    private final Drivers drivers;
    private final Map<Device, LineDevice> lines = new LinkedHashMap<>();
    private final Map<Device, CardDevice> cards = new LinkedHashMap<>();
    private final Map<Device, DialDevice> dials = new LinkedHashMap<>();
    private final Map<Device, AnalogDevice> converters = new LinkedHashMap<>();
    private final Map<Device, RigDevice> rigs = new LinkedHashMap<>();
    private final LentLines lent;
    private final KeptLines kept;

    Hardware(
            StationConfig config,
            SimDevices simulated,
            KeptLines kept,
            Faults faults,
            Clock clock,
            Bell loop,
            Tape tape) {

        this.config = config;
        this.kept = kept;
        this.faults = faults;
        this.clock = clock;
        this.loop = loop;
        this.tape = tape;
        drivers = new Drivers(simulated);
        lent = new LentLines(config, clock);
        config.devices()
                .forEach(device ->
                        DeviceKind.of(device.type(), DeviceDriver.class).attach(device, this));
    }

    public void addLines(Device device) {
        List<Line> used = kept.linesOf(device);
        if (!used.isEmpty()) {
            for (LentLines.Claim claim : lent.claims(device, drivers.bank(device), used)) {
                lines.put(
                        claim.device(),
                        new LineDevice(
                                claim.device().name(),
                                claim.bank(),
                                claim.lines(),
                                kept.starts(),
                                faults,
                                clock,
                                loop,
                                tape));
            }
        }
    }

    public void addConverter(Device device, Ads1115 chip) {
        if (!config.linesOf(device).isEmpty()) {
            converters.put(device, new AnalogDevice(device.name(), chip, config.linesOf(device), faults, clock, tape));
        }
    }

    public void addCard(Device device) {
        if (!config.radiosOn(device).isEmpty()) {
            cards.put(device, new CardDevice(device.name(), drivers.card(device), faults, clock, loop, tape));
        }
    }

    public void addRig(Device device) {
        var rig = new RigDevice(device.name(), drivers.cat(device), faults, clock, loop, tape);
        for (StationConfig.Radio radio : config.radios()) {
            if (radio.ptt() != null && radio.ptt().device().equals(device)) {
                lines.put(device, rig.lines(radio.dataInput()));
                rigs.put(device, rig);
            }
        }
        if (config.radios().stream().anyMatch(radio -> device.equals(radio.dial()))) {
            dials.put(device, rig.dial());
        }
    }

    public SharedBank.Pin borrowed(Line line) {
        return lent.pin(line);
    }

    public DataPort tap(Device device, int baud) {
        return drivers.tap(device, baud);
    }

    LineBank bank(Device device) {
        return drivers.bank(device);
    }

    boolean available(Device device) {
        return Objects.requireNonNull(lines.get(device)).available();
    }

    public I2cBus bus(Device device) {
        return drivers.bus(device);
    }

    void closeBuses() {
        drivers.closeBuses();
    }

    List<Object> devices() {
        return Stream.of(lines, cards, dials, converters)
                .<Object>flatMap(devices -> devices.values().stream())
                .toList();
    }

    public Output output(Line line) {
        Output output = Objects.requireNonNull(lines.get(line.device())).output(line);
        RigDevice rig = rigs.get(line.device());
        return rig == null ? output : rig.ptt(output);
    }

    Output unawaitedOutput(Line line) {
        return Objects.requireNonNull(lines.get(line.device())).unawaitedOutput(line);
    }

    /** No timer can cut PTT by CAT, so a radio that is only switched off does not hold the rest of the station up. */
    void holdHeartbeatFor(Line line) {
        if (!rigs.containsKey(line.device())) {
            Objects.requireNonNull(lines.get(line.device())).holdHeartbeat();
        }
    }

    boolean holdsHeartbeat() {
        return lines.values().stream().anyMatch(LineDevice::holdsHeartbeat);
    }

    public Input input(Line line) {
        return Objects.requireNonNull(lines.get(line.device())).input(line);
    }

    public Analog analog(Line line) {
        return Objects.requireNonNull(converters.get(line.device())).input(line);
    }

    public CardDevice card(StationConfig.Audio audio) {
        return Objects.requireNonNull(cards.get(audio.card()));
    }

    public DialDevice dial(Device device) {
        return Objects.requireNonNull(dials.get(device));
    }

    Collection<LineDevice> lineDevices() {
        return lines.values();
    }

    List<Worker> workers() {
        List<Worker> workers = new ArrayList<>();
        lines.values().forEach(device -> workers.add(device.worker()));
        cards.values().forEach(card -> workers.add(card.worker()));
        dials.values().forEach(dial -> workers.add(dial.worker()));
        converters.values().forEach(converter -> workers.add(converter.worker()));
        // A radio's PTT and its dial have one worker.
        return workers.stream().distinct().toList();
    }

    void poll(long nowMs) {
        lines.values().forEach(device -> device.poll(nowMs));
        cards.values().forEach(card -> card.poll(nowMs));
        dials.values().forEach(dial -> dial.poll(nowMs));
        converters.values().forEach(converter -> converter.poll(nowMs));
    }

    void flush(long nowMs) {
        lines.values().forEach(device -> device.flush(nowMs));
    }

    boolean stirred() {
        return lines.values().stream().anyMatch(LineDevice::stirred);
    }

    /** {@code asleep} says that the loop's next pass is too far off for an input to wait for it. */
    void rest(boolean resting, boolean asleep) {
        lines.values().forEach(device -> device.ringOnChange(asleep ? loop : null));
        cards.values().forEach(card -> card.rest(resting));
        converters.values().forEach(converter -> converter.rest(resting));
    }

    boolean settled() {
        return lines.values().stream().allMatch(LineDevice::settled);
    }

    boolean tried() {
        return opened() && converters.values().stream().allMatch(AnalogDevice::tried);
    }

    /** The same but for the converters, which take many readings first. */
    boolean opened() {
        return lines.values().stream().allMatch(LineDevice::tried)
                && cards.values().stream().allMatch(CardDevice::tried)
                && dials.values().stream().allMatch(DialDevice::tried);
    }
}
