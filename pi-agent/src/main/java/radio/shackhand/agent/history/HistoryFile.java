package radio.shackhand.agent.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;
import radio.shackhand.mailbox.SqliteFiles;

/** Keeps a store's file attached, whole and within its caps, and says what is wrong when it cannot. */
final class HistoryFile {
    /** The mailbox stops taking mail at 8 MB free, and needs room for its backup besides. */
    static final long SPARED_BYTES = 50 << 20;

    /** The log is emptied at half of this, unless a reader holds it. */
    private static final long LOG_BYTES = 1 << 20;

    /** What the cap must hold besides the file: the log, and the largest batch on top of it. */
    private static final long BESIDE_BYTES = LOG_BYTES + History.MEMORY_BYTES + (1 << 19);

    /** Batches of pruning between looks at the queue, the queries and a stop. */
    private static final int BATCHES = 10;

    private final Store store;
    private final SqliteFiles files;
    private final HistoryFeature.Settings settings;
    private final LongSupplier freeBytes;
    private List<Object> identities = List.of();
    private @Nullable String trouble;
    private @Nullable Path aside;

    HistoryFile(Store store, Path file, HistoryFeature.Settings settings, LongSupplier freeBytes) {
        this.store = store;
        this.settings = settings;
        this.freeBytes = freeBytes;
        files = new SqliteFiles(file);
    }

    /** Call it before each use of the store. A file that was deleted or replaced is let go. */
    void check() {
        try {
            if (store.attached()) {
                files.dropShortIndex();
                if (!files.identities().equals(identities)) {
                    store.detach();
                    open();
                }
            }
        } catch (SQLException | IOException e) {
            failed(e);
        }
    }

    /** Attaches the file, or a new one in place of one that is damaged. */
    void open() {
        if (!attach()) {
            attach();
        }
    }

    /** Returns false if the file was set aside. */
    private boolean attach() {
        try {
            store.detach();
            Files.createDirectories(files.file().toAbsolutePath().resolveSibling("."));
            if (Files.exists(files.file()) || hasRoom()) {
                store.attach(files.file());
                identities = files.identities();
                trouble = null;
            }
            return true;
        } catch (SQLException | IOException e) {
            return !failed(e);
        }
    }

    /** Returns whether all that waited is now in the file. */
    boolean save() {
        if (!store.attached()) {
            open();
        }
        try {
            if (!store.attached() || !hasRoom() || !logHasRoom()) {
                return false;
            }
            store.save();
            trouble = null;
            return true;
        } catch (SQLException e) {
            failed(e);
            return false;
        }
    }

    /** Returns whether there is more to prune. */
    boolean prune() {
        var pruning = new Pruning(store.sql, "disk");
        long fileBytes = ((long) settings.diskMb() << 20) - BESIDE_BYTES;
        try {
            for (int batch = 0; batch < BATCHES; batch++) {
                if (!store.attached()
                        || !logHasRoom()
                        || !(pruning.toSize(fileBytes - History.MEMORY_BYTES)
                                || pruning.toDays(settings.days())
                                || pruning.shrink(fileBytes))) {
                    return false;
                }
            }
            return true;
        } catch (SQLException e) {
            failed(e);
            return false;
        }
    }

    private boolean hasRoom() {
        if (freeBytes.getAsLong() >= SPARED_BYTES) {
            return true;
        }
        trouble = "the disk that holds " + files.file() + " is nearly full, and its last " + (SPARED_BYTES >> 20)
                + " MB are left for the mail; free some of it";
        return false;
    }

    private boolean logHasRoom() throws SQLException {
        if (files.logBytes() <= LOG_BYTES || store.sql.number("PRAGMA disk.wal_checkpoint(TRUNCATE)") == 0) {
            return true;
        }
        trouble = "another program keeps " + files.file() + " open for reading; close it";
        return false;
    }

    /** Returns whether the file was damaged, and has been set aside. */
    boolean failed(Exception e) {
        trouble = e instanceof Schema.NewerException
                ? e.getMessage()
                : "cannot use " + files.file() + " (" + e.getMessage()
                        + "); check that its disk has room, that you may write to it, and that no other program holds it";
        try {
            // A file that was opened for reading only stays so, even once its permissions are mended.
            boolean readOnly =
                    e instanceof SQLException sql && sql.getErrorCode() == SQLiteErrorCode.SQLITE_READONLY.code;
            if (!store.attached() || readOnly || Schema.showsDamage(e)) {
                store.detach();
            }
            if (Schema.showsDamage(e)) {
                Path name = files.nextAside();
                files.setAside(name);
                aside = name;
                trouble = null;
                return true;
            }
        } catch (SQLException | IOException again) {
            trouble = files.file() + " is damaged, and cannot be set aside (" + again.getMessage() + "); move it away";
        }
        return false;
    }

    Optional<String> trouble() {
        return Optional.ofNullable(trouble).map(why -> "the history is not being saved: " + why);
    }

    Optional<String> damage() {
        return Optional.ofNullable(aside)
                .filter(Files::exists)
                .map(name ->
                        "the history was damaged, so a new one was begun; restore a backup if you have one, and delete "
                                + name);
    }
}
