package radio.shackhand.agent.web;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.ModeBook;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.term.Macros;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Order;
import radio.shackhand.controllers.rotator.Span;
import radio.shackhand.controllers.sensors.Sensor;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.Typist;
import radio.shackhand.modem.ax25.PacketMode;

/**
 * What the page must know of the configuration in order to draw the station. It holds no secret.
 *
 * @param paths every endpoint
 * @param commands those that take commands
 * @param travel the degrees that each of the rotator's axes may reach
 */
record ConsoleLayout(
        String name,
        String callsign,
        boolean hasDataFolder,
        List<String> paths,
        List<String> commands,
        List<ChannelView> channels,
        List<Rig> radios,
        List<Heard> receivers,
        @Nullable String modemRadio,
        boolean lowerSideband,
        List<Offered> modes,
        List<Stop> stops,
        Map<String, Span> travel,
        List<Meter> meters,
        List<Integer> ports,
        Map<Integer, String> macros,
        List<Part> simulated) {

    record ChannelView(String name, @Nullable Character key, boolean momentary, boolean keys, boolean kept) {}

    record Rig(
            String name,
            boolean transmits,
            boolean tunes,
            boolean synthesized,
            @Nullable List<String> modes) {}

    /** A radio with audio. */
    record Heard(String name, boolean offered) {}

    /** One of the modem's modes. Each line in a {@code framed} one is a packet, and a {@code fixed} one ignores the centre. */
    record Offered(String name, boolean framed, boolean holds, boolean fixed, List<Option> options) {
        static Offered of(Mode mode) {
            return new Offered(
                    mode.name(),
                    mode instanceof PacketMode,
                    mode.typed(() -> Typist.END, 48_000, Tuning.AUTOMATIC).isPresent(),
                    mode.fixedCentre(),
                    Stream.concat(
                                    mode.adjustable().stream(),
                                    Stream.ofNullable(mode.fixedCentre() ? null : ModeBook.LISTEN))
                            .toList());
        }
    }

    /** One of the scanner's channels. */
    record Stop(int number, Number centreKhz) {}

    /** A sensor. Only a switch has {@code states}. */
    record Meter(
            String name,
            int decimals,
            String unit,
            @Nullable Double low,
            @Nullable Double high,
            List<String> states) {
        static Meter of(Sensor sensor) {
            Sensor.Settings settings = sensor.settings();
            return new Meter(
                    settings.name(),
                    settings.decimals(),
                    settings.unit(),
                    ifSet(settings.thresholds().low()),
                    ifSet(settings.thresholds().high()),
                    sensor.states());
        }

        private static @Nullable Double ifSet(double limit) {
            return Double.isFinite(limit) ? limit : null;
        }
    }

    record Part(String name, DeviceType type) {}

    static ConsoleLayout of(StationConfig config, List<Endpoint> endpoints, List<Sensor> sensors) {
        StationConfig.Modem modem = config.modem();
        StationConfig.Scan scan = config.scanner();
        var arbiter = config.arbiter();
        String synthesized =
                config.synthesizer() == null ? null : config.synthesizer().radio();
        return new ConsoleLayout(
                config.site().name(),
                config.site().callsign(),
                config.site().data() != null,
                endpoints.stream().map(Endpoint::path).toList(),
                endpoints.stream()
                        .filter(endpoint -> endpoint.parser() != null)
                        .map(Endpoint::path)
                        .toList(),
                config.channels().stream().map(ConsoleLayout::channel).toList(),
                config.radios().stream()
                        .map(radio -> rig(radio, radio.name().equals(synthesized)))
                        .toList(),
                config.radios().stream()
                        .filter(radio -> radio.audio() != null)
                        .map(radio ->
                                new Heard(radio.name(), Receiver.offered(config).contains(radio.name())))
                        .toList(),
                modem == null ? null : modem.radio(),
                modem != null && modem.lowerSideband(),
                ModeBook.modes().stream().map(Offered::of).toList(),
                scan == null
                        ? List.of()
                        : scan.spots().stream()
                                .map(spot -> new Stop(spot.number(), Dial.khz(spot.centreHz())))
                                .toList(),
                travel(config.rotator()),
                sensors.stream().map(Meter::of).toList(),
                arbiter == null
                        ? List.of()
                        : arbiter.ports().stream()
                                .map(StationConfig.Port::number)
                                .toList(),
                new TreeMap<>(new Macros(null, config.macros()).texts()),
                config.devices().stream()
                        .filter(Device::simulated)
                        .map(device -> new Part(device.name(), device.type()))
                        .toList());
    }

    private static Map<String, Span> travel(@Nullable RotatorConfig rotator) {
        Map<String, Span> travel = new TreeMap<>();
        if (rotator != null) {
            rotator.axes()
                    .forEach((plane, axis) ->
                            travel.put(plane.word(), axis.settings().limits()));
        }
        return travel;
    }

    private static ChannelView channel(StationConfig.Relay relay) {
        boolean momentary = relay.settings().kind() == Channel.Kind.MOMENTARY;
        return new ChannelView(
                relay.settings().name(),
                relay.key(),
                momentary,
                relay.radio() != null,
                relay.settings().kept());
    }

    private static Rig rig(StationConfig.Radio radio, boolean synthesized) {
        return new Rig(
                radio.name(),
                radio.ptt() != null,
                synthesized || radio.dial() != null,
                synthesized,
                radio.dial() == null ? null : Order.MODES);
    }
}
