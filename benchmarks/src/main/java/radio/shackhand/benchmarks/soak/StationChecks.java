package radio.shackhand.benchmarks.soak;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Faults;

/** Looks at the station through its doors and its log, as a client would. */
final class StationChecks {
    /** In real time, by which the MQTT door spaces its tries. */
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    private final SoakStation site;
    private final Broker broker;
    private final Disk disk;
    private final Breaches breaches;
    private final HttpClient http =
            HttpClient.newBuilder().executor(Runnable::run).build();

    StationChecks(SoakStation site, Broker broker, Disk disk, Breaches breaches) {
        this.site = site;
        this.broker = broker;
        this.disk = disk;
        this.breaches = breaches;
    }

    /** Simulated time stands still meanwhile, so the broker must come to hold exactly the station's state. */
    void retainedState() {
        Map<String, String> wrong = new TreeMap<>();
        for (long toNanos = System.nanoTime() + PATIENCE.toNanos(); System.nanoTime() < toNanos; ) {
            site.mqtt.service();
            wrong.put("status", "online");
            site.outlet.states().forEach((path, state) -> wrong.put(path, json(state)));
            wrong.entrySet().removeAll(broker.retained(wrong.size()).entrySet());
            if (wrong.isEmpty()) {
                return;
            }
        }
        breaches.breach("broker", "what is retained is missing or old for " + wrong.keySet());
    }

    private static String json(Record state) {
        return Json.text(state);
    }

    void commandByMqtt() {
        boolean before = site.wires.closed("spare-9");
        broker.command("channel/spare-9", "TOGGLE");
        long toNanos = System.nanoTime() + PATIENCE.toNanos();
        while (site.wires.closed("spare-9") == before && System.nanoTime() < toNanos) {
            LockSupport.parkNanos(5_000_000);
            site.step();
        }
        breaches.require(site.wires.closed("spare-9") != before, "broker", () -> "a command moved no relay");
    }

    /** It watches the waterfall and then falls silent without closing, so the station must get rid of it. */
    void openConsole() {
        URI live = URI.create(site.web.address().replaceFirst("http", "ws") + "/api/live");
        http.newWebSocketBuilder()
                .buildAsync(live, new WebSocket.Listener() {})
                .thenCompose(socket -> socket.sendText("watch", true))
                .join();
    }

    void consoleState() throws IOException, InterruptedException {
        String shown = get("/api/state");
        site.outlet
                .states()
                .forEach((path, state) -> breaches.require(
                        shown.contains('"' + path + "\":" + json(state)),
                        "console",
                        () -> path + " is missing or old"));
        for (String page : List.of("/metrics", "/health", "/api/log", "/api/mail")) {
            get(page);
        }
    }

    String get(String path) throws IOException, InterruptedException {
        HttpRequest request = HttpRequest.newBuilder(URI.create(site.web.address() + path))
                .timeout(PATIENCE)
                .build();
        HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
        breaches.require(response.statusCode() == 200, "console", () -> path + " gave " + response.body());
        return response.body();
    }

    void noFaults() {
        for (Faults.Fault fault : site.state("faults", Faults.State.class).faults()) {
            breaches.breach("recovery", "a fault outlasts its cause: " + fault.message());
        }
    }

    /** A recording that is asked for must be saved, and the line that says so must reach the log. */
    void recordingAndLog() throws IOException {
        site.forget();
        site.order("recorder", "SAVE");
        site.run(500);
        String file = Path.of(site.told("file", "type", "recording-saved"))
                .getFileName()
                .toString();
        List<Path> files = disk.files();
        breaches.require(
                files.stream().anyMatch(one -> one.endsWith(file)), "recovery", () -> "no recording was saved");
        boolean logged = false;
        for (Path log : files) {
            if (log.toString().endsWith(".log")) {
                try (Stream<String> lines = Files.lines(log, StandardCharsets.ISO_8859_1)) {
                    logged |= lines.anyMatch(line -> line.contains(file));
                }
            }
        }
        breaches.require(logged, "recovery", () -> "the log has stopped");
    }
}
