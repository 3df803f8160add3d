package radio.shackhand.agent.antennas;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import radio.shackhand.agent.antennas.AntennasFeature.Ground;
import radio.shackhand.agent.antennas.AntennasFeature.GroupConfig;
import radio.shackhand.agent.config.RadioReader;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.channels.Group;
import radio.shackhand.controllers.channels.Position;
import radio.shackhand.controllers.radio.Band;

/** Reads each channel's {@code group}, {@code bands_khz} and {@code grounds}, and the {@code [band_decoder.NAME]} tables. */
final class AntennaReader {
    private static final int MOST_DECODERS = 8;
    private static final int MOST_BITS = 8;
    private static final int MOST_CODES = 32;
    private static final int USUAL_DEAD_MS = 500;

    /** A request to key waits for the group, and none waits much longer than this. */
    private static final int LONGEST_DEAD_MS = 1000;

    private static final String BANDS = "bands_khz";
    private static final String EXAMPLE = "[[7000, 7300]]";

    private record Member(Section table, Relay relay) {}

    private final Reading reading;
    private final Map<String, Member> channels = new LinkedHashMap<>();
    private final Map<String, List<Member>> groups = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>();

    AntennaReader(Reading reading) {
        this.reading = reading;
        List<Section> tables = reading.channelTables();
        for (int i = 0; i < tables.size(); i++) {
            channels.put(tables.get(i).name(), new Member(tables.get(i), reading.channels.get(i)));
        }
    }

    void read() {
        for (Member channel : channels.values()) {
            readGrounds(channel);
            Section table = channel.table();
            String group = table.text("group");
            if (group != null) {
                groups.computeIfAbsent(group, absent -> new ArrayList<>()).add(channel);
            } else if (table.has(BANDS)) {
                table.lacks(BANDS, "bands_khz chooses one of a group; add a line such as group = \"antenna\"");
            }
        }
        groups.forEach(this::readGroup);
        reading.root.named("band_decoder", MOST_DECODERS).forEach(this::readDecoder);
    }

    private void readGrounds(Member channel) {
        Section table = channel.table();
        boolean whenOn = table.word("grounds_when", "on", "off").equals("on");
        if (!table.has("grounds")) {
            if (table.has("grounds_when")) {
                table.lacks(
                        "grounds_when", "this needs the radio that is grounded; add a line such as grounds = \"hf\"");
            }
        } else if (channel.relay().settings().kind() == Channel.Kind.MOMENTARY) {
            table.error("grounds", "a momentary channel opens even under power, so it cannot ground; make it a toggle");
        } else if (table.has("group") && !whenOn) {
            table.error("grounds", "it would ground whenever another of its group is chosen; take it out of the group");
        } else if (table.has(BANDS)) {
            table.error(BANDS, "a channel that grounds is no antenna; remove bands_khz");
        } else if (reading.workedChannels.contains(table.name())) {
            table.error("grounds", "the scanner or the rotator works this channel; give the ground one of its own");
        } else {
            table.oneOrMore("grounds").forEach(radio -> reading.share(new Ground(table.name(), radio, whenOn)));
        }
    }

    private void readGroup(String name, List<Member> members) {
        Section first = members.get(0).table();
        if (!Section.isName(name) || name.equals("set")) {
            first.error("group", quote(name) + " cannot name a group; use up to 32 letters, digits, - and _");
        }
        groups.keySet().stream()
                .takeWhile(other -> !other.equals(name))
                .filter(name::equalsIgnoreCase)
                .forEach(other -> first.error(
                        "group", "groups " + other + " and " + name + " differ only in case; spell them alike"));
        List<Position> positions = new ArrayList<>();
        Set<String> words = new HashSet<>(List.of(Group.OFF, Group.AUTO));
        int deadMs = -1;
        for (Member member : members) {
            Section table = member.table();
            enlist(member, members.get(0), name, table, "group");
            if (!words.add(table.name().toUpperCase(Locale.ROOT))) {
                table.error(
                        "group", table.name() + " already means something to group " + name + "; rename the channel");
            }
            positions.add(new Position(table.name(), List.of(table.name()), RadioReader.bands(table, BANDS, EXAMPLE)));
            deadMs = Math.max(deadMs, table.whole("dead_ms", 0, LONGEST_DEAD_MS, -1));
        }
        var settings = new Group.Settings(
                name, names(members), List.copyOf(positions), false, deadMs < 0 ? USUAL_DEAD_MS : deadMs);
        Section banded = members.stream()
                .map(Member::table)
                .filter(table -> table.has(BANDS))
                .findFirst()
                .orElse(first);
        share(settings, members.get(0).relay().switches(), banded, settings.banded() ? BANDS : "group");
    }

    private void readDecoder(Section table) {
        if (groups.containsKey(table.name())) {
            table.error("", "there is a group named " + table.name() + " already; rename one of the two");
        }
        List<Member> members = readLines(table);
        names(members).forEach(reading.keys::unlistSwitching);
        List<Position> positions = new ArrayList<>();
        List<Section> codes = table.tables("codes", MOST_CODES);
        if (codes.isEmpty()) {
            table.missing("a line such as codes = [{ code = 3, bands_khz = " + EXAMPLE + " }]");
        }
        int bits = members.isEmpty() ? MOST_BITS : members.size();
        for (Section entry : codes) {
            int code = entry.require("code", "3").whole("code", 0, (1 << bits) - 1, -1);
            if (code >= 0 && positions.stream().anyMatch(other -> other.name().equals(String.valueOf(code)))) {
                entry.error("code", "code " + code + " is given twice; list all its bands in one bands_khz");
            }
            List<String> closed = IntStream.range(0, members.size())
                    .filter(bit -> (code >> bit & 1) == 1)
                    .mapToObj(names(members)::get)
                    .toList();
            List<Band> bands = RadioReader.bands(entry.require(BANDS, EXAMPLE), BANDS, EXAMPLE);
            positions.add(new Position(String.valueOf(code), closed, bands));
        }
        if (!members.isEmpty()) {
            var settings = new Group.Settings(table.name(), names(members), List.copyOf(positions), true, 0);
            share(settings, members.get(0).relay().switches(), table, "codes");
        }
    }

    /** Empty if they are wrong. */
    private List<Member> readLines(Section table) {
        List<String> names =
                table.require("channels", "[\"band-a\", \"band-b\"]").oneOrMore("channels");
        int listed = table.value("channels") instanceof TomlArray array ? array.size() : names.size();
        if (table.has("channels") && (names.isEmpty() || listed > MOST_BITS || listed != names.size())) {
            table.error("channels", "channels must name 1 to 8 different channels, the lowest bit first");
            return List.of();
        }
        List<Member> members = new ArrayList<>();
        for (String name : names) {
            Member member = channels.get(name);
            if (member == null) {
                table.lacks("channels", "there is no channel " + quote(name) + "; add a [channel.NAME] table");
                return List.of();
            }
            members.add(member);
            enlist(member, members.get(0), table.name(), table, "channels");
            if (member.table().has("grounds")) {
                table.error("channels", "channel " + name + " grounds a radio; give the decoder a channel of its own");
            }
        }
        return members;
    }

    private static List<String> names(List<Member> members) {
        return members.stream().map(member -> member.table().name()).toList();
    }

    private void enlist(Member member, Member first, String group, Section table, String key) {
        String name = member.table().name();
        String lead = "channel " + name + " cannot be in group " + group + ", since ";
        String objection = objection(member, first);
        if (objection != null) {
            table.error(key, lead + objection);
        }
        taken.add(name);
        reading.interlockChecks.add(interlocks -> {
            if (interlocks.opposed().stream()
                    .anyMatch(pair -> pair.one().equals(name) || pair.other().equals(name))) {
                table.error(key, lead + "it is opposed to another; remove opposes, which a group does not need");
            } else if (interlocks.sequences().stream()
                    .anyMatch(step -> step.channel().equals(name))) {
                table.error(key, lead + "it is in a sequence; give the step a channel of its own");
            }
        });
    }

    private @Nullable String objection(Member member, Member first) {
        Relay relay = member.relay();
        String name = relay.settings().name();
        if (relay.radio() != null) {
            return "it keys a radio; use switches in place of radio";
        } else if (relay.settings().kind() == Channel.Kind.MOMENTARY) {
            return "it is momentary; remove kind";
        } else if (relay.settings().longestOnMs() > 0) {
            return "it would switch itself off; remove max_on_seconds";
        } else if (taken.contains(name)) {
            return "it is in another group; give each its own channels";
        } else if (reading.workedChannels.contains(name)) {
            boolean scanned = reading.find(StationConfig.Scan.class)
                    .filter(scan -> scan.relays().containsKey(name))
                    .isPresent();
            return scanned
                    ? "the scanner works it; take it out of the scanner's relays, for bands_khz follows the scanner too"
                    : "the rotator works it; give the group channels of its own";
        } else if (!Set.copyOf(relay.switches()).equals(Set.copyOf(first.relay().switches()))) {
            return "it does not switch the same radio as " + first.table().name() + "; give both the same switches";
        }
        return null;
    }

    private void share(Group.Settings settings, List<String> radios, Section table, String key) {
        reading.share(new GroupConfig(settings, radios));
        reading.interlockChecks.add(interlocks -> reading.find(StationConfig.Keypad.class)
                .filter(keypad -> radios.contains(keypad.radio()))
                .ifPresent(keypad -> table.warning(
                        key,
                        "a start or an all-off opens group " + settings.name() + ", and " + keypad.radio()
                                + " may then not hear the handheld; give the keypad a receiver with its own antenna")));
        if (!settings.banded()) {
            return;
        }
        StationConfig.Radio radio = radios.size() == 1 ? reading.radios.find(radios.get(0)) : null;
        if (radios.size() != 1) {
            table.lacks(
                    key,
                    "group " + settings.name() + " must follow exactly one radio; give each of its channels a line such"
                            + " as switches = \"hf\"");
        } else if (radio != null && !reading.radios.frequencyKnown(radio.name())) {
            table.lacks(
                    key,
                    "the frequency of " + radio.name() + " is unknown, so group " + settings.name()
                            + " cannot follow it; give the radio a dial, name it in [synthesizer], or remove the bands");
        } else if (radio != null) {
            String gaps =
                    gaps(radio.bands(), settings).stream().map(Band::toString).collect(Collectors.joining(" and "));
            if (!gaps.isEmpty()) {
                table.warning(
                        key,
                        "group " + settings.name() + " has nothing for " + gaps + ", so " + radio.name()
                                + " is never keyed there; add that to a bands_khz, or take it out of transmit_khz");
            }
        }
    }

    /** The parts of {@code allowed} that no position covers. */
    private static List<Band> gaps(List<Band> allowed, Group.Settings settings) {
        List<Band> covered = settings.positions().stream()
                .flatMap(position -> position.bands().stream())
                .sorted(Comparator.comparingDouble(Band::lowKhz))
                .toList();
        List<Band> gaps = new ArrayList<>();
        for (Band band : allowed) {
            double fromKhz = band.lowKhz();
            boolean met = false;
            for (Band cover : covered) {
                if (cover.lowKhz() <= band.highKhz() && cover.highKhz() >= fromKhz) {
                    if (cover.lowKhz() > fromKhz) {
                        gaps.add(new Band(fromKhz, cover.lowKhz()));
                    }
                    fromKhz = cover.highKhz();
                    met = true;
                }
            }
            if (!met || fromKhz < band.highKhz()) {
                gaps.add(new Band(fromKhz, band.highKhz()));
            }
        }
        return gaps;
    }
}
