package radio.shackhand.agent.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.agent.web.WebDoor;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Origin;

/** A small station with its history, in time that passes only when the test says. HTTP is real, on loopback. */
final class Rig implements AutoCloseable {
    static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Path file;
    final Outlet outlet = new Outlet(() -> this.wall);
    final History history;
    final List<String> published = new ArrayList<>();
    volatile Instant wall;
    volatile long freeBytes = Long.MAX_VALUE;

    private final Path folder;
    private final StationConfig config;
    private final Station station;
    private final Clock clock = () -> this.nanos;
    private volatile long nanos;
    private WebDoor web;

    Rig(Path folder) throws IOException, ConfigException {
        this(folder, START, "station.data = 'data'");
    }

    Rig(Path folder, Instant wall, String more) throws IOException, ConfigException {
        this.folder = folder;
        this.wall = wall;
        file = folder.resolve("data/history.db");
        int port;
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        config = ConfigReader.parse("""
                station.name = 'rig'
                station.callsign = 'N0CALL'
                mqtt.broker = 'none'
                http.port = %d
                recorder.enabled = false
                device.pi = { type = 'gpio', simulated = true }
                channel.fan = { line = 'pi:22' }
                sensor.battery = { file = 'volts', low = -20, delay_ms = 5000, decimals = 0 }
                """.formatted(port) + more, folder.resolve("rig.toml"));
        volts("13.5");
        station = new Station(config, new SimDevices(config.devices(), clock), outlet, clock);
        history = new History(config, station, outlet, clock, () -> freeBytes);
        outlet.watch(new Outlet.Watcher() {
            @Override
            public void state(String path, Record state) {}

            @Override
            public void event(Event event) {
                published.add(Json.text(event.fields()));
            }
        });
    }

    Rig volts(String number) throws IOException {
        Files.writeString(folder.resolve("volts"), number + "\n");
        return this;
    }

    Rig run(int seconds) {
        for (int second = 0; second < seconds; second++) {
            station.deviceWorkers().forEach(Worker::service);
            station.service();
            pass(1000);
        }
        return this;
    }

    /** Only the history works meanwhile. */
    Rig pass(long ms) {
        history.service();
        nanos += 1_000_000 * ms;
        wall = wall.plusMillis(ms);
        for (int turn = 0; history.service() == 0; turn++) {
            if (turn > 10_000) {
                throw new AssertionError("the history never rests");
            }
        }
        return this;
    }

    Rig send(String path, String payload) {
        byte[] bytes = payload.getBytes(StandardCharsets.UTF_8);
        station.inbox().submit(new Origin("test", "tester"), path, () -> Json.readCommand(bytes));
        return this;
    }

    Rig emit(Event event) {
        outlet.emit(event);
        return this;
    }

    Rig note(String words) {
        return emit(Event.of("sent").with("text", words));
    }

    Rig hear(String text) {
        return emit(new Event("modem/text", Map.of("direction", "rx")).with("text", text));
    }

    List<String> faults() {
        run(2);
        return ((Faults.State) outlet.states().get("faults"))
                .faults().stream().map(Faults.Fault::message).toList();
    }

    HttpResponse<String> get(String path, String... headers) throws IOException, InterruptedException {
        if (web == null) {
            web = new WebDoor(config, config.http(), station, outlet, Clock.SYSTEM);
            web.offer(history.routes());
            web.listen();
        }
        var request = HttpRequest.newBuilder(URI.create(web.address() + "/api/history/" + path));
        return CLIENT.send(
                (headers.length == 0 ? request : request.headers(headers)).build(),
                HttpResponse.BodyHandlers.ofString());
    }

    JsonNode json(String path) throws IOException, InterruptedException {
        return new ObjectMapper().readTree(get(path).body());
    }

    List<String> each(String path, String key) throws IOException, InterruptedException {
        return json(path).findValuesAsText(key);
    }

    /** The first column, as another program reads it from the file. */
    static List<String> sql(Path database, String statement) throws SQLException {
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + database);
                var query = connection.createStatement()) {
            List<String> found = new ArrayList<>();
            if (query.execute(statement)) {
                for (var rows = query.getResultSet(); rows.next(); ) {
                    found.add(rows.getString(1));
                }
            }
            return found;
        }
    }

    List<String> savedNotes() throws SQLException {
        return sql(file, "SELECT fields ->> 'text' FROM entry WHERE type = 'sent' ORDER BY id");
    }

    @Override
    public void close() {
        history.stop();
        if (web != null) {
            web.stop();
        }
    }
}
