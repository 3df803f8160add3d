package radio.shackhand.agent.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.mailbox.Assistants;
import radio.shackhand.mailbox.Dialogue;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.Forwarding;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.PacketPort;
import radio.shackhand.mailbox.PacketSession;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Secrets;
import radio.shackhand.testkit.Peers;

/** The programs that a person logs in with, or proves a callsign with. */
@Tag("slow")
class TelnetClientsTest {
    private static final String SECRET = "correct horse battery";

    @TempDir
    Path folder;

    private static PacketConfig.TelnetServer server() throws Exception {
        return new PacketConfig.TelnetServer("127.0.0.1", Programs.freePort(), Map.of("F5PAT", "sesame"));
    }

    private Mailbox guarded() throws MailException {
        Mailbox mailbox = Mailbox.open(folder.resolve("store"), InstantSource.system(), event -> {});
        mailbox.configure(Routes.of("N0CALL"));
        mailbox.guard(new Secrets(Map.of("F5PAT", SECRET)));
        mailbox.post(Draft.of(new Envelope("F5PAT", null, "W1AW", null), "Private", "Text"), null);
        return mailbox;
    }

    @ParameterizedTest
    @ValueSource(strings = {"inetutils-telnet", "nc.openbsd"})
    void aPersonWritesReadsAndKills(String client) throws Exception {
        Peers.require(client);
        PacketConfig.TelnetServer server = server();
        try (var programs = new Programs(folder);
                var site = new Site(folder, "N0CALL", server, Site.partner("K1BBS", "K1BBS"), Clock.SYSTEM, null)) {
            site.step();
            Process person = programs.start("client", Map.of(), client, "127.0.0.1", "" + server.port());
            for (String turn : List.of(
                    "Callsign :|f5pat",
                    "Password :|sesame",
                    "NO MESSAGES|SP F5PAT",
                    "THE TITLE:|Sked",
                    "THE MESSAGE.|One\n\nTwo\n/ex",
                    "STORED OK|R 1",
                    "Two|K 1",
                    "1 MESSAGE REMOVED|B")) {
                String[] sides = turn.split("\\|", 2);
                Programs.until(
                        () -> programs.log("client").contains(sides[0]), site::step, () -> programs.log("client"));
                person.outputWriter().append(sides[1]).append('\n').flush();
            }
            Programs.until(
                    () -> programs.log("client").contains("N0CALL SK"), site::step, () -> programs.log("client"));
            assertThat(programs.log("client")).doesNotContain("ERROR");
            assertThat(site.texts(Message.State.REMOVED)).containsExactly("One\n\nTwo");
        }
    }

    @Test
    void theManualsCommandAnswersTheChallenge() throws Exception {
        Peers.require("openssl");
        try (Mailbox mailbox = guarded();
                Dialogue amtor = mailbox.answer("amtor")) {
            String challenge = amtor.hear("N0CALL DE F5PAT").text().replaceAll("(?s).*CHALLENGE (\\w+).*", "$1");
            String command = Files.readString(Path.of("../docs/reference/secrets.md"))
                    .replaceAll("(?s).*(printf .*?A-P).*", "$1")
                    .replace("K1ABC GBNAKMDPCEJH", "F5PAT " + challenge)
                    .replace(
                            "k1abc.secret",
                            Files.writeString(folder.resolve("secret"), SECRET + "\n")
                                    .toString());
            assertThat(amtor.hear("PROOF " + Peers.run("sh", "-c", command)).text())
                    .startsWith("PROOF OK");
            assertThat(amtor.hear("QTC").text()).contains("PRIVATE");
        }
    }

    /** The telnet server only stands in for a radio here: its login is not taken as proof. */
    @ParameterizedTest
    @ValueSource(strings = {SECRET, "a wrong guess"})
    void patAnswersTheChallengeWithItsSecureLogin(String given) throws Exception {
        Peers.require("pat-winlink");
        PacketConfig.TelnetServer server = server();
        var link = new TelnetServerLink(server, event -> {});
        Files.createDirectories(folder.resolve("pat"));
        Files.writeString(folder.resolve("pat/config.json"), """
                {"mycall": "F5PAT", "secure_login_password": "%s", "version_reporting_disabled": true}
                """.formatted(given));
        String home = folder.toString();
        try (var programs = new Programs(folder);
                Mailbox mailbox = guarded()) {
            link.service(0);
            Process pat = programs.start(
                    "pat",
                    Map.of("HOME", home, "XDG_CONFIG_HOME", home, "XDG_DATA_HOME", home, "XDG_STATE_HOME", home),
                    "pat-winlink",
                    "connect",
                    "telnet://F5PAT:sesame@127.0.0.1:" + server.port() + "/N0CALL");
            var port = new PacketPort(
                    "vhf", "", Set.of(), new Assistants(Map.of(), news -> {}), Map.of(), Forwarding.B2F, Map.of());
            var session = PacketSession.answering(mailbox, port, "F5PAT", 0);
            Circuit circuit = null;
            for (int i = 0; i < 3000 && pat.isAlive(); i++) {
                link.service(0);
                circuit = circuit != null ? circuit : link.accept();
                if (circuit != null) {
                    circuit.write(session.received(circuit.read(), 0).bytes());
                }
                Thread.sleep(10);
            }
            boolean right = given.equals(SECRET);
            assertThat(programs.log("pat")).contains(right ? "Private" : "SECURE LOGIN FAILED");
            assertThat(mailbox.get(1).state()).isEqualTo(right ? Message.State.REMOVED : Message.State.WAITING);
        } finally {
            link.close("");
        }
    }
}
