package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;

/** A station as a process of its own, with the launcher's JVM flags. */
final class StationProcess implements AutoCloseable {
    private final int port;
    private final Process process;

    static StationProcess idleDemo() throws IOException {
        int port = Programs.freePort();
        return new StationProcess(
                port, Map.of(), "demo", "--idle", "--http-port", "0", "--rotctld-port", "0", "--mqtt-port", "" + port);
    }

    /** {@code port} is its broker's. */
    StationProcess(int port, Map<String, String> environment, String... arguments) throws IOException {
        this.port = port;
        var builder = new ProcessBuilder(
                Stream.concat(Stream.of("./shackhand"), Stream.of(arguments)).toList());
        builder.environment().putAll(environment);
        process = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        if (process.inputReader().readLine() == null) {
            throw new IOException("the station did not start");
        }
        Thread drain = new Thread(() -> process.inputReader().lines().forEach(line -> {}));
        drain.setDaemon(true);
        drain.start();
    }

    int port() {
        return port;
    }

    long pid() {
        return process.pid();
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** The part of {@link #cpu} that went to living threads whose names, as Linux cuts them, contain this. */
    Duration cpuOf(String name) throws IOException {
        long nanos = 0;
        try (var threads = Files.newDirectoryStream(Path.of("/proc/" + process.pid() + "/task"))) {
            for (Path thread : threads) {
                try {
                    if (Files.readString(thread.resolve("comm")).contains(name)) {
                        nanos += Long.parseLong(
                                Files.readString(thread.resolve("schedstat")).split(" ", 2)[0]);
                    }
                } catch (NoSuchFileException ended) {
                    // It is no longer living.
                }
            }
        }
        return Duration.ofNanos(nanos);
    }

    double residentMb() throws IOException {
        return residentMb(process.pid());
    }

    static double residentMb(long pid) throws IOException {
        for (String line : Files.readAllLines(Path.of("/proc/" + pid + "/status"))) {
            if (line.startsWith("VmRSS:")) {
                return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
            }
        }
        throw new IOException("the station has ended");
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
