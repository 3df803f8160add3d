package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.doctor.Report;
import radio.shackhand.agent.doctor.Visit;
import radio.shackhand.agent.json.Json;

/** Each fault that the bench can inject, as the doctor reports it of a running station. */
class DiagnosisTest {
    private static final String CAT = """

            [device.rig]
            type = "rigctld"
            simulated = true
            [radio.cat]
            ptt = "rig:ptt"
            """;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "bench/fault | {'fault':'unplug','device':'relays'} | relays",
                "bench/fault | {'fault':'unplug','device':'hf-card'} | hf-card",
                "bench/fault | {'fault':'unplug','device':'meters'} | meters",
                "bench/fault | {'fault':'reset','device':'relays'} | had reset",
                "bench/fault | {'fault':'unlock'} | lost lock",
                "bench/fault | {'fault':'stick','port':3} | port 3",
                "bench/fault | {'fault':'babble','port':4} | port 4",
                "bench/fault | {'fault':'deafen','device':'rig'} | still",
                "bench/rotator | {'fault':'jam','axis':'azimuth'} | azimuth",
                "bench/rotator | {'fault':'break','axis':'azimuth'} | azimuth",
                "bench/sensor | {'sensor':'supply','value':10} | supply"
            })
    void isNamedWithItsCure(String path, String fault, String words) {
        var shack = new SteppedStation(text -> text + CAT, devices -> {}).run(1500);
        shack.send(path, fault).send("rotator", "{'azimuth':250}").send("radio/cat", "{'ptt':'ON','seconds':0.2}");
        shack.runUntil(() -> shack.state("faults").contains(words));
        List<String> lines = new ArrayList<>();
        String faults = Json.text(shack.outlet.states().get("faults"));
        new Visit(new Report(lines::add)).read(Map.of("faults", faults));
        assertThat(lines).anyMatch(line -> line.matches("MEND .*" + words + ".*[;.] .*"));
    }
}
