package radio.shackhand.testkit;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/** Off-air audio, which keeps its own licences and so lies outside the repository. */
public final class Recordings {
    private Recordings() {}

    /** Every {@code MODE-*.wav} under {@code SHACKHAND_RECORDINGS}. The test is skipped if there is none. */
    public static List<Path> of(String mode) throws IOException {
        List<Path> found = list(".", mode + "-.*");
        return found.isEmpty() ? abort("SHACKHAND_RECORDINGS names no folder with " + mode + " recordings") : found;
    }

    /** Every WAV file in the folder {@code cases} beside the recordings. The test is skipped if there is none. */
    @ApiStatus.Internal
    public static List<Path> cases() throws IOException {
        List<Path> found = list("../cases", ".*");
        return found.isEmpty() ? abort("no folder of cases lies beside SHACKHAND_RECORDINGS") : found;
    }

    private static List<Path> list(String folder, String name) throws IOException {
        String recordings = System.getenv().getOrDefault("SHACKHAND_RECORDINGS", "");
        if (recordings.isEmpty() || !Files.isDirectory(Path.of(recordings, folder))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(Path.of(recordings, folder))) {
            return files.filter(file -> file.getFileName().toString().matches(name + "\\.wav"))
                    .sorted()
                    .toList();
        }
    }

    /** The lines that a recording must give. */
    public static List<String> expected(Path recording) throws IOException {
        Path text = recording.resolveSibling(recording.getFileName().toString().replaceFirst("wav$", "txt"));
        return Files.readAllLines(text).stream().filter(line -> !line.isBlank()).toList();
    }
}
