package radio.shackhand.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The idle demo as a process of its own, with the launcher's JVM flags. */
final class Demo implements AutoCloseable {
    private final int port = freePort();
    private final Process process;

    Demo() throws IOException {
        process = new ProcessBuilder("./shackhand", "demo", "--idle", "--http-port", "0", "--mqtt-port", "" + port)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        if (process.inputReader().readLine() == null) {
            throw new IOException("the demo did not start");
        }
        Thread drain = new Thread(() -> process.inputReader().lines().forEach(line -> {}));
        drain.setDaemon(true);
        drain.start();
    }

    static int freePort() throws IOException {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    int port() {
        return port;
    }

    Duration cpu() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    double residentMb() throws IOException {
        for (String line : Files.readAllLines(Path.of("/proc/" + process.pid() + "/status"))) {
            if (line.startsWith("VmRSS:")) {
                return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
            }
        }
        throw new IOException("the demo has ended");
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
