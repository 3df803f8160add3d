package radio.shackhand.agent.config;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import radio.shackhand.agent.config.StationConfig.Audio;
import radio.shackhand.agent.config.StationConfig.Radio;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.agent.feature.Feature;

/** Lays a configuration out device by device, to wire from. */
public final class WiringTable {
    private WiringTable() {}

    public static List<String> of(StationConfig config) {
        List<String> rows = new ArrayList<>();
        Collection<Line> kept = config.keptLines().values();
        for (Device device : config.devices()) {
            rows.add(device.name() + ": " + device.type().name().toLowerCase(Locale.ROOT) + ", " + device.where()
                    + (device.simulated() ? " (simulated)" : ""));
            for (Radio radio : config.radios()) {
                if (device.equals(radio.dial())) {
                    rows.add(row("dial", "CAT", "", "radio " + radio.name()));
                }
                Audio audio = radio.audio();
                if (audio != null && audio.card().equals(device)) {
                    rows.add(row(audio.channel() == 0 ? "left" : "right", "audio", "", "radio " + radio.name()));
                }
            }
            config.linesOf(device).stream()
                    .sorted(Comparator.comparingInt(Line::number))
                    .forEach(line -> rows.add(row(
                            line.pin(),
                            line.output() ? "out" : "in",
                            line.device().type() == DeviceType.ADS1115
                                    ? "volts"
                                    : line.activeLow() ? "active low" : "active high",
                            line.use() + keyOf(line, config) + (kept.contains(line) ? ", kept through all-off" : ""))));
        }
        Feature.with(ReadsConfig.class).forEach(feature -> rows.addAll(feature.summary(config)));
        return rows;
    }

    private static String keyOf(Line line, StationConfig config) {
        for (Relay relay : config.channels()) {
            if (line.equals(relay.line()) && relay.key() != null) {
                return " (key " + relay.key() + ", "
                        + relay.settings().kind().name().toLowerCase(Locale.ROOT) + ")";
            }
        }
        return "";
    }

    private static String row(String pin, String direction, String polarity, String use) {
        return String.format("  %-6s %-6s %-12s %s", pin, direction, polarity, use);
    }
}
