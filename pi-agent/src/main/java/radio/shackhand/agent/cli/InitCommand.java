package radio.shackhand.agent.cli;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import radio.shackhand.agent.config.ConfigReader;

@Command(name = "init", description = "Writes a commented starting configuration.")
final class InitCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "FILE", description = "A new file; standard output if left out.")
    @Nullable
    Path file;

    @Override
    public Integer call() throws UsageException {
        if (file == null || file.toString().equals("-")) {
            out().print(ConfigReader.starter());
            out().flush();
            return 0;
        }
        try {
            write(file);
        } catch (FileAlreadyExistsException e) {
            throw new UsageException(
                    file + " exists already, and was left as it is; move it away or choose another name");
        } catch (NoSuchFileException | AccessDeniedException e) {
            throw new UsageException(
                    "cannot write " + file + "; choose a folder that exists and that you may write to");
        } catch (IOException e) {
            throw new UsageException("cannot write " + file + " (" + e.getMessage() + "); choose another place");
        }
        err().println("wrote " + file + "; next: shackhand check --config " + file);
        return 0;
    }

    /** The file appears whole or not at all, whenever the power goes. */
    private static void write(Path file) throws IOException {
        Path part = Path.of(file + "." + ProcessHandle.current().pid() + ".part");
        try {
            Files.writeString(part, ConfigReader.starter(), StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.move(part, file);
        } finally {
            Files.deleteIfExists(part);
        }
    }
}
