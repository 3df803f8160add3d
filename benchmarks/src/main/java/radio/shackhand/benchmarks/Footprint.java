package radio.shackhand.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import radio.shackhand.testkit.NullSink;

/** The whole agent's memory and processor time. */
final class Footprint {
    private static final int MINUTES = 6;

    /** Java is still compiling in these. */
    private static final int WARMING_MINUTES = 2;

    private static final String COMPILERS = "CompilerThre";
    private static final String PULSEAUDIO = "threaded-ml";

    private static final int ROUNDS = 8;
    private static final int VISITS = 500;

    private Footprint() {}

    static void idle() throws IOException, InterruptedException {
        try (var demo = StationProcess.idleDemo()) {
            watch(demo);
        }
    }

    /** Two radios on the sides of one simulated card, both hissing, with two sensors, rules, alerts and history. */
    static void listening() throws IOException, InterruptedException {
        twoRadios(true, Map.of());
    }

    /** The same through Java Sound and ALSA, whose only card here is PulseAudio's client, in the same process. */
    static void listeningOnAlsa() throws IOException, InterruptedException {
        try (NullSink card = NullSink.start()) {
            var player = new ProcessBuilder(
                    "pacat", "--rate=48000", "--channels=2", "--volume=32768", "--raw", "/dev/urandom");
            player.environment().putAll(card.environment());
            Process noise = player.inheritIO().start();
            try {
                twoRadios(false, card.environment());
            } finally {
                noise.destroy();
            }
        }
    }

    private static void twoRadios(boolean simulated, Map<String, String> environment)
            throws IOException, InterruptedException {
        SensorSite site = SensorSite.create(2, simulated);
        try (var phone = site.phone();
                var station = site.startUnattended(phone, environment)) {
            watch(station);
            if (phone.messages().size() != 1) {
                throw new IOException("the station should have told only of its start: " + phone.messages());
            }
        }
    }

    private static void watch(StationProcess station) throws IOException, InterruptedException {
        double mostMb = watchMinutes(station, 1, WARMING_MINUTES);
        Duration all = station.cpu();
        Duration compilers = station.cpuOf(COMPILERS);
        Duration pulseAudio = station.cpuOf(PULSEAUDIO);
        mostMb = Math.max(mostMb, watchMinutes(station, WARMING_MINUTES + 1, MINUTES));
        int warm = MINUTES - WARMING_MINUTES;
        System.out.printf(
                "warm: %.2f %% of a core; at most %.0f MB resident%n",
                share(station.cpu().minus(all), warm), mostMb);
        System.out.printf(
                "of that, Java's compilers: %.2f; PulseAudio's thread: %.2f%n",
                share(station.cpuOf(COMPILERS).minus(compilers), warm),
                share(station.cpuOf(PULSEAUDIO).minus(pulseAudio), warm));
    }

    /** Prints a line for each minute, and returns the most megabytes resident. */
    private static double watchMinutes(StationProcess station, int first, int last)
            throws IOException, InterruptedException {
        double mostMb = 0;
        for (int minute = first; minute <= last; minute++) {
            Duration before = station.cpu();
            Thread.sleep(60_000);
            double share = share(station.cpu().minus(before), 1);
            double mb = station.residentMb();
            System.out.printf("minute %d: %.1f %% of a core, %.0f MB resident%n", minute, share, mb);
            mostMb = Math.max(mostMb, mb);
        }
        return mostMb;
    }

    /** In percent of one core. */
    private static double share(Duration cpu, int minutes) {
        return cpu.toMillis() / 600.0 / minutes;
    }

    /** Dashboards come, subscribe to everything, send a command and leave. */
    static void underClients() throws IOException, InterruptedException {
        try (var demo = StationProcess.idleDemo()) {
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
