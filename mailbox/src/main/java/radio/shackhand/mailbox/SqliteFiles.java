package radio.shackhand.mailbox;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;

/**
 * A database file and SQLite's own files beside it. Only SQLite opens those that are in use: closing any other handle to
 * one would drop this process's locks.
 */
@ApiStatus.Internal
public record SqliteFiles(Path file) {
    private static final List<String> LOGS = List.of("-wal", "-shm", "-journal");
    private static final String MISSING = "missing";

    /** SQLite maps the log's index in pieces of this size. */
    private static final int INDEX_BYTES = 32_768;

    boolean hasLog() {
        return LOGS.stream().anyMatch(ending -> Files.exists(Disk.beside(file, ending)));
    }

    public long logBytes() {
        return Disk.size(Disk.beside(file, "-wal"));
    }

    /** They differ once the file, its log or the log's index is another file, or none. */
    public List<Object> identities() {
        return Stream.of("", "-wal", "-shm")
                .map(ending -> identity(Disk.beside(file, ending)))
                .toList();
    }

    boolean allPresent() {
        return !identities().contains(MISSING);
    }

    /**
     * To touch a mapped file beyond its end kills the process. So an index that was cut short gets its length back, and
     * is deleted, which tells every connection that has it to close. SQLite makes a new one from the log.
     */
    public void dropShortIndex() throws IOException {
        Path index = Disk.beside(file, "-shm");
        if (Disk.size(index) < INDEX_BYTES && Files.isRegularFile(index)) {
            try (var open = new RandomAccessFile(index.toFile(), "rw")) {
                open.setLength(64L * INDEX_BYTES);
                Files.delete(index);
            }
        }
    }

    /** A name that no damaged file has yet. */
    public Path nextAside() {
        return Stream.iterate(1, serial -> serial + 1)
                .map(serial -> Disk.beside(file, ".damaged-" + serial))
                .filter(aside -> endings().noneMatch(ending -> Files.exists(Disk.beside(aside, ending))))
                .findFirst()
                .orElseThrow();
    }

    /** The logs go too, or they would be played into the next file. */
    public void setAside(Path aside) throws IOException {
        for (String ending : endings().toList()) {
            if (Files.exists(Disk.beside(file, ending), LinkOption.NOFOLLOW_LINKS)) {
                Files.move(Disk.beside(file, ending), Disk.beside(aside, ending));
            }
        }
    }

    private static Stream<String> endings() {
        return Stream.concat(LOGS.stream(), Stream.of(""));
    }

    private static Object identity(Path path) {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(path, BasicFileAttributes.class).fileKey(), "unknown");
        } catch (IOException e) {
            return MISSING;
        }
    }
}
