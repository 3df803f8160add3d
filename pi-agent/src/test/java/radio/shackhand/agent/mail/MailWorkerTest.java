package radio.shackhand.agent.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.Event;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;

/** What the mailbox does about a store that fails it in the middle of a contact. */
class MailWorkerTest {
    private static final InstantSource WALL = InstantSource.fixed(Instant.parse("2030-01-01T00:00:00Z"));
    private static final String TEXT = "SUNDAY AT TEN";
    private static final int PAGE = 4096;

    @TempDir
    Path folder;

    private final List<Event> events = new ArrayList<>();
    private String moreConfig = "";
    private MailWorker worker;
    private long nowMs;
    private int contacts;

    /** With one message, which has left the write-ahead log for the file itself. */
    private void start(int quota) throws ConfigException {
        String text = ConfigReader.starter().replace("[station]\nname", "[station]\ndata = '" + folder + "'\nname");
        StationConfig.Mailbox settings = ConfigReader.parse(
                        text + "\n[mailbox]\nquota = " + quota + moreConfig, Path.of("test.toml"))
                .mailbox();
        worker = new MailWorker(settings, events::add, WALL, () -> nowMs * 1_000_000);
        worker.post(Draft.of(new Envelope("G4ABC", null, "N0CALL", null), "SKED", TEXT));
        worker.service();
        worker.stop();
        worker.service();
    }

    @AfterEach
    void stop() {
        worker.stop();
    }

    private void signOn() {
        worker.begin(++contacts, null);
        assertThat(say("N0CALL DE G4ABC")).contains("G4ABC DE N0CALL");
    }

    private String say(String over) {
        var reply = new StringBuilder();
        worker.step((session, atMs) -> session.received(over + " +?", atMs));
        worker.service();
        for (MailWorker.Answer answer; (answer = worker.poll()) != null; worker.service()) {
            String piece = answer.turn().text();
            reply.append(piece);
            worker.step((session, atMs) -> session.acknowledged(piece.length(), atMs));
        }
        return reply.toString();
    }

    private void hangUp() {
        worker.end();
        worker.service();
        worker.service();
    }

    private void damageTheMessage() throws IOException, MailException {
        Path file = folder.resolve("mailbox.db");
        int at = Files.readString(file, StandardCharsets.ISO_8859_1).indexOf(TEXT);
        spoil(at - at % PAGE, PAGE);
        // Another's commit empties the worker's cache.
        try (Mailbox shell = Mailbox.open(folder, WALL, event -> {})) {
            shell.setQuota(99);
        }
    }

    /** As a card decays: the file's time does not change. */
    private void spoil(int at, int bytes) throws IOException {
        Path file = folder.resolve("mailbox.db");
        FileTime time = Files.getLastModifiedTime(file);
        try (var out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(at);
            out.write(new byte[bytes]);
        }
        Files.setLastModifiedTime(file, time);
    }

    @Test
    void aWrongProofIsAnEvent() throws Exception {
        Path secret = Files.writeString(folder.resolve("secret"), "correct horse battery");
        moreConfig = "\n[mailbox.user.G4ABC]\nsecret_file = '" + secret + "'";
        start(10);
        signOn();
        say("PROOF AAAAAAAAAA");
        assertThat(events)
                .filteredOn(event -> event.get("type").equals("proof-refused"))
                .map(event -> event.get("callsign") + " by " + event.get("link"))
                .containsExactly("G4ABC by amtor");
    }

    @Test
    void damageMetInAContactIsSetAsideOnceTheCallerHasGone() throws Exception {
        start(10);
        signOn();
        damageTheMessage();

        assertThat(say("QTC")).contains("MAILBOX FAULT");
        assertThat(worker.trouble()).contains("damaged");
        assertThat(say("HELP")).as("the contact goes on").startsWith("\nHELP");
        assertThat(worker.replaced()).isNull();

        hangUp();
        assertThat(worker.replaced()).contains("mailbox.db.damaged-1");
        signOn();
        say("SP W1AW");
        assertThat(say("TEXT HI\nOK")).contains("TEXT STORED OK");
        nowMs += 60_000;
        worker.service();
        assertThat(worker.trouble()).isNull();
    }

    @Test
    void aStoreThatIsOnlyFullStaysOpenForReading() throws Exception {
        start(1);
        signOn();
        assertThat(say("SP W1AW")).contains("MAILBOX FULL");
        // As on a disk with no room at all, it could not now be opened.
        Files.delete(folder.resolve("mailbox.lock"));
        Files.createDirectory(folder.resolve("mailbox.lock"));
        hangUp();

        signOn();
        assertThat(say("QTC")).contains(TEXT);
    }

    @Test
    void aLinkThatKeepsDoubtingTheStoreHasItCheckedOnceAMinute() throws Exception {
        start(10);
        worker.doubt();
        worker.service();
        spoil(
                Files.readString(folder.resolve("mailbox.db"), StandardCharsets.ISO_8859_1)
                        .indexOf(TEXT),
                5);
        worker.doubt();
        nowMs += 59_000;
        worker.service();
        assertThat(worker.replaced()).isNull();

        nowMs += 1000;
        worker.service();
        assertThat(worker.replaced()).contains("mailbox.db.damaged-1");
    }

    @Test
    void postsThatWaitForTheDiskAreBoundedInBytesAndLeaveRoomForAContact() throws Exception {
        start(1);
        Draft longest = Draft.of(new Envelope("G4ABC", null, "N0CALL", null), "T", "x".repeat(8000));
        assertThat(IntStream.range(0, 1500).filter(i -> worker.post(longest)).count())
                .isBetween(100L, 131L);
        signOn();
        assertThat(worker.post(longest)).isTrue();
    }
}
