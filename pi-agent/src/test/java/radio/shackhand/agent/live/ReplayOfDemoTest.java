package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ReplayOfDemoTest {
    @TempDir
    Path data;

    @Test
    void theRealProcessIsReplayedByTheRealCommand() throws Exception {
        String said;
        try (Child demo = Child.agent(Map.of(), "demo", "--idle", "--data", data, "--mqtt-port", 0, "--http-port", 0)) {
            String broker = demo.await("ready: ").replaceFirst(".*MQTT (\\S+) .*", "$1");
            var client = new MqttClient(broker, "test", null);
            client.connect();
            for (String[] step : new String[][] {
                {"bench/handheld", "{\"keys\":\"0\",\"hold_ms\":150}", "channel preamps"},
                {"radio/hf", "{\"ptt\":\"ON\",\"seconds\":0.3}", "hf unkeyed"},
                {"bench/fault", "{\"fault\":\"unplug\",\"device\":\"relays\"}", "channel preamps dropped"},
                {"recorder", "SAVE", "saved the recording"}
            }) {
                client.publish(
                        "shackhand/demo/" + step[0] + "/set", step[1].getBytes(StandardCharsets.UTF_8), 1, false);
                demo.await(step[2]);
            }
            client.disconnect();
            client.close();
            said = demo.await("saved the recording");
        }
        Path file = data.resolve("recordings").resolve(said.replaceFirst(".*recording (\\S+),.*", "$1"));
        try (var replay = new Child(Map.of(), List.of(Child.JAVA, "@" + Child.argumentFile(data, "replay", file)))) {
            assertThat(replay.await("the replay ")).as("%s", replay.lines()).startsWith("the replay agrees");
            replay.await("= ", "heard key 0");
            replay.await("= ", "hf unkeyed: the lease ended");
        }
    }
}
