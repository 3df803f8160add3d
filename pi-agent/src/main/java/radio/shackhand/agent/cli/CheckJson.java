package radio.shackhand.agent.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.PacketConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.json.Json;

/** What {@code check --json} prints, for tools that set up the computer round a station. It holds no secret. */
record CheckJson(
        String station,
        String callsign,
        @Nullable String data,
        List<DeviceRow> devices,
        List<AgwRow> agw,
        List<String> warnings) {
    record DeviceRow(
            String name,
            String type,
            boolean simulated,
            @Nullable Integer bus,
            @Nullable Integer address,
            @Nullable String host,
            @Nullable Integer port,
            List<LineRow> lines) {}

    record LineRow(int number, boolean output, boolean activeLow, String use) {}

    /** A packet link to Dire Wolf. */
    record AgwRow(String name, String host, int port, int channel, String call) {}

    static String of(StationConfig config) {
        Path data = config.site().data();
        var report = new CheckJson(
                config.site().name(),
                config.site().callsign(),
                data == null ? null : data.normalize().toString(),
                config.devices().stream().map(device -> row(device, config)).toList(),
                agw(config.mailbox()),
                config.warnings());
        return Json.text(report);
    }

    private static DeviceRow row(Device device, StationConfig config) {
        boolean chip = device.type().onI2c();
        boolean rig = device.type() == DeviceType.RIGCTLD;
        return new DeviceRow(
                device.name(),
                device.type().name().toLowerCase(Locale.ROOT),
                device.simulated(),
                chip ? device.bus() : null,
                chip ? device.address() : null,
                rig ? device.place() : null,
                rig ? device.address() : null,
                config.linesOf(device).stream()
                        .sorted(Comparator.comparingInt(Line::number))
                        .map(line -> new LineRow(line.number(), line.output(), line.activeLow(), line.use()))
                        .toList());
    }

    private static List<AgwRow> agw(StationConfig.@Nullable Mailbox mailbox) {
        List<AgwRow> rows = new ArrayList<>();
        for (PacketConfig link : mailbox == null ? List.<PacketConfig>of() : mailbox.packet()) {
            if (link.transport() instanceof PacketConfig.Agw agw) {
                rows.add(new AgwRow(link.name(), agw.host(), agw.port(), agw.channel(), agw.call()));
            }
        }
        return rows;
    }
}
