package radio.shackhand.benchmarks;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.scanner.Scanner;

/** How long a caller waits for a scanning station: the whole station and its bench, in simulated time. */
final class ScanTime {
    private static final int CALLS = 40;
    private static final int LONGEST_CALL_MS = 57_000;

    private final Outlet outlet = new Outlet(InstantSource.system());
    private final Station station;
    private long nanos;

    private ScanTime(StationConfig config) {
        station = new Station(config, new SimDevices(config.devices(), () -> nanos), outlet, () -> nanos);
    }

    static void run() throws ConfigException {
        var random = new SplittableRandom(1);
        for (boolean synthesizer : new boolean[] {false, true}) {
            for (int channels : new int[] {8, 16}) {
                StationConfig config = config(synthesizer, channels);
                double[] seconds = new double[CALLS];
                for (int call = 0; call < CALLS; call++) {
                    seconds[call] = new ScanTime(config)
                            .find(random.nextInt(1100 * channels), centreKhz(random.nextInt(channels)));
                }
                Arrays.sort(seconds);
                System.out.printf(
                        Locale.ROOT,
                        "%s, %d channels: median %.1f s, longest %.1f s, %d of %d within 10 s%n",
                        synthesizer ? "MC145163" : "selector",
                        channels,
                        seconds[CALLS / 2],
                        seconds[CALLS - 1],
                        Arrays.stream(seconds).filter(one -> one <= 10).count(),
                        CALLS);
            }
        }
    }

    private static double centreKhz(int index) {
        return 7030 + 4.5 * index;
    }

    private static StationConfig config(boolean synthesizer, int channels) throws ConfigException {
        String starter = ConfigReader.starter();
        StringBuilder text =
                new StringBuilder(synthesizer ? starter : starter.replaceFirst("(?s)\\[synthesizer].*?\\n\\n", ""));
        text.append("\n[scanner]\n").append(synthesizer ? "" : "select = ['bcd:A0', 'bcd:A1', 'bcd:A2', 'bcd:A3']\n");
        for (int index = 0; index < channels; index++) {
            text.append("channels.")
                    .append(index + 1)
                    .append(".centre_khz = ")
                    .append(centreKhz(index))
                    .append('\n');
        }
        return ConfigReader.parse(text.toString(), Path.of("scan"));
    }

    private double find(int afterMs, double centreKhz) {
        for (int ms = 0; ms < 1000 + afterMs; ms += 10) {
            step();
        }
        station.inbox()
                .submit(
                        new Origin("benchmark", ""),
                        "bench/distant",
                        () -> Payload.ofFields(Map.of("call", "NALL", "centre_khz", centreKhz)));
        for (int ms = 0; ms < LONGEST_CALL_MS; ms += 10) {
            step();
            if (outlet.states().get("scanner") instanceof Scanner.State scanner
                    && scanner.state().equals("holding")) {
                return ms / 1000.0;
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    private void step() {
        nanos += 10_000_000;
        station.deviceWorkers().forEach(Worker::service);
        station.service();
    }
}
