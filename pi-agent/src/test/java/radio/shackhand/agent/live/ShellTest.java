package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code get}, {@code set} and {@code doctor} beside a station that has no broker and no console. */
@Tag("slow")
class ShellTest {
    private static final String STATION = """
            station = { name = "hill", callsign = "N0CALL" }
            mqtt.broker = "none"
            device.pi = { type = "gpio", simulated = true }
            channel.fan.line = "pi:17"
            """;

    @TempDir
    Path folder;

    private Map<String, String> environment = Map.of("LC_ALL", "C");

    private void expect(int status, String said, Object... arguments) throws IOException, InterruptedException {
        try (Child command = Child.command(environment, arguments)) {
            if (!said.isEmpty()) {
                command.await(said);
            }
            assertThat(command.exitStatus()).as("%s", command.lines()).isEqualTo(status);
        }
    }

    @Test
    void theyWorkTheStationWhateverHasBecomeOfItsFile() throws Exception {
        Path file = Files.writeString(folder.resolve("hill.toml"), STATION);
        Path link = Files.createSymbolicLink(folder.resolve("link.toml"), file);
        try (Child station = Child.agent(Map.of(), "run", "--config", file)) {
            try (Child doctor = Child.command(Map.of(), "doctor", "-c", file)) {
                doctor.await("it is running, with no fault");
            }
            Files.writeString(file, "[broken");
            expect(0, "", "set", "-c", link, "shackhand/hill/channel/fan/set", "ON");
            station.await("fan", "shell", System.getProperty("user.name"));
            expect(0, "{'state':'ON',", "get", "channel/fan", "-c", file);
            expect(0, "", "set", "-c", file, "all-off");
            expect(0, "'channel/fan':{'state':'OFF',", "get", "-c", file);
            expect(1, "channel/fan", "get", "-c", file, "channel/fun");
            expect(2, "no payload", "set", "-c", file, "channel/fan");
            expect(0, "", "set", "-c", file, "lockout", "{\"id\":1,\"state\":\"ON\"}");
            expect(1, "shackhand: locked-out: ", "set", "-c", file, "channel/fan", "ON");
        }
        expect(1, "no station is running", "get", "-c", file);
    }

    @Test
    void theyReachTheDemo() throws Exception {
        environment = Map.of("JAVA_TOOL_OPTIONS", "-Duser.home=" + folder);
        try (Child demo = Child.agent(
                environment,
                "demo",
                "--idle",
                "--mqtt-port",
                0,
                "--http-port",
                0,
                "--rotctld-port",
                Child.freePort())) {
            expect(0, "'frequency_khz':7040", "get", "--demo", "radio/hf");
            assertThat(demo.terminate()).isZero();
        }
        expect(1, "the demo is not running", "get", "--demo");
    }
}
