package radio.shackhand.agent.history;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;
import radio.shackhand.mailbox.SqliteFiles;

/** The history's part in a backup and a restore. One that is damaged or too new holds up neither. */
final class HistoryCopy {
    private HistoryCopy() {}

    static void backUp(Path file, Path copy, Consumer<String> notes) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        try (var sql = new Sql()) {
            sql.update("ATTACH ? AS disk", Schema.address(file) + "?mode=ro");
            sql.update("VACUUM disk INTO ?", Schema.address(copy));
        } catch (SQLException e) {
            Files.deleteIfExists(copy);
            if (!Schema.showsDamage(e)) {
                throw new IOException("cannot copy " + file + " (" + e.getMessage() + ")", e);
            }
            notes.accept("the history is left out, because " + file + " is damaged");
        }
    }

    static void restore(Path copy, Path file, Consumer<String> notes) throws IOException {
        if (!Files.exists(copy)) {
            return;
        }
        try (var store = new Store()) {
            if (!Schema.attachToRead(store.sql, copy, "old")) {
                return;
            }
            try {
                store.attach(file);
            } catch (SQLException e) {
                if (!Schema.showsDamage(e)) {
                    throw e;
                }
                store.detach();
                var files = new SqliteFiles(file);
                Path aside = files.nextAside();
                files.setAside(aside);
                notes.accept("the history was damaged, and is now " + aside);
                store.attach(file);
            }
            store.sql.transaction(() -> merge(store.sql));
        } catch (SQLException e) {
            if (!Schema.showsDamage(e) && !(e instanceof Schema.NewerException)) {
                throw new IOException("cannot restore " + file + " (" + e.getMessage() + ")", e);
            }
            notes.accept("the history was not restored: " + e.getMessage());
        }
    }

    private static void merge(Sql sql) throws SQLException {
        // An hour or a day that both have gains the minutes that only the backup has.
        for (Step step : List.of(Step.HOUR, Step.DAY)) {
            sql.update("""
                    INSERT INTO disk.reading SELECT ?1, time / ?1 * ?1, sensor, min, mean, max, ms FROM old.reading r
                    WHERE step = 60
                    AND EXISTS (SELECT 1 FROM disk.reading WHERE (step, time, sensor) = (?1, r.time / ?1 * ?1, r.sensor))
                    AND NOT EXISTS (SELECT 1 FROM disk.reading WHERE (step, time, sensor) = (60, r.time, r.sensor))
                    """ + Store.MERGING, step.seconds);
        }
        sql.script("""
                INSERT OR IGNORE INTO disk.reading SELECT * FROM old.reading;
                INSERT OR IGNORE INTO disk.entry SELECT * FROM old.entry;
                INSERT INTO disk.day SELECT * FROM old.day WHERE true
                    ON CONFLICT DO UPDATE SET first_id = min(first_id, excluded.first_id)""");
    }
}
