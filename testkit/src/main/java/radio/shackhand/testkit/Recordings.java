package radio.shackhand.testkit;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Off-air audio, which keeps its own licences and so lies outside the repository. */
public final class Recordings {
    private Recordings() {}

    /** Every {@code MODE-*.wav} under {@code SHACKHAND_RECORDINGS}. The test is skipped if there is none. */
    public static List<Path> of(String mode) throws IOException {
        String directory = System.getenv().getOrDefault("SHACKHAND_RECORDINGS", "");
        List<Path> found = List.of();
        if (!directory.isEmpty() && Files.isDirectory(Path.of(directory))) {
            try (Stream<Path> files = Files.list(Path.of(directory))) {
                found = files.filter(file -> file.getFileName().toString().matches(mode + "-.*\\.wav"))
                        .sorted()
                        .toList();
            }
        }
        return found.isEmpty() ? abort("SHACKHAND_RECORDINGS names no folder with " + mode + " recordings") : found;
    }

    /** The lines that a recording must give. */
    public static List<String> expected(Path recording) throws IOException {
        Path text = recording.resolveSibling(recording.getFileName().toString().replaceFirst("wav$", "txt"));
        return Files.readAllLines(text).stream().filter(line -> !line.isBlank()).toList();
    }
}
