package radio.shackhand.agent.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Refuses {@code keep} on any channel that must be able to go off by itself. */
final class KeepChecks {
    private static final List<Map.Entry<String, String>> CONFLICTS = List.of(
            Map.entry("radio", "it keys a radio"),
            Map.entry("max_on_seconds", "it has max_on_seconds"),
            Map.entry("switches", "it switches a radio"),
            Map.entry("opposes", "it opposes another channel"),
            Map.entry("group", "it is one of a group"));

    private KeepChecks() {}

    static void run(Reading reading, Interlocks interlocks) {
        List<Section> tables = ChannelReader.tables(reading.root);
        for (Section table : tables) {
            if (!table.flag("keep")) {
                continue;
            }
            objection(table, reading, interlocks)
                    .ifPresent(why -> table.error(
                            "keep",
                            "channel " + table.name() + " cannot be kept, since " + why
                                    + "; keep is for loads such as a fan or a router, so remove it here"));
            if (reading.site.data() == null) {
                table.warning(
                        "keep",
                        "channel " + table.name() + " is kept, but with no data folder it is off after a restart;"
                                + " add data = \"FOLDER\" to [station]");
            }
        }
    }

    private static Optional<String> objection(Section table, Reading reading, Interlocks interlocks) {
        String name = table.name();
        return Stream.of(
                        // Asking whether it has a key would make that key a known one.
                        CONFLICTS.stream()
                                .filter(conflict -> table.keys().contains(conflict.getKey()))
                                .map(Map.Entry::getValue),
                        Stream.of("it is momentary")
                                .filter(why -> table.word("kind", "toggle", "momentary")
                                        .equals("momentary")),
                        interlocks.opposed().stream()
                                .filter(pair -> pair.other().equals(name))
                                .map(pair -> "channel " + pair.one() + " opposes it"),
                        interlocks.sequences().stream()
                                .filter(step -> step.channel().equals(name))
                                .map(step -> "it is in the sequence of radio " + step.radio()),
                        Stream.of("the rotator or the scanner works it")
                                .filter(why -> reading.workedChannels.contains(name)))
                .flatMap(reasons -> reasons)
                .findFirst();
    }
}
