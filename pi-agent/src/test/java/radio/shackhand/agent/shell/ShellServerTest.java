package radio.shackhand.agent.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(30)
class ShellServerTest {
    private static final Answer HELLO = Answer.done(System.getProperty("user.name") + " says ü\n");

    @TempDir
    Path place;

    private final AtomicLong nanos = new AtomicLong();
    private final ShellServer server = new ShellServer(nanos::get);
    private Path file;

    @BeforeEach
    void open() throws IOException {
        file = Files.writeString(place.resolve("station.toml"), "");
        server.onQuick("echo", (request, reply) -> reply.accept(Answer.done(request.user() + request.get("text"))));
        server.open(List.of(place), file);
    }

    @AfterEach
    void close() {
        server.close();
    }

    private Answer ask(Path named, String request, String text) {
        return new ShellClient(List.of(place), named).ask(request, Map.of("text", text), 10_000);
    }

    private Answer hello(Path named) {
        return ask(named, "echo", " says ü\n");
    }

    private Path socket() {
        return SocketFolder.findAll(List.of(place)).get(0).socket();
    }

    private SocketChannel connect() throws IOException {
        return SocketChannel.open(UnixDomainSocketAddress.of(socket()));
    }

    @Test
    void theStationIsFoundByAnyNameOfItsFileAndWhenThatHasGone() throws IOException {
        assertThat(hello(Files.createSymbolicLink(place.resolve("soft"), file))).isEqualTo(HELLO);
        assertThat(hello(Files.createLink(place.resolve("hard"), file))).isEqualTo(HELLO);
        assertThat(hello(Files.writeString(place.resolve("other"), "")).text()).startsWith("no station is running");
        Files.delete(file);
        assertThat(hello(Path.of("").toAbsolutePath().relativize(file))).isEqualTo(HELLO);
    }

    @Test
    void otherUsersMayNotConnectAndNothingIsLeftBehind() throws IOException {
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket())))
                .endsWith("---");
        server.close();
        while (!SocketFolder.findAll(List.of(place)).isEmpty()) {
            Thread.onSpinWait();
        }
        assertThat(hello(file).text()).startsWith("no station is running");
    }

    @Test
    void theSocketOfAKilledStationIsPassedOverAndThenRemoved() throws IOException {
        Path other = place.resolve("other.toml");
        SocketFolder stale;
        try (var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            stale = SocketFolder.make(place, other, listener);
        }
        assertThat(hello(other).text()).startsWith("no station is running");
        try (var next = new ShellServer()) {
            next.open(List.of(place), other);
            assertThat(stale.path()).doesNotExist();
            assertThat(hello(other).text()).contains("does not take that request");
            assertThat(hello(file)).isEqualTo(HELLO);
        }
    }

    @Test
    void aPlaceThatIsMissingOrTooLongIsPassedOver() throws IOException {
        Path tooLong = Files.createDirectory(place.resolve("x".repeat(108)));
        try (var next = new ShellServer()) {
            next.open(List.of(place.resolve("missing"), tooLong), file);
            assertThat(next.trouble().orElseThrow()).contains("cannot make a socket");
            next.open(List.of(tooLong, place), file);
            assertThat(next.trouble()).isEmpty();
        }
        assertThat(tooLong).isEmptyDirectory();
    }

    @Test
    void clientsThatHangDelayNobodyAndDoNotDisplaceASlowJob() throws Exception {
        var begun = new CountDownLatch(1);
        var finish = new CountDownLatch(1);
        server.on("slow", request -> {
            begun.countDown();
            finish.await();
            return Answer.done("at last");
        });
        var slow = CompletableFuture.supplyAsync(() -> ask(file, "slow", ""));
        begun.await();
        List<SocketChannel> hung = new ArrayList<>();
        for (int i = 0; i < 2 * ShellServer.MOST_CLIENTS; i++) {
            hung.add(connect());
        }
        assertThat(ask(file, "slow", "").text()).startsWith("another slow is under way");
        nanos.set(60_000_000_000L);
        assertThat(hello(file)).isEqualTo(HELLO);
        for (SocketChannel each : hung) {
            assertThat(each.read(ByteBuffer.allocate(1))).isEqualTo(-1);
            each.close();
        }
        finish.countDown();
        assertThat(slow.get()).isEqualTo(Answer.done("at last"));
    }

    @Test
    void aWrongRequestIsToldSo() throws IOException {
        for (String line : List.of("hello\n", "[]\n", "{\"request\":{}}\n", "x".repeat(1 << 16) + "x")) {
            try (SocketChannel raw = connect()) {
                raw.write(UTF_8.encode(line));
                assertThat(Answer.decode(Channels.newInputStream(raw).readAllBytes())
                                .status())
                        .isEqualTo(2);
            }
        }
        assertThat(ask(file, "echo", "x".repeat(1 << 16))).isEqualTo(ShellServer.TOO_LARGE);
    }

    @Test
    void aLongAnswerArrivesWholeAndSilenceIsGivenUpOn() {
        server.on("long", request -> Answer.done(request.get("text").repeat(20)));
        assertThat(ask(file, "long", "x".repeat(60_000)).text()).hasSize(1_200_000);
        server.onQuick("mute", (request, reply) -> {});
        assertThat(new ShellClient(List.of(place), file)
                        .ask("mute", Map.of(), 50)
                        .text())
                .startsWith("the station has not answered");
    }
}
