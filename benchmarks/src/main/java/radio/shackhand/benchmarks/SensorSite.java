package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** A whole station with eight sensors, in a folder of its own on the checkout's disk. */
record SensorSite(Path folder, int mqttPort, int httpPort) {
    static final int SENSORS = 8;

    static SensorSite create() throws IOException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "site");
        return new SensorSite(folder.toAbsolutePath(), Programs.freePort(), Programs.freePort());
    }

    /** Writes its configuration, with more keys at the end. */
    Path config(String more) throws IOException {
        var text = new StringBuilder("""
                station = { name = "bench", callsign = "N0CALL", heartbeat = "pi:26", data = "data" }
                mqtt.port = %d
                http.port = %d
                device.card = { type = "sound", card = "default", simulated = true }
                device.pi = { type = "gpio", simulated = true }
                radio.hf = { audio = "card:left", ptt = "pi:17" }
                radio.vhf = { audio = "card:right", ptt = "pi:27" }
                modem = { radio = "hf" }
                keypad = { radio = "vhf", access = "open" }
                channel.fan = { key = "0", line = "pi:22" }
                mailbox = {}
                """.formatted(mqttPort, httpPort));
        Files.writeString(folder.resolve("reading"), "13.57\n");
        for (int sensor = 1; sensor <= SENSORS; sensor++) {
            text.append("sensor.sensor-" + sensor + " = { file = \"reading\" }\n");
        }
        return Files.writeString(folder.resolve("station.toml"), text + more);
    }

    StationProcess start(String more) throws IOException {
        return new StationProcess(
                mqttPort, Map.of(), "run", "--config", config(more).toString());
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
