package radio.shackhand.agent.cli;

import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "set", description = "Sends a command to the running station, and fails if it is refused.")
final class SetCommand extends Subcommand {
    @Mixin
    ShellOptions station = new ShellOptions();

    @Parameters(index = "0", paramLabel = "TOPIC", description = "Such as channel/fan.")
    String topic = "";

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "PAYLOAD",
            description = "A word such as ON, or JSON in single quotes; all-off needs none.")
    String payload = "";

    @Override
    public Integer call() throws UsageException {
        if (!topic.strip().matches("(shackhand/[^/]+/)?all-off(/set)?")) {
            if (payload.isBlank()) {
                throw new UsageException("the command has no payload; add a word such as ON, or JSON in single quotes");
            }
            if (payload.indexOf('\ufffd') >= 0) {
                throw new UsageException("this locale cannot pass those letters as arguments; set LANG=C.UTF-8");
            }
        }
        return show(station.ask("set", Map.of("topic", topic, "payload", payload)));
    }
}
