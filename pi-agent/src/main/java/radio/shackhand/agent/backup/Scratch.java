package radio.shackhand.agent.backup;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import radio.shackhand.mailbox.Folders;

/** A private folder that is deleted after use. It is on the disk that is being written, since /tmp may be in memory. */
record Scratch(Path path) implements AutoCloseable {

    static Scratch in(Path folder) throws IOException {
        return new Scratch(Files.createTempDirectory(folder, ".shackhand-"));
    }

    @Override
    public void close() throws IOException {
        Folders.delete(path);
    }
}
