package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OldStoreTest {
    private static final Instant THEN = Instant.parse("2026-03-01T12:00:00Z");

    private static void writeOldStore(Path folder) throws Exception {
        Files.createFile(folder.resolve("mailbox.lock"));
        try (var database = new Database(StoreFile.in(folder))) {
            database.script(Files.readString(Path.of("src/test/resources/store-version-1.sql")));
        }
    }

    @Test
    void oneThatWasDamagedBeforeTheUpgradeIsSalvaged(@TempDir Path folder) throws Exception {
        writeOldStore(folder);
        Files.write(StoreFile.in(folder), new byte[4096], StandardOpenOption.WRITE);
        try (Mailbox mailbox = Mailbox.openOrReplace(folder, () -> THEN, event -> {})) {
            assertThat(mailbox.get(2).content().text()).startsWith("Caf\u00e9 at ten");
            assertThat(Mailbox.damage(folder).orElseThrow()).contains("may have been lost", "has 5 messages");
        }
    }

    /** The first release left mail in the log alone, and kept no receipt. A negative place spoils nothing. */
    @ParameterizedTest
    @CsvSource({"false, -1", "true, -1", "false, 0", "false, 5000", "false, 20000", "true, 1000"})
    void aLogThatWasSpoiledBeforeTheUpgradeIsAFault(
            boolean startedOver, int spoiledAt, @TempDir Path running, @TempDir Path killed) throws Exception {
        writeOldStore(running);
        try (var database = new Database(StoreFile.in(running))) {
            database.query("PRAGMA journal_mode = WAL", row -> true);
            for (int change = 0; change < 10; change++) {
                if (startedOver && change == 8) {
                    database.number("PRAGMA wal_checkpoint(RESTART)");
                }
                database.update("UPDATE message SET reason = ?", "change " + change);
            }
            byte[] log = Files.readAllBytes(running.resolve("mailbox.db-wal"));
            if (spoiledAt >= 0) {
                Arrays.fill(log, spoiledAt, spoiledAt + 512, (byte) 0x55);
            }
            Files.write(killed.resolve("mailbox.db-wal"), log);
            Files.copy(StoreFile.in(running), StoreFile.in(killed));
        }
        try (Mailbox mailbox = Mailbox.openOrReplace(killed, () -> THEN, event -> {})) {
            assertThat(mailbox.get(2).reason().equals("change 9")).isEqualTo(spoiledAt < 0);
            assertThat(Mailbox.damage(killed).isEmpty()).isEqualTo(spoiledAt < 0);
        }
    }

    /** The archive holds what each release's own code left when its process was killed. Never change it. */
    private static Path unpack(String release, Path folder) throws Exception {
        try (var archive = FileSystems.newFileSystem(Path.of("src/test/resources/stores-version-1.zip"));
                var files = Files.walk(archive.getPath(release))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.toString()));
            }
        }
        return folder.resolve(release);
    }

    private static List<String> contents(Path folder) throws MailException {
        List<String> all = new ArrayList<>();
        try (Mailbox mailbox = Mailbox.openOrReplace(folder, () -> THEN, event -> {})) {
            mailbox.forEach(each -> all.add(each.state() + " " + each.content().text()));
            assertThat(Schema.current(mailbox.database)).isTrue();
        }
        return all;
    }

    @ParameterizedTest
    @ValueSource(strings = {"first-release", "with-checksums"})
    void aRealStoreIsMigratedAndItsCopyCanBeRestoredOrSalvaged(String release, @TempDir Path parent) throws Exception {
        List<String> mail = List.of(
                "WAITING Caf\u00e9 at ten\n\u041f\u0440\u0438\u0432\u0435\u0442",
                "QUEUED " + "0123456789".repeat(800),
                "REMOVED ",
                "HELD far away");
        Path folder = unpack(release, parent);
        assertThat(contents(folder)).isEqualTo(mail);
        assertThat(contents(folder)).isEqualTo(mail);
        assertThat(Mailbox.damage(folder)).isEmpty();

        Path saved = Files.createDirectory(parent.resolve("saved"));
        Files.copy(folder.resolve("backups/version-1.db"), StoreFile.in(saved));
        try (var copy = Database.existing(StoreFile.in(saved))) {
            assertThat(copy.number("PRAGMA user_version")).isOne();
        }
        Path restored = Files.createDirectory(parent.resolve("restored"));
        MailBackup.restore(saved, restored, note -> {});
        assertThat(contents(restored)).isEqualTo(mail);

        Files.write(StoreFile.in(folder), new byte[4096], StandardOpenOption.WRITE);
        assertThat(contents(folder)).isEqualTo(mail);
        assertThat(Mailbox.damage(folder).orElseThrow()).startsWith("all mail was recovered");
    }

    @Test
    void aMigrationThatFillsTheDiskLeavesVersionOneWhole(@TempDir Path parent) throws Exception {
        Path folder = unpack("with-checksums", parent);
        try (var database = Database.existing(StoreFile.in(folder))) {
            database.number("PRAGMA max_page_count = " + (database.number("PRAGMA page_count") + 1));
            assertThatThrownBy(() -> Schema.migrate(database)).isInstanceOf(MailException.class);
            assertThat(Schema.current(database)).isFalse();
            StoreCheck.whole(database);
        }
        assertThat(contents(folder)).hasSize(4);
        assertThat(Mailbox.damage(folder)).isEmpty();
    }

    @Test
    void theWayBackIsThatOfTheLatestUpgrade(@TempDir Path folder) throws Exception {
        writeOldStore(folder);
        Path copy = Files.createDirectory(folder.resolve("backups")).resolve("version-1.db");
        Files.copy(StoreFile.in(folder), copy);
        try (var database = Database.existing(StoreFile.in(folder))) {
            database.update("UPDATE message SET reason = 'since going back'");
        }
        contents(folder);
        try (var database = Database.existing(copy)) {
            assertThat(database.number("SELECT count(*) FROM message WHERE reason = 'since going back'"))
                    .isEqualTo(5);
        }
    }

    @Test
    void aStoreOpensThoughItsBackupsAreOnADiskThatIsNotThere(@TempDir Path folder) throws Exception {
        writeOldStore(folder);
        Files.createSymbolicLink(folder.resolve("backups"), folder.resolve("unplugged/backups"));
        assertThat(contents(folder)).hasSize(5);
    }

    @Test
    void aStoreOfVersionOneOpensWholeAndGoesOnWorking(@TempDir Path folder) throws Exception {
        writeOldStore(folder);
        List<MailEvent> events = new ArrayList<>();
        try (Mailbox mailbox = Mailbox.openOrReplace(folder, () -> THEN, events::add)) {
            assertThat(events).isEmpty();
            assertThat(Mailbox.damage(folder)).isEmpty();
            List<Message> all = new ArrayList<>();
            mailbox.forEach(all::add);
            assertThat(all).hasSize(5).allSatisfy(message -> {
                assertThat(message.content().title())
                        .isEqualToIgnoringCase(message.state().name());
                assertThat(mailbox.count(message.state())).isOne();
            });
            var envelope = new Envelope("W1AW", "N0CALL", "F6ABC", "12_F6FBB");
            var draft = new Draft(
                    envelope,
                    Draft.Kind.TRAFFIC,
                    "Waiting",
                    "R:260301/1100Z 12@F6FBB.FRA",
                    "Caf\u00e9 at ten\nIt's two lines");
            assertThat(all.get(1))
                    .isEqualTo(new Message(2, draft, Message.State.WAITING, null, "F6FBB", "", THEN, THEN));
            assertThat(all.get(2).reason()).isEqualTo("no route to MARS");
            assertThat(mailbox.partners())
                    .containsExactly(new PartnerStatus("F6FBB", 1, THEN, THEN, 0, "passed 1, took 2"));
            assertThat(mailbox.heard(5)).containsExactly(new Heard("F6FBB", "vhf", THEN, THEN, 1));

            assertThat(mailbox.post(draft, "F6FBB")).isEmpty();
            Message next = mailbox.post(Draft.of(new Envelope("F6ABC", "FRA", "W1AW", null), "New", ""), null)
                    .orElseThrow();
            assertThat(next.number() + " " + next.partner()).isEqualTo("6 F6FBB");
            assertThat(mailbox.count(Message.State.QUEUED)).isEqualTo(2);
        }
    }
}
