package radio.shackhand.agent.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.controllers.Event;

/** The file: its caps, its faults, its version and its backups. */
@Execution(ExecutionMode.CONCURRENT)
class HistoryFileTest {
    private static final String DATA = "station.data = 'data'\n";
    private static final long DAY_MS = Duration.ofDays(1).toMillis();

    @TempDir
    Path folder;

    private Path withOneNote() throws Exception {
        try (var rig = new Rig(folder)) {
            return rig.note("old").run(2).file;
        }
    }

    @Test
    void ageIsCountedInDaysRunWhateverTheClockSays() throws Exception {
        try (var rig = new Rig(folder, Rig.START, DATA + "history.days = 4")) {
            List<String> days = List.of("2030-01-01", "2030-01-02", "2099-06-01", "1970-01-01", "2030-01-03");
            for (String day : days) {
                rig.wall = Instant.parse(day + "T00:00:00Z");
                rig.note(day).run(2).json("sensor/battery");
            }
            assertThat(rig.savedNotes()).isEqualTo(days);
            for (int day = 4; day <= 6; day++) {
                rig.wall = rig.wall.plusMillis(DAY_MS);
                rig.note("" + day).run(2).json("sensor/battery");
            }
            assertThat(rig.savedNotes()).containsExactly("1970-01-01", "2030-01-03", "4", "5", "6");
            assertThat(Rig.sql(rig.file, "SELECT DISTINCT date(time, 'unixepoch') FROM reading ORDER BY 1"))
                    .containsExactly("1970-01-01", "2030-01-03", "2030-01-04", "2030-01-05");
        }
    }

    @Test
    @Tag("slow")
    void theCapHoldsFileAndLogEvenWhenLoweredAndAFloodPushesOutOnlyItself() throws Exception {
        Path file = withOneNote();
        try (var rig = new Rig(folder)) {
            assertThat(flood(rig, 700)).isGreaterThan(12 << 20);
        }
        try (var rig = new Rig(folder, Rig.START, DATA + "history.disk_mb = 10")) {
            rig.note("new").pass(1000);
            assertThat(flood(rig, 400)).isLessThan(10 << 20);
            try (var reader = DriverManager.getConnection("jdbc:sqlite:" + file)) {
                reader.createStatement().executeQuery("SELECT * FROM entry").next();
                assertThat(flood(rig, 150)).as("while a reader holds the log").isLessThan(10 << 20);
            }
            assertThat(rig.savedNotes()).containsExactly("old", "new");
        }
    }

    /** Returns the most that the history's files took. */
    private static long flood(Rig rig, int events) {
        long most = 0;
        for (int i = 1; i <= events; i++) {
            rig.emit(Event.of("post-failed").with("source", "" + i % 50).with("text", "x".repeat(20_000)));
            if (i % 10 == 0) {
                rig.pass(1000);
                long bytes = 0;
                for (var each : rig.file.getParent().toFile().listFiles()) {
                    bytes += each.length();
                }
                most = Math.max(most, bytes);
            }
        }
        return most;
    }

    @Test
    void aFullDiskIsAFaultAndWhatWaitedIsSavedWhenThereIsRoom() throws Exception {
        withOneNote();
        try (var rig = new Rig(folder)) {
            rig.freeBytes = HistoryFile.SPARED_BYTES - 1;
            rig.note("waits").run(1);
            assertThat(rig.faults()).singleElement().asString().contains("nearly full");
            flood(rig, 200);
            long held = rig.history.read(store -> new Pruning(store.sql, "main").usedBytes());
            assertThat(held).isLessThanOrEqualTo(History.MEMORY_BYTES);
            assertThat(rig.savedNotes()).containsExactly("old");
            assertThat(rig.each("events?type=sent", "text")).containsExactly("old", "waits");

            // SQLite itself now finds the disk full, in the middle of a batch.
            rig.freeBytes = Long.MAX_VALUE;
            rig.history.read(store -> store.sql.number("PRAGMA disk.max_page_count = 50"));
            assertThat(rig.run(11).faults()).singleElement().asString().contains("disk is full");
            rig.history.read(store -> store.sql.number("PRAGMA disk.max_page_count = 1000000"));
            assertThat(rig.run(11).faults()).isEmpty();
            assertThat(rig.savedNotes()).containsExactly("old", "waits");
        }
    }

    @Test
    void aNewerFileIsLeftUntouched() throws Exception {
        Path file = withOneNote();
        Rig.sql(file, "PRAGMA user_version = 2");
        byte[] before = Files.readAllBytes(file);
        try (var rig = new Rig(folder)) {
            assertThat(rig.note("new").run(12).faults())
                    .singleElement()
                    .asString()
                    .contains("has version 2");
            assertThat(rig.each("events", "text")).containsExactly("new");
        }
        assertThat(file).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(strings = {"header", "pages", "short", "tiny", "table"})
    void aDamagedFileIsSetAsideAndANewOneBegun(String harm) throws Exception {
        Path file = withOneNote();
        if (harm.equals("table")) {
            Rig.sql(file, "DROP TABLE reading");
        }
        try (var open = new RandomAccessFile(file.toFile(), "rw")) {
            switch (harm) {
                case "header" -> open.write(new byte[100]);
                case "pages" -> {
                    open.seek(4 * 4096);
                    open.write(new byte[3 * 4096]);
                }
                case "short" -> open.setLength(10_000);
                case "tiny" -> open.setLength(50);
                default -> {}
            }
        }
        try (var rig = new Rig(folder)) {
            assertThat(rig.note("new").each("events", "text")).containsExactly("new");
            assertThat(rig.run(12).faults()).singleElement().asString().contains("history.db.damaged-1");
            assertThat(rig.savedNotes()).containsExactly("new");
            Files.delete(Path.of(file + ".damaged-1"));
            assertThat(rig.faults()).isEmpty();
        }
    }

    @Test
    void aFileDeletedWhileInUseIsMadeAgain() throws Exception {
        try (var rig = new Rig(folder)) {
            rig.note("old").run(2);
            Files.write(Path.of(rig.file + "-shm"), new byte[0]);
            assertThat(rig.note("on").run(2).savedNotes()).containsExactly("old", "on");
            Files.delete(rig.file);
            assertThat(rig.note("new").run(2).savedNotes()).containsExactly("new");
        }
    }

    @Test
    void aFileOfVersionOneOpensWhole() throws Exception {
        Path file = Files.createDirectories(folder.resolve("data")).resolve("history.db");
        try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file)) {
            connection
                    .createStatement()
                    .executeUpdate(Files.readString(Path.of("src/test/resources/history-version-1.sql")));
        }
        try (var rig = new Rig(folder, Rig.START.plusSeconds(3600), DATA)) {
            assertThat(rig.note("new").faults()).isEmpty();
            assertThat(rig.each("events", "type")).containsExactly("fault", "sent");
            assertThat(rig.each("text", "text")).containsExactly("CQ CQ");
            assertThat(rig.each("navtex", "text")).containsExactly("NO WARNINGS");
            for (String step : List.of("minute", "hour", "day")) {
                assertThat(rig.get("sensor/removed?step=" + step).body())
                        .isEqualTo("[{\"time\":\"2030-01-01T00:00:00Z\",\"min\":11.2,\"mean\":13.6,\"max\":13.9}]");
            }
        }
    }

    @Test
    void aRestoreJoinsThePastWithWhatIsNewerHoweverOftenItIsDone(@TempDir Path copy, @TempDir Path newCard)
            throws Exception {
        var feature = new HistoryFeature();
        List<String> notes = new ArrayList<>();
        try (var rig = new Rig(folder)) {
            rig.volts("10").run(61).note("old").run(2);
            feature.backUp(rig.file.getParent(), copy, notes::add);
        }
        Instant later = Rig.START.plusSeconds(600);
        try (var rig = new Rig(newCard, later, DATA)) {
            rig.volts("20").note("new").run(60);
        }
        feature.restore(copy, newCard.resolve("data"), notes::add);
        feature.restore(copy, newCard.resolve("data"), notes::add);
        try (var rig = new Rig(newCard, later.plusSeconds(60), DATA)) {
            assertThat(rig.each("events", "text")).containsExactly("old", "new");
            assertThat(rig.each("sensor/battery", "mean")).containsExactly("10", "20");
            assertThat(rig.each("sensor/battery?step=day", "mean")).containsExactly("15");
        }
        assertThat(notes).isEmpty();

        Path file = Files.writeString(folder.resolve("data/history.db"), "rubbish".repeat(1000));
        feature.backUp(file.getParent(), newCard, notes::add);
        feature.restore(copy, file.getParent(), notes::add);
        assertThat(notes).hasSize(2).allMatch(note -> note.contains("damaged"));
        assertThat(Rig.sql(file, "SELECT type FROM entry")).containsExactly("sent");
    }
}
