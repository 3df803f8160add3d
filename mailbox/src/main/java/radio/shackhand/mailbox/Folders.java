package radio.shackhand.mailbox;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** What the folders that the station writes to have in common. */
@ApiStatus.Internal
public final class Folders {
    private Folders() {}

    /** With all that is in it, if it is there. Links are not followed. */
    public static void delete(Path folder) throws IOException {
        try (Stream<Path> all = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
            for (Path file : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
