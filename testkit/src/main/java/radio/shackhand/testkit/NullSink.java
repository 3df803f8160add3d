package radio.shackhand.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sound card for child processes: a private PulseAudio server with one 48 kHz stereo null sink.
 *
 * <p>A process given {@link #environment()} has it as ALSA's {@code default} device, and captures whatever any such
 * process plays. It has to be a child because ALSA takes its configuration from the environment.
 */
public final class NullSink implements AutoCloseable {
    private final String program;
    private final Path directory;
    private @Nullable Process server;

    private NullSink(String program, Path directory) {
        this.program = program;
        this.directory = directory;
    }

    /** Returns once the card can be opened. The test is skipped if PulseAudio is absent, as in {@link Peers}. */
    public static NullSink start() throws IOException, InterruptedException {
        var sink = new NullSink(Peers.require("pulseaudio"), Files.createTempDirectory("null-sink"));
        // Without rewinds, audio reaches the monitor in order and only when it is due, as on a cable.
        Files.writeString(sink.directory.resolve("server.pa"), """
                load-module module-null-sink sink_name=card rate=48000 channels=2 format=s16le norewinds=1
                load-module module-native-protocol-unix auth-anonymous=1 socket=%s
                """.formatted(sink.socket()));
        Files.writeString(sink.directory.resolve("client.conf"), "autospawn = no\nenable-shm = no\n");
        Files.writeString(sink.directory.resolve("asound.conf"), "pcm.default { %s }\n".formatted(sink.alsaDevice()));
        sink.restart();
        return sink;
    }

    /** Variables to add to a child's environment. They hide every other ALSA device and sound server. */
    public Map<String, String> environment() {
        return Map.of(
                "ALSA_CONFIG_PATH", directory.resolve("asound.conf").toString(),
                "PULSE_SERVER", "unix:" + socket(),
                "PULSE_CLIENTCONFIG", directory.resolve("client.conf").toString(),
                "PULSE_COOKIE", directory.resolve("cookie").toString());
    }

    /** The body of an ALSA device definition for this card, for a test that writes its own configuration. */
    public String alsaDevice() {
        return "type pulse server \"unix:" + socket() + "\"";
    }

    /** Unplugs the card. */
    public void stop() throws IOException, InterruptedException {
        if (server != null) {
            server.destroyForcibly().waitFor();
            server = null;
        }
        Files.deleteIfExists(socket());
    }

    /** Stalls the card: it stays open but moves no audio, until it is restarted. */
    public void freeze() throws IOException, InterruptedException {
        if (server != null) {
            Peers.run("sh", "-c", "kill -STOP " + server.pid());
        }
    }

    /** Plugs the card in again, unplugging it first if need be. */
    public void restart() throws IOException, InterruptedException {
        stop();
        Path log = directory.resolve("server.log");
        var builder = new ProcessBuilder(
                        program,
                        "-n",
                        "--file=" + directory.resolve("server.pa"),
                        "--daemonize=no",
                        "--use-pid-file=no",
                        "--exit-idle-time=-1",
                        "--disable-shm=yes",
                        "--realtime=no",
                        "--high-priority=no")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(environment());
        for (String name : new String[] {"HOME", "XDG_CONFIG_HOME", "PULSE_RUNTIME_PATH", "PULSE_STATE_PATH"}) {
            builder.environment().put(name, directory.toString());
        }
        Process started = builder.start();
        server = started;
        for (int waits = 0; !Files.exists(socket()); waits++) {
            if (started.waitFor(10, TimeUnit.MILLISECONDS) || waits > 3_000) {
                stop();
                fail("PulseAudio did not start: " + Files.readString(log));
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (server != null) {
            server.destroyForcibly().onExit().join();
            server = null;
        }
        if (Files.exists(directory)) {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private Path socket() {
        return directory.resolve("socket");
    }
}
