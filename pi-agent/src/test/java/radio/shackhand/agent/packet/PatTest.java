package radio.shackhand.agent.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.Message;
import radio.shackhand.testkit.Peers;

/** Debian's Pat over telnet, with its reports to Winlink switched off. */
@Tag("slow")
class PatTest {
    private static final String TEXT = "Привет, 日本語\n/EX\n\u001a end";

    @TempDir
    Path folder;

    private final byte[] picture = new byte[240_000];
    private Programs programs;
    private int listening;

    @BeforeEach
    void open() throws Exception {
        Peers.require("pat-winlink");
        programs = new Programs(folder);
        listening = Programs.freePort();
        new SplittableRandom(1).nextBytes(picture);
        Files.write(folder.resolve("map.bin"), picture);
        Files.writeString(folder.resolve("pat.json"), """
                {"mycall": "K2PAT", "locator": "FN42aa", "version_reporting_disabled": true, "connect_aliases": {},
                 "http_addr": "127.0.0.1:%d", "telnet": {"listen_addr": "127.0.0.1:%d", "password": ""}}
                """.formatted(Programs.freePort(), listening));
        pat("K2PAT", "version").waitFor();
        if (!programs.log("pat").contains("v0.13.")) {
            Peers.absent("Pat 0.13 is not installed, and later ones ask Winlink about the account whatever is set");
        }
    }

    @AfterEach
    void close() {
        if (programs != null) {
            programs.close();
        }
    }

    private Process pat(String callsign, String... arguments) throws IOException {
        List<String> all = new ArrayList<>(List.of("--config", "pat.json", "--mbox", "box", "--mycall", callsign));
        all.addAll(List.of(arguments));
        String home = folder.toString();
        var environment = Map.of("HOME", home, "XDG_CONFIG_HOME", home, "XDG_DATA_HOME", home, "XDG_STATE_HOME", home);
        return programs.start("pat", environment, "pat-winlink", all.toArray(String[]::new));
    }

    private void compose(String callsign, String... arguments) throws Exception {
        Process pat = pat(
                callsign,
                Stream.concat(Stream.of("compose", "-s", "Map"), Stream.of(arguments))
                        .toArray(String[]::new));
        try (var text = pat.outputWriter(StandardCharsets.UTF_8)) {
            text.write("Grüße\n");
        }
        assertThat(pat.waitFor()).as(programs.log("pat")).isZero();
    }

    private void connect(String callsign, Site site, int port) throws Exception {
        Process pat = pat(callsign, "connect", "telnet://" + callsign + ":sesame@127.0.0.1:" + port + "/N0CALL");
        Programs.until(
                () -> !pat.isAlive() && site.state().contacts().isEmpty(), site::step, () -> programs.log("pat"));
    }

    private List<Path> files(String box) throws IOException {
        try (var files = Files.list(folder.resolve("box/" + box))) {
            return files.toList();
        }
    }

    private String only(String box) throws IOException {
        assertThat(files(box)).as(programs.log("pat")).hasSize(1);
        return Files.readString(files(box).get(0), StandardCharsets.ISO_8859_1);
    }

    @Test
    void patCallsUsAndWhatOneUserSendsAnotherCollectsWhole() throws Exception {
        var server = new PacketConfig.TelnetServer(
                "127.0.0.1", Programs.freePort(), Map.of("K2PAT", "sesame", "W1AW", "sesame"));
        try (var site = new Site(folder, "N0CALL", server, Site.partner("K1BBS", "K1BBS"), Clock.SYSTEM, null);
                var relay = new Relay(server.port())) {
            site.step();
            site.mailbox.post(Draft.of(new Envelope("K2PAT", null, "G4ABC", null), "Привет", TEXT), null);
            compose("K2PAT", "-a", "map.bin", "-c", "K1ABC@K1BBS", "W1AW");

            relay.allow(100_000);
            connect("K2PAT", site, relay.port());
            assertThat(files("K2PAT/out")).hasSize(1);
            relay.allow(Integer.MAX_VALUE);
            connect("K2PAT", site, relay.port());
            assertThat(relay.said()).containsPattern("FS !9\\d{4}\r").hasSizeLessThan(160_000);
            assertThat(site.texts(Message.State.WAITING)).containsExactly("Grüße");
            assertThat(site.texts(Message.State.QUEUED)).containsExactly("Grüße");
            assertThat(site.mailbox.attachment(2, 1).bytes()).isEqualTo(picture);
            pat("K2PAT", "extract", files("K2PAT/in").get(0).toString()).waitFor();
            assertThat(Files.readString(folder.resolve("pat.log")))
                    .contains("Subject: Привет", TEXT.replace("\n", "\r\n"));

            // As if our receipt had been lost. Pat keeps the turn after a batch of repeats.
            Path sent = files("K2PAT/sent").get(0);
            Files.move(sent, folder.resolve("box/K2PAT/out").resolve(sent.getFileName()));
            site.mailbox.restore(1, null);
            connect("K2PAT", site, server.port());
            assertThat(programs.log("pat")).contains("FS -").doesNotContain("failed");
            assertThat(site.texts(Message.State.WAITING)).containsExactly("Grüße");
            assertThat(files("K2PAT/in")).hasSize(1);

            connect("W1AW", site, server.port());
            assertThat(only("W1AW/in").replace("X-Unread: true\r\n", ""))
                    .isEqualTo(only("K2PAT/sent").replaceFirst("X-Filepath: .*\r\n", ""));
            assertThat(site.texts(Message.State.WAITING)).isEmpty();
        }
    }

    @Test
    void weCallPatAndAnAttachmentGoesEachWay() throws Exception {
        compose("K2PAT", "-a", "map.bin", "N0CALL");
        pat("K2PAT", "--listen", "telnet", "http");
        programs.awaitListener(listening, "pat");
        var link = new PacketConfig.Telnet("127.0.0.1", listening, "N0CALL", "any");
        try (var site = new Site(folder, "N0CALL", link, Site.partner("K2PAT", "K2PAT"), Clock.SYSTEM, null)) {
            site.mailbox.post(Draft.of(new Envelope("K2PAT", "K2PAT", "G4ABC", null), "Sked", "Café"), null);
            Programs.until(() -> site.partner().lastAttempt() != null, site::step, () -> programs.log("pat"));
            assertThat(site.partner().lastResult()).isEqualTo("passed 1, took 1");
            assertThat(only("K2PAT/in")).contains("To: K2PAT\r\n", "ISO-8859-1").endsWith("\r\n\r\nCafé\r\n");
            assertThat(site.mailbox.attachment(2, 1).bytes()).isEqualTo(picture);

            Files.delete(files("K2PAT/in").get(0));
            site.mailbox.restore(2, "K2PAT");
            site.gateway.forwardNow("K2PAT");
            Programs.until(() -> site.partner().queued() == 0, site::step, () -> site.partner() + programs.log("pat"));
            assertThat(only("K2PAT/in")).contains(new String(picture, StandardCharsets.ISO_8859_1));
        }
    }
}
