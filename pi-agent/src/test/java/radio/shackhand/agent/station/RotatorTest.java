package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.bench.BenchRotator;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.rotator.CalibrationDialogue;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Rotator;
import radio.shackhand.sim.chips.SimAds1115;

/** The starter station's rotator, from a command down to the bench's relays and back through the converter. */
@Execution(ExecutionMode.CONCURRENT)
class RotatorTest {
    private SteppedStation station = MastStation.of(text -> text).run(600);

    private void edit(UnaryOperator<String> edit) {
        station = MastStation.of(edit).run(600);
    }

    private Rotator.State state() {
        return (Rotator.State) station.outlet.states().get("rotator");
    }

    private BenchRotator.Truth truth() {
        return (BenchRotator.Truth) station.outlet.states().get("bench/rotator");
    }

    private void go(String command) {
        station.send("rotator", command).run(20).runUntil(() -> !state().moving());
    }

    private String lastRefusal() {
        List<String> reasons = station.events("refused", "reason");
        return reasons.isEmpty() ? "" : reasons.get(reasons.size() - 1);
    }

    private void track(String by, int seconds) {
        for (int i = 0; i < seconds; i++) {
            station.send("rotator", "{'azimuth':400" + by + "}").run(1000);
        }
    }

    @Test
    void itStartsWhereItIsThenPointsAndParks() {
        edit(text -> text.replace("park = 0", "park = 20"));
        assertThat(state().azimuth()).isCloseTo(180, within(0.6));
        assertThat(state().elevation()).isCloseTo(45, within(0.6));
        go("{'azimuth':200,'elevation':35}");
        assertThat(truth().azimuth()).isCloseTo(200, within(2.0));
        assertThat(truth().elevation()).isCloseTo(35, within(2.0));
        go("{'elevation':25}");
        assertThat(truth().azimuth()).isCloseTo(200, within(2.0));
        go("park");
        assertThat(truth().azimuth()).isCloseTo(180, within(2.0));
        assertThat(truth().elevation()).isCloseTo(20, within(2.0));
        Rotator.State parked = state();
        station.run(5000);
        assertThat(state()).isEqualTo(parked);
        assertThat(station.events("fault", "message")).isEmpty();
    }

    @Test
    void aBadCommandMovesNeitherAxis() {
        Map.of(
                        "{'azimuth':200,'elevation':181}", "elevation 181 is outside the limits; use 0 to 180",
                        "{'azimuth':451}", "use 0 to 450",
                        "{'azimuth':'east'}", "must be a number",
                        "{'azimuth':200,'elevaton':5}", "'elevaton' does not belong",
                        "{}", "no angle",
                        "{'move':'left','seconds':500}", "from 0.1 to 120",
                        "{'azimuth':200,'by':'a b'}", "by cannot be",
                        "SPIN", "STOP, PARK, RESUME")
                .forEach((command, reason) -> {
                    station.send("rotator", command).run(50);
                    assertThat(lastRefusal()).contains(reason);
                    assertThat(state().moving()).isFalse();
                });
    }

    @Test
    void aHandTakesOverAndIsStoppedAtTheLimit() {
        edit(text -> text.replace("# limits = [5, 445]", "limits = [170, 300]"));
        station.send("rotator", "{'azimuth':290,'elevation':90}").run(1000);
        station.send("channel/rotor-left", "ON").run(300);
        assertThat(station.closedRelays()).as("in the dead time").isEmpty();
        station.run(400);
        assertThat(station.closedRelays()).containsExactly("rotor-left");
        station.send("rotator", "{'azimuth':290}").run(8000);
        assertThat(lastRefusal()).contains("by hand");
        assertThat(station.closedRelays()).isEmpty();
        assertThat(truth().azimuth()).isCloseTo(170.5, within(1.5));
    }

    @Test
    void aMotorThatIsTakenOverByHandKeepsItsTimeLimit() {
        var brief =
                new SteppedStation(text -> text.replace("max_on_seconds = 120", "max_on_seconds = 2"), devices -> {});
        brief.run(1000).send("rotator", "{'move':'right'}").run(1500);
        assertThat(brief.send("channel/rotor-right", "ON").run(300).closedRelays())
                .containsExactly("rotor-right");
        assertThat(brief.run(400).closedRelays()).isEmpty();
    }

    @Test
    void aJogEndsWithItsLeaseOrAStopOfItsOwnAxis() {
        station.send("rotator", "{'move':'up','seconds':2}")
                .send("rotator", "{'move':'right'}")
                .run(1000);
        station.send("rotator", "{'action':'STOP','axis':'azimuth'}").run(900);
        assertThat(station.closedRelays()).containsExactly("rotor-up");
        assertThat(station.run(200).closedRelays()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"all-off, x", "channel/rotor-up, OFF"})
    void aTrackerCannotUndoAStop(String path, String payload) {
        track("", 10);
        station.send(path, payload);
        track("", 8);
        assertThat(station.closedRelays()).isEmpty();
        assertThat(lastRefusal()).contains("tracking was stopped", "RESUME");
        station.send("rotator", "STOP");
        track("", 2);
        assertThat(station.closedRelays()).isEmpty();
        station.send("rotator", "RESUME");
        track("", 1);
        assertThat(station.closedRelays()).containsExactly("rotor-right");
    }

    @Test
    void aConnectionStaysHeldThroughASilenceUntilItSendsStop() {
        track(",'by':'rotctld#1'", 10);
        station.send("rotator", "STOP").run(7000);
        track(",'by':'rotctld#1'", 1);
        assertThat(station.closedRelays()).isEmpty();
        station.send("rotator", "{'action':'STOP','by':'rotctld#1'}");
        track(",'by':'rotctld#1'", 1);
        assertThat(station.closedRelays()).containsExactly("rotor-right");
    }

    @Test
    void theRoofLockOutStopsItAndLeavesItToTheHandheld() {
        station = new SteppedStation().run(1000);
        station.send("rotator", "{'azimuth':300}")
                .run(200)
                .send("lockout", "ON")
                .run(200);
        station.send("rotator", "{'azimuth':300}").run(1200);
        assertThat(station.closedRelays()).isEmpty();
        assertThat(lastRefusal()).contains("lock-out");
        station.send("bench/handheld", "{'keys':'4'}").run(600);
        assertThat(station.closedRelays()).containsExactly("rotor-up");
    }

    @ParameterizedTest
    @CsvSource({"all-off, x", "rotator, STOP", "channel/rotor-up, ON"})
    void aPersonNeedsNoResume(String path, String payload) {
        track("", 5);
        station.sendBy("dtmf", path, payload).run(100).send("channel/rotor-up", "OFF");
        track("", 2);
        assertThat(station.closedRelays()).containsExactly("rotor-right");
    }

    @Test
    void theKeypadStopsATrackerWithNoNameAndIsThenObeyed() {
        track("", 10);
        station.sendBy("dtmf", "rotator", "STOP");
        track("", 2);
        assertThat(station.closedRelays()).isEmpty();
        station.sendBy("dtmf", "rotator", "{'elevation':90}").run(100);
        assertThat(station.closedRelays()).containsExactly("rotor-up");
    }

    @Test
    void aSenderWithNoNameIsObeyedAfterItsOwnStops() {
        for (int round = 0; round < 3; round++) {
            track("", 4);
            station.send("rotator", "STOP");
        }
        station.send("all-off", "");
        track("", 11);
        station.send("rotator", "STOP");
        track("", 2);
        assertThat(lastRefusal()).isEmpty();
        assertThat(station.closedRelays()).containsExactly("rotor-right");
    }

    @Test
    void aJamStopsBothAxesAndStaysAFaultUntilItMoves() {
        station.send("rotator", "{'azimuth':300,'elevation':170}").run(1000);
        station.send("bench/rotator", "{'fault':'jam','axis':'azimuth'}").run(3600);
        assertThat(station.closedRelays()).isEmpty();
        station.send("bench/rotator", "{'fault':'free','axis':'azimuth'}").run(7000);
        go("{'azimuth':200}");
        assertThat(lastRefusal()).contains("stalled");
        station.send("rotator", "STOP").run(100);
        assertThat(station.state("faults")).contains("the azimuth stalled at 18");
        go("{'azimuth':200}");
        assertThat(truth().azimuth()).isCloseTo(200, within(2.0));
        assertThat(station.state("faults")).contains("'count':0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "bench/rotator|{'fault':'break','axis':'azimuth'}|{'fault':'mend','axis':'azimuth'}",
                "bench/fault|{'fault':'unplug','device':'position'}|{'fault':'plug','device':'position'}"
            })
    void aLostSensorStopsItAndTheChannelsStillJog(String path, String breaks, String mends) {
        station.send("rotator", "{'azimuth':300}").run(1000).send(path, breaks).run(700);
        assertThat(station.closedRelays()).isEmpty();
        assertThat(station.state("faults")).contains("azimuth sensor is lost");
        assertThat(station.state("rotator")).contains("'azimuth':null");
        station.send("rotator", "{'azimuth':300}")
                .send("channel/rotor-left", "ON")
                .run(6000);
        assertThat(lastRefusal()).contains("can only be jogged");
        assertThat(station.closedRelays()).containsExactly("rotor-left");
        station.send("rotator", "STOP").send(path, mends).run(6000);
        assertThat(station.state("faults")).contains("'count':0");
        assertThat(state().azimuth()).isCloseTo(truth().azimuth(), within(1.0)).isLessThan(170);
    }

    @Test
    void aWireThatWasBrokenFromTheStartIsFoundOutByTheFirstRun() {
        station = MastStation.of(text -> text)
                .send("bench/rotator", "{'fault':'break','axis':'azimuth'}")
                .run(1500);
        go("{'azimuth':90}");
        assertThat(station.state("faults")).contains("azimuth sensor is lost");
        assertThat(truth().azimuth()).isLessThan(205);
        assertThat(station.send("channel/rotor-left", "ON").run(5000).closedRelays())
                .containsExactly("rotor-left");
    }

    @Test
    void aSlowStartIsNoFaultButAReadingBeyondTheStopsIs() {
        station = MastStation.of(text -> text);
        ((SimAds1115) station.devices.chip("position")).connect(1, () -> 3.2);
        station.runDevices(5000);
        assertThat(station.run(3500).events("fault", "source")).containsExactly("rotator/elevation-sensor");
    }

    @Test
    void readingsThatPauseOnlyPauseTheMotor() {
        station.send("rotator", "{'azimuth':220}").run(1000).runWithout("analog", 450);
        assertThat(station.closedRelays()).isEmpty();
        station.runUntil(() -> !state().moving());
        assertThat(truth().azimuth()).isCloseTo(220, within(2.0));
    }

    @Test
    void aScaleThatRunsBackwardsStopsIt() {
        station.send("calibration/azimuth", "BEGIN");
        station.send("calibration/azimuth", "{'step':'END','low_volts':2.7,'high_volts':0.03}")
                .run(600);
        go("{'azimuth':330}");
        assertThat(station.state("faults")).contains("the wrong way");
        assertThat(truth().azimuth()).isLessThan(200);
    }

    @Test
    void anAxisWithNoSensorIsOnlyJogged() {
        edit(text -> text.replaceAll("(?s)sensor = \"position:A1\".*?park = 0", ""));
        station.send("rotator", "{'elevation':10}")
                .send("rotator", "{'move':'up'}")
                .run(4000);
        assertThat(lastRefusal()).contains("has no sensor");
        assertThat(truth().elevation()).isGreaterThan(50);
        assertThat(station.events("fault", "message")).isEmpty();
    }

    @Test
    void theDialogueFindsTheVoltsOfAnUncalibratedAxis() throws Exception {
        edit(text -> text.replaceFirst("volts = \\[0.03, 2.7].*", ""));
        go("{'azimuth':90}");
        assertThat(lastRefusal()).contains("shackhand calibrate");
        String lines = dialogue("left\n\nsideways\n5\nr 10\nRIGHT\n450,0\n").calibrate(Plane.AZIMUTH);
        Matcher found = Pattern.compile("\\[rotator.azimuth]\nvolts = \\[(.*), (.*)]\nspeed = (.*)\ncoast = (.*)\n")
                .matcher(lines);
        assertThat(found.matches()).as(lines).isTrue();
        assertThat(Double.valueOf(found.group(1))).isCloseTo(0.03, within(0.003));
        assertThat(Double.valueOf(found.group(2))).isCloseTo(2.7, within(0.003));
        assertThat(Double.valueOf(found.group(3))).isCloseTo(6, within(1.0));
        assertThat(Double.valueOf(found.group(4))).isCloseTo(2, within(0.6));
        go("{'azimuth':350}");
        assertThat(truth().azimuth()).isCloseTo(350, within(2.0));
    }

    @Test
    void aDialogueThatIsGivenUpRestoresTheOldScale() {
        assertThatThrownBy(() -> dialogue("45\n").calibrate(Plane.ELEVATION)).hasMessageContaining("given up");
        station.run(1000);
        assertThat(state().elevation()).isCloseTo(45, within(1.0));
    }

    private CalibrationDialogue dialogue(String typed) {
        station.events.clear();
        var link = new CalibrationDialogue.Link() {
            @Override
            public void send(String path, Map<String, String> fields) {
                station.send(path, Json.text(fields));
            }

            @Override
            public Map<String, String> state(String path) {
                return Json.readFields(station.state(path).replace('\'', '"'));
            }

            @Override
            public Optional<String> refusal() {
                return station.events("refused", "reason").stream().findAny();
            }

            @Override
            public void pause(long ms) {
                station.run(ms);
            }
        };
        return new CalibrationDialogue(
                link, new BufferedReader(new StringReader(typed)), new PrintWriter(new StringWriter()));
    }
}
