package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.ShellClient;
import radio.shackhand.agent.shell.ShellServer;

class ShellDoorTest {
    @Test
    void withNoLoopRunningThereIsNoStateAndAllOffWaitsForTheNextAgent(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("hill.toml");
        StationConfig config =
                ConfigReader.parse("station = { name = 'hill', callsign = 'N0CALL' }\nmqtt.broker = 'none'", file);
        var client = new ShellClient(file);
        var first = new Agent(config, line -> {});
        var next = new Agent(config, line -> {});
        try (var server = new ShellServer()) {
            var door = new ShellDoor(server);
            server.open(file);
            door.serve(first, config);
            assertThat(client.ask("get", Map.of(), 10_000).text()).startsWith("stale: ");
            assertThat(client.ask("set", Map.of("topic", "inhibit", "payload", "OFF"), 10_000)
                            .text())
                    .startsWith("stale: ");
            first.start();
            first.stop();
            var allOff = CompletableFuture.supplyAsync(() -> client.ask("set", Map.of("topic", "all-off"), 20_000));
            assertThat(client.ask("get", Map.of(), 10_000).text()).startsWith("stale: ");
            assertThat(client.ask("set", Map.of("topic", "all-off"), 100).text())
                    .contains("has not answered");
            door.serve(next, config);
            next.start();
            assertThat(allOff.get()).isEqualTo(Answer.done(""));
        } finally {
            next.stop();
        }
    }
}
