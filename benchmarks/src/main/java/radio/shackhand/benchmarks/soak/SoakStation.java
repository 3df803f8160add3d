package radio.shackhand.benchmarks.soak;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.history.History;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.log.Journal;
import radio.shackhand.agent.mqtt.BrokerSource;
import radio.shackhand.agent.mqtt.MqttDoor;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.agent.web.WebDoor;
import radio.shackhand.benchmarks.Programs;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;

/** The station, its doors and its bench, with every worker called in turn on one thread. */
final class SoakStation implements Outlet.Watcher {
    static final String NAME = "soak";
    static final String CALLSIGN = "N0CALL";
    static final String PARTNER = "GB7PLX";
    static final int STEP_MS = 10;
    static final int MOTOR_MS = 20_000;

    /** Just short of what the station takes for a stall. */
    private static final int STRIDE_MS = 1800;

    /** Enough for a converter to read all of its inputs. */
    private static final int CONVERSIONS = 4;

    private static final int DOORS_MS = 100;
    private static final int DOZING_DESKS_MS = 60_000;

    final Timeline time;
    final Outlet outlet;
    final SimDevices devices;
    final Station station;
    final WireWatch wires;
    final MqttDoor mqtt;
    final WebDoor web;
    private final List<Worker> lines;
    private final List<Worker> converters;
    private final List<Worker> keypadCard;
    private final List<Worker> modemCard;
    private final List<Worker> desks;
    private final List<Worker> doors;
    private final Map<String, Record> latest = new HashMap<>();

    /** The events since {@link #forget}. */
    final List<Event> events = new ArrayList<>();

    long loopStalledToMs;
    long cardsStalledToMs;
    long fullRateMs;
    private long doorsDueMs;

    SoakStation(StationConfig config, Timeline time, Breaches breaches, Consumer<String> narrator) {
        this.time = time;
        outlet = new Outlet(time::wall);
        devices = new SimDevices(config.devices(), time);
        devices.card("hf-card").thin();
        devices.card("vhf-card").thin();
        station = new Station(config, devices, outlet, time);
        wires = new WireWatch(config, devices, station.bench().radios(), time, breaches);
        var journal = new Journal(narrator);
        outlet.watch(journal);
        outlet.watch(this);
        mqtt = new MqttDoor(NAME, new BrokerSource(config.mqtt()), station, outlet);
        web = new WebDoor(config, Objects.requireNonNull(config.http()), station, outlet, time);
        var history = new History(config, station, outlet, time);
        web.offer(history.routes());
        web.listen();
        List<Worker> rest = new ArrayList<>(station.deviceWorkers());
        lines = take(rest, "lines-");
        converters = take(rest, "analog-");
        keypadCard = take(rest, "audio-vhf");
        modemCard = take(rest, "audio-hf");
        desks = List.copyOf(rest);
        doors = List.of(journal, mqtt, web, history);
    }

    /** The demo's station less its packet node, with limits short enough to be reached often. */
    static StationConfig config(Path data, String brokerPort) throws IOException, ConfigException {
        String text =
                DemoConfig.text(data, false).replaceAll("(?s)\n\\[arbiter].*?(?=\n\\[rotator])|\n\\[device.tap].*", "");
        String[][] edits = {
            {"name = \"shack\"", "name = \"" + NAME + "\""},
            {"broker = \"embedded\"", "broker = \"tcp://127.0.0.1:" + brokerPort + "\""},
            {"port = 8073", "port = " + Programs.freePort()},
            {"# timer = true", "timer = true"},
            {"timeout_seconds = 180", "timeout_seconds = 30"},
            {"rest_seconds = 30", "rest_seconds = 5"},
            {"identify_minutes = 10", "identify_minutes = 10\nidentify_after_seconds = 3"},
            {"max_on_seconds = 120", "max_on_seconds = " + MOTOR_MS / 1000}
        };
        for (String[] edit : edits) {
            if (!text.contains(edit[0])) {
                throw new IllegalStateException("the demo's configuration has no " + edit[0]);
            }
            text = text.replace(edit[0], edit[1]);
        }
        return ConfigReader.parse(
                text + "\n[recorder]\ndisk_mb = 20\n[history]\ndisk_mb = 10\n", data.resolve("soak.toml"));
    }

    private static List<Worker> take(List<Worker> workers, String prefix) {
        List<Worker> taken =
                workers.stream().filter(one -> one.name().startsWith(prefix)).toList();
        workers.removeAll(taken);
        return taken;
    }

    /** Ten milliseconds, with nothing left out. */
    void step() {
        time.advance(STEP_MS);
        fullRateMs += STEP_MS;
        if (time.ms() >= cardsStalledToMs) {
            service(modemCard);
            service(keypadCard);
        }
        service(converters);
        service(desks);
        runLoop();
        if (time.ms() >= doorsDueMs) {
            doorsDueMs = time.ms() + DOORS_MS;
            service(doors);
        }
    }

    /** A quiet spell in long strides, in which the modem's card gets no time. Whatever comes on is followed in steps. */
    void doze(long toMs) {
        while (time.ms() + STRIDE_MS <= toMs) {
            if (wires.anyOn()) {
                run(1000);
                continue;
            }
            time.advance(STRIDE_MS - CONVERSIONS * STEP_MS);
            for (int i = 0; i < CONVERSIONS; i++) {
                time.advance(STEP_MS);
                service(converters);
            }
            service(keypadCard);
            runLoop();
            if (time.ms() >= doorsDueMs + DOZING_DESKS_MS) {
                doorsDueMs = time.ms();
                service(desks);
                service(doors);
                forget();
            }
        }
    }

    private void runLoop() {
        if (time.ms() >= loopStalledToMs) {
            station.service();
        }
        service(lines);
        wires.look();
    }

    private static void service(List<Worker> workers) {
        for (Worker worker : workers) {
            worker.service();
        }
    }

    void run(long ms) {
        await(ms, () -> false);
    }

    /** Returns whether it came true in time. */
    boolean await(long ms, BooleanSupplier done) {
        for (long toMs = time.ms() + ms; !done.getAsBoolean(); step()) {
            if (time.ms() >= toMs) {
                return false;
            }
        }
        return true;
    }

    boolean order(String path, String json) {
        return order(path, json, () -> {});
    }

    /** Returns whether it was obeyed. {@code taken} runs at that moment, before any wire has moved. */
    boolean order(String path, String json, Runnable taken) {
        List<Optional<String>> outcome = new ArrayList<>();
        submit(path, json, refusal -> {
            outcome.add(refusal);
            if (refusal.isEmpty()) {
                taken.run();
            }
        });
        return await(15_000, () -> !outcome.isEmpty()) && outcome.get(0).isEmpty();
    }

    /** Single quotes stand for double. */
    void submit(String path, String json, Consumer<Optional<String>> outcome) {
        byte[] bytes = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        station.inbox().submit(new Origin(NAME, "operator"), path, () -> Json.readCommand(bytes), outcome);
    }

    <T extends Record> T state(String path, Class<T> type) {
        return type.cast(Objects.requireNonNull(latest.get(path)));
    }

    @Override
    public void state(String path, Record state) {
        latest.put(path, state);
    }

    @Override
    public void event(Event event) {
        // A door may refuse on a thread of its own, and no check reads refusals.
        if (!event.get("type").equals("refused")) {
            events.add(event);
        }
    }

    /** That field of each event with that value in another, joined. */
    String told(String field, String key, String value) {
        return events.stream()
                .filter(event -> event.get(key).equals(value))
                .map(event -> event.get(field))
                .collect(Collectors.joining());
    }

    void forget() {
        events.clear();
    }
}
