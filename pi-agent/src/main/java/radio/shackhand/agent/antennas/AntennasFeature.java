package radio.shackhand.agent.antennas;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.channels.Group;
import radio.shackhand.controllers.channels.Position;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.radio.Dial;

/** Gives each radio the antenna and the filter for its frequency, and keeps it from sending into the ground. */
@ApiStatus.Internal
public final class AntennasFeature implements ReadsConfig, Wires, Narrates {
    record GroupConfig(Group.Settings settings, List<String> radios) {}

    /** A channel that grounds a radio while it is on, or while it is off. */
    record Ground(String channel, String radio, boolean whenOn) {}

    @Override
    public void read(Reading reading) {
        new AntennaReader(reading).read();
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("band_decoder");
    }

    @Override
    public List<String> summary(StationConfig config) {
        List<String> rows = new ArrayList<>();
        for (GroupConfig group : config.all(GroupConfig.class)) {
            Group.Settings settings = group.settings();
            rows.add("group " + settings.name() + ": "
                    + (settings.coded() ? "a band decoder" : "one at a time, " + settings.deadMs() + " ms apart")
                    + (group.radios().isEmpty() ? "" : ", for radio " + String.join(" and ", group.radios())));
            settings.positions().forEach(position -> rows.add(row(position, settings.coded())));
        }
        for (Ground ground : config.all(Ground.class)) {
            rows.add("channel " + ground.channel() + " grounds radio " + ground.radio() + " while it is "
                    + (ground.whenOn() ? "on" : "off"));
        }
        return rows;
    }

    private static String row(Position position, boolean coded) {
        String bands = position.bands().stream().map(Band::toString).collect(Collectors.joining(", "));
        String lines = position.closed().isEmpty() ? "no line" : String.join(", ", position.closed());
        return String.format(
                "  %-13s %s%s", position.name(), bands.isEmpty() ? "by hand" : bands, coded ? " (" + lines + ")" : "");
    }

    @Override
    public void wire(Parts parts) {
        // First, so that a ground which is one of a group is the reason that a refusal gives.
        for (Ground ground : parts.config.all(Ground.class)) {
            parts.channel(ground.channel())
                    .grounds(Objects.requireNonNull(parts.transmitters.get(ground.radio())), ground.whenOn());
        }
        for (GroupConfig group : parts.config.all(GroupConfig.class)) {
            Group.Settings settings = group.settings();
            List<Channel> channels =
                    settings.channels().stream().map(parts::channel).toList();
            Dial dial = settings.banded()
                    ? Objects.requireNonNull(parts.dials.get(group.radios().get(0)))
                    : null;
            parts.add(new Group(settings, channels, dial, parts.lockout, parts.outlet));
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("group-moved", "group {group} chose {state} for {frequency_khz} kHz");
    }
}
