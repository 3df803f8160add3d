package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig.Relay;

/** Reads {@code opposes} in each channel and {@code sequence} in each radio. */
final class InterlockReader {
    private static final int MOST_STEPS = 6;

    private final Map<String, Relay> relays = new LinkedHashMap<>();
    private final Set<String> spokenFor;
    private final List<Interlocks.Opposed> opposed = new ArrayList<>();
    private final List<Interlocks.Step> steps = new ArrayList<>();

    /** {@code worked} names the channels that another controller switches. */
    InterlockReader(List<Relay> channels, Set<String> worked) {
        channels.forEach(relay -> relays.put(relay.settings().name(), relay));
        spokenFor = new HashSet<>(worked);
    }

    Interlocks read(List<Section> channels, RadioReader radios, @Nullable Line lockout) {
        channels.forEach(this::readOpposites);
        radios.sections().forEach(this::readSequence);
        return new Interlocks(List.copyOf(opposed), List.copyOf(steps), lockout);
    }

    private void readOpposites(Section channel) {
        int deadMs = channel.has("group") ? 0 : channel.whole("dead_ms", 0, 10_000, 500);
        if (channel.has("dead_ms") && !channel.has("opposes") && !channel.has("group")) {
            channel.error("dead_ms", "dead_ms is the time between opposed channels; put it beside opposes or group");
        }
        for (String name : channel.oneOrMore("opposes")) {
            Relay other = find(channel, "opposes", name);
            Relay own = relays.get(channel.name());
            if (name.equals(channel.name())) {
                channel.error("opposes", "a channel cannot oppose itself; name another");
            } else if (other != null && own != null && (other.radio() != null || own.radio() != null)) {
                channel.error("opposes", "a channel that keys a radio cannot wait out a dead time; use switches");
            } else if (other != null) {
                opposed.add(new Interlocks.Opposed(channel.name(), name, deadMs));
                spokenFor.addAll(List.of(channel.name(), name));
            }
        }
    }

    private void readSequence(Section radio) {
        List<Section> tables = radio.tables("sequence", MOST_STEPS);
        if (!tables.isEmpty() && !radio.has("ptt")) {
            radio.error("sequence", "a sequence leads up to PTT; give this radio a ptt line");
        }
        for (Section table : tables) {
            boolean closes = table.has("on");
            int waitMs = table.whole("wait_ms", 0, 300, 30);
            if (closes == table.has("off")) {
                table.missing("either on = \"CHANNEL\" or off = \"CHANNEL\" in each step");
                continue;
            }
            String key = closes ? "on" : "off";
            String name = table.text(key, "");
            Relay relay = find(table, key, name);
            String objection = relay == null ? null : objection(relay, radio.name(), closes);
            if (objection != null) {
                table.error(
                        key,
                        name + " cannot be a step here, since " + objection + "; give the step a channel of its own");
            } else if (relay != null) {
                steps.add(new Interlocks.Step(radio.name(), name, closes, waitMs));
            }
        }
    }

    private @Nullable String objection(Relay relay, String radio, boolean closes) {
        String name = relay.settings().name();
        if (relay.radio() != null || !relay.switches().isEmpty()) {
            return "it keys or switches a radio";
        }
        if (spokenFor.contains(name)) {
            return "it is opposed to another, or the scanner or the rotator works it";
        }
        // Any number of radios can hold one preamplifier off, but what is closed has one owner.
        return steps.stream()
                        .anyMatch(step -> step.channel().equals(name)
                                && (closes || step.closes() || step.radio().equals(radio)))
                ? "it is a step already"
                : null;
    }

    private @Nullable Relay find(Section section, String key, String name) {
        Relay relay = relays.get(name);
        if (relay == null) {
            section.error(
                    key,
                    "there is no channel " + quote(name) + "; "
                            + Nearest.hint(name, relays.keySet(), "add a [channel.NAME] table"));
        }
        return relay;
    }
}
