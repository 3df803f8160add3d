package radio.shackhand.agent.keypad;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.access.Access;

class AccessReaderTest {

    private static StationConfig read(String text, Path data) throws ConfigException {
        return ConfigReader.parse("""
                [keypad]
                %s
                radio = 'vhf'
                layout = 'commands'
                [station]
                name = 'shack'
                callsign = 'N0CALL'
                %s
                [device.card]
                type = 'sound'
                card = 'Device'
                [radio.vhf]
                audio = 'card'
                """.formatted(text, data == null ? "" : "data = '" + data + "'"), Path.of("t.toml"));
    }

    @Test
    void openNeedsNoFolderAndAShortLongestTimeShortensTheIdleOne() throws ConfigException {
        StationConfig config = read("access = 'Open'\nunlock_max_seconds = 60", null);
        assertThat(config.keypad().access()).isEqualTo(new Access.Settings(List.of(), 60_000, 60_000));
        assertThat(config.warnings()).isEmpty();
    }

    @Test
    void anOperatorWhoIsNotEnrolledIsAWarning(@TempDir Path data) throws Exception {
        new Enrolments(data).enrol("alice", 0, new Random(1));
        StationConfig config = read("access = ['alice', 'bob']", data);
        assertThat(config.keypad().access()).isEqualTo(new Access.Settings(List.of("alice", "bob"), 120_000, 900_000));
        assertThat(config.warnings())
                .containsExactly("t.toml:2: warning: bob is not enrolled; run `shackhand enrol bob`");
    }

    @Test
    void aToneThatHumCanPassForIsAWarning() throws ConfigException {
        assertThat(read("access = 'open'\nctcss_hz = 100", null).warnings())
                .singleElement()
                .asString()
                .contains("mains hum");
        assertThat(read("access = 'open'\nctcss_hz = 103.5", null).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            answer = true                | needs a line access =
            access = 'alice'             | access must be
            access = []                  | access must be
            access = false               | access must be
            access = [1]                 | texts in quotes
            access = ['open']            | without brackets
            access = ['../alice']        | is no operator's name
            access = ['alice', 'Alice']  | named twice
            access = ['alice']           | set data in [station]
            all_off_needs_code = true    | open access has no codes
            unlock_idle_seconds = 1000   | more than unlock_max_seconds
            """)
    void aMistakeIsAnErrorAndNeverOpenAccess(String text, String error) {
        assertThatThrownBy(() -> read(text, null)).hasMessageContaining(error);
    }
}
