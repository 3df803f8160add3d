package radio.shackhand.agent.station;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import radio.shackhand.agent.access.KeptFiles;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LineDevice;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.synthesizer.Synthesizer;

/** Runs the synthesizer by itself, with the other outputs of its devices off unless they are kept, to see whether it locks. */
public final class LockTrial {
    private LockTrial() {}

    /** Returns why it did not lock. */
    public static Optional<String> run(StationConfig config, StationConfig.Synth synth, SimDevices simulated)
            throws InterruptedException {
        Clock clock = Clock.SYSTEM;
        Events ignored = event -> {};
        String[] failure = {""};
        var faults = new Faults(event -> failure[0] = event.get("message"));
        Path data = config.site().data();
        var kept =
                new KeptLines(config, simulated, data == null ? null : new KeptFiles(data, new Bell()), new Shared());
        var hardware = new Hardware(config, simulated, kept, faults, clock, new Bell(), Tape.NONE);
        // Opening any other might key a radio, as a serial port's does.
        List<String> needed = Stream.concat(synth.bcd().stream(), Stream.of(synth.lock()))
                .map(line -> line.device().name())
                .toList();
        List<LineDevice> devices = hardware.lineDevices().stream()
                .filter(device -> needed.contains(device.name()))
                .toList();
        List<Worker> workers = devices.stream().map(LineDevice::worker).toList();
        try {
            // Opening may take seconds, which must not count against the lock.
            workers.forEach(Worker::service);
            var bench = new Bench(config, simulated, ignored, clock.ms());
            var synthesizer = new Synthesizer(
                    synth.settings(),
                    synth.bcd().stream().map(hardware::output).toList(),
                    hardware.input(synth.lock()),
                    null,
                    faults,
                    clock.ms());
            while (!synthesizer.locked() && failure[0].isEmpty()) {
                hardware.flush(clock.ms());
                workers.forEach(Worker::service);
                bench.tick(clock.ms());
                devices.forEach(device -> device.poll(clock.ms()));
                synthesizer.tick(clock.ms());
                Thread.sleep(10);
            }
            return synthesizer.locked() ? Optional.empty() : Optional.of(failure[0]);
        } finally {
            workers.forEach(Worker::stop);
        }
    }
}
