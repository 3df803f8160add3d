package radio.shackhand.agent.station;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** Three antennas, a band decoder and a ground on radio hf, and what must hold of their pins. */
final class AntennaPins {
    static final String DEVICE = "switch";
    static final List<String> CHANNELS = List.of("low", "high", "wide", "bit-1", "bit-2", "ground");

    /** The bands are slices of 40 m, so that the synthesizer reaches them all. Nothing suits 7201 kHz and above. */
    static final String TABLES = """
            [device.switch]
            type = "mcp23017"
            address = 0x22
            simulated = true
            [channel.low]
            line = "!switch:A0"
            switches = "hf"
            group = "antenna"
            bands_khz = [[7000, 7039]]
            dead_ms = 60
            [channel.high]
            line = "!switch:A1"
            switches = "hf"
            group = "antenna"
            bands_khz = [[7040, 7200]]
            [channel.wide]
            line = "!switch:A2"
            switches = "hf"
            group = "antenna"
            bands_khz = [[7030, 7039], [7040, 7050]]
            [channel.bit-1]
            line = "!switch:A3"
            switches = "hf"
            [channel.bit-2]
            line = "!switch:A4"
            switches = "hf"
            [channel.ground]
            line = "!switch:A5"
            grounds = "hf"
            [band_decoder.filter]
            channels = ["bit-1", "bit-2"]
            codes = [
                { code = 1, bands_khz = [[7000, 7039]] },
                { code = 2, bands_khz = [[7040, 7099]] },
                { code = 3, bands_khz = [[7100, 7300]] },
            ]
            """;

    private static final List<String> ANTENNAS = CHANNELS.subList(0, 3);

    /** The configured times, less the 10 ms between two looks. */
    private static final int DEAD_MS = 50;

    private static final int SETTLE_MS = 20;

    /** The antennas that have carried power, so that a run that tried nothing cannot pass. */
    final Set<String> used = new TreeSet<>();

    private final BiConsumer<Boolean, String> require;
    private final Map<String, Long> movedAt = new HashMap<>();
    private Map<String, Boolean> before = Map.of();
    private long keyedAtMs = -10_000;

    AntennaPins(BiConsumer<Boolean, String> require) {
        this.require = require;
    }

    /** {@code khz} is 0 while the station cannot yet know it. Unless {@code sound}, a device moves its own pins. */
    void check(Map<String, Boolean> pins, boolean keyed, long khz, boolean sound, long nowMs) {
        keyedAtMs = keyed ? nowMs : keyedAtMs;
        List<String> moved = CHANNELS.stream()
                .filter(pin -> !pins.get(pin).equals(before.getOrDefault(pin, false)))
                .toList();
        moved.forEach(pin -> movedAt.put(pin, nowMs));
        before = pins;
        List<String> closed = ANTENNAS.stream().filter(pins::get).toList();
        require.accept(closed.size() <= 1, closed + " are closed together");
        if (!sound) {
            return;
        }
        require.accept(moved.isEmpty() || nowMs - keyedAtMs >= SETTLE_MS, moved + " moved under power");
        for (String antenna : closed) {
            require.accept(
                    !moved.contains(antenna)
                            || ANTENNAS.stream().allMatch(pin -> pin.equals(antenna) || restMs(pin, nowMs) >= DEAD_MS),
                    antenna + " closed in the dead time");
        }
        if (keyed) {
            require.accept(!pins.get("ground"), "keyed into the ground");
            require.accept(closed.size() == 1, "keyed into no antenna");
            require.accept(CHANNELS.stream().allMatch(pin -> restMs(pin, nowMs) >= SETTLE_MS), "keyed unsettled");
            used.addAll(closed);
        }
        if (keyed && khz != 0) {
            require.accept(suits(closed.get(0), khz), "keyed into " + closed + " on " + khz);
            int code = (pins.get("bit-1") ? 1 : 0) + (pins.get("bit-2") ? 2 : 0);
            require.accept(code == (khz < 7040 ? 1 : khz < 7100 ? 2 : 3), "keyed with code " + code + " on " + khz);
        }
    }

    private long restMs(String pin, long nowMs) {
        return nowMs - movedAt.getOrDefault(pin, -10_000L);
    }

    private static boolean suits(String antenna, long khz) {
        return switch (antenna) {
            case "low" -> khz >= 7000 && khz <= 7039;
            case "high" -> khz >= 7040 && khz <= 7200;
            default -> khz >= 7030 && khz <= 7050;
        };
    }
}
