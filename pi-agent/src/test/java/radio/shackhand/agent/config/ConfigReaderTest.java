package radio.shackhand.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigReaderTest {
    private static final Path FILE = Path.of("s.toml");
    private static final String STARTER = ConfigReader.starter();

    private static List<String> errors(String text) {
        ConfigException thrown = catchThrowableOfType(ConfigException.class, () -> ConfigReader.parse(text, FILE));
        return thrown == null ? List.of() : thrown.getMessage().lines().toList();
    }

    private static String at(String text, String marker) {
        return "s.toml:"
                + (text.substring(0, text.indexOf(marker))
                                .chars()
                                .filter(c -> c == '\n')
                                .count()
                        + 1) + ": ";
    }

    @Test
    void theStarterHasNothingToWarnOf() throws ConfigException {
        StationConfig config = ConfigReader.parse(STARTER, FILE);
        assertThat(config.warnings()).isEmpty();
        assertThat(WiringTable.of(config)).contains("  B1     out    active low   channel preamps (key 0, toggle)");
    }

    @Test
    void everyErrorComesAtOnceWithItsLine() {
        String text = STARTER.replace("lead_ms", "laed_ms")
                .replace("timeout_seconds = 180", "timeout_seconds = 0")
                .replace("\"!relays:A2\"", "\"!relays:a0\"");
        assertThat(errors(text))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith(at(text, "laed_ms"))
                                .contains("did you mean 'lead_ms'"),
                        second -> assertThat(second)
                                .startsWith(at(text, "timeout_seconds"))
                                .contains("1 to 3600"),
                        third -> assertThat(third)
                                .startsWith(at(text, "relays:a0"))
                                .contains("used twice", "rotor-down"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "[modem] | [modme] | did you mean 'modem'",
                "name = \"shack\" | name = \"a/#\" | part of a topic",
                "address = 0x21 | address = 21 | 0x20 to 0x27",
                "type = \"gpio\" | type = \"gipo\" | gpio or mcp23017",
                "\"pi:17\" | \"pi:28\" | 0 to 27",
                "\"pi:17\" | \"17\" | DEVICE:PIN",
                "\"pi:17\" | 1717 | text in quotes",
                "\"pi:17\" | \"py:17\" | did you mean 'pi'",
                "\"pi:17\" | \"pi:2\" | carries I2C",
                "\"pi:22\" | \"relays:B7\" | cannot be an input",
                "\"pi:22\" | \"vhf-card:cor\" | can only be the keypad's squelch",
                "vhf-card:gpio3 | vhf-card:cor | cannot be an output",
                "\"bcd:A5\" | `\n\n\"bcd:C5\"` | no pin 'C5'",
                "start_khz = 7040 | start_khz = 4499 | 4500 to 9999",
                "[[7000, 7300]] | [7000, 7300] | pairs",
                "key = \"3\" | key = \"d\" | used twice",
                "key = \"3\" | key = \"33\" | no DTMF key",
                "8 = { | 9 = { | 1 to 8",
                "# squelch = | ctcss_hz = 88 # | the nearest is 88.5",
                "# squelch = | `ctcss_hz = 67\nsquelch =` | remove one of",
                "access = \"open\" | access = \"all\" | access must be",
                "radio = \"vhf\" | radio = \"uhf\" | no radio 'uhf'",
                "\"vhf-card:left\" | \"hf-card\" | already the audio of hf",
                "broker = \"embedded\" | broker = \"http://x\" | tcp://HOST:PORT",
                "# bind = \"127.0.0.1\" | bind = \"0.0.0.0\" | username and password",
                "# ca_file = | ca_file = | is for TLS",
                "lead_ms = 50 | lead_ms = = 50 | not valid TOML"
            })
    void oneMistakeIsOneErrorOnItsLine(String right, String wrong, String message) {
        String text = STARTER.replace(right, wrong);
        assertThat(errors(text))
                .singleElement()
                .asString()
                .startsWith(at(text, wrong.strip()))
                .contains(message);
    }

    @Test
    void accessHasNoDefault() {
        assertThat(errors(STARTER.replace("access = \"open\"", "")))
                .singleElement()
                .asString()
                .contains("access = \"open\"");
    }

    @Test
    void linesThatPulseOrStartOnAreNamed() throws ConfigException {
        String more =
                "[device.cable]\ntype = 'serial'\npath = '/dev/ttyS9'\n[device.small]\ntype = 'pcf8574'\naddress = 0x38\n";
        assertThat(ConfigReader.parse(STARTER.replace("pi:17", "cable:rts") + more, FILE)
                        .warnings())
                .singleElement()
                .asString()
                .contains("cable:rts", "pulse");
        assertThat(ConfigReader.parse(STARTER.replace("pi:17", "!pi:17"), FILE).warnings())
                .singleElement()
                .asString()
                .contains("while it boots");
        assertThat(errors(STARTER.replace("pi:17", "small:P0") + more))
                .singleElement()
                .asString()
                .contains("from power-on");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-16BE,false", "windows-1252,false"
    })
    void aFileSavedOnWindowsReadsTheSame(String charset, boolean mark, @TempDir Path folder) throws Exception {
        String text = STARTER.replace("# username = \"shack\"", "username = \"José\"\npassword = \"x\"");
        Path file = folder.resolve("s.toml");
        Files.write(file, ((mark ? "\uFEFF" : "") + text.replace("\n", "\r\n")).getBytes(charset));
        assertThat(ConfigReader.read(file)).isEqualTo(ConfigReader.parse(text, file));
    }

    @Test
    void aFileOfZerosOrAFolderSaysWhatToDo(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("s.toml"), new byte[4096]);
        assertThatThrownBy(() -> ConfigReader.read(file)).hasMessageContaining("power cut");
        assertThatThrownBy(() -> ConfigReader.read(folder)).hasMessageContaining("name a text file");
        assertThat(errors("a = " + "[".repeat(50_000)))
                .singleElement()
                .asString()
                .contains("not valid TOML");
    }

    @Property(tries = 300, seed = "1")
    void aMangledFileGivesOnlyErrorsThatNameIt(@ForAll long seed) {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(STARTER);
        String pieces = "\"'[]{}=,.#\n!:-09ax ";
        for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
            int at = random.nextInt(text.length());
            text.replace(at, at + random.nextInt(8), String.valueOf(pieces.charAt(random.nextInt(pieces.length()))));
        }
        assertThat(errors(text.toString())).allMatch(error -> error.startsWith("s.toml:"));
    }
}
