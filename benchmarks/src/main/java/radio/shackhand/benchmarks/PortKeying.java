package radio.shackhand.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Logs;

/** From a client's {@code T 1} to the simulated PTT pin, and from the death of a keyed {@code rigctl} to its release. */
final class PortKeying {
    private static final int WARM_UP = 100;
    private static final int KEYS = 1000;
    private static final int KILLS = 50;

    private final int port;
    private final Supplier<Record> wires;
    private final SplittableRandom random = new SplittableRandom(1);

    private PortKeying(int port, Supplier<Record> wires) {
        this.port = port;
        this.wires = wires;
    }

    static void run() throws IOException, ConfigException, InterruptedException {
        Logs.start("error", null);
        int port = Programs.freePort();
        String text = DemoConfig.sharing(ConfigReader.starter(), port)
                .replaceAll("(?m)^rotctld_port.*", "")
                .replace("identify_minutes = 10", "identify_minutes = 0");
        var mqtt = new StationConfig.Mqtt(new StationConfig.Embedded("127.0.0.1", Programs.freePort()), null);
        var agent = new Agent(ConfigReader.parse(text, Path.of("demo")).reachedAs("demo", mqtt, null), line -> {});
        agent.start();
        var trial = new PortKeying(
                port,
                Objects.requireNonNull(
                        agent.station().bench().endpoints().get(0).state()));
        report("T 1 to the pin", trial.keys());
        report("SIGKILL of rigctl to the pin", trial.kills());
        agent.stop();
    }

    private double[] keys() throws IOException, InterruptedException {
        double[] ms = new double[KEYS];
        try (var client = new Socket(InetAddress.getLoopbackAddress(), port)) {
            client.setTcpNoDelay(true);
            var replies = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.US_ASCII));
            for (int i = -WARM_UP; i < KEYS; i++) {
                // Slower than the port's rate limit, and out of step with the loop.
                Thread.sleep(random.nextInt(45, 65));
                long start = System.nanoTime();
                send(client.getOutputStream(), "T 1\n");
                ms[Math.max(0, i)] = msUntil(true, start);
                send(client.getOutputStream(), "T 0\n");
                if (!(replies.readLine() + ", " + replies.readLine()).equals("RPRT 0, RPRT 0")) {
                    throw new IOException("the station refused to key or unkey");
                }
            }
        }
        return ms;
    }

    private double[] kills() throws IOException, InterruptedException {
        double[] ms = new double[KILLS];
        for (int i = 0; i < KILLS; i++) {
            Process rigctl = new ProcessBuilder("rigctl", "-m", "2", "-r", "127.0.0.1:" + port)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                send(rigctl.getOutputStream(), "T 1\n");
                msUntil(true, System.nanoTime());
                Thread.sleep(random.nextInt(100, 200));
                long start = System.nanoTime();
                rigctl.toHandle().destroyForcibly();
                ms[i] = msUntil(false, start);
            } finally {
                rigctl.destroyForcibly().waitFor();
            }
        }
        return ms;
    }

    private static void send(OutputStream to, String line) throws IOException {
        to.write(line.getBytes(StandardCharsets.US_ASCII));
        to.flush();
    }

    private double msUntil(Boolean keyed, long startNanos) throws IOException {
        while (!keyed.equals(((Bench.Wires) wires.get()).ptt().get("hf"))) {
            if (System.nanoTime() - startNanos > 10_000_000_000L) {
                throw new IOException("PTT did not " + (keyed ? "close" : "open"));
            }
            LockSupport.parkNanos(50_000);
        }
        return (System.nanoTime() - startNanos) / 1e6;
    }

    private static void report(String what, double[] ms) {
        Arrays.sort(ms);
        System.out.printf(
                "%s, %d times: median %.1f ms, 99th percentile %.1f ms, longest %.1f ms%n",
                what, ms.length, ms[ms.length / 2], ms[ms.length * 99 / 100], ms[ms.length - 1]);
    }
}
