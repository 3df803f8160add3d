package radio.shackhand.mailbox;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/** The store's tables. The version rises only with a change that an earlier release could not work with. */
final class Schema {
    static final int VERSION = 2;

    /** "SHMB", so that another program's database is never taken for ours. */
    private static final int APPLICATION = 0x53484d42;

    private static final String FIRST = """
            CREATE TABLE message (
                number    INTEGER PRIMARY KEY AUTOINCREMENT,
                state     TEXT NOT NULL,     -- waiting, queued, held, forwarded or removed
                kind      TEXT NOT NULL,     -- personal or traffic
                recipient TEXT NOT NULL,
                address   TEXT,
                sender    TEXT NOT NULL,
                bid       TEXT,
                bid_spent INTEGER NOT NULL DEFAULT 0, -- 1 if to go out again it needs a new BID
                source    TEXT,              -- the station that gave it to us
                partner   TEXT,              -- the mailbox that it is queued for or went to
                tries     INTEGER NOT NULL DEFAULT 0, -- contacts that began it and did not pass it
                refusals  INTEGER NOT NULL DEFAULT 0, -- those of them in which the partner would not take it
                reason    TEXT NOT NULL,
                created   INTEGER NOT NULL,  -- all times are Unix seconds
                changed   INTEGER NOT NULL,
                day       INTEGER NOT NULL,  -- the setting 'day' when it entered its state
                title     TEXT NOT NULL,
                headers   TEXT NOT NULL,     -- R: lines, newest first
                text      TEXT NOT NULL
            ) STRICT;
            CREATE INDEX message_state ON message (state);
            CREATE INDEX message_waiting ON message (state, recipient) WHERE state = 'waiting';
            CREATE INDEX message_queue ON message (state, partner, tries) WHERE state = 'queued';
            CREATE INDEX message_created ON message (created, recipient);

            -- Counts by state, so that the quota is checked without a scan.
            CREATE TABLE tally (state TEXT PRIMARY KEY, messages INTEGER NOT NULL) STRICT, WITHOUT ROWID;
            INSERT INTO tally VALUES ('waiting', 0), ('queued', 0), ('held', 0), ('forwarded', 0), ('removed', 0);
            CREATE TRIGGER tally_insert AFTER INSERT ON message BEGIN
                UPDATE tally SET messages = messages + 1 WHERE state = new.state;
            END;
            CREATE TRIGGER tally_delete AFTER DELETE ON message BEGIN
                UPDATE tally SET messages = messages - 1 WHERE state = old.state;
            END;
            CREATE TRIGGER tally_update AFTER UPDATE OF state ON message BEGIN
                UPDATE tally SET messages = messages - 1 WHERE state = old.state;
                UPDATE tally SET messages = messages + 1 WHERE state = new.state;
            END;

            -- Who has given us each BID. A row outlives its message.
            CREATE TABLE bid (
                bid       TEXT NOT NULL,     -- as AMTOR carries it
                source    TEXT NOT NULL,     -- empty for this mailbox
                recipient TEXT NOT NULL,
                sender    TEXT NOT NULL,
                message   INTEGER NOT NULL,
                seen      INTEGER NOT NULL,
                day       INTEGER NOT NULL,
                PRIMARY KEY (bid, source)
            ) STRICT, WITHOUT ROWID;

            CREATE TABLE route (token TEXT PRIMARY KEY, partner TEXT NOT NULL) STRICT, WITHOUT ROWID;
            CREATE TABLE partner (
                callsign     TEXT PRIMARY KEY,
                last_attempt INTEGER,
                last_success INTEGER,
                failures     INTEGER NOT NULL DEFAULT 0,
                last_result  TEXT NOT NULL DEFAULT ''
            ) STRICT, WITHOUT ROWID;
            CREATE TABLE heard (
                callsign   TEXT PRIMARY KEY,
                link       TEXT NOT NULL,
                first_time INTEGER NOT NULL,
                last_time  INTEGER NOT NULL,
                contacts   INTEGER NOT NULL
            ) STRICT, WITHOUT ROWID;
            CREATE TABLE setting (name TEXT PRIMARY KEY, value ANY NOT NULL) STRICT, WITHOUT ROWID;
            """;

    /**
     * What version 1 gained after its first release. The triggers count any program's changes, and take the checksum
     * from a row that it alters.
     */
    private static final String ADDED = """
            ALTER TABLE message ADD COLUMN original TEXT /* the bytes that a BBS sent, one a character */;
            ALTER TABLE message ADD COLUMN revision INTEGER /* the setting 'changes' when it last changed */;
            ALTER TABLE message ADD COLUMN checksum INTEGER /* of the other columns */;
            CREATE INDEX message_unchecked ON message (number) WHERE checksum IS NULL;
            INSERT INTO setting VALUES ('changes', 0);
            CREATE TRIGGER changes_insert AFTER INSERT ON message BEGIN
                UPDATE setting SET value = value + 1 WHERE name = 'changes';
            END;
            CREATE TRIGGER changes_delete AFTER DELETE ON message BEGIN
                UPDATE setting SET value = value + 1 WHERE name = 'changes';
            END;
            CREATE TRIGGER changes_update AFTER UPDATE OF number, state, kind, recipient, address, sender, bid,
                bid_spent, source, partner, tries, refusals, reason, created, changed, day, title, headers, text,
                original ON message BEGIN
                UPDATE setting SET value = value + 1 WHERE name = 'changes';
                UPDATE message SET checksum = NULL WHERE number = new.number;
            END;
            """;

    /** An earlier release would forward a B2F message without its attachments, and so must refuse the store. */
    private static final String SECOND = """
            ALTER TABLE message ADD COLUMN parcel TEXT /* the digest of the B2F message that it came as */;
            ALTER TABLE message ADD COLUMN heading TEXT /* what of that one's header the envelope cannot hold */;
            ALTER TABLE message ADD COLUMN extras TEXT /* what of it only B2F can carry, in words */;
            CREATE INDEX message_parcel ON message (parcel, state) WHERE parcel IS NOT NULL;
            CREATE TRIGGER changes_second AFTER UPDATE OF parcel, heading, extras ON message BEGIN
                UPDATE setting SET value = value + 1 WHERE name = 'changes';
                UPDATE message SET checksum = NULL WHERE number = new.number;
            END;
            CREATE TABLE parcel (
                id     INTEGER PRIMARY KEY,
                digest TEXT NOT NULL UNIQUE, -- SHA-256, in hex
                bytes  BLOB NOT NULL         -- a B2F message, with its attachments
            ) STRICT;
            CREATE TABLE partial (
                station TEXT NOT NULL,
                name    TEXT NOT NULL,
                changed INTEGER NOT NULL,
                bytes   BLOB NOT NULL,       -- as much as had come when the link was lost
                UNIQUE (station, name)
            ) STRICT;
            PRAGMA user_version = 2;
            """;

    private Schema() {}

    static void create(Database database) throws MailException {
        database.write(() -> {
            database.script(FIRST);
            database.script("PRAGMA application_id = " + APPLICATION);
            return upgrade(database);
        });
    }

    static boolean extended(Database database) throws MailException {
        return database.number("SELECT 1 FROM pragma_table_info('message') WHERE name = 'checksum'") == 1;
    }

    static boolean current(Database database) throws MailException {
        return database.number("PRAGMA user_version") == VERSION;
    }

    /** In one transaction, so that a power cut leaves the old version or the new. */
    static void migrate(Database database) throws MailException {
        database.write(() -> upgrade(database));
    }

    private static boolean upgrade(Database database) throws MailException {
        if (!extended(database)) {
            database.script(ADDED);
            new Settings(database).set("id", ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE));
        }
        database.script(SECOND);
        return true;
    }

    /** SQLite takes any definition that parses, even with a letter of it changed. */
    static void checkTables(Database database) throws MailException {
        try (var model = Database.inMemory()) {
            // By the tables too, or a store whose version had been spoiled would be migrated again.
            if (current(database) != (database.number("SELECT 1 FROM sqlite_schema WHERE name = 'parcel'") == 1)) {
                throw database.damaged("its version does not match its tables");
            }
            model.script(current(database) ? FIRST + ADDED + SECOND : extended(database) ? FIRST + ADDED : FIRST);
            if (!definitions(database).containsAll(definitions(model))) {
                throw database.damaged("its tables are not as they were made");
            }
        }
    }

    private static List<String> definitions(Database database) throws MailException {
        return database.query(
                "SELECT concat(type, name, tbl_name, sql) FROM sqlite_schema",
                row -> row.getString(1).replaceAll("--.*|/\\*.*?\\*/|\\s", ""));
    }

    static void check(Database database) throws MailException {
        long version = database.number("PRAGMA user_version");
        if (database.number("PRAGMA application_id") != APPLICATION || version < 1) {
            throw database.damaged("it is not a Shackhand mailbox");
        }
        if (version > VERSION) {
            throw new MailException(
                    MailException.Kind.TOO_NEW,
                    database.file() + " has schema version " + version + " and this Shackhand knows only " + VERSION
                            + "; upgrade Shackhand, or put back a backup made by this release");
        }
    }

    /** How the tables spell a state or a kind. */
    static String word(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT);
    }

    static <E extends Enum<E>> E parse(Class<E> type, String word) {
        return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
    }
}
