package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.testkit.Recordings;

/** The demo as a process, driven and watched by Mosquitto's clients in real time. */
@Execution(ExecutionMode.CONCURRENT)
class DemoOverMqttTest {
    @TempDir
    Path folder;

    @Test
    void everyPartWorksThroughTheEmbeddedBroker() throws Exception {
        var mqtt = new Mosquitto("demo");
        int http = Child.freePort();
        try (Child agent = Child.agent(
                        Map.of(), "demo", "--idle", "--mqtt-port", mqtt.port(), "--http-port", http, "--data", folder);
                Child topics = mqtt.watch()) {
            driveEveryPart(mqtt, topics);
            assertThat(get(http, "localhost"))
                    .contains("200 OK", "\"channel/tx\":{\"state\":\"OFF\"", "\"status\":\"online\"");
            assertThat(get(http, "elsewhere.invalid")).contains("403").doesNotContain("channel");
            stopWhileKeyed(mqtt, agent, topics);
            assertThat(folder.resolve("shackhand-0.log")).content().contains("channel preamps ON (mqtt)");
        }
    }

    @Test
    void everyPartWorksThroughMosquitto() throws Exception {
        var mqtt = new Mosquitto("demo");
        try (Child broker = mqtt.broker(folder, "allow_anonymous true");
                Child agent = Child.agent(
                        Map.of(), "demo", "--idle", "--http-port", 0, "--broker", "tcp://127.0.0.1:" + mqtt.port());
                Child topics = mqtt.watch()) {
            driveEveryPart(mqtt, topics);
            stopWhileKeyed(mqtt, agent, topics);
        }
    }

    @Test
    void recordingsReachTheTextTopicAndTheRelays() throws Exception {
        Path fec = Recordings.of("fec").get(0);
        Path dtmf = Recordings.of("dtmf").get(0);
        var mqtt = new Mosquitto("demo");
        try (Child broker = mqtt.broker(folder, "allow_anonymous true");
                Child topics = mqtt.watch();
                Child agent = Child.agent(
                        Map.of(),
                        "demo",
                        "--idle",
                        "--http-port",
                        0,
                        "--broker",
                        "tcp://127.0.0.1:" + mqtt.port(),
                        "--play",
                        "hf=" + fec)) {
            String firstLine = Recordings.expected(fec).get(0).strip();
            agent.await("copied: ", firstLine);
            topics.await("modem/text", "'direction':'rx'");
            var second = new Mosquitto("demo");
            try (Child other = Child.agent(
                            Map.of(),
                            "demo",
                            "--idle",
                            "--http-port",
                            0,
                            "--mqtt-port",
                            second.port(),
                            "--play",
                            "vhf=" + dtmf);
                    Child wires = second.watch()) {
                other.await("heard key " + Recordings.expected(dtmf).get(0).charAt(0));
                wires.await("bench/wires", "true,");
            }
            assertThat(String.join(
                            "",
                            topics.lines().stream()
                                    .filter(line -> line.contains("modem/text"))
                                    .map(line -> line.replaceAll(".*'text':'|'}$", ""))
                                    .toList()))
                    .contains(firstLine);
        }
    }

    private void driveEveryPart(Mosquitto mqtt, Child topics) throws Exception {
        topics.await("/status online");
        topics.await("/arbiter {'mode':'monitor','ports':[{'port':1,'grants':");
        topics.await("/modem {'state':'standby'");
        topics.forget();

        mqtt.send("channel/preamps", "on");
        topics.await("/channel/preamps {'state':'ON'");
        mqtt.send("bench/handheld", "{'keys':'5','hold_ms':150}");
        topics.await("/event {'type':'dtmf','key':'5'");
        topics.await("/bench/wires", "'preamps':true", "'polarity-2m':true");

        mqtt.send("synthesizer", "{'frequency_khz':7038}");
        topics.await("/synthesizer {'frequency_khz':7038,'locked':true");
        mqtt.send("radio/hf", "{'ptt':'ON','seconds':0.3}");
        topics.await("/bench/wires", "'hf':true", "'bcd':'7038'");
        topics.await("/event", "the lease ended");

        // Larger than the agent's whole heap.
        Path huge = Files.write(folder.resolve("huge"), new byte[60_000_000]);
        topics.forget();
        mqtt.publish("channel/\uFE0F/set", "-m", "ON");
        topics.await("/event {'type':'refused'", "nothing takes commands");
        mqtt.publish("channel/tx/set", "-f", huge.toString());
        topics.await("/event {'type':'refused'", "too large");
        mqtt.publish("channel/spare-3/set", "-m", "TOGGLE", "--repeat", "1500");
        topics.await("/event {'type':'refused'", "flood");

        mqtt.send("all-off", "");
        topics.await("/channel/preamps {'state':'OFF'");
        Thread.sleep(1000);
        mqtt.send("modem", "{'mode':'fec','send':'CQ'}");
        topics.await("/event {'type':'bench-copied','text':'CQ'");
        assertThat(topics.lines()).noneMatch(line -> line.contains("/status"));
    }

    private static void stopWhileKeyed(Mosquitto mqtt, Child agent, Child topics) throws Exception {
        topics.forget();
        mqtt.send("channel/tx", "ON");
        topics.await("/bench/wires", "'hf':true");
        topics.forget();
        assertThat(agent.terminate()).isZero();
        topics.await("/bench/wires", "'tx':false", "'hf':false");
        topics.await("/status offline");
    }

    private static String get(int port, String host) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write(("GET /api/state HTTP/1.0\r\nHost: " + host + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }
}
