package radio.shackhand.agent.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.arbiter.Scan.Timing;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.forwarder.Forwarder;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.scanner.Spot;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.synthesizer.Synthesizer;
import radio.shackhand.controllers.transmitter.Transmitter;
import radio.shackhand.mailbox.Routes;
import radio.shackhand.mailbox.Secrets;
import radio.shackhand.modem.arq.ArqSettings;

/**
 * A configuration that has passed every check.
 *
 * @param macros the terminal's texts, by function key
 * @param wiring every line in use, in the order read
 * @param others the settings of features that have no component here
 */
public record StationConfig(
        Site site,
        Mqtt mqtt,
        @Nullable HttpConfig http,
        List<Device> devices,
        List<Radio> radios,
        List<Relay> channels,
        Interlocks interlocks,
        List<Scene> scenes,
        @Nullable Keypad keypad,
        @Nullable Synth synthesizer,
        @Nullable Arbiter arbiter,
        @Nullable Modem modem,
        @Nullable Scan scanner,
        @Nullable Mailbox mailbox,
        @Nullable RotatorConfig rotator,
        List<SensorConfig> sensors,
        List<KissConfig> kiss,
        RecorderConfig recorder,
        @Nullable LcdConfig lcd,
        Map<Integer, String> macros,
        List<Line> wiring,
        List<String> warnings,
        @ApiStatus.Internal List<Record> others) {

    public StationConfig(
            Site site,
            Mqtt mqtt,
            @Nullable HttpConfig http,
            List<Device> devices,
            List<Radio> radios,
            List<Relay> channels,
            Interlocks interlocks,
            List<Scene> scenes,
            @Nullable Keypad keypad,
            @Nullable Synth synthesizer,
            @Nullable Arbiter arbiter,
            @Nullable Modem modem,
            @Nullable Scan scanner,
            @Nullable Mailbox mailbox,
            @Nullable RotatorConfig rotator,
            List<SensorConfig> sensors,
            List<KissConfig> kiss,
            RecorderConfig recorder,
            @Nullable LcdConfig lcd,
            Map<Integer, String> macros,
            List<Line> wiring,
            List<String> warnings) {
        this(
                site,
                mqtt,
                http,
                devices,
                radios,
                channels,
                interlocks,
                scenes,
                keypad,
                synthesizer,
                arbiter,
                modem,
                scanner,
                mailbox,
                rotator,
                sensors,
                kiss,
                recorder,
                lcd,
                macros,
                wiring,
                warnings,
                List.of());
    }

    /** The settings of that type that a feature shared as it read the file. */
    @ApiStatus.Internal
    public <T extends Record> List<T> all(Class<T> type) {
        return others.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The same station under another name, behind other doors. */
    public StationConfig reachedAs(String name, Mqtt otherMqtt, @Nullable Integer otherHttpPort) {
        var renamed = new Site(name, site.callsign(), site.data(), site.heartbeat(), site.timer());
        return new StationConfig(
                renamed,
                otherMqtt,
                otherHttpPort == null ? null : HttpConfig.local(otherHttpPort),
                devices,
                radios,
                channels,
                interlocks,
                scenes,
                keypad,
                synthesizer,
                arbiter,
                modem,
                scanner,
                mailbox,
                rotator,
                sensors,
                kiss,
                recorder,
                lcd,
                macros,
                wiring,
                warnings,
                others);
    }

    @ApiStatus.Internal
    public List<Line> linesOf(Device device) {
        return wiring.stream().filter(line -> line.device().equals(device)).toList();
    }

    /** The lines of the kept channels, by the channels' names. */
    @ApiStatus.Internal
    public Map<String, Line> keptLines() {
        Map<String, Line> lines = new TreeMap<>();
        for (Relay channel : channels) {
            if (channel.settings().kept() && channel.line() != null) {
                lines.put(channel.settings().name(), channel.line());
            }
        }
        return lines;
    }

    /** The names of the radios whose audio is on that card, by its channel. */
    @ApiStatus.Internal
    public Map<Integer, String> radiosOn(Device card) {
        Map<Integer, String> names = new TreeMap<>();
        for (Radio radio : radios) {
            if (radio.audio() != null && radio.audio().card().equals(card)) {
                names.put(radio.audio().channel(), radio.name());
            }
        }
        return names;
    }

    public Radio radio(String name) {
        return radios.stream()
                .filter(radio -> radio.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /**
     * The {@code [station]} table.
     *
     * @param timer whether a hardware timer is fitted to the heartbeat
     */
    public record Site(
            String name,
            String callsign,
            @Nullable Path data,
            @Nullable Line heartbeat,
            boolean timer) {
        public Site(String name, String callsign, @Nullable Path data, @Nullable Line heartbeat) {
            this(name, callsign, data, heartbeat, false);
        }
    }

    /** Which broker the station uses. */
    public sealed interface Broker {}

    /** The station has no MQTT. */
    public record NoBroker() implements Broker {}

    /** The station's own broker. */
    public record Embedded(String bind, int port) implements Broker {
        /** Where another program on this computer reaches it. */
        public Outside fromHere() {
            String host = bind.matches("[0.:]+") ? MqttReader.LOOPBACK : bind;
            return new Outside(
                    MqttReader.address("tcp://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + port), null);
        }
    }

    /** Someone else's broker; {@code caFile} replaces the system's trusted certificates. */
    public record Outside(URI uri, @Nullable Path caFile) implements Broker {}

    /** The {@code [mqtt]} table; there is no {@code discoveryPrefix} if Home Assistant is to be told nothing. */
    public record Mqtt(
            Broker broker, @Nullable Login login, @Nullable String discoveryPrefix) {
        public Mqtt(Broker broker, @Nullable Login login) {
            this(broker, login, MqttReader.DISCOVERY_PREFIX);
        }
    }

    /** A broker's user name and password. */
    public record Login(String username, String password) {
        @Override
        public String toString() {
            return username;
        }
    }

    /** One side of a sound card; channel 0 is the left. */
    public record Audio(Device card, int channel) {}

    /** How a radio sends Morse and answers, and when it identifies; {@code everyMs} is 0 for never. */
    public record Voice(int wpm, float level, int everyMs, int afterMs) {}

    /**
     * A {@code [radio.NAME]} table.
     *
     * @param automatic where the station may start a call by itself
     * @param fixedHz the dial of a radio that nothing tunes, or 0
     * @param dataInput whether PTT by CAT keys the radio's data input
     */
    public record Radio(
            String name,
            @Nullable Line ptt,
            @Nullable Audio audio,
            Transmitter.Timing timing,
            List<Band> bands,
            List<Band> automatic,
            @Nullable Device dial,
            long fixedHz,
            Voice voice,
            boolean dataInput) {
        public Radio(
                String name,
                @Nullable Line ptt,
                @Nullable Audio audio,
                Transmitter.Timing timing,
                List<Band> bands,
                List<Band> automatic,
                @Nullable Device dial,
                long fixedHz,
                Voice voice) {
            this(name, ptt, audio, timing, bands, automatic, dial, fixedHz, voice, false);
        }
    }

    /** A {@code [channel.NAME]} table. */
    public record Relay(
            Channel.Settings settings,
            @Nullable Character key,
            @Nullable Line line,
            @Nullable String radio,
            List<String> switches) {}

    /** The {@code [keypad]} table. */
    public record Keypad(
            String radio,
            radio.shackhand.controllers.keypad.Keypad.Settings settings,
            Access.Settings access,
            @Nullable Line squelch,
            boolean answers) {}

    /** The {@code [synthesizer]} table. */
    public record Synth(
            Synthesizer.Settings settings, @Nullable String radio, List<Line> bcd, Line lock) {}

    /** One entry of {@code [arbiter.ports]}. */
    public record Port(int number, Line rts, Line cts) {}

    /** The {@code [arbiter]} table; a monitor has no {@code scan}. */
    public record Arbiter(
            int stuckMs,
            List<Port> ports,
            @Nullable Timing scan,
            int baud,
            @Nullable Device tap) {}

    /**
     * The {@code [scanner]} table.
     *
     * @param relays each antenna relay's name, and the channels on which it is closed
     * @param skipped the channels that are not scanned
     * @param selector the lines of a hard-wired channel selector, if that is what tunes the radio
     * @param sweepMs an estimate
     */
    public record Scan(
            List<Spot> spots,
            Map<String, Set<Integer>> relays,
            Set<Integer> skipped,
            List<Line> selector,
            int settleMs,
            boolean start,
            int sweepMs) {}

    /** The {@code [mailbox]} table; {@code quota} counts messages that someone has yet to get. */
    public record Mailbox(
            Path folder,
            int quota,
            Routes routes,
            List<String> partners,
            Forwarder.Settings calls,
            List<PacketConfig> packet,
            Secrets secrets) {
        public Mailbox(
                Path folder,
                int quota,
                Routes routes,
                List<String> partners,
                Forwarder.Settings calls,
                List<PacketConfig> packet) {
            this(folder, quota, routes, partners, calls, packet, Secrets.NONE);
        }
    }

    /** The {@code [modem]} table; {@code level} scales the audio sent. */
    public record Modem(String radio, int centreHz, boolean lowerSideband, float level, Link link, ModeBook modes) {}

    /**
     * The ARQ keys of {@code [modem]}.
     *
     * @param bufferMs the part of the latency that is audio waiting in the playback buffer
     * @param cardDelayMs the rest, which lies in the card and cannot be seen
     */
    public record Link(ArqSettings settings, int bufferMs, int cardDelayMs, boolean answer, int longestMs) {}
}
