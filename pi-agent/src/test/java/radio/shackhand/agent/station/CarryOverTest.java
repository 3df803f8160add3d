package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.sim.chips.Wire;

/** When a reload is allowed, and what it keeps. Only the last tests have a data folder. */
@Execution(ExecutionMode.CONCURRENT)
class CarryOverTest {
    private static final UnaryOperator<String> SAME = text -> text;
    private static final String KEY = "{'ptt':'ON','seconds':1}";

    @TempDir
    Path data;

    private SteppedStation shack;

    private void mast(UnaryOperator<String> edit) {
        shack = MastStation.of(edit).run(600);
    }

    private void reload(UnaryOperator<String> edit) {
        assertThat(shack.reload(MastStation.text(edit))).isEmpty();
    }

    private String refusal() {
        return shack.reload(MastStation.text(SAME)).orElseThrow();
    }

    private void give(String sensor, double value) {
        shack.send("bench/sensor", "{'sensor':'" + sensor + "','value':" + value + "}");
    }

    /** Asks before every pass, from the new station's first. */
    private void neverKeys(int ms, String why) {
        staysUnkeyed(ms);
        assertThat(shack.events("refused", "reason")).last().asString().contains(why);
    }

    private void staysUnkeyed(int ms) {
        for (int passed = 0; passed < ms; passed += 10) {
            assertThat(shack.send("radio/hf", KEY).run(10).keyed("hf")).isFalse();
        }
    }

    private boolean keys() {
        return shack.send("radio/hf", KEY).run(60).keyed("hf");
    }

    @Test
    void aKeyedRadioAMotorAndTheLockOutEachStopAReloadAndAreLeftAlone() {
        mast(SAME);
        assertThat(keys()).isTrue();
        assertThat(refusal()).isEqualTo("hf is keyed by a PTT command");
        assertThat(shack.run(100).keyed("hf")).isTrue();

        shack.send("all-off", "").send("rotator", "{'azimuth':220}").run(300);
        assertThat(refusal()).contains("rotator is turning");
        assertThat(shack.run(100).closedRelays()).containsExactly("rotor-right");

        shack.send("lockout", "ON").run(100);
        assertThat(refusal()).contains("lock-out");
        shack.send("lockout", "OFF").run(100);
        reload(SAME);
    }

    @Test
    void aRelayThatMayStillBeOnIsNotForgotten() {
        mast(text -> text.replace("[channel]\n", "[channel]\namp = { line = \"!relays:B0\" }\n"));
        shack.send("channel/amp", "ON").run(50);
        shack.send("bench/fault", "{'fault':'unplug','device':'relays'}").run(600);
        assertThat(refusal()).contains("channel amp may still be on");
    }

    @Test
    void nothingKeysOnceTheLoopHasAgreedAndAStopThatWasWaitingStillCounts() {
        mast(SAME);
        var answer = shack.station.handover().askToHalt();
        shack.runUntil(answer::isDone);
        staysUnkeyed(100);
        shack.send("inhibit", "ON").replace(MastStation.text(SAME));
        neverKeys(300, "inhibit");
        assertThat(shack.state("inhibit")).contains("'ON'");
    }

    @Test
    void aStandingAlarmBarsKeyingInsideItsHysteresisUntilTheThresholdIsEdited() {
        UnaryOperator<String> guarding = text -> text.replace("low = 11.5", "unkeys = [\"hf\"]\nlow = 11.5");
        mast(guarding);
        give("supply", 11);
        shack.run(1500);
        give("supply", 11.6);
        shack.run(200);
        reload(guarding);
        neverKeys(1500, "supply");
        assertThat(shack.state("faults")).contains("below 11.5");
        assertThat(shack.state("sensor/supply")).contains("11.6");

        reload(text -> guarding.apply(text).replace("low = 11.5", "low = 10"));
        assertThat(shack.run(1500).state("faults")).contains("'count':0");
        assertThat(keys()).isTrue();
    }

    @Test
    void aLatchedAlarmOutlastsEvenAFailedFileThatLackedItsSensor() {
        UnaryOperator<String> quick = text -> text.replace("high = 10\n", "high = 10\nhold_seconds = 1\n");
        mast(quick);
        give("reflected", 25);
        for (int time = 0; time < 3; time++) {
            assertThat(keys()).isTrue();
            shack.run(1500);
        }
        reload(text -> text.replace("[sensor.reflected]", "[sensor.renamed]"));
        shack.run(200).send("inhibit", "ON").run(50).replace(MastStation.text(quick));
        assertThat(shack.run(200).state("inhibit")).contains("'ON'");
        shack.send("inhibit", "OFF");
        neverKeys(1500, "RESET");
        assertThat(shack.state("faults")).contains("RESET");
        shack.send("sensor/reflected", "RESET");
        assertThat(keys()).isTrue();
    }

    @Test
    void aRestAfterATimeOutRunsItsCourse() {
        UnaryOperator<String> brief =
                text -> text.replace("\"pi:17\" }", "\"pi:17\", timeout_seconds = 1, rest_seconds = 2 }");
        mast(brief);
        assertThat(keys()).isTrue();
        shack.run(1100);
        reload(brief);
        neverKeys(1600, "rests");
        shack.run(400);
        assertThat(keys()).isTrue();
    }

    @Test
    void aStallStaysAndSoDoesTheAntenna() {
        mast(SAME);
        shack.send("rotator", "{'azimuth':260}").run(2000);
        shack.send("bench/rotator", "{'fault':'jam','axis':'azimuth'}").run(4500);
        String truth = shack.state("bench/rotator");
        reload(SAME);
        shack.run(600).send("rotator", "{'azimuth':100}").run(50);
        assertThat(shack.events("refused", "reason")).last().asString().contains("stalled");
        assertThat(shack.state("faults")).contains("the azimuth stalled at 19");
        assertThat(shack.state("bench/rotator")).isEqualTo(truth);
    }

    @Test
    void aTrackerThatWasStoppedCannotStartAgainByReconnecting() {
        mast(SAME);
        for (int second = 0; second < 11; second++) {
            shack.send("rotator", "{'azimuth':180,'by':'rotctld#7'}").run(1000);
        }
        shack.send("all-off", "").run(50);
        reload(SAME);
        for (int second = 0; second < 3; second++) {
            shack.run(600).send("rotator", "{'azimuth':250,'by':'rotctld#1'}").run(100);
            assertThat(shack.closedRelays()).isEmpty();
        }
        shack.send("rotator", "RESUME").send("rotator", "{'azimuth':250,'by':'rotctld#1'}");
        assertThat(shack.run(200).closedRelays()).containsExactly("rotor-right");
    }

    @Test
    void aKeptChannelNeverOpensAndAnyOtherDoes() {
        UnaryOperator<String> loads = text -> text.replace(
                "[channel]\n",
                "[channel]\nfan = { line = \"!relays:B0\", keep = true }\namp = { line = \"!relays:B1\" }\n");
        mast(loads);
        shack.send("channel/fan", "ON").send("channel/amp", "ON").run(100);
        var fan = new Wire(shack.devices.chip("relays"), 8, true);
        reload(loads);
        var opened = new boolean[1];
        shack.devices.chip("relays").follow(() -> opened[0] |= !fan.active());
        assertThat(shack.closedRelays()).containsExactly("fan");
        assertThat(shack.run(300).closedRelays()).containsExactly("fan");
        assertThat(opened[0]).isFalse();
    }

    @Test
    void aKeptChannelThatAFailedFileLackedComesBackWithTheLastGoodOne() {
        UnaryOperator<String> router =
                text -> text.replace("[channel]\n", "[channel]\nrouter = { line = \"loads:B0\", keep = true }\n")
                        + "\n[device.loads]\ntype = \"mcp23017\"\naddress = 0x24\nsimulated = true\n";
        mast(router);
        shack.send("channel/router", "ON").run(100);
        var relay = new Wire(shack.devices.chip("loads"), 8, false);
        reload(SAME);
        shack.run(200);
        assertThat(relay.active()).isFalse();
        shack.replace(MastStation.text(router));
        assertThat(shack.run(200).closedRelays()).containsExactly("router");

        reload(SAME);
        shack.run(200);
        reload(router);
        assertThat(shack.run(200).closedRelays()).isEmpty();
    }

    @Test
    void aRuleFiresAgainUnlessAllOffHoldsIt() {
        UnaryOperator<String> lit =
                text -> text.replace("[channel]\n", "[channel]\nlamp = { line = \"!relays:B0\" }\n") + """

                [rule.light]
                when = { sensor = "supply", above = 12 }
                steps = [{ topic = "channel/lamp", state = "ON" }]
                """;
        mast(lit);
        assertThat(shack.run(1000).closedRelays()).containsExactly("lamp");
        reload(lit);
        shack.run(100).station.handover().accept();
        assertThat(shack.run(1500).closedRelays()).containsExactly("lamp");
        shack.send("all-off", "").run(50);
        reload(lit);
        shack.run(100).station.handover().accept();
        assertThat(shack.run(1500).closedRelays()).isEmpty();
    }

    @Test
    void theFrequencyTheModeAndAnOwedCallsignCarryOverAndTheRecordingReplays() throws IOException {
        UnaryOperator<String> soon =
                text -> text.replace("identify_minutes = 10", "identify_after_seconds = 2\nidentify_minutes = 10");
        try (var flight = new Flight(data, soon)) {
            shack = flight.shack;
            shack.send("synthesizer", "7055").send("modem/mode", "rtty").send("arbiter", "{'port':3,'state':'OFF'}");
            shack.run(400).send("radio/hf", "{'ptt':'ON','seconds':0.1}").run(300);
            assertThat(shack.reload(starter -> soon.apply(DemoConfig.text(data, false))))
                    .isEmpty();
            shack.run(3000);
            assertThat(shack.wires().bcd()).isEqualTo("7055");
            assertThat(shack.state("modem/mode")).contains("rtty");
            assertThat(shack.state("arbiter")).containsOnlyOnce("'OFF'");
            assertThat(shack.events("keyed", "by")).containsExactly("a PTT command", "an announcement");
            assertThat(shack.events("not-identified", "reason")).isEmpty();
            Flight.agreeing(flight.save());
        }
    }

    @Test
    void aStoppedScannerStaysOnItsChannelThoughTheLockOutSwitchIsUnreadAtFirst() {
        UnaryOperator<String> scanning = starter -> SteppedStation.demo(data)
                .replaceFirst("(?m)^start = false", "start = true")
                .replace("\n[station]\n", "\n[station]\nlockout = \"pi:24\"\n");
        shack = new SteppedStation(scanning, devices -> {}).run(500);
        shack.send("scanner", "{'channel':3}").run(500);
        String stopped = shack.state("scanner");
        assertThat(stopped).contains("stopped", "'channel':3");
        assertThat(shack.reload(scanning)).isEmpty();
        shack.station.service();
        assertThat(shack.run(1000).state("scanner")).isEqualTo(stopped);

        assertThat(shack.reload(text -> scanning.apply(text).replace("7041.7", "7043")))
                .isEmpty();
        assertThat(shack.run(500).state("scanner")).isEqualTo("{'state':'stopped'}");
    }
}
