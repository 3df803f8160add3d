package radio.shackhand.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The real ntfy server on loopback, with and without TLS. {@link #TOKEN} alone may use the topic {@code shack}. */
public final class Ntfy implements AutoCloseable {
    public static final String TOKEN = "tk_00000000000000000000000000000";

    /** ntfy wants a user to have a password. This is bcrypt's hash of "pw". */
    private static final String HASH = "$2a$10$1V8rp7vnTyYb04oE0/6d4OsXpUvXdXTPmVLITcUQa0TsinDpuyhjy";

    private final String program = Peers.require("ntfy");
    private final Path folder;
    private final int port;
    private final int tlsPort;
    private @Nullable Process process;

    /** It is not started yet. {@code burst} is how many requests it takes before it answers 429. */
    public Ntfy(Path folder, int burst) throws IOException, InterruptedException {
        this.folder = folder;
        try (var one = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                var other = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = one.getLocalPort();
            tlsPort = other.getLocalPort();
        }
        Path key = folder.resolve("ntfy.key");
        Peers.run(
                "openssl",
                "genpkey",
                "-algorithm",
                "EC",
                "-pkeyopt",
                "ec_paramgen_curve:P-256",
                "-out",
                key.toString());
        Peers.run(
                "openssl",
                "req",
                "-x509",
                "-key",
                key.toString(),
                "-out",
                certificate().toString(),
                "-subj",
                "/CN=test",
                "-addext",
                "subjectAltName=IP:127.0.0.1");
        // With no upstream, Firebase or web push it calls nobody.
        Files.writeString(folder.resolve("ntfy.yml"), """
                listen-http: 127.0.0.1:%d
                listen-https: 127.0.0.1:%d
                key-file: ntfy.key
                cert-file: ntfy.pem
                web-root: disable
                cache-file: ntfy-cache.db
                auth-file: ntfy-auth.db
                auth-default-access: deny-all
                auth-users: ['owner:%s:user']
                auth-access: ['owner:shack:rw']
                auth-tokens: ['owner:%s']
                visitor-request-limit-burst: %d
                """.formatted(port, tlsPort, HASH, TOKEN, burst));
    }

    public String url(boolean tls) {
        return (tls ? "https://127.0.0.1:" + tlsPort : "http://127.0.0.1:" + port) + "/shack";
    }

    public Path certificate() {
        return folder.resolve("ntfy.pem");
    }

    /** It keeps its messages from one start to the next. */
    public void start() throws IOException, InterruptedException {
        Path log = folder.resolve("ntfy.log");
        var builder = new ProcessBuilder(program, "serve", "--config", "ntfy.yml");
        builder.environment().keySet().removeIf(name -> name.startsWith("NTFY_"));
        process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (int tries = 0; !(listens(port) && listens(tlsPort)); tries++) {
            if (tries > 1500 || !process.isAlive()) {
                throw new IOException("ntfy did not start: " + Files.readString(log));
            }
            Thread.sleep(20);
        }
    }

    private static boolean listens(int port) {
        try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    /** What a subscriber gets, as a line of JSON each. */
    public List<String> messages() throws IOException {
        var connection = URI.create(url(false) + "/json?poll=1").toURL().openConnection();
        connection.setRequestProperty("Authorization", "Bearer " + TOKEN);
        try (InputStream in = connection.getInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
        }
    }

    public void stop() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        stop();
    }
}
