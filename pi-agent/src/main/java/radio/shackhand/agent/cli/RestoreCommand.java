package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import radio.shackhand.agent.backup.Restore;
import radio.shackhand.agent.config.ConfigException;

@Command(name = "restore", description = "Puts a backup back, while the station is stopped. It loses nothing newer.")
final class RestoreCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "As backup wrote it.")
    Path backup = Path.of("");

    @Mixin
    ConfigOption file = new ConfigOption();

    @Override
    public Integer call() throws ConfigException, UsageException {
        try {
            new Restore(backup, file.path(), note -> out().println(MailPrinter.safe(note))).run();
        } catch (IOException e) {
            throw new UsageException(BackupCommand.explain(e));
        }
        try {
            file.read();
        } catch (ConfigException e) {
            err().println("shackhand: it is restored, but the station cannot start until this is mended:");
            err().println(e.getMessage());
            return Main.FAILED;
        }
        out().println("restored " + file.path() + " and its data; start the station");
        return 0;
    }
}
