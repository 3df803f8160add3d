package radio.shackhand.agent.history;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The history's tables, and how a file of them is recognised. */
final class Schema {
    /** The file was written by a later release. */
    static final class NewerException extends SQLException {
        NewerException(Path file, long version) {
            super(file + " has version " + version + ", and this release knows only version " + VERSION
                    + "; install the newer release again, or move the file away");
        }
    }

    static final String FILE = "history.db";
    static final int VERSION = 1;
    static final int PAGE_BYTES = 4096;

    /** "SHHI", so that another program's database is never taken for ours. */
    private static final int APPLICATION = 0x53484849;

    private static final String TABLES = """
            CREATE TABLE $.entry (
                id     INTEGER PRIMARY KEY, -- 1000 times the time, or else one more than the last: it never goes back
                time   INTEGER NOT NULL,    -- Unix milliseconds
                topic  TEXT NOT NULL,       -- event, modem/text or modem/navtex
                type   TEXT NOT NULL,       -- an event's type, or else the topic again
                fields TEXT NOT NULL        -- a JSON object
            ) STRICT;
            -- The id finds an entry by its time, except for those made after the clock went back.
            CREATE INDEX $.entry_late ON entry (time) WHERE id > 1000 * (time + 1000);
            CREATE INDEX $.entry_topic ON entry (topic);
            CREATE INDEX $.entry_type ON entry (type);

            -- Time comes before the sensor in the key, so that a batch for all sensors changes few pages.
            CREATE TABLE $.reading (
                step   INTEGER NOT NULL,    -- 60, 3600 or 86400 seconds
                time   INTEGER NOT NULL,    -- Unix seconds at the start of the step
                sensor TEXT NOT NULL,
                min    REAL NOT NULL,
                mean   REAL NOT NULL,
                max    REAL NOT NULL,
                ms     INTEGER NOT NULL,    -- for how long the reading was known
                PRIMARY KEY (step, time, sensor)
            ) STRICT, WITHOUT ROWID;

            -- The days on which anything was recorded. Age is counted in these, whatever the clock says now.
            CREATE TABLE $.day (
                day      INTEGER PRIMARY KEY, -- since 1970, in UTC
                first_id INTEGER NOT NULL     -- its entries follow this id
            ) STRICT;

            -- Roughly what each type of entry and each step of reading takes, so that the largest can give way.
            CREATE TABLE $.share (kind ANY PRIMARY KEY, bytes INTEGER NOT NULL) STRICT, WITHOUT ROWID;
            CREATE TRIGGER $.entry_added AFTER INSERT ON entry BEGIN
                INSERT INTO share VALUES (new.type, 100 + length(new.fields))
                    ON CONFLICT DO UPDATE SET bytes = bytes + excluded.bytes;
            END;
            CREATE TRIGGER $.entry_changed AFTER UPDATE ON entry BEGIN
                UPDATE share SET bytes = bytes + length(new.fields) - length(old.fields) WHERE kind = old.type;
            END;
            CREATE TRIGGER $.entry_removed AFTER DELETE ON entry BEGIN
                UPDATE share SET bytes = bytes - 100 - length(old.fields) WHERE kind = old.type;
            END;
            CREATE TRIGGER $.reading_added AFTER INSERT ON reading BEGIN
                INSERT INTO share VALUES (new.step, 60) ON CONFLICT DO UPDATE SET bytes = bytes + 60;
            END;
            CREATE TRIGGER $.reading_removed AFTER DELETE ON reading BEGIN
                UPDATE share SET bytes = bytes - 60 WHERE kind = old.step;
            END;
            """;

    private Schema() {}

    static void create(Sql sql, String schema) throws SQLException {
        sql.script(TABLES.replace("$", schema));
    }

    /** Attaches a file that is there, without changing it. Returns whether it has its tables yet. */
    static boolean attachToRead(Sql sql, Path file, String schema) throws SQLException {
        sql.update("ATTACH ? AS " + schema, address(file) + "?mode=ro");
        long application = sql.number("PRAGMA " + schema + ".application_id");
        long version = sql.number("PRAGMA " + schema + ".user_version");
        if (application == APPLICATION && version > VERSION) {
            throw new NewerException(file, version);
        }
        List<String> found = definitions(sql, schema);
        if (!found.isEmpty() && (application != APPLICATION || !found.containsAll(definitions(sql, "main")))) {
            throw new SQLiteException("its tables are not the history's", SQLiteErrorCode.SQLITE_CORRUPT);
        }
        return !found.isEmpty();
    }

    private static List<String> definitions(Sql sql, String schema) throws SQLException {
        return sql.query("""
                SELECT item.name || ' ' || ifnull(field.name, '')
                FROM $.sqlite_schema item LEFT JOIN pragma_table_info(item.name, '$') field""".replace("$", schema), row -> row.getString(1));
    }

    /** Attaches the file as {@code disk}, and makes it if need be. */
    static void attachToWrite(Sql sql, Path file) throws SQLException {
        boolean made = false;
        // One page holds no tables. It may have a journal to roll back, which a reader cannot do.
        if (Files.isRegularFile(file) && file.toFile().length() > PAGE_BYTES) {
            made = attachToRead(sql, file, "disk");
            sql.script("DETACH disk");
        }
        sql.update("ATTACH ? AS disk", address(file));
        if (!made) {
            sql.script("PRAGMA disk.page_size = " + PAGE_BYTES + "; PRAGMA disk.auto_vacuum = INCREMENTAL");
            sql.transaction(() -> {
                create(sql, "disk");
                sql.script("PRAGMA disk.application_id = " + APPLICATION + "; PRAGMA disk.user_version = " + VERSION);
            });
        }
        // NORMAL leaves the last half minute to the kernel, which spares the card and cannot harm the file.
        sql.script("""
                PRAGMA disk.journal_mode = WAL; PRAGMA disk.synchronous = NORMAL; PRAGMA disk.cache_size = -256;
                PRAGMA wal_autocheckpoint = 128; PRAGMA disk.journal_size_limit = 655360""");
        // The first read makes the log and its index.
        sql.number("SELECT count(*) FROM disk.share");
    }

    static boolean showsDamage(Exception e) {
        return e instanceof SQLiteException sqlite
                && (sqlite.getResultCode() == SQLiteErrorCode.SQLITE_IOERR_SHORT_READ
                        || switch (SQLiteErrorCode.getErrorCode(sqlite.getErrorCode() & 0xff)) {
                            case SQLITE_CORRUPT, SQLITE_NOTADB, SQLITE_CONSTRAINT -> true;
                            default -> false;
                        });
    }

    /** As a URI, so that a ? in a folder's name is not read as the start of options. */
    static String address(Path file) {
        return file.toAbsolutePath().toUri().toString();
    }
}
