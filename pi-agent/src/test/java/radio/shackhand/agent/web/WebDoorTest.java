package radio.shackhand.agent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.testkit.Peers;

/** HTTP as programs and proxies meet it. */
class WebDoorTest {
    private static final String HTTP = "hosts = [\"shack.example\"]\nproxy = \"127.0.0.1\"\n" + Site.USERS;

    @TempDir
    static Path folder;

    private static Site site;
    private static String alice;
    private static String victor;

    @BeforeAll
    static void start() throws Exception {
        site = new Site(folder, HTTP).start();
        alice = logIn("alice");
        victor = logIn("victor");
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private static String basic(String name, String password) {
        return "Authorization: Basic "
                + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8));
    }

    private static String logIn(String name) throws InterruptedException {
        String[] answer = {""};
        Site.until(
                name + " is let in",
                () -> status(answer[0] = ask("POST /api/login", "", basic(name, Site.PASSWORD))) == 200);
        return "Cookie: " + answer[0].replaceAll("(?s).*Set-Cookie: ([^;]*).*", "$1");
    }

    /** The whole response. */
    private static String ask(String request, String body, String... headers) throws IOException {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), site.port)) {
            String lines = Arrays.stream(headers)
                    .filter(line -> !line.isEmpty())
                    .map(line -> line + "\r\n")
                    .collect(Collectors.joining());
            String whole = request + " HTTP/1.0\r\n" + (lines.contains("Host: ") ? "" : "Host: localhost\r\n") + lines
                    + "Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length + "\r\n\r\n" + body;
            socket.getOutputStream().write(whole.getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static int status(String response) {
        return Integer.parseInt(response.substring(9, 12));
    }

    /** A console's socket, which keeps every frame. */
    private static final class Live implements WebSocket.Listener, AutoCloseable {
        final StringBuffer frames = new StringBuffer();
        final WebSocket socket;
        volatile boolean ended;

        Live(String cookie, String origin, String path) {
            this(site, cookie, origin, path);
        }

        Live(Site site, String cookie, String origin, String path) {
            socket = HttpClient.newHttpClient()
                    .newWebSocketBuilder()
                    .header("Cookie", cookie.replace("Cookie: ", ""))
                    .header("Origin", origin)
                    .buildAsync(URI.create("ws://127.0.0.1:" + site.port + path), this)
                    .join();
        }

        Live(String cookie) throws InterruptedException {
            this(cookie, "http://127.0.0.1:" + site.port, "/api/live");
            await("\"ticking\":true");
        }

        void await(String part) throws InterruptedException {
            Site.until("a frame has " + part, () -> frames.indexOf(part) >= 0);
        }

        @Override
        public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
            frames.append(text);
            from.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            ended = true;
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            ended = true;
        }

        @Override
        public void close() {
            socket.abort();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "GET /, 200, 200, 200",
        "GET /console/whole.js, 200, 200, 200",
        "GET /console/Routes.class, 404, 404, 404",
        "GET /api/state, 401, 200, 200",
        "GET /metrics, 401, 200, 200",
        "GET /api/console, 401, 200, 200",
        "GET /api/log, 401, 403, 200",
        "GET /api/mail, 401, 403, 200",
        "GET /api/mail/99999, 401, 403, 404",
        "GET /api/mail/99999/attachment/1, 401, 403, 404",
        "GET /api/mail/unread, 401, 403, 200",
        "GET /api/mail/posted/NONE, 401, 403, 200",
        "POST /api/mail/preview, 401, 403, 400",
        "GET /api/mail?before=x, 401, 403, 400",
        "GET /api/mail?state=lost, 401, 403, 400",
        "POST /api/set/all-off, 401, 403, 204",
        "POST /api/set/nothing/here, 401, 403, 409"
    })
    void eachRouteAnswersOnlyThoseWhoMayUseIt(String request, int stranger, int viewer, int operator) throws Exception {
        assertThat(List.of(status(ask(request, "")), status(ask(request, "", victor)), status(ask(request, "", alice))))
                .containsExactly(stranger, viewer, operator);
    }

    @Test
    void aForeignHostOrOriginIsRefusedEvenWithALogin() throws Exception {
        String on = "POST /api/set/channel/spare-3";
        for (String foreign : List.of(
                "Host: other.example",
                "Host: 192.0.2.1",
                "Origin: http://other.example",
                "Origin: null",
                "Origin: http://localhost:1")) {
            assertThat(status(ask(on, "ON", alice, foreign))).as(foreign).isEqualTo(403);
        }
        assertThatThrownBy(() -> new Live(alice, "http://other.example", "/api/live"))
                .hasCauseInstanceOf(WebSocketHandshakeException.class);
        assertThatThrownBy(() -> new Live("none=none")).hasCauseInstanceOf(WebSocketHandshakeException.class);
        assertThat(site.closed("spare-3")).isFalse();
        assertThat(ask("GET /", "")).contains("Content-Security-Policy: default-src 'none'; script-src 'self'");
    }

    @ParameterizedTest
    @CsvSource({"nobody, , hf, 401", "victor, , hf, 403", "alice, http://other.example, hf, 403", "alice, , uhf, 404"})
    void onlyAnOperatorOnOurOwnPageMayListen(String user, String origin, String radio, int status) {
        String cookie = user.equals("alice") ? alice : user.equals("victor") ? victor : "none=none";
        String from = origin == null ? "http://127.0.0.1:" + site.port : origin;
        assertThatThrownBy(() -> new Live(cookie, from, "/api/listen/" + radio))
                .cause()
                .isInstanceOfSatisfying(
                        WebSocketHandshakeException.class,
                        refusal ->
                                assertThat(refusal.getResponse().statusCode()).isEqualTo(status));
    }

    @Test
    void behindAProxyTheClientIsNamedAndItsGuessesAreSlowed() throws Exception {
        String[] proxied = {
            "Host: shack.example",
            "Origin: https://shack.example",
            "X-Forwarded-Proto: https",
            "X-Forwarded-For: 192.0.2.99, 192.0.2.7",
            basic("victor", Site.PASSWORD)
        };
        Site.until(
                "the login is taken",
                () -> ask("POST /api/login", "", proxied).contains("HttpOnly; SameSite=Strict; Secure"));
        Site.until("it is logged", () -> site.log.contains("victor logged in from 192.0.2.7"));
        proxied[4] = basic("nobody", Site.PASSWORD);
        for (int guess = 0; guess < 3; guess++) {
            assertThat(status(ask("POST /api/login", "", proxied))).isEqualTo(401);
        }
        proxied[4] = basic("alice", Site.PASSWORD);
        assertThat(ask("POST /api/login", "", proxied)).contains(" 429 ", "try again in");
        assertThat(status(ask("GET /metrics", "", proxied[4]))).isEqualTo(200);
        assertThat(status(ask("POST /api/set/all-off", "", proxied[4]))).isEqualTo(401);
    }

    @Test
    void aViewersSocketCarriesStateButNoEventsAndEndsWithItsLogin() throws Exception {
        String cookie = logIn("victor");
        try (var viewer = new Live(cookie);
                var operator = new Live(alice)) {
            site.order("mailbox", "{'to':'K1ABC','at':'NOWHERE','title':'T','text':'PRIVATE'}");
            operator.await("PRIVATE");
            site.order("modem/centre", "1234");
            viewer.await("\"audio_hz\":1234");
            assertThat(viewer.frames.toString()).doesNotContain("PRIVATE", "levels");
            viewer.socket.sendText("watch", true);
            viewer.await("levels");
            assertThat(operator.frames.toString()).doesNotContain("levels");

            ask("POST /api/logout", "", cookie);
            Site.until("the socket ends", () -> viewer.ended);
            assertThat(status(ask("GET /api/state", "", cookie))).isEqualTo(401);
            assertThat(operator.ended).isFalse();
            operator.socket.sendText("watch".repeat(20), true);
            Site.until("a long message ends it", () -> operator.ended);
        }
    }

    @Test
    @Tag("slow")
    void aCardThatCarriesCodesHasNoWaterfall(@TempDir Path own) throws Exception {
        UnaryOperator<String> coded = text -> text.replace(
                        "radio = \"vhf\"\naccess = \"open\"", "radio = 'hf'\naccess = ['alice']\nlock = '#'")
                .replace("key = \"#\", ", "");
        try (var other = new Site(own, "", coded).start();
                var page = new Live(other, "Cookie: a=b", "http://127.0.0.1:" + other.port, "/api/live")) {
            page.socket.sendText("watch", true);
            // Rows would come ten times a second, and each of these takes a look of its own.
            for (int hz = 1001; hz <= 1030; hz++) {
                other.order("modem/centre", "" + hz);
                page.await("\"audio_hz\":" + hz);
            }
            assertThat(page.frames.toString()).doesNotContain("levels");
        }
    }

    @Test
    void aCommandThatIsLateOrTooLargeChangesNothing() throws Exception {
        String on = "POST /api/set/channel/spare-9";
        assertThat(ask(on, "ON", alice, "Shackhand-Seen: " + (Clock.SYSTEM.ms() - 11_000)))
                .contains(" 409 ", "on its way", "Shackhand-Code: stale");
        assertThat(ask(on, "ON" + " ".repeat(32_767), alice)).contains(" 409 ", "too large");
        assertThat(site.closed("spare-9")).isFalse();
        assertThat(status(ask(on, "OFF", alice, "Shackhand-Seen: 0"))).isEqualTo(204);
        assertThat(status(ask("POST /api/set/all-off", "", alice, "Shackhand-Seen: 0")))
                .isEqualTo(204);
    }

    @Test
    void aRefusalHasItsCode() throws Exception {
        assertThat(ask("POST /api/set/all-off", "", victor)).contains(" 403 ", "Shackhand-Code: not-allowed");
        assertThat(ask("POST /api/set/nothing", "{\"id\":1}", alice))
                .contains(" 409 ", "Shackhand-Code: unknown-topic");
    }

    @Test
    void allOffDoesNotWaitForItsPayload() throws Exception {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), site.port)) {
            String head =
                    "POST /api/set/all-off HTTP/1.1\r\nHost: localhost\r\n" + alice + "\r\nContent-Length: 5\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
            assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 204");
        }
    }

    @Test
    void readersOfMailDoNotQueueBehindOneThatHangs() throws Exception {
        var mail = new MailPages(site.config.mailbox());
        var inside = new CompletableFuture<Boolean>();
        var disk = new CompletableFuture<Boolean>().completeOnTimeout(true, 20, TimeUnit.SECONDS);
        var hung = new Thread(() -> mail.read(mailbox -> inside.complete(true) && disk.join()));
        hung.start();
        inside.get(20, TimeUnit.SECONDS);
        for (int reader = 0; reader < 30; reader++) {
            assertThatThrownBy(() -> mail.page(null, 1)).hasMessageContaining("slow to answer");
        }
        disk.complete(true);
        hung.join();
        assertThat(mail.page(null, 1).messages()).isEmpty();
    }

    @Test
    void aStationWhoseLoopDoesNotRunIsNotCalledOnline(@TempDir Path own) throws Exception {
        var still = new Site(own, "");
        var door = new WebDoor(
                still.config,
                HttpConfig.local(0),
                still.agent.station(),
                new Outlet(InstantSource.system()),
                Clock.SYSTEM);
        door.listen();
        try (var state = URI.create(door.address() + "/api/state").toURL().openStream()) {
            assertThat(state).hasContent("{\"status\":\"offline\"}");
        } finally {
            door.stop();
        }
    }

    @Test
    void mailOfFullLengthIsPostedAndListedAPageAtATime() throws Exception {
        String text = "€".repeat(Draft.LONGEST_TEXT);
        ask("POST /api/set/mailbox", "{\"to\":\"K1ABC\",\"title\":\"Long\",\"text\":\"" + text + "\"}", alice);
        for (int i = 2; i <= 25; i++) {
            site.order("mailbox", "{'to':'K1ABC','title':'T','text':'X'" + (i % 2 == 0 ? ",'at':'GBR'}" : "}"));
        }
        site.order("mailbox", "{'kill':24}");
        site.order("mailbox", "{'kill':99}");
        site.order("mailbox", "{'restore':2,'at':'no such place'}");
        Site.until("all is done", () -> site.log.stream().anyMatch(line -> line.startsWith("message 2 is unchanged")));
        assertThat(site.log).anyMatch(line -> line.startsWith("message 99 is unchanged: there is no message 99"));
        assertThat(ask("GET /api/mail/1", "", alice)).contains(text);
        assertThat(numbers("")).hasSize(20).startsWith(25, 23).endsWith(5);
        assertThat(numbers("?before=5")).containsExactly(4, 3, 2, 1);
        assertThat(numbers("?state=removed")).containsExactly(24);

        site.addMailWithPage();
        assertThat(ask("GET /api/mail/26", "", alice)).contains("[{\"name\":\"<b>x_ y.html\",\"bytes\":8}]");
        assertThat(ask("GET /api/mail/26/attachment/1", "", alice))
                .contains("Content-Type: application/octet-stream", "nosniff", "default-src 'none'; sandbox")
                .contains("Content-Disposition: attachment; filename*=UTF-8''%3Cb%3Ex_%20y.html\r\n")
                .endsWith("\r\n\r\n<script>");
    }

    private static List<Integer> numbers(String query) throws IOException {
        return Pattern.compile("\"number\":(\\d+)")
                .matcher(ask("GET /api/mail" + query, "", alice))
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .toList();
    }

    @Test
    void healthFollowsTheFaults() throws Exception {
        site.order("bench/fault", "{'fault':'unlock'}");
        Site.until("it is faulty", () -> ask("GET /health", "").matches("(?s).* 503 .*\"faulty\",\"faults\":1}"));
        site.order("bench/fault", "{'fault':'relock'}");
        Site.until("it is well", () -> ask("GET /health", "").matches("(?s).* 200 .*\"ok\".*"));
    }

    @Test
    void promtoolAcceptsTheMetrics() throws Exception {
        String metrics = ask("GET /metrics", "", victor).split("\r\n\r\n", 2)[1];
        assertThat(metrics)
                .contains("\nshackhand_radio_frequency_hertz{name=\"hf\"} 7040000\n")
                .contains("\nshackhand_channel_state{name=\"preamps\"} 0\n")
                .contains("\nshackhand_arbiter_ports_grants{port=\"8\"} ");
        assertThat(metrics.lines().map(line -> line.replaceAll(" \\S+$", ""))).doesNotHaveDuplicates();
        Path file = Files.writeString(folder.resolve("metrics"), metrics);
        Peers.run("sh", "-c", "exec \"$0\" check metrics < \"$1\"", Peers.require("promtool"), file.toString());
    }

    @Test
    void tlsServesWithPemFilesFromOpenssl(@TempDir Path own) throws Exception {
        Path certificate = own.resolve("cert.pem");
        Peers.run(
                "openssl",
                ("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=shack -addext"
                                + " subjectAltName=IP:127.0.0.1 -keyout " + own.resolve("key.pem") + " -out "
                                + certificate)
                        .split(" "));
        Peers.run("openssl", "ecparam", "-genkey", "-name", "prime256v1", "-out", own + "/old.pem");
        Peers.run("openssl", "pkey", "-in", own + "/old.pem", "-out", own + "/other.pem");
        String tls = "certificate = \"cert.pem\"\nkey = ";
        assertThatThrownBy(() -> new Site(own, tls + "\"old.pem\"")).hasMessageContaining("openssl pkey");
        assertThatThrownBy(() -> new Site(own, tls + "\"other.pem\""))
                .hasMessageContaining("key of the first certificate");
        try (Site secure = new Site(own, tls + "\"key.pem\"").start()) {
            String url = "https://127.0.0.1:" + secure.port + "/api/state";
            String[] curl = {"-s", "--noproxy", "*", "--cacert", certificate.toString(), url, "-H", "Accept: */*"};
            assertThat(Peers.run("curl", curl)).contains("\"status\":\"online\"");
            // It has no login, so it must notice a proxy that someone has put in front of it.
            for (String mark : List.of("X-Forwarded-For", "X-Real-IP")) {
                curl[7] = mark + ": 192.0.2.7";
                assertThat(Peers.run("curl", curl)).startsWith("behind a proxy anyone could key the station");
            }
        }
    }
}
