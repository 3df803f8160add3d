package radio.shackhand.agent.cli;

import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import radio.shackhand.agent.shell.Answer;

@Command(name = "get", description = "Prints a state of the running station as JSON.")
final class GetCommand extends Subcommand {
    @Mixin
    ShellOptions station = new ShellOptions();

    @Parameters(arity = "0..1", paramLabel = "TOPIC", description = "Such as channel/fan; without it, every state.")
    String topic = "";

    @Override
    public Integer call() throws UsageException {
        Answer answer = station.ask("get", Map.of("topic", topic));
        return show(answer.status() == 0 ? Answer.done(ascii(answer.text())) : answer);
    }

    /** The same JSON, in a form that cron's locale can print. */
    private static String ascii(String json) {
        return json.chars()
                .mapToObj(each -> each < 0x7f ? Character.toString(each) : String.format("\\u%04x", each))
                .collect(Collectors.joining());
    }
}
