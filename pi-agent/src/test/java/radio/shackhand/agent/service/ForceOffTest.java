package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LineDevice;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;
import radio.shackhand.hw.i2c.I2cBus;
import radio.shackhand.sim.chips.SimRigctld;
import radio.shackhand.sim.chips.SimSerialPort;
import radio.shackhand.sim.chips.Wire;

@Execution(ExecutionMode.CONCURRENT)
class ForceOffTest {
    static final String STATION = """
            station = { name = "hill", callsign = "N0CALL", heartbeat = "pi:26" }
            [device]
            pi = { type = "gpio", simulated = true }
            mcp = { type = "mcp23017", address = 0x20, simulated = true }
            pcf = { type = "pcf8574", bus = 3, address = 0x21, simulated = true }
            usb = { type = "serial", path = "/dev/ttyUSB0", simulated = true }
            idle = { type = "serial", path = "/dev/ttyUSB1", simulated = true }
            card = { type = "sound", card = "Device", hidraw = "/dev/hidraw7", simulated = true }
            rig = { type = "rigctld", simulated = true }
            [radio.a]
            ptt = "!mcp:B1"
            sequence = [{ on = "coax", wait_ms = 5 }, { on = "bias", wait_ms = 5 }, { on = "amplifier", wait_ms = 5 }]
            [radio]
            b = { ptt = "pi:17" }
            c = { ptt = "usb:rts" }
            d = { ptt = "card:gpio3" }
            e = { ptt = "rig:ptt" }
            f = { ptt = "!pcf:P0" }
            [channel]
            coax = { line = "!pcf:P1" }
            bias = { line = "!pi:5" }
            amplifier = { line = "mcp:A0" }
            antenna = { line = "!mcp:A1", switches = "b" }
            motor = { line = "!pcf:P2" }
            """;
    private static final ForceOff QUICK = new ForceOff(20_000, 1, 30_000);

    private final StationConfig config = ConfigReader.parse(STATION, Path.of("hill.toml"));
    private final OffPlan plan = OffPlan.of(config);
    private final SimDevices simulated = new SimDevices(config.devices(), Clock.SYSTEM);
    private final Drivers drivers = new Drivers(simulated);

    /** The outputs that were on after each transfer to a Pi pin or an expander. */
    private final List<Set<String>> seen = new CopyOnWriteArrayList<>();

    ForceOffTest() throws ConfigException {}

    private void crashWithEverythingOn() throws IOException {
        for (Device device : plan.devices()) {
            long outputs = 0;
            long on = 0;
            for (Line line : config.wiring()) {
                outputs |= line.device().equals(device) ? 1L << line.number() : 0;
                on |= line.device().equals(device) && !line.activeLow() ? 1L << line.number() : 0;
            }
            try (LineBank bank = drivers.bank(device)) {
                bank.open(new LineSetup(outputs, on, 0, 0), (line, high, nanos) -> {});
            }
        }
        assertThat(on()).hasSize(12);
    }

    private Set<String> on() {
        return config.wiring().stream()
                .filter(line ->
                        new Wire(simulated.chip(line.device().name()), line.number(), line.activeLow()).active())
                .map(line -> line.device().name() + ":" + line.pin())
                .collect(Collectors.toSet());
    }

    private void watch() {
        simulated.names().forEach(name -> simulated.chip(name).follow(() -> seen.add(on())));
    }

    private List<DeviceOff> devices() {
        return new ArrayList<>(plan.devices().stream()
                .map(device -> new DeviceOff(device, plan, drivers))
                .toList());
    }

    private List<DeviceOff> withBus(String name, I2cBus bus) {
        List<DeviceOff> devices = devices();
        devices.replaceAll(one -> one.device().name().equals(name)
                ? new DeviceOff(one.device(), plan, drivers.bank(one.device()), bus)
                : one);
        return devices;
    }

    private static Map<String, String> failures(Map<Device, Optional<String>> outcome) {
        Map<String, String> failures = new ConcurrentHashMap<>();
        outcome.forEach((device, failure) -> failure.ifPresent(why -> failures.put(device.name(), why)));
        return failures;
    }

    @Test
    void everyKindOfDeviceGoesOffWithPttFirstAndTheSequenceInReverse() throws Exception {
        crashWithEverythingOn();
        watch();
        assertThat(failures(QUICK.run(devices()))).isEmpty();
        assertThat(on()).isEmpty();
        List<Set<String>> order = List.of(
                Set.of("mcp:B1", "pi:17", "usb:rts", "card:gpio3", "rig:ptt", "pcf:P0"),
                Set.of("mcp:A0"),
                Set.of("pi:5"),
                Set.of("pcf:P1"),
                Set.of("mcp:A1", "pcf:P2", "pi:26"));
        for (int i = 0; i + 1 < order.size(); i++) {
            Set<String> earlier = order.get(i);
            Set<String> later = order.get(i + 1);
            assertThat(seen)
                    .as("%s before %s", earlier, later)
                    .allMatch(on -> on.containsAll(later) || on.stream().noneMatch(earlier::contains))
                    .anyMatch(on -> on.containsAll(later) && on.stream().noneMatch(earlier::contains));
        }
        assertThat(((SimSerialPort) simulated.chip("usb")).opens()).isEqualTo(2);
        assertThat(((SimSerialPort) simulated.chip("idle")).opens()).isZero();
    }

    private static final String KEPT = """
            fan = { line = "!mcp:A2", keep = true }
            router = { line = "mcp:A7", keep = true }
            lamp = { line = "!pcf:P3", keep = true }
            pump = { line = "pi:16", keep = true }
            """;

    @ParameterizedTest
    @CsvSource({"true,false", "false,false", "true,true"})
    void keptOutputsNeverMove(boolean closed, boolean chipsReset) throws Exception {
        StationConfig keeping = ConfigReader.parse(STATION + KEPT, Path.of("hill.toml"));
        Collection<Line> kept = keeping.keptLines().values();
        // By way of the record, as after a crash.
        OffPlan recorded = OffPlan.of(keeping);
        assertThat(Claim.decode(new Claim("", "", 1, recorded).encode()).plan().outputs())
                .filteredOn(OffPlan.Output::kept)
                .hasSize(4);
        for (Device device : recorded.devices()) {
            LineSetup off = LineDevice.setup(keeping.linesOf(device));
            long open = kept.stream()
                    .filter(line -> !closed && line.device().equals(device))
                    .mapToLong(line -> 1L << line.number())
                    .sum();
            try (LineBank bank = drivers.bank(device)) {
                long levels = off.levels() ^ off.outputs() ^ open;
                bank.open(new LineSetup(off.outputs(), levels, 0, 0), (line, high, nanos) -> {});
            }
        }
        if (chipsReset) {
            List.of("mcp", "pcf", "pi").forEach(name -> simulated.chip(name).reset());
        }
        Set<Boolean> history = ConcurrentHashMap.newKeySet();
        kept.stream().map(simulated::wire).forEach(wire -> wire.chip().follow(() -> history.add(wire.active())));

        assertThat(failures(QUICK.run(recorded.devicesToSwitchOff().stream()
                        .map(device -> new DeviceOff(device, recorded, drivers))
                        .toList())))
                .isEmpty();

        assertThat(on()).isEmpty();
        assertThat(history).containsExactly(closed && !chipsReset);
    }

    @Test
    void aDeviceWithOnlyKeptOutputsIsNotOpened() throws Exception {
        String text =
                STATION.replace("d = { ptt = \"card:gpio3\" }", "") + "fan = { line = \"card:gpio1\", keep = true }";
        OffPlan keeping = OffPlan.of(ConfigReader.parse(text, Path.of("hill.toml")));

        assertThat(keeping.devices()).extracting(Device::name).contains("card");
        assertThat(keeping.devicesToSwitchOff()).extracting(Device::name).doesNotContain("card");
    }

    @Test
    void theWaitsAreTheSequencers() {
        assertThat(plan.outputs().stream().map(OffPlan.Output::afterMs).distinct())
                .containsExactlyInAnyOrder(0, 5, 10, 15, 30);
    }

    @Test
    void nothingClosesOnChipsThatHaveReset() throws Exception {
        watch();
        assertThat(failures(QUICK.run(devices()))).isEmpty();
        // Linux itself raises RTS as the port opens.
        assertThat(seen).isNotEmpty().allMatch(Set.of("usb:rts")::containsAll);
    }

    @Test
    void aHungBusHoldsUpNoOtherDevice() throws Exception {
        crashWithEverythingOn();
        Map<Device, Optional<String>> outcome;
        // Every transfer on that bus waits for this lock.
        synchronized (simulated.bus(1)) {
            outcome = new ForceOff(50, 1, 1500).run(devices());
            assertThat(on()).containsExactlyInAnyOrder("mcp:B1", "mcp:A0", "mcp:A1");
        }
        assertThat(failures(outcome)).containsOnlyKeys("mcp");
        assertThat(failures(outcome).get("mcp")).contains("does not answer");
    }

    @Test
    void aLostDeviceAndADeafRadioAreNamed() throws Exception {
        crashWithEverythingOn();
        simulated.chip("pcf").plug(false);
        ((SimRigctld) simulated.chip("rig")).deafen(true);
        Map<String, String> failures = failures(QUICK.run(devices()));
        assertThat(failures).containsOnlyKeys("pcf", "rig");
        assertThat(failures.get("rig")).contains("still keyed");
        assertThat(on()).containsExactlyInAnyOrder("rig:ptt", "pcf:P0", "pcf:P1", "pcf:P2");
    }

    @Test
    void aRadioThatHearsOnlyOnceAnotherHasUnkeyedIsTriedAgain() throws Exception {
        crashWithEverythingOn();
        var rig = (SimRigctld) simulated.chip("rig");
        rig.deafen(true);
        simulated.chip("mcp").follow(() -> rig.deafen(on().contains("mcp:A0")));
        assertThat(failures(new ForceOff(20, 400, 30_000).run(devices()))).isEmpty();
        assertThat(on()).isEmpty();
    }

    @Test
    void aGarbledReadIsNotWrittenBack() throws Exception {
        QUICK.run(devices());
        watch();
        for (String name : List.of("mcp", "pcf")) {
            I2cBus real = simulated.bus(name.equals("mcp") ? 1 : 3);
            var reads = new AtomicInteger();
            I2cBus noisy = new I2cBus() {
                @Override
                public void write(int address, byte... data) throws IOException {
                    real.write(address, data);
                }

                @Override
                public void read(int address, byte[] into) throws IOException {
                    real.read(address, into);
                    into[0] ^= (byte) (reads.getAndIncrement() == 0 ? 0xFF : 0);
                }

                @Override
                public void readRegister(int address, int register, byte[] into) throws IOException {
                    write(address, (byte) register);
                    read(address, into);
                }
            };
            assertThat(failures(QUICK.run(withBus(name, noisy)))).isEmpty();
            assertThat(reads).hasPositiveValue();
        }
        assertThat(seen).allMatch(Set.of("usb:rts")::containsAll);
    }
}
