package radio.shackhand.benchmarks;

import java.io.IOException;
import java.time.Duration;

/** The whole agent's memory and processor time. */
final class Footprint {
    private static final int ROUNDS = 8;
    private static final int VISITS = 500;

    private Footprint() {}

    static void idle() throws IOException, InterruptedException {
        try (var demo = new Demo()) {
            for (int minute = 1; minute <= 3; minute++) {
                Duration before = demo.cpu();
                Thread.sleep(60_000);
                double share = demo.cpu().minus(before).toMillis() / 600.0;
                System.out.printf("minute %d: %.1f %% of a core, %.0f MB resident%n", minute, share, demo.residentMb());
            }
        }
    }

    /** Dashboards come, subscribe to everything, send a command and leave. */
    static void underClients() throws IOException, InterruptedException {
        try (var demo = new Demo()) {
            for (int round = 1; round <= ROUNDS; round++) {
                for (int visit = 0; visit < VISITS; visit++) {
                    visit(demo.port(), "visitor-" + round + "-" + visit, visit % 2 == 0);
                }
                System.out.printf("%d clients: %.0f MB resident%n", 2 * round * VISITS, demo.residentMb());
            }
        }
    }

    private static void visit(int port, String id, boolean keepSession) throws IOException, InterruptedException {
        String client = " -h 127.0.0.1 -q 1 -p " + port + (keepSession ? " -c -i " + id : "");
        run("mosquitto_sub" + client + " -t shackhand/# -C 20 -W 10");
        run("mosquitto_pub" + client + " -t shackhand/demo/channel/preamps/set -m TOGGLE");
    }

    private static void run(String command) throws IOException, InterruptedException {
        var builder = new ProcessBuilder(command.split(" ", -1)).redirectOutput(ProcessBuilder.Redirect.DISCARD);
        if (builder.start().waitFor() != 0) {
            throw new IOException(command + " failed");
        }
    }
}
