package radio.shackhand.agent.cli;

import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.agent.service.Reload;
import radio.shackhand.agent.shell.ShellClient;

@Command(name = "reload", description = "Puts the edited file in force in the running station.")
final class ReloadCommand extends Subcommand {
    /** For the new file's trial, and then the old one's. */
    private static final int CHANGE_SECONDS = 90;

    @Mixin
    ConfigOption file = new ConfigOption();

    @Option(names = "--wait", paramLabel = "SECONDS", description = "How long to wait for the radios to be free (30).")
    int waitSeconds = 30;

    @Option(names = "--force", description = "Keeps the new file even if a device, port or broker cannot be opened.")
    boolean force;

    @Override
    public Integer call() throws UsageException {
        if (waitSeconds < 0 || waitSeconds > Reload.LONGEST_WAIT_SECONDS) {
            throw new UsageException("--wait takes 0 to " + Reload.LONGEST_WAIT_SECONDS + " seconds");
        }
        var fields = Map.of(Reload.WAIT, String.valueOf(waitSeconds), Reload.FORCE, String.valueOf(force));
        return show(new ShellClient(file.path()).ask(Reload.NAME, fields, 1000L * (waitSeconds + CHANGE_SECONDS)));
    }
}
