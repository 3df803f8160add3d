package radio.shackhand.agent.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.service.StationLock;
import radio.shackhand.controllers.access.Enrolment;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.testkit.Peers;

class BackupCommandTest {
    private static final String STATION = """
            [station]
            name = "hill"
            callsign = "N0CALL"
            data = "data"
            [mqtt]
            broker = "tcp://127.0.0.1:1"
            username = "hill"
            password_file = "keys/broker.password"
            """;

    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    private Path old;
    private Path fresh;
    private Path backup;

    @BeforeEach
    void configure() throws IOException {
        old = Files.createDirectory(folder.resolve("old"));
        fresh = folder.resolve("new");
        backup = folder.resolve("hill.zip");
        Files.writeString(old.resolve("s.toml"), STATION);
        Files.writeString(Files.createDirectory(old.resolve("keys")).resolve("broker.password"), "sesame\n");
    }

    private int run(Path site, String words) {
        said.getBuffer().setLength(0);
        List<String> arguments = new ArrayList<>(List.of(words.split(" ")));
        arguments.add("--config=" + site.resolve("s.toml"));
        var writer = new PrintWriter(said, true);
        return Main.commandLine().setOut(writer).setErr(writer).execute(arguments.toArray(String[]::new));
    }

    private void ok(Path site, String words) {
        assertThat(run(site, words)).as(said::toString).isZero();
    }

    private void post(Path site, String title) {
        ok(site, "mail send --to G4ABC --text hello --title " + title);
    }

    private static List<String> liveMail(Path site) throws Exception {
        List<String> titles = new ArrayList<>();
        try (Mailbox mailbox = Mailbox.open(site.resolve("data"), InstantSource.system(), event -> {})) {
            mailbox.forEach(message -> {
                if (message.state() == Message.State.WAITING) {
                    titles.add(message.content().title());
                }
            });
        }
        assertThat(Mailbox.damage(site.resolve("data"))).isEmpty();
        return titles;
    }

    /** As docs/reference/formats.md describes the file. */
    private static void access(Path site, String name, String fields) throws IOException {
        String body = "shackhand-access 1 " + fields;
        var crc = new CRC32();
        crc.update(body.getBytes(UTF_8));
        Files.writeString(
                Files.createDirectories(site.resolve("data/access")).resolve(name),
                body + " " + HexFormat.of().toHexDigits((int) crc.getValue()) + "\n");
    }

    private static List<Enrolment> enrolled(Path site, String operator) {
        return new Enrolments(site.resolve("data")).roll(List.of(operator)).enrolments();
    }

    @Test
    void aFileInPlaceOfAFolderIsNamedAsTheCause() {
        assertThat(BackupCommand.explain(new FileAlreadyExistsException("/srv/shack")))
                .isEqualTo("/srv/shack: a file is in the way; check the name");
    }

    @Test
    void aNewCardGetsTheWholeStation() throws Exception {
        post(old, "first");
        Files.writeString(Files.createDirectory(old.resolve("data/info")).resolve("club.txt"), "Tuesdays");
        access(old, "lockout-handheld.latch", "ON");
        ok(old, "backup " + backup);
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(backup)))
                .isEqualTo("rw-------");
        assertThat(Peers.run("python3", "-m", "zipfile", "-l", backup.toString()))
                .contains("backup.json", "station.toml", "secrets/keys/broker.password", "data/mailbox.db");

        ok(fresh, "restore " + backup);
        assertThat(fresh.resolve("s.toml")).hasContent(STATION);
        assertThat(fresh.resolve("keys/broker.password")).hasContent("sesame");
        assertThat(fresh.resolve("data/info/club.txt")).hasContent("Tuesdays");
        assertThat(fresh.resolve("data/access/lockout-handheld.latch"))
                .content()
                .contains(" ON ");
        assertThat(liveMail(fresh)).containsExactly("first");
        try (Stream<Path> left = Files.walk(folder)) {
            assertThat(left).noneMatch(file -> file.toString().matches(".*(\\.shackhand-|\\.part).*"));
        }
    }

    @Test
    void aRestoreBringsBackKilledMailAndLosesNothingNewer() throws Exception {
        post(old, "killed");
        post(old, "untouched");
        ok(old, "backup " + backup);
        ok(old, "mail kill 1");
        post(old, "newer");
        Files.writeString(old.resolve("s.toml"), STATION + "# edited\n");

        for (int times = 0; times < 2; times++) {
            ok(old, "restore " + backup);
            assertThat(liveMail(old)).containsExactly("killed", "untouched", "newer");
        }
        assertThat(old.resolve("s.toml")).hasContent(STATION);
        assertThat(old.resolve("s.toml.before-restore-1")).content().endsWith("# edited\n");
        assertThat(old.resolve("s.toml.before-restore-2")).doesNotExist();
    }

    @Test
    void aNewCardThatHasTakenMailKeepsIt() throws Exception {
        post(old, "before");
        ok(old, "backup " + backup);
        Files.writeString(Files.createDirectory(fresh).resolve("s.toml"), STATION);
        post(fresh, "after");
        ok(fresh, "restore " + backup);
        assertThat(liveMail(fresh)).containsExactly("after", "before");
    }

    @ParameterizedTest
    @CsvSource({
        "inhibit, OFF, ON, ON",
        "inhibit, ON, OFF, ON",
        "inhibit, OFF, OFF, OFF",
        "lockout, OFF, ON, ON",
        "lockout-handheld, OFF, ON, ON",
        "lockout-handheld, ON, OFF, OFF"
    })
    void noLatchIsLifted(String latch, String then, String since, String after) throws Exception {
        access(old, latch + ".latch", then);
        ok(old, "backup " + backup);
        access(old, latch + ".latch", since);
        ok(old, "restore " + backup);
        assertThat(old.resolve("data/access/" + latch + ".latch")).content().contains(" " + after + " ");
    }

    @Test
    void codesUsedSinceStayUsedEvenIfTheKeyIsDamaged() throws Exception {
        ok(old, "enrol bob --list 20");
        ok(old, "backup " + backup);
        access(old, enrolled(old, "bob").get(0).id() + ".used", "7");
        ok(old, "restore " + backup);
        assertThat(enrolled(old, "bob").get(0).next()).isEqualTo(7);

        Files.writeString(old.resolve("data/access/bob.key"), "");
        ok(old, "restore " + backup);
        assertThat(enrolled(old, "bob").get(0).next()).isEqualTo(7);
    }

    @Test
    void onANewCardAnAppGoesOnFromNowAndAListIsNotRestored() {
        ok(old, "enrol alice");
        ok(old, "enrol bob --list 20");
        ok(old, "backup " + backup);
        long lastAccepted = Instant.now().getEpochSecond() / 30 + 1;
        ok(fresh, "restore " + backup);
        assertThat(said.toString()).contains("printed list", "shackhand enrol bob");
        assertThat(enrolled(fresh, "bob")).isEmpty();
        Enrolment alice = enrolled(fresh, "alice").get(0);
        assertThat(alice.secret().code(5))
                .isEqualTo(enrolled(old, "alice").get(0).secret().code(5));
        assertThat(alice.next()).isGreaterThan(lastAccepted);
    }

    @Test
    void anEnrolmentThatWasEndedOrReplacedStaysSo() throws Exception {
        ok(old, "enrol alice");
        ok(old, "enrol bob");
        ok(old, "backup " + backup);
        Files.delete(old.resolve("data/access/alice.key"));
        ok(old, "enrol bob --replace");
        String bob = enrolled(old, "bob").get(0).id();
        ok(old, "restore " + backup);
        assertThat(enrolled(old, "alice")).isEmpty();
        assertThat(enrolled(old, "bob").get(0).id()).isEqualTo(bob);
    }

    @Test
    void aRunningStationIsLeftAlone() throws Exception {
        ok(old, "backup " + backup);
        Files.writeString(old.resolve("s.toml"), STATION + "# edited\n");
        Path file = old.resolve("s.toml");
        StationLock station = StationLock.take(ConfigReader.read(file), file);
        try {
            assertThat(run(old, "restore " + backup)).isEqualTo(2);
        } finally {
            station.close();
        }
        assertThat(said.toString()).contains("is running", "stop it first");
        assertThat(file).content().endsWith("# edited\n");
    }

    @Test
    void itWillNotLeaveThePresentLatchesBehindInAnotherFolder() throws Exception {
        ok(old, "backup " + backup);
        Files.writeString(old.resolve("s.toml"), STATION.replace("\"data\"", "\"moved\""));
        Files.createDirectory(old.resolve("moved"));
        assertThat(run(old, "restore " + backup)).isEqualTo(2);
        assertThat(said.toString()).contains("move the folder there");
    }

    @Test
    void aSecretFromElsewhereIsSavedButNotWritten() throws Exception {
        Path secret = Files.writeString(folder.resolve("other.password"), "sesame");
        Files.writeString(old.resolve("s.toml"), STATION.replace("keys/broker.password", secret.toString()));
        ok(old, "backup " + backup);
        Files.delete(secret);
        assertThat(run(fresh, "restore " + backup)).isEqualTo(1);
        assertThat(said.toString()).contains("unzip it yourself from elsewhere" + secret);
        assertThat(secret).doesNotExist();
        try (FileSystem zip = FileSystems.newFileSystem(backup)) {
            assertThat(Files.readString(zip.getPath("elsewhere" + secret))).isEqualTo("sesame");
        }
    }

    @Test
    void aDamagedBackupIsRefusedOrRestoredWhole() throws Exception {
        post(old, "first");
        ok(old, "backup " + backup);
        byte[] whole = Files.readAllBytes(backup);
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 24); trial++) {
            int at = random.nextInt(whole.length);
            byte[] bytes = Arrays.copyOf(whole, trial % 4 == 0 ? at : whole.length);
            if (trial % 4 != 0) {
                bytes[at] ^= (byte) (1 << random.nextInt(8));
            }
            Path site = folder.resolve("trial-" + trial);
            if (run(site, "restore " + Files.write(backup, bytes)) == 0) {
                assertThat(liveMail(site)).containsExactly("first");
            } else {
                refused++;
                assertThat(said.toString()).doesNotContain("internal error").contains("; ");
                assertThat(site.resolve("s.toml")).doesNotExist();
                assertThat(site.resolve("data/mailbox.db")).doesNotExist();
            }
        }
        assertThat(refused).isGreaterThan(12);
    }

    @ParameterizedTest
    @CsvSource({
        "2, notes, from a later release",
        "1, other, a file is missing",
        "1, ../escaped, leads out",
        "1, data/../../../escaped, leads out"
    })
    void aStrangeFileIsRefused(int version, String name, String message) throws Exception {
        try (var zip = new ZipOutputStream(Files.newOutputStream(backup))) {
            zip.putNextEntry(new ZipEntry("backup.json"));
            zip.write(("{\"version\":" + version + "}").getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("station.toml"));
            zip.write(STATION.getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry("contents.txt"));
            zip.write((name.equals("other") ? "data/mailbox.db" : "").getBytes(UTF_8));
            zip.putNextEntry(new ZipEntry(name));
        }
        assertThat(run(fresh, "restore " + backup)).isEqualTo(2);
        assertThat(said.toString()).contains(message);
        assertThat(fresh.resolve("escaped")).doesNotExist();
    }

    @Test
    void whatRootRestoresBelongsToTheStationsUser() throws Exception {
        assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
        post(old, "first");
        ok(old, "enrol alice");
        ok(old, "backup " + backup);
        Files.setAttribute(Files.createDirectories(fresh.resolve("data")), "unix:uid", 4321);
        ok(fresh, "restore " + backup);
        try (Stream<Path> files = Files.walk(fresh.resolve("data"))) {
            assertThat(files)
                    .allSatisfy(file ->
                            assertThat(Files.getAttribute(file, "unix:uid")).isEqualTo(4321));
        }
    }

    @Test
    void aFileThatHasNotRunIsSavedWithTheOneThatHas() throws Exception {
        Files.writeString(Files.createDirectory(old.resolve("data")).resolve("last-good.toml"), STATION + "# ran\n");
        ok(old, "backup " + backup);
        assertThat(said.toString()).contains("has not run");
        try (FileSystem zip = FileSystems.newFileSystem(backup)) {
            assertThat(Files.readString(zip.getPath("last-good.toml"))).endsWith("# ran\n");
        }
    }

    @Test
    void aBackupIsNeverOverwritten() throws Exception {
        Files.writeString(backup, "last year's");
        assertThat(run(old, "backup " + backup)).isEqualTo(2);
        assertThat(backup).hasContent("last year's");
    }

    @Test
    void mailFindsItsFolderInAFileThatIsWrongElsewhere() throws Exception {
        Files.writeString(old.resolve("s.toml"), STATION + "colour = \"red\"\n");
        post(old, "first");
        assertThat(liveMail(old)).containsExactly("first");
        assertThat(run(old, "mail list --data " + old)).isEqualTo(2);
        assertThat(said.toString()).contains("use one");
    }
}
