package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.sim.chips.SimRigctld;

/** Rules in a whole station. */
class RulesTest {
    private static final String STATION = """
            station = { name = "shack", callsign = "N0CALL", data = 'DATA', lockout = "pi:24", zone = "UTC" }
            recorder.enabled = false
            device.pi = { type = "gpio", simulated = true }
            device.meters = { type = "ads1115", address = 0x49, simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            radio.hf = { ptt = "rig:ptt", dial = "rig", automatic_khz = [[7100, 7105]] }
            sensor.temperature = { input = "meters:A0", points = [[0, 0], [3, 100]], high = 60, simulated_value = START }
            [channel]
            fan = { line = "pi:5" }
            router = { line = "pi:6", keep = true }
            lamp = { line = "pi:12" }
            winch = { line = "pi:13", max_on_seconds = 60 }
            tx = { radio = "hf" }
            """;
    private static final String HOT = "sensor = 'temperature', above = 45, until = 40";
    private static final String COOLING = rule("cooling", HOT, "fan ON", "fan OFF");

    @TempDir
    Path data;

    private SteppedStation shack;
    private String rules;

    /** A step is "CHANNEL WORD", or what goes between its braces. */
    private static String rule(String name, String when, String steps, String after) {
        return "[rule.%s]\nwhen = { %s }\nsteps = [%s]\nafter = [%s]\n"
                .formatted(name, when, steps(steps), steps(after));
    }

    private static String steps(String steps) {
        return Stream.of(steps.split("; "))
                .filter(step -> !step.isEmpty())
                .map(step -> "{ " + step.replaceFirst("^(\\S+) (\\w+)$", "topic = 'channel/$1', state = '$2'") + " }")
                .collect(Collectors.joining(", "));
    }

    private String text(int degrees) {
        return STATION.replace("DATA", data.toString()).replace("START", "" + degrees) + rules;
    }

    private void start(int degrees, String tables) {
        rules = tables;
        shack = new SteppedStation(starter -> text(degrees), devices -> {}).run(1000);
    }

    /** The station that takes its place is never run. */
    private void stop() {
        shack.replace(starter -> text(0));
    }

    private void restart(int degrees) {
        stop();
        start(degrees, rules);
    }

    private List<String> heat(int degrees) {
        return send("bench/sensor", "{'sensor':'temperature','value':" + degrees + "}");
    }

    private List<String> send(String path, String payload) {
        return shack.send(path, payload).run(1500).closedRelays();
    }

    private List<String> commandsOfRules() {
        return shack.events.stream()
                .filter(event ->
                        event.get("type").equals("command") && event.get("door").equals("rule"))
                .map(event -> event.get("who") + ": " + event.get("command"))
                .toList();
    }

    @Test
    void itCoolsWithHysteresisAndALostSensorChangesNothing() {
        start(20, COOLING);
        assertThat(heat(44)).isEmpty();
        assertThat(heat(46)).containsExactly("fan");
        assertThat(heat(41)).containsExactly("fan");
        assertThat(send("bench/fault", "{'fault':'unplug','device':'meters'}")).containsExactly("fan");
        assertThat(shack.run(2000).state("rule/cooling")).contains("'condition':null");
        send("bench/fault", "{'fault':'plug','device':'meters'}");
        shack.runUntil(() -> shack.state("rule/cooling").contains("'condition':true"));
        assertThat(heat(39)).isEmpty();
        assertThat(commandsOfRules()).containsExactly("cooling: channel fan ON", "cooling: channel fan OFF");
    }

    @Test
    void whatIsSoAtAStartFiresUnlessItKeysOrMovesAndTheStopHoldsNothing() {
        start(50, COOLING + rule("hoist", HOT, "winch ON", "") + rule("key", HOT, "tx ON", "") + "transmits = true\n");
        assertThat(commandsOfRules()).containsExactly("cooling: channel fan ON");
        restart(42);
        assertThat(commandsOfRules()).containsExactly("cooling: channel fan ON");
    }

    @Test
    void aKeptChannelIsSwitchedOffIfTheConditionEndedWhileTheStationWasDown() {
        start(50, rule("cooling", HOT, "router ON", "router OFF"));
        restart(20);
        assertThat(commandsOfRules()).containsExactly("cooling: channel router OFF");
    }

    @ParameterizedTest
    @ValueSource(strings = {"all-off", "lockout", "stall", "rule"})
    void afterAnyAllOffOnlyKeptChannelsCloseEvenAfterARestart(String by) {
        start(
                50,
                rule("cooling", HOT, "fan ON; router ON", "lamp ON; router OFF")
                        + rule("panic", "topic = 'channel/winch', is = 'ON'", "topic = 'all-off'", ""));
        switch (by) {
            case "all-off" -> send("all-off", "x");
            case "lockout" ->
                shack.send("lockout", "ON").run(100).send("lockout", "OFF").run(100);
            case "rule" -> send("channel/winch", "ON");
            default -> shack.runDevices(2500);
        }
        assertThat(send("channel/router", "OFF")).isEmpty();
        restart(50);
        assertThat(shack.closedRelays()).containsExactly("router");
        assertThat(shack.state("rule/cooling")).contains("'held':true");
        assertThat(heat(20)).isEmpty();
        assertThat(heat(50)).containsExactlyInAnyOrder("fan", "router");
    }

    @Test
    void aRuleIsNotHeldByItsOwnAllOffAndCannotUndoAnOperators() {
        start(
                20,
                rule("shed", HOT, "topic = 'all-off'; fan ON", "")
                        + rule("always", "topic = 'channel/lamp', is = 'OFF'", "lamp ON", ""));
        assertThat(shack.closedRelays()).containsExactly("lamp");
        assertThat(send("all-off", "x")).isEmpty();
        assertThat(send("rule/always", "ON")).containsExactly("lamp");
        assertThat(heat(50)).containsExactly("fan");
    }

    @Test
    void aRefusedStepIsTriedAgainWhenTheBarLiftsWithOneAuditEvent() {
        start(
                20,
                rule("cooling", HOT, "lamp OFF; fan ON", "")
                        + rule("brief", "sensor = 'temperature', above = 55", "winch ON", ""));
        send("lockout", "ON");
        heat(58);
        assertThat(heat(50)).isEmpty();
        assertThat(shack.run(5000).state("rule/cooling")).contains("'step':2", "'refused':'the roof lock-out");
        assertThat(send("lockout", "OFF")).containsExactly("fan");
        assertThat(shack.events("refused", "who")).containsExactlyInAnyOrder("cooling", "brief");
        assertThat(commandsOfRules()).containsExactly("cooling: channel lamp OFF", "cooling: channel fan ON");
    }

    @Test
    void whatCheckForbidsIsRefusedAsItIsAppliedToo() {
        List<String> steps = List.of(
                "topic = 'inhibit', state = 'OFF'",
                "topic = 'lockout', state = 'OFF'",
                "topic = 'sensor/temperature', action = 'RESET'",
                "topic = 'rule/r0', state = 'ON'",
                "topic = 'bench/lockout', state = 'OFF'",
                "topic = 'scene/s', state = 'RUN'",
                "tx ON");
        start(
                20,
                "[scene.s]\nsteps = [{ topic = 'inhibit', state = 'OFF' }]\n"
                        + IntStream.range(0, steps.size())
                                .mapToObj(i -> rule("r" + i, HOT, steps.get(i), ""))
                                .collect(Collectors.joining()));
        send("inhibit", "ON");
        heat(50);
        assertThat(commandsOfRules()).isEmpty();
        assertThat(shack.events("refused", "code")).hasSameSizeAs(steps).containsOnly("not-allowed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tx ON", "topic = 'radio/hf', ptt = 'ON', seconds = 60"})
    void itKeysOnlyInsideAutomaticKhzAndNeverTakesAnOperatorsRadio(String step) {
        start(20, rule("key", HOT, step, "") + "transmits = true\n");
        send("radio/hf", "{'frequency_khz':7040}");
        send("radio/hf", "{'ptt':'ON','seconds':4}");
        heat(50);
        assertThat(shack.keyed("hf")).isTrue();
        shack.run(3000);
        assertThat(shack.events("unkeyed", "reason")).containsExactly("the lease ended");
        assertThat(shack.state("rule/key")).contains("automatic_khz");
        send("radio/hf", "{'frequency_khz':7102}");
        assertThat(shack.keyed("hf")).isTrue();
        ((SimRigctld) shack.devices.chip("rig")).turnTo(7_110_000);
        assertThat(shack.run(1500).keyed("hf")).isFalse();
        send("radio/hf", "ON");
        assertThat(shack.keyed("hf")).as("an operator may key there").isTrue();
    }

    @Test
    void switchingOffPassesTheLockOutUnkeysAndOutlastsARestart() {
        start(20, COOLING + rule("key", HOT, "tx ON", "tx OFF") + "transmits = true\n");
        send("radio/hf", "{'frequency_khz':7102}");
        heat(50);
        assertThat(shack.keyed("hf")).isTrue();
        send("rule/key", "OFF");
        assertThat(shack.keyed("hf")).isFalse();
        heat(20);
        shack.send("lockout", "ON")
                .send("rule/cooling", "OFF")
                .send("lockout", "OFF")
                .run(200);
        restart(50);
        assertThat(shack.closedRelays()).isEmpty();
        assertThat(send("rule/cooling", "ON")).containsExactly("fan");
    }

    @Test
    void aReloadWaitsForStepsUnderWay() {
        start(20, rule("pump", HOT, "topic = 'channel/router', state = 'ON', wait_ms = 4000; router OFF", ""));
        heat(50);
        assertThat(shack.reload(starter -> text(50)))
                .contains("the rule pump is taking its steps, which OFF to rule/pump would end");
        assertThat(shack.run(4000).reload(starter -> text(50))).isEmpty();
    }

    @Test
    void twoRulesThatFightOverOneChannelAreStopped() {
        start(
                20,
                rule("on", "topic = 'channel/lamp', is = 'OFF'", "lamp ON", "")
                        + rule("off", "topic = 'channel/lamp', is = 'ON'", "lamp OFF", ""));
        assertThat(shack.run(3000).events("fault", "source")).containsExactly("rule/on", "rule/off");
    }

    @Test
    void aRuleThatDropsItsStepsUnkeysWhatItKeyed() {
        String carrier = "topic = 'channel/tx', state = 'ON', wait_ms = 20000; tx OFF";
        start(20, rule("tune", HOT, carrier, "lamp ON") + "transmits = true\n");
        send("radio/hf", "{'frequency_khz':7102}");
        heat(50);
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(heat(20)).containsExactly("lamp");
        assertThat(shack.keyed("hf")).isFalse();
    }

    @Test
    void eachPartOfAConditionKeepsItsOwnHysteresisThroughARestart() {
        String router = "{ topic = 'channel/router', is = 'ON' }";
        start(
                42,
                rule("either", "any = [{ " + HOT + " }, " + router + "]", "fan ON", "fan OFF")
                        + rule("both", "all = [{ " + HOT + " }, " + router + "]", "lamp ON", "lamp OFF"));
        send("channel/router", "ON");
        restart(42);
        assertThat(send("channel/router", "OFF")).as("never above 45").isEmpty();
        heat(50);
        restart(42);
        assertThat(send("channel/router", "ON")).as("not yet down to 40").contains("lamp");
    }

    @Test
    void noRuleActsUntilItsFileHasBeenAccepted() {
        start(50, "");
        rules = rule("wrong", HOT, "router ON", "");
        assertThat(shack.reload(starter -> text(50))).isEmpty();
        assertThat(shack.run(6000).closedRelays()).isEmpty();
        shack.station.handover().accept();
        assertThat(shack.run(500).closedRelays()).containsExactly("router");
    }

    @Test
    void alertsThatOnlyMemoryHoldsOutlastAReload() {
        String station =
                "station = { name = 'hill', callsign = 'N0CALL' }\nalert.phone = { type = 'ntfy', simulated = true }";
        shack = new SteppedStation(starter -> station, devices -> {});
        shack.send("bench/alert/phone", "503")
                .send("alert", "{'message':'hot'}")
                .run(500);
        assertThat(shack.reload(starter -> station)).isEmpty();
        assertThat(shack.events("alert-sent", "text")).isEmpty();
        assertThat(shack.run(500).events("alert-sent", "text")).containsExactly("hot");
    }

    @Test
    void aRuleWhoseFileIsDamagedStartsOffWithAFault() throws IOException {
        start(50, COOLING);
        stop();
        Files.writeString(data.resolve("access/cooling.rule"), "rubbish");
        start(50, COOLING);
        assertThat(shack.closedRelays()).isEmpty();
        assertThat(shack.state("faults")).contains("the rule cooling is off", "is damaged");
        assertThat(send("rule/cooling", "ON")).containsExactly("fan");
        assertThat(shack.state("faults")).contains("'count':0");
    }

    @Test
    void rulesThatSetEachOtherOffAreStoppedAndOneThatOnlyFollowsIsNot() {
        start(
                20,
                rule("follower", "topic = 'channel/fan', is = 'ON'", "router ON", "router OFF")
                        + rule("a", "topic = 'channel/lamp', is = 'ON'", "fan ON", "fan OFF")
                        + rule("b", "topic = 'channel/fan', is = 'ON'", "lamp OFF", "lamp ON"));
        send("channel/lamp", "ON");
        int commands = commandsOfRules().size();
        assertThat(shack.events("fault", "source")).containsExactly("rule/a", "rule/b");
        assertThat(shack.state("faults")).contains("a and b keep setting each other off");
        shack.run(2000);
        assertThat(commandsOfRules()).hasSize(commands);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            topic = 'radio/hf', field = 'ptt', is = 'OFF' | topic = 'radio/hf', ptt = 'ON', seconds = 6
            topic = 'channel/lamp', is = 'OFF', for_seconds = 1 | lamp ON; lamp OFF
            topic = 'rule/other', field = 'condition', is = false | lamp ON
            """)
    void aRuleThatSetsItselfOffIsStopped(String when, String steps) {
        start(
                20,
                rule("self", "any = [{ %s }, { %s }]".formatted(HOT, when), steps, "")
                        + "transmits = true\n"
                        + rule("other", "topic = 'rule/self', field = 'condition', is = true", "fan OFF", ""));
        send("radio/hf", "{'frequency_khz':7102}");
        heat(50);
        heat(20);
        shack.send("channel/lamp", "ON").run(100).send("channel/lamp", "OFF");
        shack.send("radio/hf", "{'ptt':'ON','seconds':1}")
                .runUntil(() -> shack.state("rule/self").contains("stopped"));
        assertThat(shack.events("fault", "source")).contains("rule/self");
        assertThat(shack.run(1500).keyed("hf")).isFalse();
    }

    @Test
    void neitherAFastSensorNorAnOperatorGetsARuleStopped() {
        start(
                20,
                COOLING
                        + rule(
                                "insist",
                                "all = [{ " + HOT + " }, { topic = 'channel/lamp', is = 'OFF' }]",
                                "lamp ON",
                                "")
                        + rule("mirror", "topic = 'channel/router', is = 'ON'", "router ON", "router OFF"));
        for (int round = 0; round < 24; round++) {
            shack.send("bench/sensor", "{'sensor':'temperature','value':" + (round % 2 == 0 ? 30 : 55) + "}")
                    .run(1100);
        }
        for (int round = 0; round < 24; round++) {
            shack.send("channel/lamp", "OFF").send("channel/router", "TOGGLE").run(150);
        }
        assertThat(shack.events("fault", "source")).isEmpty();
        assertThat(shack.closedRelays()).containsExactlyInAnyOrder("fan", "lamp");
        assertThat(commandsOfRules()).hasSizeGreaterThan(3 * 23);
    }

    @Test
    void aFaultFiresARuleAndAWaitThatRunsOutIsAFault() {
        start(
                20,
                rule(
                        "hot",
                        "fault = 'sensor'",
                        "wait_for = { topic = 'channel/lamp', is = 'ON' }, timeout_seconds = 3; fan ON",
                        "fan OFF"));
        heat(70);
        assertThat(shack.run(5000).state("faults")).contains("the rule hot gave up at step 1");
        heat(20);
        assertThat(shack.run(1500).state("faults")).contains("'count':0");
        heat(70);
        assertThat(send("channel/lamp", "ON")).containsExactlyInAnyOrder("fan", "lamp");
    }

    @Test
    void theModemsWholeSignalStaysInsideAndTheRecordingReplaysInAgreement() throws IOException {
        String tables = rule("beacon", "at = '0:01', zone = 'UTC'", "topic = 'modem', mode = 'rtty', send = 'E'", "")
                + "transmits = true\n"
                + rule(
                        "mail",
                        "topic = 'mailbox', field = 'messages', above = 0",
                        "topic = 'alert', message = 'a secret'; topic = 'scene/pass', state = 'RUN', wait_for = { topic = 'radio/hf', field = 'ptt', is = 'ON' }; spare-3 ON",
                        "")
                + rule(
                        "low",
                        "sensor = 'supply', below = 12, for_seconds = 0.5",
                        "topic = 'mailbox', to = 'N0CALL', title = 'a secret', text = 'a secret'",
                        "");
        try (var flight = new Flight(data, text -> SteppedStation.withoutNode(text) + tables)) {
            shack = flight.shack;
            shack.wallClock = Instant.parse("2030-01-01T00:00:58Z");
            shack.send("radio/hf", "{'frequency_khz':7104}");
            send("bench/sensor", "{'sensor':'supply','value':11.7}");
            shack.wallClock = Instant.parse("2030-01-01T00:01:00Z");
            assertThat(shack.run(500).state("rule/beacon")).contains("would not lie within automatic_khz");
            shack.send("radio/hf", "{'frequency_khz':7101}")
                    .runUntil(() -> shack.closedRelays().contains("spare-3"));
            Path recording = flight.save();
            assertThat(Flight.agreeing(recording)).contains("beacon", "spare-3");
            assertThat(Flight.entries(recording).values()).noneMatch(entry -> entry.contains("a secret"));
        }
    }

    @Test
    void theKeypadSwitchesARuleAndTheLcdSaysSo() {
        try (var flight = new Flight(
                data,
                text -> SteppedStation.withoutNode(text).replace("layout = \"keys\"", "layout = \"commands\"")
                        + rule("low", "sensor = 'supply', below = 12", "preamps OFF", "") + "number = 42\n")) {
            assertThat(flight.keys("*003420#").state("rule/low")).contains("'state':'OFF'");
            flight.shack.runUntil(() -> flight.shack.state("bench/lcd").contains("rule low off"));
        }
    }
}
