package radio.shackhand.agent.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.Forwarding;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Message;
import radio.shackhand.testkit.Peers;

/** Debian's FBB, from an empty folder, over telnet. */
@Execution(ExecutionMode.CONCURRENT)
class FbbTest {
    private static final int WHOLE = Integer.MAX_VALUE;

    @TempDir
    Path folder;

    private Process sysop;

    @Test
    void aMessageGoesEachWayAndOneThatItCannotReadIsKept() throws Exception {
        Peers.require("xfbbd");
        try (var programs = new Programs(folder)) {
            int port = start(programs);
            var partner = partner(Forwarding.RLI);
            try (var site = new Site(
                    folder,
                    "N0CALL",
                    new PacketConfig.Telnet("127.0.0.1", port, "N0CALL", "secret"),
                    partner,
                    Clock.SYSTEM,
                    null)) {
                // FBB starts a new line after every 300 bytes.
                String longLines = "x".repeat(700) + "\n" + "y".repeat(300) + "/EX";
                site.post("F6FBB.FRA.EU", "First\n/ABORT\n/ex\n" + longLines + "\n10–15 m ÿ é\nLast");
                Programs.until(
                        () -> site.partner().lastAttempt() != null,
                        site::step,
                        () -> site.state() + programs.log("fbb"));

                assertThat(site.partner().lastResult()).isEqualTo("passed 1, took 1");
                assertThat(site.events("mail", "what")).containsExactly("forwarded", "stored");
                Draft taken = site.mailbox.get(2).content();
                assertThat(taken.envelope()).isEqualTo(new Envelope("W1AW", "N0CALL", "F6FBB", "101_F6FBB"));
                assertThat(taken.headers()).contains("@:F6FBB.FRA.EU");
                assertThat(taken.text()).endsWith("Hello from Toulouse");
                assertThat(Files.readString(folder.resolve("data/mail/mail2/m_000102.mes"), partner.charset())
                                .replace("\r", ""))
                        .contains("Z 1@N0CALL.MA.USA\n\nFirst\n /ABORT\n /ex\n", "\n10–15 m ÿ é\nLast\n");

                site.post("TOOLONGFORABBS.F6FBB", "Refused");
                site.gateway.forwardNow("F6FBB");
                Programs.until(
                        () -> site.partner().failures() > 0,
                        site::step,
                        () -> site.partner().toString());
                assertThat(site.texts(Message.State.QUEUED)).containsExactly("Refused");
            }
            try (var site = new Site(
                    folder,
                    "N0CALL",
                    new PacketConfig.Telnet("127.0.0.1", port, "N0CALL", "wrong"),
                    partner,
                    Clock.SYSTEM,
                    null)) {
                Programs.until(
                        () -> !site.events.isEmpty(),
                        site::step,
                        () -> site.state().toString());
                assertThat(site.events("fault", "message"))
                        .singleElement()
                        .asString()
                        .contains("refused the login")
                        .doesNotContain("wrong");
            }
        }
    }

    @Test
    @Tag("slow")
    void batchesGoEachWayPlainAndCompressedAndACutOneResumes() throws Exception {
        Peers.require("xfbbd");
        String noise = new SplittableRandom(1)
                .ints(7700, '0', 'z')
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .replaceAll(".{78}", "$0\n");
        try (var programs = new Programs(folder);
                var relay = new Relay(start(programs))) {
            for (Forwarding protocol : List.of(Forwarding.FBB, Forwarding.B0, Forwarding.B1)) {
                try (var site = site("N0CALL", relay, protocol)) {
                    type(programs, "SP W1AW @ N0CALL", "Bonjour", "Sent by " + protocol + "\n/EX");
                    site.post("F6FBB.FRA.EU", "By " + protocol + ", 10–15 m ÿ é\n/ex\n" + noise);
                    assertThat(call(site, relay, WHOLE)).matches("passed 1, took [12]");
                    assertThat(relay.said()).contains(protocol == Forwarding.FBB ? "FB P G4ABC" : "FA P G4ABC");
                    assertThat(site.texts(Message.State.WAITING))
                            .anyMatch(text -> text.endsWith("Sent by " + protocol));
                    String order = protocol == Forwarding.FBB ? " /ex" : "/ex";
                    assertThat(stored()).containsOnlyOnce("By " + protocol + ", 10–15 m ÿ é\n" + order + "\n" + noise);
                }
            }
            // Its console cannot take a long text, so another BBS gives it one for us.
            type(programs, "EU K1BBS", "O", "B", "M", "W secret", "");
            try (var site = site("K1BBS", relay, Forwarding.B1)) {
                site.post("N0CALL.F6FBB", noise);
                assertThat(call(site, relay, WHOLE)).isEqualTo("passed 1, took 0");
            }
            try (var site = site("N0CALL", relay, Forwarding.B2F)) {
                assertThat(call(site, relay, 3000)).startsWith("passed 0, took 0");
                assertThat(call(site, relay, WHOLE)).isEqualTo("passed 0, took 1");
                assertThat(relay.said()).containsPattern("FS !2\\d{3}\r");
                assertThat(site.texts(Message.State.WAITING))
                        .hasSize(5)
                        .last()
                        .asString()
                        .endsWith(noise);

                site.post("F6FBB.FRA.EU", "Cut once\n" + noise);
                assertThat(call(site, relay, 4000)).startsWith("passed 0, took 0");
                assertThat(call(site, relay, WHOLE)).isEqualTo("passed 1, took 0");
                assertThat(stored()).containsOnlyOnce("Cut once\n" + noise);
            }
        }
    }

    private static PacketConfig.Partner partner(Forwarding protocol) {
        return new PacketConfig.Partner("F6FBB", "F6FBB", List.of(), "", 0, Charset.forName("windows-1252"), protocol);
    }

    private Site site(String callsign, Relay relay, Forwarding protocol) throws MailException {
        var link = new PacketConfig.Telnet("127.0.0.1", relay.port(), callsign, "secret");
        return new Site(folder, callsign, link, partner(protocol), Clock.SYSTEM, null);
    }

    /** Returns the result. */
    private static String call(Site site, Relay relay, int bytes) throws Exception {
        relay.allow(bytes);
        site.gateway.forwardNow("F6FBB");
        Programs.until(() -> !site.state().contacts().isEmpty(), site::step, relay::said);
        Programs.until(() -> site.state().contacts().isEmpty(), site::step, relay::said);
        return site.partner().lastResult();
    }

    /** All of FBB's messages. */
    private String stored() throws IOException {
        var all = new StringBuilder();
        try (var files = Files.find(
                folder.resolve("data/mail"), 2, (file, kind) -> file.toString().endsWith(".mes"))) {
            for (Path file : files.toList()) {
                all.append(Files.readString(file, Charset.forName("windows-1252")));
            }
        }
        return all.toString().replace("\r", "");
    }

    /** Returns its telnet port. */
    private int start(Programs programs) throws Exception {
        int telnet = Programs.freePort();
        int console = Programs.freePort();
        Path etc = folder.resolve("etc");
        Peers.run("cp", "-rL", "/etc/ax25/fbb", etc.toString());
        for (String name : List.of("sat", "wp", "log", "docs", "oldmail", "fbbdos/yapp")) {
            Files.createDirectories(folder.resolve("data/" + name));
        }
        for (int i = 0; i < 10; i++) {
            Files.createDirectories(folder.resolve("data/mail/mail" + i));
            Files.createDirectories(folder.resolve("data/binmail/mail" + i));
        }
        Files.writeString(etc.resolve("fbb.conf"), """
                version = FBB7.0.11
                callsign = F6FBB.FRA.EU
                ssid = 0
                qraloc = JN03QL
                city = Toulouse
                name = Test
                sysop = F6FBB
                config = HERE/etc
                data = HERE/data
                messages = HERE/data/mail
                compressed = HERE/data/binmail
                fbbdos = *,*,HERE/data/fbbdos,*,*,*,*,*
                yapp = HERE/data/fbbdos/yapp
                docs = HERE/data/docs
                import = HERE/data/mail/mail.in
                """.replace("HERE", folder.toString()));
        Files.writeString(etc.resolve("port.sys"), """
                1 1
                1 9 %X 0
                0 0 0 0 0 0 0 0 00/01 ---- File-fwd.
                1 4 1 0 250 2 1 10 00/60 TUY Telnet
                """.formatted(telnet));
        Files.writeString(etc.resolve("passwd.sys"), "console\n");
        Files.writeString(etc.resolve("forward.sys"), "A N0CALL\n P A\n B N0CALL\n-------\n");
        Files.writeString(
                etc.resolve("bbs.sys"),
                IntStream.rangeClosed(1, 80)
                        .mapToObj(i -> "%02d %s\n".formatted(i, i == 1 ? "N0CALL" : ""))
                        .collect(Collectors.joining()));
        Process fbb = programs.start(
                "fbb", Map.of("FBBCONF", etc.resolve("fbb.conf").toString()), "xfbbd", "-p", "" + console);
        // It asks before it creates each file, and throws away what else it reads with each answer.
        fbb.outputWriter().append("Y\n".repeat(20_000)).flush();
        programs.awaitListener(telnet, "fbb");
        programs.awaitListener(console, "fbb");

        sysop = programs.start(
                "sysop",
                Map.of(),
                "xfbbC",
                "-c",
                "-r",
                "-h",
                "127.0.0.1",
                "-p",
                "" + console,
                "-i",
                "F6FBB",
                "-w",
                "console");
        // Its own details; then N0CALL as a BBS with a telnet password; then a message. It greets a French call in
        // French.
        type(
                programs,
                "Test",
                "Toulouse",
                "F6FBB",
                "31000",
                "EU N0CALL",
                "O",
                "B",
                "M",
                "W secret",
                "",
                "SP W1AW @ N0CALL",
                "Bonjour",
                "Hello from Toulouse\n/EX");
        return telnet;
    }

    private void type(Programs programs, String... lines) throws Exception {
        for (String line : lines) {
            Programs.until(
                    () -> programs.log("sysop").matches("(?s).*(prenom.*)[:>?]\\s*"),
                    () -> {},
                    () -> programs.log("sysop"));
            int before = programs.log("sysop").length();
            sysop.outputWriter().append(line).append('\n').flush();
            Programs.until(() -> programs.log("sysop").length() > before, () -> {}, () -> programs.log("sysop"));
        }
    }
}
