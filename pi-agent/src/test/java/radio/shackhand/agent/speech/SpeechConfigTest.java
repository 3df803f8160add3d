package radio.shackhand.agent.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.Card;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Exam;
import radio.shackhand.agent.doctor.Report;
import radio.shackhand.testkit.Peers;

class SpeechConfigTest {
    private static StationConfig parse(String old, String replacement) throws ConfigException {
        String text = DemoConfig.speaking(ConfigReader.starter());
        return ConfigReader.parse(text.replace(old, replacement.replace(";", "\n")), Path.of("test.toml"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [keypad]               | [keypad];speech_command = 'flite -f -' | a list in square brackets
            [keypad]               | [keypad];speech_command = []           | must list a program
            [keypad]               | [keypad];speech_command = ['a', 1]     | texts in quotes
            [keypad]               | [keypad];mail = 'C'                    | needs a [mailbox]
            speak = true           | signal = 'C'                           | needs speak = true
            [sensor.supply]        | [sensor.supply];say = '<>'             | has no letter or figure
            ptt = "vhf-card:gpio3" | #                                      | vhf only receives
            radio = "vhf"          | radio = 'hf'                           | wider than the modem's tones
            """)
    void aMistakeIsNamed(String old, String replacement, String message) {
        assertThatThrownBy(() -> parse(old, replacement)).hasMessageContaining(message);
    }

    @Test
    void theCardOffersOnlyTheReportsThatWork() throws ConfigException {
        StationConfig config = parse("layout = \"keys\"", "layout = 'commands'");
        assertThat(String.join("\n", Card.print(config.keypad().settings())))
                .contains("*80#", "*82#")
                .doesNotContain("*81#");
    }

    private static List<String> doctor(String more) throws Exception {
        List<String> lines = new ArrayList<>();
        StationConfig config = parse("[keypad]", "[keypad];" + more);
        new SpeechFeature().probe(new Exam(config, null, null, null, null, new Report(lines::add)));
        return lines;
    }

    @Test
    void theDoctorRunsTheProgram() throws Exception {
        assertThat(doctor("speech_command = ['/no/such']"))
                .singleElement()
                .asString()
                .startsWith("MEND  speech: /no/such cannot be run");
        Peers.require("flite");
        assertThat(doctor("")).singleElement().asString().startsWith("ok    speech: flite made two words in");
    }
}
