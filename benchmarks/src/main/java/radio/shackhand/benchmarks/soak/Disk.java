package radio.shackhand.benchmarks.soak;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import radio.shackhand.benchmarks.Programs;

/**
 * The disk under the data folder: a tmpfs that only the soak sees, filled to its last block. Where none can be mounted,
 * a limit of zero on the size of files stands in, which fails every write but leaves the free space as it was.
 */
final class Disk {
    private static final int MEGABYTES = 112;

    private final Path data;
    private final Path filler;
    private final boolean own;
    private boolean full;

    Disk(Path data) throws IOException {
        this.data = data;
        filler = data.resolve("filler");
        own = Files.getFileStore(data).getTotalSpace() == MEGABYTES << 20;
    }

    /** What to put before a command so that it finds a tmpfs on that folder; nothing if this system forbids it. */
    static List<String> mounting(Path folder) {
        String mount = "mount -t tmpfs -o size=" + MEGABYTES + "m soak \"$0\" && exec \"$@\"";
        List<String> prefix = List.of("unshare", "--map-root-user", "--mount", "sh", "-c", mount, folder.toString());
        return Programs.succeeds(
                        Stream.concat(prefix.stream(), Stream.of("true")).toArray(String[]::new))
                ? prefix
                : List.of();
    }

    String describe() {
        return own ? "a tmpfs of " + MEGABYTES + " MB" : "no tmpfs could be mounted, so a file size limit stands in";
    }

    boolean full() {
        return full;
    }

    /** Takes all the room that there is now. */
    void fill() {
        if (own) {
            byte[] block = new byte[1 << 16];
            try (OutputStream out =
                    Files.newOutputStream(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                while (true) {
                    out.write(block);
                }
            } catch (IOException noRoom) {
                if (data.toFile().getUsableSpace() > 0) {
                    throw new UncheckedIOException(noRoom);
                }
            }
        } else if (!full) {
            limitFiles("0");
        }
        full = true;
    }

    void free() {
        if (own) {
            Programs.run("rm", "-f", filler.toString());
        } else {
            limitFiles("unlimited");
        }
        full = false;
    }

    private static void limitFiles(String bytes) {
        Programs.run("prlimit", "--pid", String.valueOf(ProcessHandle.current().pid()), "--fsize=" + bytes + ":");
    }

    List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(data)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }
}
