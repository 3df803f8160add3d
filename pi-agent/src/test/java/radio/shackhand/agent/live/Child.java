package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import radio.shackhand.agent.cli.Main;

/** A process that a test started, and the lines that it has printed on either stream. */
final class Child implements AutoCloseable {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final long PATIENCE_MS = 40_000;

    private final Process process;
    private final List<String> lines = new ArrayList<>();
    private int seen;

    Child(Map<String, String> environment, List<String> command) throws IOException {
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().putAll(environment);
        process = builder.start();
        Thread reader = new Thread(() -> {
            try {
                process.inputReader().lines().forEach(this::add);
            } catch (UncheckedIOException ended) {
                add("(output closed)");
            }
        });
        reader.setDaemon(true);
        reader.start();
    }

    /** The JVM's arguments for the command line, with the heap that the launcher gives it. */
    private static List<String> jvmArguments(Object... arguments) {
        List<String> all = new ArrayList<>(List.of(
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Xmx48m",
                "-XX:MaxDirectMemorySize=16m",
                "-Dio.netty.eventLoopThreads=1",
                "-Dio.netty.allocator.type=unpooled",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        Arrays.stream(arguments).map(String::valueOf).forEach(all::add);
        return all;
    }

    /** The same in a file, for a parent that cannot take a command so long. */
    static Path argumentFile(Path folder, Object... arguments) throws IOException {
        return Files.write(
                folder.resolve("arguments"),
                jvmArguments(arguments).stream().map(one -> '"' + one + '"').toList());
    }

    /** A command that is to end by itself. */
    static Child command(Map<String, String> environment, Object... arguments) throws IOException {
        List<String> command = jvmArguments(arguments);
        command.add(0, JAVA);
        return new Child(environment, command);
    }

    /** Returns once the agent is ready. */
    static Child agent(Map<String, String> environment, Object... arguments) throws IOException, InterruptedException {
        Child agent = command(environment, arguments);
        try {
            agent.await("ready: ");
        } catch (AssertionError e) {
            agent.close();
            throw e;
        }
        return agent;
    }

    static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private synchronized void add(String line) {
        lines.add(line.replace('"', '\''));
        notifyAll();
    }

    /** Waits for a line since the last {@link #forget} that has all these parts, with ' for each double quote. */
    synchronized String await(String... parts) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE_MS * 1_000_000;
        for (int next = seen; System.nanoTime() < deadline; wait(100)) {
            for (; next < lines.size(); next++) {
                if (Arrays.stream(parts).allMatch(lines.get(next)::contains)) {
                    return lines.get(next);
                }
            }
        }
        return fail(
                "no line with %s; the last were:%n%s",
                List.of(parts), String.join("\n", lines.subList(Math.max(0, lines.size() - 40), lines.size())));
    }

    synchronized void forget() {
        seen = lines.size();
    }

    synchronized List<String> lines() {
        return List.copyOf(lines.subList(seen, lines.size()));
    }

    long pid() {
        return process.pid();
    }

    /** Sends a signal by its name, such as STOP. */
    void signal(String name) throws IOException, InterruptedException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .waitFor();
    }

    /** Sends SIGTERM and returns the exit status. */
    int terminate() throws InterruptedException {
        process.toHandle().destroy();
        return exitStatus();
    }

    int exitStatus() throws InterruptedException {
        return process.waitFor(PATIENCE_MS, TimeUnit.MILLISECONDS) ? process.exitValue() : fail("it did not stop");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
