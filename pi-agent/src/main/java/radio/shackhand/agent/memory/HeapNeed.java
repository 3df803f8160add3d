package radio.shackhand.agent.memory;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;

/** The heap that a station holds when idle, in MB. Each figure is measured, and tests hold it to the code. */
@ApiStatus.Internal
public final class HeapNeed {
    /** A feature that may hold a megabyte or more. */
    public interface Holds extends Feature {
        double heldMb(StationConfig config);
    }

    /** For queues, clients, a scanner's modems, a change of mode and the collector itself. */
    static final int WORKING_MB = 32;

    /** With less than this to spare, a station may start and then die of its first traffic. */
    private static final int LEAST_SPARE_MB = 12;

    private static final double CORE = 5;
    private static final double SIMULATED_CARD = 0.45;

    private static final double SMALL_RECEIVER = 0.1;
    private static final Map<String, Double> RECEIVERS =
            Map.of("fec", 1.6, "rtty", 3.7, "ascii", 6.0, "cw", 4.6, "uo11", 0.6, "robust", 3.7);

    private HeapNeed() {}

    /**
     * Returns a warning if the station fits this JVM only narrowly. {@code file} labels the messages.
     *
     * @throws ConfigException if it cannot fit
     */
    public static Optional<String> check(StationConfig config, String file) throws ConfigException {
        return check(config, file, Heap.limitMb());
    }

    static Optional<String> check(StationConfig config, String file, double limitMb) throws ConfigException {
        double heldMb = heldMb(config);
        if (heldMb + LEAST_SPARE_MB <= limitMb) {
            return Optional.empty();
        }
        String why = "this station holds about " + Math.round(heldMb) + " MB of memory before any work, and "
                + Heap.shortage(limitMb, heldMb);
        if (heldMb > limitMb) {
            throw new ConfigException(List.of(file + ": " + why));
        }
        return Optional.of(file + ": warning: " + why);
    }

    /** Whether the second could be built while the first runs. */
    public static boolean fitTogether(StationConfig running, StationConfig other) {
        return heldMb(running) + heldMb(other) + LEAST_SPARE_MB <= Heap.limitMb();
    }

    public static double receiverMb(String mode) {
        return RECEIVERS.getOrDefault(mode, SMALL_RECEIVER);
    }

    static double heldMb(StationConfig config) {
        long simulatedCards = config.devices().stream()
                .filter(device -> device.simulated() && !config.radiosOn(device).isEmpty())
                .count();
        return CORE
                + SIMULATED_CARD * simulatedCards
                + Feature.with(Holds.class).stream()
                        .mapToDouble(feature -> feature.heldMb(config))
                        .sum();
    }
}
