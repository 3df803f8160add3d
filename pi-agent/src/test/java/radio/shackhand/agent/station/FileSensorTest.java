package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.io.Worker;

@Execution(ExecutionMode.CONCURRENT)
class FileSensorTest {
    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void probe() throws IOException {
        file = Files.writeString(folder.resolve("temperature"), "21562\n");
    }

    private String table(String more) {
        return "\n[sensor.shack]\nfile = '" + file + "'\nscale = 0.001\n" + more + "\n";
    }

    private SteppedStation station(String more) {
        return new SteppedStation(starter -> starter + table(more), devices -> {}).run(1000);
    }

    @Test
    void theNumberIsScaledAndJudged() throws IOException {
        SteppedStation shack = station("offset = -0.5\nunit = 'C'\nhigh = 45");
        assertThat(shack.state("sensor/shack")).contains("21.06", "'alarm':false");
        Files.writeString(file, "50500\n");
        assertThat(shack.run(2000).state("sensor/shack")).contains("50.00", "'alarm':true");
        assertThat(shack.events("fault", "message")).singleElement().asString().contains("read 50.00 C, above 45.00 C");
    }

    @Test
    void aFlagIsASwitch() throws IOException {
        Files.writeString(file, "1000");
        SteppedStation shack = station("alarm_at = 1\ndelay_ms = 0");
        assertThat(shack.state("sensor/shack")).contains("'value':1,", "'alarm':true");
        assertThat(shack.events("fault", "message")).singleElement().asString().contains("sensor shack is in alarm");
    }

    @Test
    void aSwitchsFaultUsesItsOwnWords() throws IOException {
        Files.writeString(file, "0");
        SteppedStation shack = station("states = ['lost', 'good']\nalarm_at = 0\ndelay_ms = 0");
        assertThat(shack.events("fault", "message")).singleElement().asString().contains("sensor shack is lost;");
        assertThatThrownBy(() -> station("states = ['on', 'on ']")).hasStackTraceContaining("name 0 and 1 differently");
    }

    @Test
    void aReplayThatStartsWithAGuardedRadioKeyedKeepsItKeyed() throws IOException {
        try (var flight = new Flight(
                folder,
                text -> text.replace("identify_minutes = 10", "identify_minutes = 0")
                        + table("high = 45\nunkeys = 'vhf'"))) {
            for (int second = 0; second < 80; second += 5) {
                flight.shack.send("radio/vhf", "ON").run(5000);
            }
            assertThat(flight.shack.keyed("vhf")).isTrue();
            assertThat(Flight.agreeing(flight.save())).doesNotContain("cannot be read");
        }
    }

    @ParameterizedTest
    @CsvSource({", is missing", "'', is empty", "hot, holds no number"})
    void aBadFileIsAFaultWithTheValueUnknownUntilItIsMended(String text, String why) throws IOException {
        SteppedStation shack = station("high = 45\nunkeys = 'hf'");
        shack.send("radio/hf", "ON").run(300);
        assertThat(shack.keyed("hf")).isTrue();
        Files.delete(file);
        if (text != null) {
            Files.writeString(file, text);
        }
        assertThat(shack.run(1000).state("sensor/shack")).contains("'value':null");
        assertThat(shack.state("faults")).contains("sensor/shack/file", why);
        assertThat(shack.keyed("hf")).isFalse();
        Files.writeString(file, "20000");
        assertThat(shack.run(1000).state("sensor/shack")).contains("20.00");
        assertThat(shack.state("faults")).contains("'count':0");
    }

    @Test
    void aFileCaughtWhileItIsRewrittenIsNoFault() throws IOException {
        SteppedStation shack = station("");
        Files.writeString(file, "");
        shack.station.deviceWorkers().stream()
                .filter(worker -> worker.name().equals("sensor shack"))
                .forEach(Worker::service);
        Files.writeString(file, "20000");
        shack.runWithout("sensor shack", 600);
        assertThat(shack.events("fault", "message")).isEmpty();
        assertThat(shack.state("sensor/shack")).contains("21.56");
    }

    @Test
    void aReadThatHangsIsAFaultAndHoldsNothingUp() {
        SteppedStation shack = station("");
        shack.send("channel/preamps", "ON").runWithout("sensor shack", 7000);
        assertThat(shack.state("sensor/shack")).contains("'value':null");
        assertThat(shack.events("fault", "message")).singleElement().asString().contains("has not answered for 5 s");
        assertThat(shack.closedRelays()).contains("preamps");
    }

    @Test
    void aReplayAgreesWithoutTheFile() throws IOException {
        try (var flight = new Flight(folder, text -> text + table("high = 45"))) {
            Files.writeString(file, "50000");
            flight.shack.run(2000);
            Files.delete(file);
            flight.shack.run(1000);
            Path recording = flight.save();
            Files.writeString(file, "0");
            assertThat(Flight.agreeing(recording)).contains("read 50.00", "is missing");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            input = 'pi:24'  | needs either
            points = []      | unknown key 'points'
            unkeys = 'hf'    | needs low or high
            """)
    void aMistakeIsNamed(String more, String error) {
        assertThatThrownBy(() -> ConfigReader.parse(ConfigReader.starter() + table(more), Path.of("t.toml")))
                .hasMessageContaining(error);
    }
}
