package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.json.Json;
import radio.shackhand.testkit.Ntfy;

@Tag("slow")
class AlertsToNtfyTest {
    @TempDir
    Path folder;

    @Test
    void alertsArriveInOrderThroughAnOutageAndASigkill() throws Exception {
        try (var ntfy = new Ntfy(folder, 1000)) {
            Path heat = Files.writeString(folder.resolve("heat"), "20");
            Files.writeString(folder.resolve("token"), Ntfy.TOKEN + "\n");
            Path file = Files.writeString(folder.resolve("station.toml"), """
                    station = { name = "hill", callsign = "N0CALL", data = "data" }
                    mqtt.broker = "none"
                    sensor.heat = { file = "heat" }
                    alert.phone = { type = "ntfy", url = "%s", token_file = "token", ca_file = "ntfy.pem" }
                    """.formatted(ntfy.url(true)));
            List<String> log = new ArrayList<>();
            ntfy.start();
            try (Child first = Child.agent(Map.of(), "run", "--config", file)) {
                first.await("alert sent to phone: started");
                ntfy.stop();
                Files.delete(heat);
                first.await("fault: sensor heat");
                Path queue = folder.resolve("data/alerts/phone.jsonl");
                for (int tries = 0; !Files.readString(queue).contains("sensor/heat/file"); tries++) {
                    assertThat(tries).as("waits for the disk").isLessThan(200);
                    Thread.sleep(50);
                }
                log.addAll(first.lines());
            }
            Files.writeString(heat, "20");
            try (Child second = Child.agent(Map.of(), "run", "--config", file)) {
                ntfy.start();
                second.await("alert sent to phone: fault cleared");
                assertThat(second.terminate()).isZero();
                log.addAll(second.lines());
            }
            assertThat(ntfy.messages().stream()
                            .map(line -> Json.readFields(line).get("title")))
                    .containsExactly(
                            "hill: started",
                            "hill: fault: sensor/heat/file",
                            "hill: started after an unclean stop",
                            "hill: fault cleared: sensor/heat/file");
            assertThat(log).noneMatch(line -> line.contains(Ntfy.TOKEN) || line.contains(ntfy.url(true)));
        }
    }
}
