package radio.shackhand.agent.station;

import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The starter's devices, rotator and sensors, with none of the audio that makes a station slow to step. */
final class MastStation {
    private static final String REST = """
            [station]
            name = "mast"
            callsign = "N0CALL"
            [radio]
            hf = { ptt = "pi:17" }
            vhf = { ptt = "pi:18" }
            [channel]
            rotor-down = { line = "!relays:A0" }
            rotor-up = { line = "!relays:A1" }
            rotor-left = { line = "!relays:A2" }
            rotor-right = { line = "!relays:A3" }
            """;

    private MastStation() {}

    static SteppedStation of(UnaryOperator<String> edit) {
        return new SteppedStation(text(edit), devices -> {});
    }

    /** Turns the starter configuration into this one, edited. */
    static UnaryOperator<String> text(UnaryOperator<String> edit) {
        return starter -> edit.apply(REST + mastTables(starter));
    }

    private static String mastTables(String starter) {
        return Pattern.compile("(?m)^(?=\\[)")
                .splitAsStream(starter)
                .filter(table -> table.matches("(?s)\\[(device|rotator|sensor).*"))
                .collect(Collectors.joining());
    }
}
