package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.cli.Main;

/** Real processes, since the kernel's locks are between processes. */
class SecondStationTest {
    private record Outcome(int status, String said) {}

    @TempDir
    Path folder;

    @Test
    void aSecondStationChangesNothingAndAKilledOneIsNotInTheWay() throws Exception {
        Path hidraw = Files.createFile(folder.resolve("hidraw"));
        Path file = Files.writeString(folder.resolve("station.toml"), """
                station = { name = "hill", callsign = "N0CALL", data = "data" }
                mqtt.broker = "none"
                recorder.enabled = false
                device.card = { type = "sound", card = "SecondStationTest", hidraw = "%s" }
                channel.lamp.line = "card:gpio3"
                """.formatted(hidraw));
        Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
        Path link = Files.createSymbolicLink(elsewhere.resolve("link.toml"), file);

        try (Child first = Child.agent(Map.of(), "run", "--config", file)) {
            for (int ms = 0; ms < 20_000 && !settled(); ms += 20) {
                Thread.sleep(20);
            }
            Map<Path, String> before = files();

            Outcome second = shackhand("run", "--config", elsewhere.getFileName() + "/" + link.getFileName());
            assertThat(second.status()).isEqualTo(2);
            assertThat(second.said()).contains("process ", "running " + file, "is using this file");

            Outcome demo = shackhand("demo", "--idle", "--data", "data", "--mqtt-port", "0", "--http-port", "0");
            assertThat(demo.status()).isEqualTo(2);
            assertThat(demo.said()).contains("running " + file, "is using the data folder");

            assertThat(shackhand("doctor", "--config", link.toString()).said())
                    .contains("a running station (process ")
                    .doesNotContain("PTT device");
            assertThat(files()).isEqualTo(before);
        }
        try (Child next = Child.agent(Map.of(), "run", "--config", file)) {
            assertThat(next.terminate()).isZero();
        }
    }

    /** Whether the first station has made the files that it makes after it is ready. */
    private boolean settled() {
        return Stream.of("shackhand-0.log", "history.db-wal", "history.db-shm")
                .allMatch(name -> Files.exists(folder.resolve("data").resolve(name)));
    }

    /** Every name, and the lock's time. The first station goes on writing to its log and its card. */
    private Map<Path, String> files() throws IOException {
        Map<Path, String> files = new TreeMap<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.toList()) {
                files.put(path, path.endsWith("station.lock") ? "" + Files.getLastModifiedTime(path) : "");
            }
        }
        return files;
    }

    /** Ends it if it becomes ready. */
    private Outcome shackhand(String... arguments) throws IOException, InterruptedException {
        Stream<String> java = Stream.of(
                Child.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName());
        Process process = new ProcessBuilder(
                        Stream.concat(java, Stream.of(arguments)).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        var said = new StringBuilder();
        process.inputReader().lines().forEach(line -> {
            said.append(line).append('\n');
            if (line.startsWith("ready: ")) {
                process.toHandle().destroyForcibly();
            }
        });
        return new Outcome(process.waitFor(), said.toString());
    }
}
