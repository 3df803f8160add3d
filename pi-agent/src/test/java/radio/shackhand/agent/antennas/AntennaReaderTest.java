package radio.shackhand.agent.antennas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.WiringTable;

class AntennaReaderTest {
    private static final String STATION = """
            station = { name = "shack", callsign = "N0CALL" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            radio.hf = { ptt = "pi:17", dial = "rig", transmit_khz = [[7000, 7300], [14000, 14350]] }
            radio.vhf = { ptt = "pi:18" }
            channel.dipole = { line = "pi:19", switches = "hf", group = "antenna", bands_khz = [[7000, 7300]] }
            channel.beam = { line = "pi:20", switches = "hf", group = "antenna", bands_khz = [[14000, 14350]] }
            channel.a = { line = "pi:21", switches = "hf" }
            channel.b = { line = "pi:22", switches = "hf" }
            channel.earth = { line = "pi:23", grounds = "hf" }
            [band_decoder.filter]
            channels = ["a", "b"]
            codes = [{ code = 0, bands_khz = [[1800, 7300]] }, { code = 3, bands_khz = [[7300, 30000]] }]
            """;

    private static StationConfig parse(String text) throws ConfigException {
        return ConfigReader.parse(text, Path.of("station.toml"));
    }

    @Test
    void theWiringTableShowsGroupsCodesAndGrounds() throws ConfigException {
        StationConfig config = parse(STATION);
        assertThat(config.warnings()).noneMatch(warning -> warning.contains("group"));
        assertThat(WiringTable.of(config))
                .containsSequence(
                        "group antenna: one at a time, 500 ms apart, for radio hf",
                        "  dipole        7000 to 7300 kHz",
                        "  beam          14000 to 14350 kHz",
                        "group filter: a band decoder, for radio hf",
                        "  0             1800 to 7300 kHz (no line)",
                        "  3             7300 to 30000 kHz (a, b)",
                        "channel earth grounds radio hf while it is on");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [[14100, 14200]]                 | 14000 to 14100 kHz and 14200 to 14350 kHz, so
            [[21000, 21450]]                 | 14000 to 14350 kHz, so
            [[14200, 14400], [13000, 14100]] | 14100 to 14200 kHz, so
            """)
    void whatTransmitKhzAllowsAndNoAntennaSuitsIsAWarning(String bands, String gaps) throws ConfigException {
        assertThat(parse(STATION.replace("bands_khz = [[14000, 14350]]", "bands_khz = " + bands))
                        .warnings())
                .anyMatch(warning -> warning.contains("group antenna has nothing for " + gaps));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            dial = "rig",             |                                         | so group antenna cannot follow it
            switches = "hf", group    | group                                   | must follow exactly one radio
            "pi:20", switches = "hf"  | "pi:20", switches = "vhf"               | not switch the same radio as dipole
            group = "antenna",        |                                         | add a line such as group =
            "antenna", bands_khz = [[14 | "Antenna", bands_khz = [[14           | differ only in case
            "antenna"                 | "a/b"                                   | cannot name a group
            [[14000, 14350]] }\\nchannel.a | [14000, 14350] }\\nchannel.a       | bands_khz must list pairs
            "pi:20",                  | "pi:20", kind = "momentary",            | it is momentary
            "pi:20",                  | "pi:20", keep = true,                   | cannot be kept
            "pi:20",                  | "pi:20", max_on_seconds = 5,            | remove max_on_seconds
            "pi:20",                  | "pi:20", radio = "hf",                  | it keys a radio
            "pi:20",                  | "pi:20", dead_ms = 1001,                | dead_ms
            "pi:23",                  | "pi:23", opposes = "beam",              | it is opposed to another
            "pi:18"                   | "pi:18", sequence = [{ off = "beam" }]  | cannot be a step here
            "pi:20",                  | "pi:20", grounds = "hf",                | is no antenna
            channel.beam              | channel.off                             | rename the channel
            grounds = "hf"            | grounds = "uhf"                         | there is no radio
            grounds = "hf"            | grounds_when = "off"                    | add a line such as grounds
            grounds = "hf"            | grounds = "hf", kind = "momentary"      | cannot ground
            "pi:23",                  | "pi:23", group = "antenna", grounds_when = "off", | take it out of the group
            ["a", "b"]                | ["a", "a"]                              | different channels
            ["a", "b"]                | ["a", "c"]                              | there is no channel
            ["a", "b"]                | ["a", "beam"]                           | it is in another group
            code = 3                  | code = 4                                | use 0 to 3
            code = 3                  | code = 0                                | given twice
            band_decoder.filter       | band_decoder.antenna                    | a group named antenna already
            """)
    void aMistakeIsNamed(String right, String wrong, String message) {
        String text = STATION.replace(right.replace("\\n", "\n"), wrong == null ? "" : wrong.replace("\\n", "\n"));
        assertThatThrownBy(() -> parse(text)).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spare-3    |                                                                      | it is in a sequence
            spare-6    | scanner.channels.1 = { centre_khz = 7040, relays = ["spare-6"] }     | scanner's relays
            rotor-left |                                                                      | group
            """)
    void aChannelThatSomethingElseWorksIsInNoGroup(String channel, String more, String message) {
        String text = (more == null ? "" : more + "\n")
                + ConfigReader.starter()
                        .replaceFirst("(?m)^" + channel + " +=..", "$0 group = 'antenna',")
                        .replace("[radio.vhf]", "[radio.vhf]\nsequence = [{ on = 'spare-3' }]");
        assertThatThrownBy(() -> parse(text))
                .hasMessageContaining("channel " + channel + " cannot be in group antenna")
                .hasMessageContaining(message);
    }
}
