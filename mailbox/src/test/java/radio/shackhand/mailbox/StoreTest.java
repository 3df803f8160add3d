package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoreTest {
    @TempDir
    Path folder;

    private Node node;
    private Path file;

    @BeforeEach
    void open() throws MailException {
        node = new Node(folder.resolve("odd ?name=%"), Routes.of("GB7PLX"));
        file = node.folder.resolve("mailbox.db");
        node.post("G9ZZZ", null, "KEPT");
    }

    @AfterEach
    void close() {
        node.close();
    }

    private Mailbox another() throws MailException {
        return Mailbox.open(node.folder, () -> node.now, event -> {});
    }

    @Test
    void aFullQuotaRefusesOnTheAirUntilMailIsCollected() throws MailException {
        node.mailbox.setQuota(1);
        Dialogue dialogue = node.signedOn("G9ZZZ");
        assertThat(dialogue.hear("SP K1ABC").text()).startsWith("ERROR: MAILBOX FULL");
        assertThat(node.events).last().extracting(MailEvent::type).isEqualTo(MailEvent.Type.FAULT);
        dialogue.hear("QTC");
        dialogue.hear("QSL");
        assertThat(dialogue.hear("SP K1ABC").text()).startsWith("SP K1ABC");
    }

    @Test
    void aDiskThatFillsAfterSpIsNeverAcknowledged() throws MailException {
        Dialogue dialogue = node.signedOn("G9ZZZ");
        String text = "TEXT BIG\n" + "A".repeat(Draft.LONGEST_TEXT);
        dialogue.hear("SP K1ABC BID 7");
        // SQLite then fails to grow the file just as it does on a full disk.
        node.mailbox.database.number("PRAGMA max_page_count = 1");
        assertThat(dialogue.hear(text).text()).startsWith("ERROR: MAILBOX FULL");
        assertThat(dialogue.hear(text).text()).startsWith("ERROR: MAILBOX FULL");
        node.mailbox.database.number("PRAGMA max_page_count = 1000");
        assertThat(dialogue.hear(text).text()).startsWith("TEXT STORED OK");
        assertThat(node.events)
                .filteredOn(event -> event.type() == MailEvent.Type.STORED)
                .hasSize(2);
        assertThat(node.mailbox.count(Message.State.WAITING)).isEqualTo(2);
    }

    @Test
    void everyCommitIsSynced() throws MailException {
        assertThat(node.mailbox.database.number("PRAGMA synchronous")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty", "zeros", "cut", "middle"})
    void aDamagedFileIsSetAsideWhole(String damage) throws IOException, MailException {
        node.close();
        byte[] bytes = Files.readAllBytes(file);
        switch (damage) {
            case "empty" -> bytes = new byte[0];
            case "zeros" -> Arrays.fill(bytes, (byte) 0);
            case "cut" -> bytes = Arrays.copyOf(bytes, 8192);
            default -> Arrays.fill(bytes, 4096, 8192, (byte) 0);
        }
        Files.write(file, bytes);
        assertThatThrownBy(() -> {
                    try (Mailbox shell = another()) {
                        shell.get(1);
                    }
                })
                .hasMessageContaining("is damaged");

        node.restart();
        assertThat(node.all()).hasSize(damage.equals("cut") ? 1 : 0);
        assertThat(node.events).last().extracting(MailEvent::type).isEqualTo(MailEvent.Type.REPLACED);
        assertThat(node.folder.resolve("mailbox.db.damaged-1")).hasBinaryContent(bytes);
    }

    @Test
    void aNewerFileIsRefusedAndLeftAlone() throws IOException, MailException {
        node.mailbox.database.script("PRAGMA user_version = 3");
        node.close();
        byte[] before = Files.readAllBytes(file);
        assertThatThrownBy(node::restart).hasMessageContaining("upgrade Shackhand");
        assertThat(file).hasBinaryContent(before);
    }

    @Test
    void removedMailIsRecoverableForThirtyDaysWhateverTheClockDoes() throws MailException {
        node.mailbox.kill(1);
        node.now = node.now.plus(Duration.ofDays(400));
        node.passDays(30);
        assertThat(node.mailbox.restore(1, null).state()).isEqualTo(Message.State.WAITING);
        node.mailbox.kill(1);
        node.passDays(31);
        assertThat(node.all()).isEmpty();
        assertThat(node.mailbox.count(Message.State.REMOVED)).isZero();
        assertThat(node.post("K1ABC", null, "").number()).isEqualTo(2);
    }

    @Test
    void messagesThatDifferOnlyInTheirBidsAreBothAdopted() throws MailException {
        List<Message> twins = new ArrayList<>();
        for (String bid : List.of("1", "2")) {
            var draft = Draft.of(new Envelope("K1ABC", null, "G9ZZZ", bid), "SAME", "");
            twins.add(new Message(0, draft, Message.State.WAITING, null, null, "", node.now, node.now));
        }
        assertThat(node.mailbox.adopt(twins)).isEqualTo(2);
        assertThat(node.mailbox.adopt(twins)).isZero();
    }

    @Test
    void aReaderKeepsNoWriterWaiting() throws MailException {
        try (Mailbox shell = another()) {
            shell.forEach(message -> node.post("K1ABC", null, "MEANWHILE"));
            assertThat(shell.count(Message.State.WAITING)).isEqualTo(2);
        }
    }

    @Test
    void aBackupOfALiveStoreOpensAsAMailbox() throws IOException, MailException {
        Path copy = Files.createDirectory(folder.resolve("GB7PLX")).resolve("mailbox.db");
        node.mailbox.backUp(copy);
        assertThatThrownBy(() -> node.mailbox.backUp(copy)).hasMessageContaining("exists already");
        try (var restored = new Node(folder, Routes.of("GB7PLX"))) {
            assertThat(restored.all()).isEqualTo(node.all());
        }
    }
}
