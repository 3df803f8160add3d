package radio.shackhand.mailbox;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import org.jetbrains.annotations.ApiStatus;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library, and deletes the unpacked copy at once. The driver leaves that to an orderly exit, so
 * each kill or halt would cost the temporary folder a megabyte.
 */
@ApiStatus.Internal
public final class SqliteLibrary {
    private static final String FOLDER_PROPERTY = "org.sqlite.tmpdir";
    private static final String PREFIX = "shackhand-sqlite-";

    /** A folder so old belongs to a process that was killed while it unpacked. */
    private static final long STALE_MS = 60_000;

    private static boolean loaded;

    private SqliteLibrary() {}

    public static synchronized void load() throws MailException {
        if (loaded) {
            return;
        }
        String parent = System.getProperty(FOLDER_PROPERTY, System.getProperty("java.io.tmpdir"));
        try {
            Path own = Files.createTempDirectory(Path.of(parent), PREFIX);
            try {
                System.setProperty(FOLDER_PROPERTY, own.toString());
                loaded = SQLiteJDBCLoader.initialize();
            } finally {
                System.setProperty(FOLDER_PROPERTY, parent);
                delete(own.toFile());
            }
            for (File other : list(new File(parent))) {
                if (other.getName().startsWith(PREFIX)
                        && System.currentTimeMillis() - other.lastModified() > STALE_MS
                        && Files.isDirectory(other.toPath(), LinkOption.NOFOLLOW_LINKS)) {
                    delete(other);
                }
            }
        } catch (Exception | LinkageError e) {
            throw new MailException(
                    MailException.Kind.UNAVAILABLE,
                    "cannot load SQLite (" + e.getMessage() + "); it unpacks into " + parent
                            + ", which must have room and allow execution");
        }
    }

    private static void delete(File folder) {
        for (File file : list(folder)) {
            if (file.getName().startsWith("sqlite-")) {
                file.delete();
            }
        }
        folder.delete();
    }

    private static File[] list(File folder) {
        return Objects.requireNonNullElse(folder.listFiles(), new File[0]);
    }
}
