package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import radio.shackhand.agent.backup.Backup;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.mailbox.Folders;

@Command(
        name = "backup",
        description = "Writes the configuration, secrets and data to one file, while the station runs.")
final class BackupCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "The ZIP file to write. It must not exist yet.")
    Path backup = Path.of("");

    @Mixin
    ConfigOption file = new ConfigOption();

    @Override
    public Integer call() throws ConfigException, UsageException {
        try {
            Backup.write(file.path(), backup, note -> err().println("shackhand: " + note));
        } catch (IOException e) {
            throw new UsageException("no backup was made: " + explain(e));
        }
        err().println("wrote " + backup + "; it holds the station's secrets, so keep it private, on another machine");
        return 0;
    }

    static String explain(IOException e) {
        String what =
                e instanceof FileSystemException failed ? failed.getFile() + ": " + Folders.cause(e) : Folders.cause(e);
        if (e instanceof AccessDeniedException) {
            return what + "; run it with sudo";
        }
        if (e instanceof NoSuchFileException || e instanceof FileAlreadyExistsException) {
            return what + "; check the name";
        }
        return what.contains("; ") ? what : what + "; check that the disk has room, and can be written";
    }
}
