package radio.shackhand.mailbox;

import java.nio.file.Path;
import java.util.List;

/** Reads a whole store through, and throws if any of it is not as it was written. */
final class StoreCheck {
    private StoreCheck() {}

    /** Through a new connection, since one that is open answers from memory. */
    static void whole(Path file) throws MailException {
        try (var database = Database.existing(file)) {
            whole(database);
        }
    }

    static void whole(Database database) throws MailException {
        database.read(() -> {
            Schema.check(database);
            Schema.checkTables(database);
            if (!database.query("PRAGMA integrity_check(1)", row -> row.getString(1))
                    .equals(List.of("ok"))) {
                throw database.damaged("it fails SQLite's check");
            }
            database.forEach(
                    "SELECT * FROM message", row -> MessageRow.read(row).checked());
            if (Schema.current(database)) {
                new Parcels(database).check();
            }
            for (Message.State state : Message.State.values()) {
                String difference = "SELECT messages - (SELECT count(*) FROM message WHERE state = ?1)"
                        + " FROM tally WHERE state = ?1";
                if (!database.query(difference, row -> row.getLong(1), state).equals(List.of(0L))) {
                    throw database.damaged("its count of " + Schema.word(state) + " messages is wrong");
                }
            }
            return true;
        });
    }
}
