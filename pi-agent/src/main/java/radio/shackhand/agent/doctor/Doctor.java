package radio.shackhand.agent.doctor;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceKind;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.station.Drivers;
import radio.shackhand.hw.i2c.Pi4jI2cBus;

/** Tests each part of a station in turn. It claims no output and plays no sound unless it is asked to. */
public final class Doctor {
    /**
     * What it may do besides look and listen.
     *
     * @param tune set the synthesizer to its starting frequency, and its devices' other outputs off
     * @param loopback play chirps on the modem's card
     */
    public record Leave(int listenSeconds, boolean tune, boolean loopback) {}

    private final StationConfig config;
    private final SimDevices simulated;
    private final Drivers drivers;
    private final Host host;
    private final Report report;
    private final Leave leave;

    public Doctor(StationConfig config, SimDevices simulated, Host host, Leave leave) {
        this.config = config;
        this.simulated = simulated;
        this.host = host;
        this.leave = leave;
        drivers = new Drivers(simulated);
        report = host.report();
    }

    /** With no configuration: lists what the computer has. */
    public static void survey(Host host) throws InterruptedException {
        host.survey();
        if (host.has("dev/i2c-1")) {
            host.checkAccess("I2C bus 1", host.root().resolve("dev/i2c-1"), "bus = 1");
            try (var bus = new Pi4jI2cBus(1)) {
                BusScan.check(bus, 1, List.of(), host.report());
            }
        } else {
            host.report().note("I2C", "there is no /dev/i2c-1; on a Pi, turn I2C on with raspi-config");
        }
        host.checkClock(Instant.now(), Host.synchronised(), null);
    }

    public void examine() throws InterruptedException {
        examineBeside(null, null);
    }

    /**
     * The same, beside a station that may be running.
     *
     * @param holder describes a station on this computer that has the devices, whether or not its broker answers
     * @param states what that station said when it was asked for all of its state
     */
    @ApiStatus.Internal
    public void examineBeside(@Nullable String holder, @Nullable Answer states) throws InterruptedException {
        config.warnings().forEach(warning -> report.note("configuration", warning));
        String clockUse = Feature.with(Probes.NeedsClock.class).stream()
                .flatMap(feature -> feature.clockUse(config).stream())
                .reduce((earlier, later) -> later)
                .orElse(null);
        host.checkClock(Instant.now(), Host.synchronised(), clockUse);
        host.checkDisk(config.site().data());
        // Reading a mixer does not open the card, so a running station is no hindrance.
        for (Device card : CardMixer.cards(config)) {
            Optional<CardMixer> mixer = CardMixer.of(config, card, host);
            if (mixer.isPresent()) {
                mixer.get().judge();
            }
        }
        var visit = new Visit(report);
        boolean online = visit.check(config.mqtt(), config.site().name());
        if (states != null && states.status() != 0) {
            report.mend("station", states.text());
        } else if (states != null && !online) {
            visit.readAll(states.text());
        }
        if (online) {
            report.note("devices", "the running station has them; stop it to have each one probed");
            return;
        }
        if (holder != null) {
            report.note("devices", "a running station (" + holder + ") has them; stop it to have each one probed");
            return;
        }
        // Hangs radios on the simulated cards.
        new Bench(config, simulated, event -> {}, Clock.SYSTEM.ms()).tick(Clock.SYSTEM.ms());
        var exam = new Exam(config, simulated, drivers, host, leave, report);
        for (Device device : config.devices()) {
            try {
                DeviceKind.of(device.type(), Probes.Devices.class).probe(device, exam);
            } catch (IOException e) {
                report.mend(Exam.subject(device), String.valueOf(e.getMessage()));
            }
        }
        config.devices().stream()
                .filter(device -> device.type().onI2c())
                .collect(Collectors.groupingBy(
                        device -> device.bus() + " " + device.simulated(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(chips ->
                        BusScan.check(drivers.bus(chips.get(0)), chips.get(0).bus(), chips, report));
        for (Probes feature : Feature.with(Probes.class)) {
            feature.probe(exam);
        }
    }
}
