package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlTable;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.agent.config.StationConfig.Site;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.controllers.scenes.Scene;

/** A file that is being read: the core's tables, and the settings that features have shared so far. */
@ApiStatus.Internal
public final class Reading extends Shared {
    /** The terminal's texts, by function key. */
    public record Macros(Map<Integer, String> texts) {}

    public final Section root;
    public final DeviceReader devices;
    public final LineReader lines;
    public final Site site;
    public final RadioReader radios;
    public final List<Relay> channels;
    public final KeypadOffers keys = new KeypadOffers();
    public final Listeners listeners;

    /** The channels that a feature switches, which cannot be steps of a sequence too. */
    public final Set<String> workedChannels = new HashSet<>();

    /** Run after every feature has read, since the interlocks come last. */
    public final List<Consumer<Interlocks>> interlockChecks = new ArrayList<>();

    /** The file as a recording holds it. */
    public final String recorded;

    private final @Nullable Line lockout;

    Reading(TomlTable toml, String text, Path file, Findings findings) {
        recorded = RecordedConfig.write(toml);
        root = new Section(toml, text, findings);
        listeners = new Listeners(root);
        devices = new DeviceReader(root);
        lines = new LineReader(devices, findings);
        Section station = root.section("station");
        site = site(station, file);
        lockout = station == null
                ? null
                : lines.read(station, "lockout", LineReader.Role.INPUT, "the roof lock-out switch");
        radios = new RadioReader(root, devices, lines);
        channels = ChannelReader.read(root, radios, lines, keys);
    }

    private Site site(@Nullable Section section, Path file) {
        if (section == null) {
            root.missing("a [station] table with a name and a callsign");
            return new Site("", "", null, null);
        }
        String name = section.require("name", "\"shack\"").text("name", "shack");
        if (!Section.isName(name)) {
            section.error("name", quote(name) + " cannot be part of a topic; use up to 32 letters, digits, - and _");
        }
        String callsign = section.require("callsign", "\"N0CALL\"").text("callsign", "N0CALL");
        if (!callsign.matches("[A-Za-z0-9/]{3,15}")) {
            section.error("callsign", quote(callsign) + " is no callsign; use 3 to 15 letters, digits and /");
        }
        boolean timer = section.flag("timer");
        if (timer && !section.has("heartbeat")) {
            section.error("timer", "a timer needs a heartbeat to feed it; add heartbeat = \"pi:26\", or remove timer");
        }
        return new Site(
                name,
                callsign.toUpperCase(Locale.ROOT),
                Installed.data(section.path("data"), file),
                lines.read(section, "heartbeat", LineReader.Role.SIGNAL, "the heartbeat"),
                timer);
    }

    /** In the order of {@link #channels}. */
    public List<Section> channelTables() {
        return ChannelReader.tables(root);
    }

    /** Makes the checks that need every feature's tables, and throws if there is any error. */
    StationConfig conclude() throws ConfigException {
        radios.refuseBandsWithoutDial();
        Interlocks interlocks =
                new InterlockReader(channels, workedChannels).read(ChannelReader.tables(root), radios, lockout);
        KeepChecks.run(this, interlocks);
        interlockChecks.forEach(check -> check.accept(interlocks));
        root.reportUnknownKeys();
        List<String> warnings = root.findings().conclude();
        // The components were released with these types. A new feature's settings go in the last one.
        return new StationConfig(
                site,
                take(StationConfig.Mqtt.class).get(0),
                one(HttpConfig.class),
                List.copyOf(devices.all()),
                radios.all(),
                channels,
                interlocks,
                take(Scene.class),
                one(StationConfig.Keypad.class),
                one(StationConfig.Synth.class),
                one(StationConfig.Arbiter.class),
                one(StationConfig.Modem.class),
                one(StationConfig.Scan.class),
                one(StationConfig.Mailbox.class),
                one(RotatorConfig.class),
                take(SensorConfig.class),
                take(KissConfig.class),
                take(RecorderConfig.class).get(0),
                one(LcdConfig.class),
                take(Macros.class).get(0).texts(),
                lines.all(),
                warnings,
                take(Record.class));
    }

    private <T> @Nullable T one(Class<T> type) {
        return take(type).stream().findFirst().orElse(null);
    }
}
