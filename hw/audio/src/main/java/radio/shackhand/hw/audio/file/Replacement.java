package radio.shackhand.hw.audio.file;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** New content for a file, which takes the old content's place only on {@link #commit()}. */
final class Replacement implements AutoCloseable {
    private final Path target;
    private final @Nullable Path draft;
    private final FileOutputStream stream;

    private Replacement(Path target, @Nullable Path draft) throws IOException {
        this.target = target;
        this.draft = draft;
        stream = new FileOutputStream((draft == null ? target : draft).toFile());
    }

    static Replacement of(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": it is a directory; name a file in it");
        }
        boolean exists = Files.exists(file);
        if (exists && !Files.isWritable(file)) {
            throw new IOException(file + ": it is read-only; choose another name");
        }
        try {
            // Renaming over a pipe, a device or a descriptor would not reach whoever is reading it.
            if (exists
                    && (!Files.isRegularFile(file) || file.startsWith("/dev/stdout") || file.startsWith("/dev/fd"))) {
                return new Replacement(file, null);
            }
            Path target = exists ? file.toRealPath() : file;
            return new Replacement(target, target.resolveSibling(".shackhand-" + UUID.randomUUID() + ".part"));
        } catch (IOException e) {
            throw new IOException(
                    file + ": it cannot be created; check that its directory exists and that this user may write there",
                    e);
        }
    }

    OutputStream stream() {
        return stream;
    }

    void commit() throws IOException {
        if (draft == null) {
            return;
        }
        try {
            stream.getFD().sync();
            stream.close();
            keepPermissions(draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new IOException(target + ": it cannot be saved (" + e + "); check for a full disk", e);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            stream.close();
        } finally {
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private void keepPermissions(Path written) {
        try {
            Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
        } catch (IOException | UnsupportedOperationException ignored) {
            // There is no earlier file, or the disk is one without permissions, such as a FAT stick.
        }
    }
}
