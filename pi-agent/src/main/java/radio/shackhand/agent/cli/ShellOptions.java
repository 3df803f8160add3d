package radio.shackhand.agent.cli;

import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.shell.Answer;
import radio.shackhand.agent.shell.ShellClient;

/** Which running station {@code get} and {@code set} are for. */
final class ShellOptions {
    /** The demo has no file, so it goes by this name. Nothing is written there. */
    static final Path DEMO = Path.of(System.getProperty("user.home"), ".shackhand-demo");

    /** Longer than a device has to confirm an order to switch off, or a reload takes to build its station. */
    private static final int PATIENCE_MS = 10_000;

    @Mixin
    ConfigOption file = new ConfigOption();

    @Option(names = "--demo", description = "Reaches the demo that this user is running.")
    boolean demo;

    Answer ask(String request, Map<String, String> fields) throws UsageException {
        if (!demo) {
            return new ShellClient(file.path()).ask(request, fields, PATIENCE_MS);
        }
        if (file.file != null) {
            throw new UsageException("both --demo and --config name a station; use one");
        }
        return new ShellClient(DEMO)
                .askIfRunning(request, fields, PATIENCE_MS)
                .orElse(Answer.failed("the demo is not running; start it with `shackhand demo`"));
    }
}
