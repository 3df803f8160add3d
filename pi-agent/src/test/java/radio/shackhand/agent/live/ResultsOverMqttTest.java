package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.testkit.Peers;

/** Results as Mosquitto's clients and the real Node-RED see them. */
@Tag("slow")
class ResultsOverMqttTest {
    private static final int FLOOD = 2000;

    @TempDir
    Path folder;

    private final Mosquitto mqtt = new Mosquitto("demo");
    private final int httpPort = Child.freePort();

    ResultsOverMqttTest() throws IOException {}

    private Child station(String mqttTable) throws IOException, InterruptedException {
        Path file = Files.writeString(folder.resolve("demo.toml"), """
                station = { name = "demo", callsign = "N0CALL" }
                mqtt = { %s }
                http.port = %d
                device.pi = { type = "gpio", simulated = true }
                channel.preamps.line = "pi:17"
                """.formatted(mqttTable, httpPort));
        return Child.agent(Map.of(), "run", "--config", file);
    }

    private static int post(int port, String path, String body) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .version(HttpClient.Version.HTTP_1_1)
                .POST(HttpRequest.BodyPublishers.ofString(body));
        return HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.discarding())
                .statusCode();
    }

    @Test
    void aRetainedCommandAFloodAndHttpAreEachAnsweredOnce() throws Exception {
        try (Child broker = mqtt.broker(folder, "allow_anonymous true\nmax_queued_messages 0");
                Child seen = mqtt.watch()) {
            mqtt.publish("channel/preamps/set", "-r", "-m", "{\"id\":\"old\",\"state\":\"ON\"}");
            seen.await("'id':'old'");
            try (Child station = station("broker = 'tcp://127.0.0.1:" + mqtt.port() + "'")) {
                seen.await("result {'id':'old','topic':'channel/preamps','ok':false,'code':'stale'");
                assertThat(post(httpPort, "/api/set/all-off", "{\"id\":\"web\"}"))
                        .isEqualTo(204);
                seen.await("result {'id':'web','topic':'all-off','ok':true}");

                seen.forget();
                Path flood = Files.write(
                        folder.resolve("flood"),
                        IntStream.range(0, FLOOD)
                                .mapToObj(id -> "{\"id\":" + id + ",\"state\":\"TOGGLE\"}")
                                .toList());
                Peers.run(
                        "sh",
                        "-c",
                        "mosquitto_pub -h 127.0.0.1 -p $0 -q 1 -t shackhand/demo/channel/preamps/set -l <\"$1\"",
                        String.valueOf(mqtt.port()),
                        flood.toString());
                seen.await("result {'id':" + (FLOOD - 1) + ",");
                assertThat(station.terminate()).isZero();
                seen.await("status offline");
                assertThat(seen.lines().stream()
                                .filter(line -> line.contains("/result "))
                                .map(line -> line.substring(0, line.indexOf(','))))
                        .as(
                                "%s",
                                station.lines().stream()
                                        .filter(line -> line.contains("broker"))
                                        .toList())
                        .hasSize(FLOOD)
                        .doesNotHaveDuplicates();
            }
            broker.terminate();
        }
    }

    @Test
    void theExampleFlowRunsInNodeRed() throws Exception {
        String program = Peers.require("node-red");
        int port = Child.freePort();
        Path settings = Files.writeString(folder.resolve("settings.js"), """
                module.exports = {
                    uiHost: "127.0.0.1", uiPort: %d, disableEditor: true, credentialSecret: false,
                    telemetry: { enabled: false, updateNotification: false }, diagnostics: { enabled: false },
                    externalModules: { autoInstall: false, palette: { allowInstall: false } },
                };
                """.formatted(port));
        // A copy, since Node-RED writes beside its flow.
        Path flow = Files.copy(Path.of("../examples/node-red-flow.json"), folder.resolve("flow.json"));
        try (Child station = station("broker = 'embedded', port = " + mqtt.port());
                Child red = new Child(
                        Map.of("SHACKHAND_BROKER", "mqtt://127.0.0.1:" + mqtt.port()),
                        List.of(
                                program,
                                "--no-telemetry",
                                "-u",
                                folder.toString(),
                                "-s",
                                settings.toString(),
                                flow.toString()))) {
            red.await("[debug:Station] online");
            red.await("[debug:Preamps] OFF");
            mqtt.send("nothing", "{'id':'command-0'}");
            assertThat(post(port, "/inject/preamps-on", "")).isEqualTo(200);
            red.await("[debug:Done] channel/preamps");
            red.await("[debug:Preamps] ON");

            mqtt.send("lockout", "ON");
            station.await("lockout ON");
            post(port, "/inject/preamps-on", "");
            red.await("[debug:Someone is on the roof] locked-out");

            station.signal("STOP");
            post(port, "/inject/preamps-off", "");
            red.await("[debug:No answer]");
            assertThat(red.lines()).noneMatch(line -> line.contains("[debug:Refused]") || line.contains("[error]"));
            assertThat(red.lines())
                    .filteredOn(line -> line.contains("[debug:No answer]"))
                    .hasSize(1);
        }
    }
}
