package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.json.CommandText;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;

/** A stop is always obeyed, and nothing else in a message is passed over in silence. */
@Execution(ExecutionMode.CONCURRENT)
class WholeCommandTest {
    private static final Origin TESTER = new Origin("test", "tester");
    private static final String UNKEY_AND_TUNE = "{'frequency_khz':7074,'ptt':'OFF'}";
    private static final String SCENE = """

            [scene.qsy]
            steps = [{ topic = "radio/hf", ptt = "OFF", frequency_khz = 7074 }, { topic = "channel/preamps", state = "ON" }]
            """;

    private final SteppedStation shack = new SteppedStation(text -> text + SCENE, devices -> {}).run(600);
    private final List<Optional<String>> told = new ArrayList<>();

    private void submit(String path, String json, Optional<String> stale) {
        byte[] bytes = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        shack.station
                .inbox()
                .attempt(
                        TESTER,
                        path,
                        CommandText.of(bytes),
                        stale.map(why -> new Refusal(Refusal.Code.STALE, why)),
                        refusal -> told.add(refusal.map(Refusal::reason)));
    }

    @Test
    void aRadioIsUnkeyedAndThenTuned() {
        shack.send("radio/hf", "ON").run(100);
        submit("radio/hf", UNKEY_AND_TUNE, Optional.empty());
        shack.run(200);
        assertThat(shack.keyed("hf")).isFalse();
        assertThat(shack.wires().bcd()).isEqualTo("7074");
        assertThat(told).containsExactly(Optional.empty());
    }

    @Test
    void theTuningWaitsForASlowUnkeyButHoldsUpNoOtherStop() {
        shack.send("radio/hf", "ON").send("channel/preamps", "ON").run(100);
        submit("radio/hf", UNKEY_AND_TUNE, Optional.empty());
        runLoopAlone(600);
        assertThat(shack.events("refused", "reason")).isEmpty();
        assertThat(shack.run(100).wires().bcd()).isEqualTo("7074");

        shack.run(500).send("radio/hf", "ON").run(100);
        shack.send("radio/hf", UNKEY_AND_TUNE.replace("7074", "7080")).send("all-off", "");
        runLoopAlone(50);
        assertThat(shack.events("command", "command")).endsWith("unkey hf", "all off");
        assertThat(shack.events("refused", "command")).containsExactly("tune to 7080 kHz");
    }

    private void runLoopAlone(int ms) {
        for (int passed = 0; passed < ms; passed += 10) {
            shack.nanos += 10_000_000;
            shack.station.service();
        }
    }

    @Test
    void aStepOfASceneIsDoneWhole() {
        shack.send("radio/hf", "ON").run(100).send("scene/qsy", "RUN").run(500);
        assertThat(shack.events("command", "command")).endsWith("unkey hf", "tune to 7074 kHz", "channel preamps ON");
        assertThat(shack.events("scene-ended", "outcome")).containsExactly("done");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "radio/hf | {'ptt':'OFF','frequency_khz':14074} | unkey hf | beyond the synthesizer",
                "radio/hf | {'ptt':'OFF','frequency_khz':'up'} | unkey hf | must be a number",
                "radio/vhf | {'ptt':'OFF','frequency_khz':7074} | unkey vhf | nothing tunes",
                "radio/hf | {'PTT':false,'Mode':'USB'} | unkey hf | 'Mode' does not belong",
                "channel/preamps | {'state':'OFF','seconds':5} | channel preamps OFF | 'seconds' does not belong",
                "rotator | {'action':'STOP','azimuth':200} | rotator STOP | 'azimuth' does not belong",
                "rotator | {'action':'STOP','move':'left'} | rotator STOP | 'move' does not belong",
                "rotator | {'action':'STOP','axis':'both'} | rotator STOP | axis cannot be",
                "rotator | {'action':'STOP','by':'a b'} | rotator STOP | by cannot be",
                "calibration/azimuth | {'step':'CANCEL','x':1} | calibration/azimuth CANCEL | 'x' does not belong",
                "scene/qsy | {'state':'STOP','x':1} | stop the scene qsy | 'x' does not belong",
                "inhibit | {'state':'ON','seconds':60} | inhibit ON | 'seconds' does not belong",
                "lockout | {'state':'ON','seconds':60} | lockout ON | 'seconds' does not belong"
            })
    void theStopIsObeyedAndTheRestIsRefusedAloud(String path, String json, String stop, String reason) {
        submit(path, json, Optional.empty());
        shack.run(100);
        assertThat(shack.events("command", "command")).containsExactly(stop);
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains(reason);
        assertThat(told).singleElement().asString().contains("only '" + stop + "'", reason);
    }

    @Test
    void theRestMeetsTheInterlocks() {
        shack.send("lockout", "ON").send("radio/hf", UNKEY_AND_TUNE).run(100);
        assertThat(shack.events("command", "command")).endsWith("unkey hf");
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("lock-out");
    }

    @Test
    void ofAStaleMessageOnlyTheStopIsTaken() {
        submit("radio/hf", UNKEY_AND_TUNE, Optional.of("old"));
        submit("radio/hf", "ON", Optional.of("old"));
        shack.run(100);
        assertThat(shack.events("command", "command")).containsExactly("unkey hf");
        assertThat(shack.events("refused", "reason")).containsExactly("old", "old");
    }

    @Test
    void inAFloodEachAxisGetsItsOwnStopAndNoneIsCalledDoneBeforeItIs() {
        shack.send("rotator", "{'azimuth':300,'elevation':90}").run(2500);
        for (int i = 0; i < 300; i++) {
            shack.send("channel/preamps", "ON");
        }
        submit("rotator", "{'action':'STOP','axis':'azimuth'}", Optional.empty());
        submit("rotator", "{'action':'STOP','axis':'elevation'}", Optional.empty());
        submit("rotator", "{'action':'STOP','axis':'elevation'}", Optional.empty());
        assertThat(told).isEmpty();
        assertThat(shack.run(100).closedRelays()).containsExactly("preamps");
        assertThat(told).hasSize(3).allMatch(Optional::isEmpty);
    }

    @Test
    void longCommandsFillTheInboxByTheirSize() {
        Payload longText = Payload.ofFields(Map.of("mode", "fec", "send", "RY".repeat(15_000)));
        for (int i = 0; i < 100; i++) {
            shack.station.inbox().submit(TESTER, "modem", () -> longText, told::add);
        }
        assertThat(told)
                .hasSizeBetween(80, 90)
                .allMatch(outcome -> outcome.orElse("").contains("a flood"));
        shack.run(100).send("channel/preamps", "ON").run(50);
        assertThat(shack.closedRelays()).containsExactly("preamps");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "true|false",
                "1|0",
                "Yes|NO",
                "'true'|'false'",
                "{'state':true}|{'state':false}",
                "{'state':1}|{'state':0}"
            })
    void aDashboardsWordsSwitchAChannel(String on, String off) {
        assertThat(shack.send("channel/preamps", on).run(20).closedRelays()).containsExactly("preamps");
        assertThat(shack.send("channel/preamps", off).run(20).closedRelays()).isEmpty();
    }
}
