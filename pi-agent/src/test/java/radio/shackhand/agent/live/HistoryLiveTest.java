package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.PasswordHash;

/** The history of a real process, which is sent a code and passwords, and is then killed. */
@Tag("slow")
class HistoryLiveTest {
    private static final String CODE = "739158";
    private static final String PASSWORD = "plate-voltage";

    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .cookieHandler(new CookieManager())
            .build();
    private int port;

    @Test
    void itOutlastsAKillAndHoldsNoSecret(@TempDir Path folder) throws Exception {
        port = Child.freePort();
        Path config = Files.writeString(folder.resolve("station.toml"), """
                station = { name = "live", callsign = "N0CALL", data = "data" }
                mqtt.broker = "none"
                http = { port = %d, user.ann = { role = "operator", password_hash = "%s" } }
                device.card = { type = "sound", card = "default", simulated = true }
                device.pi = { type = "gpio", simulated = true }
                radio.vhf = { audio = "card:left", ptt = "pi:27" }
                keypad = { radio = "vhf", access = ["ann"], lock = "#" }
                channel.fan = { key = "0", line = "pi:22" }
                """.formatted(
                port, PasswordHash.of(PASSWORD, PasswordHash.FEWEST_ROUNDS).text()));
        try (Child agent = Child.agent(Map.of(), "run", "--config", config)) {
            ask("login", PASSWORD, "");
            ask("login", "wrong-" + PASSWORD, "");
            ask("set/channel/fan", PASSWORD, CODE);
            ask("set/bench/handheld", PASSWORD, "{\"keys\":\"#" + CODE + "\"}");
            for (int tries = 0; !ask("history/events", PASSWORD, null).contains("code-refused"); tries++) {
                assertThat(tries).as("the code is judged").isLessThan(100);
                Thread.sleep(200);
            }
            ask("set/channel/fan", PASSWORD, "TOGGLE");
            Thread.sleep(3000);
        }
        var stored = new StringBuilder();
        for (File file : folder.resolve("data").toFile().listFiles((parent, name) -> name.startsWith("history"))) {
            stored.append(Files.readString(file.toPath(), StandardCharsets.ISO_8859_1));
        }
        assertThat(stored)
                .contains("login-refused", "on the handheld", "cannot be '______'", "\"key\":\"_\"")
                .doesNotContain(CODE, PASSWORD)
                .doesNotContainPattern("\"key\":\"\\d\"");
        try (Child agent = Child.agent(Map.of(), "run", "--config", config)) {
            assertThat(agent.terminate()).isZero();
        }
        try (Child agent = Child.agent(Map.of(), "run", "--config", config)) {
            assertThat(ask("history/events", PASSWORD, null))
                    .containsSubsequence(
                            "\"started\"", "fan TOGGLE", "\"state\":\"ON\"", "\"unclean\"", "\"stopped\"", "\"clean\"");
        }
    }

    @Test
    void turnedOffItWritesNothingAndSaysSo(@TempDir Path folder) throws Exception {
        port = Child.freePort();
        Path config = Files.writeString(folder.resolve("station.toml"), """
                station = { name = "live", callsign = "N0CALL", data = "data" }
                mqtt.broker = "none"
                http.port = %d
                history.enabled = false
                """.formatted(port));
        try (Child agent = Child.agent(Map.of(), "run", "--config", config)) {
            assertThat(ask("history/sensor/any", "", null)).startsWith("the history is off");
            assertThat(agent.terminate()).isZero();
        }
        assertThat(folder.resolve("data/history.db")).doesNotExist();
    }

    /** With no body it is a GET. */
    private String ask(String path, String password, String body) throws Exception {
        String login = Base64.getEncoder().encodeToString(("ann:" + password).getBytes(StandardCharsets.UTF_8));
        var request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/api/" + path))
                .header("Authorization", "Basic " + login);
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofString(body));
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
