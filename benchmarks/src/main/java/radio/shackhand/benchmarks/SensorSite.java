package radio.shackhand.benchmarks;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import radio.shackhand.testkit.Ntfy;

/** A whole station with two radios on the sides of one card, in a folder of its own on the checkout's disk. */
record SensorSite(Path folder, int sensors, boolean simulated, int mqttPort, int httpPort) {
    static final int SENSORS = 8;

    static SensorSite create() throws IOException {
        return create(SENSORS, true);
    }

    /** {@code simulated} is said of the card. */
    static SensorSite create(int sensors, boolean simulated) throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "site");
        return new SensorSite(folder.toAbsolutePath(), sensors, simulated, Programs.freePort(), Programs.freePort());
    }

    /** Writes its configuration, with more keys at the end. */
    Path config(String more) throws IOException {
        var text = new StringBuilder("""
                station = { name = "bench", callsign = "N0CALL", heartbeat = "pi:26", data = "data" }
                mqtt.port = %d
                http.port = %d
                device.card = { type = "sound", card = "default", simulated = %s }
                device.pi = { type = "gpio", simulated = true }
                radio.hf = { audio = "card:left", ptt = "pi:17" }
                radio.vhf = { audio = "card:right", ptt = "pi:27" }
                modem = { radio = "hf" }
                keypad = { radio = "vhf", access = "open" }
                channel.fan = { key = "0", line = "pi:22" }
                mailbox = {}
                """.formatted(mqttPort, httpPort, simulated));
        Files.writeString(folder.resolve("reading"), "13.57\n");
        for (int sensor = 1; sensor <= sensors; sensor++) {
            text.append("sensor.sensor-" + sensor + " = { file = \"reading\" }\n");
        }
        return Files.writeString(folder.resolve("station.toml"), text + more);
    }

    StationProcess start(String more) throws IOException {
        return new StationProcess(
                mqttPort, Map.of(), "run", "--config", config(more).toString());
    }

    /** The real ntfy server, which the caller closes. */
    Ntfy phone() throws IOException, InterruptedException {
        var ntfy = new Ntfy(folder, 1000);
        ntfy.start();
        return ntfy;
    }

    /** Starts it with three rules, and with alerts and a ping each minute over TLS. */
    StationProcess startUnattended(Ntfy phone, Map<String, String> environment) throws IOException {
        Files.writeString(folder.resolve("token"), Ntfy.TOKEN);
        Path file = config(
                """
                alert.phone = { type = "ntfy", url = "%s", token_file = "token", ca_file = "ntfy.pem" }
                alert.alive = { type = "ping", url = "%s", ca_file = "ntfy.pem" }
                [rule.cooling]
                when = { sensor = "sensor-1", above = 45, until = 40 }
                steps = [{ topic = "channel/fan", state = "ON" }]
                [rule.battery]
                when = { all = [{ sensor = "sensor-2", below = 11.8, for_seconds = 60 }, { topic = "channel/fan", is = "ON" }] }
                steps = [{ topic = "alert", message = "The battery is low" }]
                [rule.night]
                when = { from = "sunset", to = "sunrise", zone = "Europe/London", locator = "IO91" }
                steps = [{ topic = "channel/fan", state = "OFF" }]
                """.formatted(phone.url(true), URI.create(phone.url(true)).resolve("/v1/health")));
        return new StationProcess(mqttPort, environment, "run", "--config", file.toString());
    }

    Path history() {
        return folder.resolve("data/history.db");
    }

    /** What a process has made the kernel write, counted in whole pages each time that one becomes dirty. */
    static long writtenBytes(long pid) throws IOException {
        return Files.readAllLines(Path.of("/proc/" + pid + "/io")).stream()
                .filter(line -> line.startsWith("write_bytes:"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                .findFirst()
                .orElseThrow();
    }
}
