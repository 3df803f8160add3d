package radio.shackhand.agent.station;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Bells;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;

/** The whole station and its bench on one thread, in time that passes only when the test says. */
final class SteppedStation {
    private static final int CAPTURE_MS = 500;

    final List<Event> events = new ArrayList<>();
    private final Shared carried = new Shared();
    Outlet outlet;
    SimDevices devices;
    Station station;
    Instant wallClock = Instant.parse("2030-01-01T00:00:00Z");
    long nanos = 5_000_000_000L;
    long passes;
    private long loopDueNanos;
    private Runnable atClock = () -> {};

    SteppedStation() {
        this(text -> text, devices -> {});
    }

    /** Edits the starter configuration, and lets the test leave the devices in some state before the agent starts. */
    SteppedStation(UnaryOperator<String> edit, Consumer<SimDevices> before) {
        StationConfig config = parse(edit);
        devices = new SimDevices(config.devices(), () -> nanos);
        before.accept(devices);
        build(config);
    }

    private static StationConfig parse(UnaryOperator<String> edit) {
        try {
            return ConfigReader.parse(edit.apply(ConfigReader.starter()), Path.of("test.toml"));
        } catch (ConfigException e) {
            throw new AssertionError(e.getMessage(), e);
        }
    }

    /** Reloads with that edit of the starter configuration, or says why not. The new station has yet to run. */
    Optional<String> reload(UnaryOperator<String> edit) {
        station.handover().accept();
        var answer = station.handover().askToHalt();
        runUntil(answer::isDone);
        if (answer.join().isEmpty()) {
            replace(edit);
        }
        return answer.join().map(Refusal::reason);
    }

    /** The same without asking, as when a reload has failed and the last good file comes back. */
    void replace(UnaryOperator<String> edit) {
        // The stop waits for the devices, so their turns come as it reads the clock.
        List<Worker> workers = station.deviceWorkers();
        atClock = () -> {
            nanos += 1_000_000;
            workers.stream()
                    .filter(worker -> worker.name().matches("(lines|dial).*"))
                    .forEach(Worker::service);
        };
        station.stop();
        atClock = () -> {};
        workers.forEach(Worker::stop);
        StationConfig config = parse(edit);
        devices = devices.rewired(config.devices());
        build(config);
    }

    private long readClock() {
        Runnable due = atClock;
        atClock = () -> {};
        due.run();
        atClock = due;
        return nanos;
    }

    private void build(StationConfig config) {
        outlet = new Outlet(() -> wallClock);
        loopDueNanos = 0;
        outlet.watch(new Outlet.Watcher() {
            @Override
            public void state(String path, Record state) {}

            @Override
            public void event(Event event) {
                events.add(event);
            }
        });
        station = new Station(config, devices, outlet, this::readClock, carried);
    }

    /** The scripted demo's configuration, less the packet node and the recorder, which only slow a test of the rest. */
    static String demo(Path data) {
        return withoutNode(DemoConfig.text(data, false)) + "\n[recorder]\nenabled = false\n";
    }

    static String withoutNode(String text) {
        return text.replaceAll("(?s)\n\\[arbiter].*?(?=\n\\[rotator])", "");
    }

    SteppedStation run(long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            runDevices(10);
            runLoop();
        }
        return this;
    }

    SteppedStation runUntil(BooleanSupplier done) {
        for (int ms = 0; !done.getAsBoolean(); ms += 10) {
            if (ms > 120_000) {
                throw new AssertionError("still " + state("modem") + " after " + events);
            }
            run(10);
        }
        return this;
    }

    /** The threads whose names start so get no time, and then catch up. */
    void runWithout(String stalled, long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            nanos += 10_000_000;
            service(name -> !name.startsWith(stalled));
            runLoop();
        }
        // A card that has overrun keeps only its latest block.
        for (long block = 0; block < (ms > CAPTURE_MS ? 1 : ms / 10); block++) {
            service(name -> name.startsWith(stalled));
        }
    }

    private void runLoop() {
        // Twice, as the bells would have it: once for inputs, and once for what the devices confirm.
        for (int round = 0; round < 2; round++) {
            serviceLoop();
            service(name -> name.startsWith("lines") || name.startsWith("dial"));
        }
        serviceLoop();
    }

    /** Only if its thread would wake. */
    private void serviceLoop() {
        if (Bells.answer(station.bell()) || nanos >= loopDueNanos) {
            loopDueNanos = nanos + 1_000_000 * station.service();
            passes++;
        }
    }

    private void service(Predicate<String> named) {
        station.deviceWorkers().stream()
                .filter(worker -> named.test(worker.name()))
                .forEach(Worker::service);
    }

    /** Time passes and the devices' threads run, but the control loop does not. */
    void runDevices(long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            nanos += 10_000_000;
            station.deviceWorkers().forEach(Worker::service);
        }
    }

    SteppedStation send(String path, String payload) {
        return sendBy("test", path, payload);
    }

    SteppedStation sendBy(String door, String path, String payload) {
        byte[] bytes = payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        station.inbox().submit(new Origin(door, "tester"), path, () -> Json.readCommand(bytes));
        return this;
    }

    Bench.Wires wires() {
        return (Bench.Wires) station.bench().endpoints().get(0).state().get();
    }

    boolean keyed(String radio) {
        return wires().ptt().get(radio);
    }

    List<String> closedRelays() {
        return wires().relays().keySet().stream().filter(wires().relays()::get).toList();
    }

    String state(String path) {
        return Json.text(outlet.states().get(path)).replace('"', '\'');
    }

    /** One field of every event of a type. */
    List<String> events(String type, String field) {
        return events.stream()
                .filter(event -> event.get("type").equals(type))
                .map(event -> event.get(field))
                .toList();
    }

    String text(String direction) {
        StringBuilder text = new StringBuilder();
        events.stream()
                .filter(event -> event.get("direction").equals(direction))
                .forEach(event -> text.append(event.get("text")));
        return text.toString();
    }
}
