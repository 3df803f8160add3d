package radio.shackhand.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.history.History;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;

/** A year of history: how fast it is served, what it adds to the memory, and what one more day writes. */
final class HistoryScale {
    private static final int DAYS = 365;
    private static final int EVENTS_A_DAY = 1000;
    private static final int REPEATS = 11;

    /** Room for every minute of the year. */
    private static final String CAPS = "history = { days = " + (DAYS - 1) + ", disk_mb = 1000 }\n";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private HistoryScale() {}

    static void run() throws Exception {
        SensorSite site = SensorSite.create();
        double withoutMb;
        try (var station = site.start("history.enabled = false\n")) {
            Thread.sleep(20_000);
            withoutMb = station.residentMb();
        }
        site.start(CAPS).close();
        fill(site.history());
        System.out.printf(
                "%d days of %d sensors, with %d events and as many lines of text a day: %d MB%n",
                DAYS, SensorSite.SENSORS, EVENTS_A_DAY, Files.size(site.history()) / 1_000_000);
        try (var station = site.start(CAPS)) {
            Thread.sleep(20_000);
            System.out.printf("resident: %.1f MB, and %.1f with the history off%n", station.residentMb(), withoutMb);
            time(site);
            System.out.printf("resident after all those requests: %.1f MB%n", station.residentMb());
        }
        writeOneMoreDay(site);
        Files.delete(site.history());
    }

    /** A day at a time, so that the tables' pages lie among each other as they would. */
    private static void fill(Path file) throws SQLException {
        long today = LocalDate.now(ZoneOffset.UTC).toEpochDay();
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                var sql = connection.createStatement()) {
            sql.executeUpdate("PRAGMA synchronous = OFF; DELETE FROM entry; DELETE FROM reading; DELETE FROM day");
            for (long day = today - DAYS; day < today; day++) {
                sql.executeUpdate("""
                        BEGIN;
                        INSERT INTO day VALUES (%1$d / 86400, %1$d * 1000000 - 1);
                        WITH RECURSIVE minute(n) AS (VALUES (0) UNION ALL SELECT n + 1 FROM minute WHERE n < 1439),
                            sensor(n) AS (VALUES (1) UNION ALL SELECT n + 1 FROM sensor WHERE n < %2$d)
                        INSERT INTO reading SELECT 60, %1$d + 60 * minute.n, 'sensor-' || sensor.n,
                            12 + random() / 1e19, 13.5 + random() / 1e20, 15 + random() / 1e19, 60000
                            FROM minute CROSS JOIN sensor;
                        INSERT INTO reading SELECT span.column1, time / span.column1 * span.column1, sensor,
                            min(min), avg(mean), max(max), sum(ms)
                            FROM reading, (VALUES (3600), (86400)) span WHERE step = 60 AND time >= %1$d GROUP BY 1, 2, 3;
                        WITH RECURSIVE turn(n) AS (VALUES (0) UNION ALL SELECT n + 1 FROM turn WHERE n + 1 < 2 * %3$d),
                            made AS (SELECT %1$d * 1000 + n * 43200000 / %3$d AS ms,
                                CASE WHEN n %% 2 THEN 'modem/text' WHEN n = 0 AND %1$d / 86400 %% 3 = 0 THEN 'fault'
                                    ELSE 'command' END AS type FROM turn)
                        INSERT INTO entry SELECT 1000 * ms, ms, iif(type = 'modem/text', type, 'event'), type,
                            json_object('type', type, 'command', 'channel fan ON', 'door', 'mqtt', 'who', 'unknown',
                                'time', strftime('%%FT%%TZ', ms / 1000, 'unixepoch')) FROM made;
                        COMMIT""".formatted(day * 86_400, SensorSite.SENSORS, EVENTS_A_DAY));
            }
        }
    }

    private static void time(SensorSite site) throws IOException, InterruptedException {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        Map<String, String> asked = new LinkedHashMap<>();
        asked.put("a week's graph", "sensor/sensor-3?from=" + today.minusDays(7));
        asked.put("a day's graph", "sensor/sensor-3?from=" + today.minusDays(2) + "&to=" + today.minusDays(1));
        asked.put("a year's graph", "sensor/sensor-3?from=" + today.minusDays(DAYS));
        asked.put("a page of the log", "log?limit=100");
        asked.put("the same, of a rare type", "log?limit=100&type=fault");
        asked.put("the same, of two types", "log?limit=100&type=fault,command");
        asked.put("the same, half a year ago", "log?limit=100&to=" + today.minusDays(DAYS / 2));
        asked.put("the same, since a year ago", "log?limit=100&from=" + today.minusDays(DAYS));
        String root = "http://127.0.0.1:" + site.httpPort();
        // A console has been served before it asks for history.
        get(root + "/api/state");
        for (var each : asked.entrySet()) {
            String address = root + "/api/history/" + each.getValue();
            forget(site.history());
            double[] ms = new double[REPEATS + 1];
            long items = 0;
            for (int i = 0; i < ms.length; i++) {
                long start = System.nanoTime();
                String body = get(address);
                ms[i] = (System.nanoTime() - start) / 1e6;
                items = body.chars().filter(character -> character == '{').count();
            }
            Arrays.sort(ms, 1, ms.length);
            System.out.printf(
                    "%-28s %5d items: %4.0f ms cold, %4.0f ms warm%n",
                    each.getKey(), items, ms[0], ms[1 + REPEATS / 2]);
        }
    }

    private static String get(String address) throws IOException, InterruptedException {
        HttpResponse<String> answer =
                CLIENT.send(HttpRequest.newBuilder(URI.create(address)).build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException(address + ": " + answer.body());
        }
        return answer.body();
    }

    /** Drops a file from the kernel's cache. */
    private static void forget(Path file) throws IOException, InterruptedException {
        call("sync", file.toString());
        call("dd", "if=" + file, "iflag=nocache", "count=0", "status=none");
    }

    private static void call(String... command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(command[0] + " failed");
        }
    }

    /** In simulated time, so that it takes in the emptying of the log and the pruning of the oldest day. */
    private static void writeOneMoreDay(SensorSite site) throws IOException, ConfigException, InterruptedException {
        Path file = site.config(CAPS + "recorder.enabled = false\n");
        StationConfig config = ConfigReader.parse(Files.readString(file), file);
        var seconds = new AtomicLong();
        Clock clock = () -> seconds.get() * 1_000_000_000;
        Instant start = Instant.now();
        var outlet = new Outlet(() -> start.plusSeconds(seconds.get()));
        var station = new Station(config, new SimDevices(config.devices(), clock), outlet, clock);
        var history = new History(config, station, outlet, clock);
        List<Worker> sensors = station.deviceWorkers().stream()
                .filter(worker -> worker.name().contains("sensor"))
                .toList();
        long pid = ProcessHandle.current().pid();
        long before = SensorSite.writtenBytes(pid);
        while (seconds.incrementAndGet() <= 86_400) {
            sensors.forEach(Worker::service);
            station.service();
            history.service();
            if (seconds.get() % 300 == 0) {
                // As the kernel would have by now, so that a page that is written again counts again.
                call("sync", site.history().toString(), site.history() + "-wal", site.history() + "-shm");
            }
        }
        history.stop();
        System.out.printf("one more idle day writes %.1f MB%n", (SensorSite.writtenBytes(pid) - before) / 1e6);
    }
}
