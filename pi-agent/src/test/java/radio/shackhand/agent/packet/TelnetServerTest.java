package radio.shackhand.agent.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.controllers.Carry;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Message;
import radio.shackhand.mailbox.Secrets;

class TelnetServerTest {
    private static final String SECRET = "correct horse battery";

    @TempDir
    Path folder;

    private final List<Socket> sockets = new ArrayList<>();
    private PacketConfig.TelnetServer settings;
    private Site site;
    private long nowMs;

    @BeforeEach
    void open() throws Exception {
        settings = new PacketConfig.TelnetServer(
                "127.0.0.1", Programs.freePort(), Map.of("K2PAT", "sesame", "K1BBS", "other"));
        site = serve();
        site.step();
    }

    private Site serve() throws MailException {
        var secrets = new Secrets(Map.of("K2PAT", SECRET, "K1BBS", SECRET));
        return new Site(
                folder, "N0CALL", settings, Site.partner("K1BBS", "K1BBS"), () -> nowMs * 1_000_000, null, secrets);
    }

    @AfterEach
    void close() throws IOException {
        site.close();
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    private Socket connect(String typed) throws IOException {
        var socket = new Socket(InetAddress.getLoopbackAddress(), settings.port());
        sockets.add(socket);
        socket.getOutputStream().write(typed.getBytes(StandardCharsets.ISO_8859_1));
        return socket;
    }

    private static String waiting(Socket socket) {
        try {
            return new String(
                    socket.getInputStream().readNBytes(socket.getInputStream().available()),
                    StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String until(Socket socket, String words) throws InterruptedException {
        var heard = new StringBuilder();
        Programs.until(
                () -> {
                    site.step();
                    return heard.append(waiting(socket)).indexOf(words) >= 0;
                },
                () -> {},
                heard::toString);
        return heard.toString();
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r\0", "\r"})
    void aPasswordOpensThatCallsignsMailAndNoOther(String end) throws Exception {
        for (String to : List.of("K2PAT", "K1BBS", "G4ABC")) {
            site.mailbox.post(Draft.of(new Envelope(to, null, "W1AW", null), "For " + to, "Text"), null);
        }
        Socket socket =
                connect("k2pat-7|sesame|QTC|N0CALL DE K1BBS|QTC|N0CALL DE G4ABC|QTC|LIST|R 2|R 3|B|".replace("|", end));
        socket.shutdownOutput();
        String heard = until(socket, " SK");
        assertThat(heard).contains("For K2PAT").doesNotContain("For K1BBS", "For G4ABC", "NO COMMAND");
        assertThat(heard.contains("DE N0CALL>\r\n")).isEqualTo(!end.equals("\r"));
    }

    @Test
    void aWrongProofIsAnEvent() throws Exception {
        until(connect("K2PAT\nsesame\nPROOF AAAAAAAAAA\n"), "WRONG ANSWER");
        assertThat(site.events("proof-refused", "callsign")).containsExactly("K2PAT");
    }

    @Test
    void guessesAreSlowedFromTheThirdEvenAcrossAReload() throws Exception {
        until(connect("K2PAT\nsesame\nB\n"), " SK");
        for (String wrong : List.of("K2PAT\nother\n", "W1AW\nsesame\n", "K2PAT\n\n")) {
            until(connect(wrong), "Wrong callsign or password");
        }
        Socket held = connect("K2PAT\nSESAME\n");
        until(held, "Password");
        nowMs += 1999;
        site.step();
        assertThat(site.events("login-refused", "address")).hasSize(3);
        nowMs += 1;
        until(held, "Wrong");
        nowMs += 4000;
        until(connect("K2PAT\nx\n"), "Wrong");
        assertThat(site.events.toString()).doesNotContain("SESAME", "sesame");

        var carry = new Carry();
        site.close();
        site.gateway.carry(carry);
        site = serve();
        site.gateway.carry(carry.reading());
        site.step();
        until(connect("K2PAT\nsesame\n"), "try again in 8 s");
        nowMs += 8000;
        until(connect("K2PAT\nsesame\n"), "DE N0CALL>");
    }

    @Test
    void theLimitsHoldAndStrangersCannotKeepAUserOut() throws Exception {
        until(connect("x".repeat(201)), "too long");
        Socket oldest = connect("");
        for (int i = 0; i < 16; i++) {
            connect("");
            site.step();
        }
        until(oldest, "Too many are logging in");
        Socket slow = sockets.get(sockets.size() - 1);
        for (int i = 0; i < 8; i++) {
            until(connect("K2PAT\nsesame\n"), "DE N0CALL>");
        }
        until(connect("K2PAT\nsesame\n"), "Too many are logged in");
        nowMs += 60_001;
        until(slow, "took too long");
        nowMs += 240_000;
        until(sockets.get(sockets.size() - 2), "TIMED OUT");
    }

    @Test
    void aPortThatIsTakenIsAFaultUntilItIsFree() throws Exception {
        site.close();
        try (var other = new ServerSocket(settings.port(), 1, InetAddress.getLoopbackAddress())) {
            site = serve();
            site.step();
            site.step();
            assertThat(site.events("fault", "message").get(0))
                    .contains("cannot listen on 127.0.0.1 port " + other.getLocalPort());
        }
        nowMs += 6000;
        site.step();
        assertThat(site.state().state()).isEqualTo("ready");
    }

    @Test
    void anotherNodeLogsInAndMailCrossesBothWays() throws Exception {
        var login = new PacketConfig.Telnet("127.0.0.1", settings.port(), "K1BBS", "other");
        var secrets = new Secrets(Map.of("N0CALL", SECRET));
        try (var caller = new Site(folder, "K1BBS", login, Site.partner("N0CALL", "N0CALL"), () -> 0, null, secrets)) {
            site.post("K1BBS", "Out ÿ");
            caller.post("N0CALL", "Back");
            Programs.until(
                    () -> caller.partner().lastAttempt() != null,
                    () -> {
                        caller.step();
                        site.step();
                    },
                    () -> caller.state().toString());
            assertThat(caller.partner().lastResult()).isEqualTo("passed 1, took 1");
            assertThat(caller.texts(Message.State.WAITING)).containsExactly("Out ÿ");
        }
    }

    @Test
    void aCallThatFailsTwiceAfterTheLoginIsAFault() throws Exception {
        try (var bbs = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            site.close();
            var login = new PacketConfig.Telnet("127.0.0.1", bbs.getLocalPort(), "N0CALL", "sesame");
            site = new Site(folder, "N0CALL", login, Site.partner("K1BBS", "K1BBS"), () -> nowMs * 1_000_000, null);
            site.post("K1BBS", "Text");
            for (int call = 1; call <= 2; call++) {
                assertThat(site.events("fault", "message")).isEmpty();
                nowMs += 120_000;
                site.step();
                site.step();
                try (Socket socket = bbs.accept()) {
                    for (String[] turn : new String[][] {
                        {"user:", "N0CALL"},
                        {"password:", "sesame"},
                        {"Hi\r\n[BPQ-6.0.25.1-IHM$]\r\nPlease enter your Name\r\n>\r\n", "N0CALL"},
                        {"Hello N0CALL\r\nde K1BBS>\r\n", "[SHACKHAND"}
                    }) {
                        socket.getOutputStream().write(turn[0].getBytes(StandardCharsets.US_ASCII));
                        assertThat(until(socket, "\r\n")).startsWith(turn[1]);
                    }
                }
                int failures = call;
                Programs.until(() -> site.partner().failures() == failures, site::step, site.partner()::toString);
                site.step();
            }
            assertThat(site.events("fault", "message").get(0)).contains("calls to K1BBS keep failing");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyByteCrossesALinkUnchanged(boolean raw) throws Exception {
        site.close();
        var server = new TelnetServerLink(settings, event -> {});
        var client = new TelnetLink(
                new PacketConfig.Telnet("127.0.0.1", settings.port(), raw ? ".K2PAT" : "K2PAT", "sesame"));
        Circuit near = client.call(Site.partner("N0CALL", "N0CALL"), 0);
        Circuit far;
        do {
            server.service(0);
            client.service(0);
        } while ((far = server.accept()) == null);
        far.write("[X-1-$]\r");
        while (near.read().length == 0) {
            server.service(0);
            client.service(0);
        }
        var random = new SplittableRandom(Long.getLong("seed", 1));
        byte[] awkward = {'\r', '\n', 0, (byte) 255, (byte) 253, (byte) 250};
        byte[] bytes = new byte[100_000];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = random.nextBoolean() ? awkward[random.nextInt(awkward.length)] : (byte) random.nextInt();
        }
        near.write(bytes);
        far.write(bytes);
        var there = new ByteArrayOutputStream();
        var here = new ByteArrayOutputStream();
        for (int i = 0; i < 100_000 && Math.min(there.size(), here.size()) < bytes.length; i++) {
            server.service(0);
            client.service(0);
            there.writeBytes(far.read());
            here.writeBytes(near.read());
        }
        client.close("");
        server.close("");
        assertThat(Arrays.mismatch(there.toByteArray(), bytes)).isEqualTo(-1);
        assertThat(Arrays.mismatch(here.toByteArray(), bytes)).isEqualTo(-1);
        site = serve();
    }
}
