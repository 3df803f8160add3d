package radio.shackhand.controllers.speech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Topics;

class WordsTest {
    @Test
    void figuresAreSaidAsPeopleSayThem() {
        assertThat(Words.measure("-0.5", "°C")).isEqualTo("minus zero point five degrees celsius");
        assertThat(Words.measure("1", "m/s")).isEqualTo("one meter per second");
        assertThat(Words.measure("1013", "hPa")).isEqualTo("one thousand thirteen hectopascals");
        assertThat(Words.measure("999990", "")).isEqualTo("nine hundred ninety nine thousand nine hundred ninety");
        assertThat(Words.measure("12345678901", "<rpm>"))
                .startsWith("one two three")
                .endsWith("zero one rpm");
        assertThat(Words.measure("40", "%")).isEqualTo("forty percent");
        assertThat(Words.spelled("G4XYZ/P")).isEqualTo("golf four x-ray yankee zulu stroke papa");
        assertThat(Words.name("Amp2_70cm-1mast")).isEqualTo("amp two seventy centimeters one mast");
    }

    @Test
    void textKeepsItsSenseAndLosesItsMarkup() throws Refusal {
        assertThat(Words.text("It’s -5°C & 80% on 2-3 roofs.\r\n"))
                .isEqualTo("It's minus 5 degrees celsius and 80 percent on 2 3 roofs.");
        assertThat(Words.text("–5 or -.5 on 2–3 roofs")).isEqualTo("minus 5 or minus .5 on 2 3 roofs");
        assertThat(Words.text("-o /tmp/x [[h@]] <b>Röhre</b>\u0001")).isEqualTo("o tmp x h b Röhre b");
        assertThatThrownBy(() -> Words.text("...")).hasMessageContaining("no letter");
        assertThatThrownBy(() -> Words.text("a".repeat(201))).hasMessageContaining("up to 200");
    }

    private static Reports reports(String... faults) {
        var nothing = new Topics() {
            @Override
            public Command parse(String path, Payload payload) {
                throw new AssertionError(path);
            }

            @Override
            public Optional<String> read(String path, String field) {
                return Optional.empty();
            }
        };
        List<Faults.Fault> open = Stream.of(faults)
                .map(source -> new Faults.Fault(source, "1234"))
                .toList();
        return new Reports(
                new Answers.Names(Map.of("sensor/v1", "battery"), Set.of()),
                new Reports.Station(nothing, () -> open, List.of(), List.of(), () -> -1));
    }

    @Test
    void fourFaultsAreNamedAndTheRestCounted() {
        assertThat(reports("radio/hf", "sensor/v1/file", "mqtt", "rotator/azimuth-sensor", "a", "b")
                        .faults())
                .isEqualTo(
                        "six faults: hf may be keyed, battery sensor, no broker, rotator azimuth sensor, and two more");
        assertThat(reports("rotator/relays").faults()).isEqualTo("one fault: rotator may be turning");
    }

    @Test
    void aSignalReportIsOfTheLastCommandAlone() throws Refusal {
        Reports reports = reports();
        reports.heard(true, -40, 9);
        reports.heard(true, -10, 1);
        reports.heard(false, -14, -3.2);
        reports.heard(false, -12, 2);
        assertThat(reports.on(Reports.SIGNAL).words()).isEqualTo("level minus twelve, twist minus three decibels");
    }

    @Test
    void mailThatCannotBeCountedIsNotReportedAsNone() {
        assertThatThrownBy(() -> reports().on(Reports.MAIL)).hasMessageContaining("not open");
    }
}
