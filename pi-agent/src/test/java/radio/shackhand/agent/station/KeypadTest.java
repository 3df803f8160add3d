package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.io.Worker;

/** Tones from the bench's handheld, at memory-dial speed, to pins and answers. */
@Execution(ExecutionMode.CONCURRENT)
class KeypadTest {
    private static final UnaryOperator<String> COMMANDS =
            text -> text.replace("layout = \"keys\"", "layout = 'commands'");
    private static final UnaryOperator<String> ALICE = text -> text.replace("access = \"open\"", "access = ['alice']");
    private static final UnaryOperator<String> SQUELCH = text -> text.replace("# squelch", "squelch");

    @TempDir
    Path folder;

    private SteppedStation shack;

    @SafeVarargs
    private void start(UnaryOperator<String>... edits) {
        String text = SteppedStation.demo(folder);
        for (UnaryOperator<String> edit : edits) {
            text = edit.apply(text);
        }
        String edited = text;
        shack = new SteppedStation(starter -> edited, devices -> {}).run(500);
    }

    @AfterEach
    void stop() {
        shack.station.deviceWorkers().forEach(Worker::stop);
    }

    private void dial(String keys) {
        shack.send("bench/handheld", "{'keys':'" + keys + "','hold_ms':50,'gap_ms':50}")
                .run(100L * keys.length() + 100);
    }

    /** Dials, and returns what the station says. */
    private String ask(String keys) {
        shack.events.clear();
        dial(keys);
        shack.runUntil(() -> !shack.events("answered", "answer").isEmpty()).run(50);
        return shack.events("answered", "answer").get(0);
    }

    private List<String> enrol() throws IOException {
        return Enrolments.list(new Enrolments(folder).enrol("alice", 20, new Random(1)), 20);
    }

    @Test
    void theArticlesKeysAreAnsweredTogetherAfterAQuietTime() {
        start();
        dial("050");
        shack.run(1200);
        assertThat(shack.keyed("vhf")).isFalse();
        shack.run(3000);
        assertThat(shack.events("answered", "answer")).containsExactly("on, on, off");
        assertThat(shack.closedRelays()).containsExactly("polarity-2m");
    }

    @Test
    void aSquelchLineTimesTheAnswerAndGatesTheKeys() {
        start(SQUELCH);
        shack.send("bench/handheld", "{'keys':'0','gap_ms':3000}").run(3300);
        assertThat(shack.events("keyed", "by")).isEmpty();
        shack.run(400);
        assertThat(shack.keyed("vhf")).isTrue();
        stop();

        start(text -> text.replace("# squelch = \"pi:24\"", "squelch = 'cos:dcd'")
                + "[device.cos]\ntype = 'serial'\npath = '/dev/ttyUSB9'\nsimulated = true\n");
        shack.send("bench/fault", "{'fault':'unplug','device':'cos'}").run(300);
        assertThat(ask("0")).as("a dead squelch line leaves the keypad working").isEqualTo("on");
    }

    @ParameterizedTest
    @ValueSource(strings = {"vhf-card:cor", "!vhf-card:cor", "!vhf-card:ctcss"})
    void aCm108sSquelchInputTimesTheAnswer(String line) {
        start(text -> text.replace("# squelch = \"pi:24\"", "squelch = '" + line + "'"));
        shack.send("bench/handheld", "{'keys':'0','gap_ms':2000}").run(2300);
        assertThat(shack.closedRelays()).containsExactly("preamps");
        assertThat(shack.events("keyed", "by")).isEmpty();
        shack.run(400);
        assertThat(shack.keyed("vhf")).isTrue();
    }

    @Test
    void aCm108UnpluggedWithItsSquelchOpenDoesNotHoldItOpen() {
        start(text -> text.replace("# squelch = \"pi:24\"", "squelch = '!cos:cor'")
                + "[device.cos]\ntype = 'sound'\ncard = 'Other'\nsimulated = true\n");
        shack.send("bench/handheld", "{'keys':'0','gap_ms':500}").run(300);
        shack.send("bench/fault", "{'fault':'unplug','device':'cos'}").run(3000);
        assertThat(shack.state("faults")).contains("device/cos");
        assertThat(shack.events("answered", "answer")).containsExactly("on");
        shack.send("bench/fault", "{'fault':'plug','device':'cos'}");
        shack.runUntil(() -> !shack.state("faults").contains("device/cos"));
        assertThat(ask("0")).isEqualTo("off");
    }

    @Test
    void commandsSetOutrightAndAreReadBack() {
        start(COMMANDS);
        assertThat(ask("*1101#*1101#*110#")).isEqualTo("on, on, on");
        assertThat(shack.closedRelays()).containsExactly("preamps");
        assertThat(ask("*27038#")).isEqualTo("on 7038");
        assertThat(shack.wires().bcd()).isEqualTo("7038");
        assertThat(ask("*2#*8#*212000#*1991#")).isEqualTo("7038, 0, refused, refused");
        assertThat(ask("*61#*6#*60#*6#")).isEqualTo("on, on, off, off");
        assertThat(ask("*0#")).isEqualTo("off");
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void aBearingIsEnteredAndASensorReadOut() {
        start(COMMANDS);
        assertThat(ask("*801#*4#*3190#*319#")).isEqualTo("13R8, 45, on 190, refused");
        shack.runUntil(() -> shack.state("rotator").contains("'moving':false"));
        assertThat(Integer.parseInt(ask("*3#"))).isBetween(188, 192);
    }

    @Test
    void aSceneRunsItsStepsAndStopsAtARefusal() {
        start(COMMANDS, text -> text + """
                [scene.bad]
                steps = [
                  { topic = "all-off", wait_ms = 3000 },
                  { topic = "synthesizer", frequency_khz = 12000 },
                  { topic = "channel/spare-3", state = "ON" },
                ]
                """);
        assertThat(ask("*701#")).isEqualTo("on");
        assertThat(shack.closedRelays()).containsExactly("polarity-2m", "preamps");
        dial("*702#");
        shack.run(5000);
        assertThat(shack.events("answered", "answer")).endsWith("on", "refused");
        assertThat(shack.events("scene-ended", "outcome")).containsExactly("done", "refused");
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void aLockedKeypadTakesOnlyAllOffAndACodeThatWorksOnce() throws IOException {
        String code = enrol().get(0);
        start(COMMANDS, ALICE);
        shack.send("channel/spare-3", "ON");
        dial("*1101#*0011#");
        assertThat(shack.closedRelays()).containsExactly("spare-3");
        dial("*0#*9" + code + "#*1101#");
        assertThat(shack.closedRelays()).containsExactly("preamps");
        assertThat(shack.events("command", "who")).endsWith("alice");
        assertThat(String.join("", shack.events("dtmf", "key"))).isEqualTo("*____#*____#*_#*_______#*1101#");
        assertThat(shack.events)
                .filteredOn(event -> !event.get("door").equals("test"))
                .noneMatch(event -> event.toString().contains(code));
        stop();

        start(COMMANDS, ALICE);
        dial("*9" + code + "#*1101#");
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void anOwnerCanRequireACodeForAllOff() throws IOException {
        String code = enrol().get(0);
        start(COMMANDS, ALICE, text -> text.replace("all_off = \"D\"", "all_off_needs_code = true"));
        shack.send("channel/spare-3", "ON");
        dial("D*0#");
        assertThat(shack.closedRelays()).containsExactly("spare-3");
        assertThat(shack.events("refused", "code")).containsExactly("not-allowed", "not-allowed");
        dial("*9" + code + "#D");
        assertThat(shack.closedRelays()).isEmpty();
        dial("*1101#");
        assertThat(shack.closedRelays()).containsExactly("preamps");
        dial("*0#");
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void onTheArticlesKeypadACodeFollowsTheLockKeyAndSoIsNeverTakenForChannels() throws IOException {
        List<String> codes = enrol();
        start(
                ALICE,
                text -> text.replace("all_off = \"D\"", "all_off = 'D'\nlock = 'C'")
                        .replace("key = \"C\", ", ""));
        dial("C" + codes.get(0) + "C" + codes.get(1));
        assertThat(String.join("", shack.events("dtmf", "key"))).isEqualTo("C______C______");
        assertThat(shack.closedRelays()).isEmpty();
        dial("0C3");
        assertThat(shack.closedRelays()).containsExactly("preamps");
    }

    @Test
    void theInhibitStopsEveryTransmitterAndOutlastsARestart() {
        start(COMMANDS);
        shack.send("channel/tx", "ON");
        dial("*0011#");
        assertThat(shack.keyed("hf")).isFalse();
        stop();

        start(COMMANDS);
        shack.send("radio/hf", "ON")
                .send("radio/vhf", "ON")
                .send("bench/distant", "{'call':'NALL'}")
                .run(4000);
        assertThat(shack.events("keyed", "by")).isEmpty();
        assertThat(ask("*0010#")).isEqualTo("off");
    }

    @Test
    void underTheRoofLockOutOnlyTheHandheldMovesOrKeysAnythingOrLiftsIt() {
        start(COMMANDS, text -> text.replace("start = false", "start = true"));
        shack.send("channel/rotor-left", "ON");
        dial("*0021#");
        assertThat(shack.closedRelays()).isEmpty();
        stop();

        start(COMMANDS, text -> text.replace("start = false", "start = true"));
        shack.send("channel/spare-3", "ON")
                .send("radio/hf", "ON")
                .send("scene/pass", "RUN")
                .send("mailbox", "FORWARD")
                .send("lockout", "OFF")
                .send("bench/distant", "{'call':'NALL'}")
                .run(4000);
        assertThat(shack.events("refused", "door")).hasSize(5);
        assertThat(shack.events("keyed", "by")).isEmpty();
        assertThat(shack.state("scanner")).contains("stopped");
        dial("*1101#*0020#");
        assertThat(shack.closedRelays()).containsExactly("preamps");
        assertThat(shack.state("lockout")).isEqualTo("{'state':'OFF'}");
        assertThat(shack.state("scanner")).doesNotContain("stopped");
    }

    @Test
    void theLockOutSwitchCannotBeLiftedByAnyCommand() {
        start(COMMANDS, text -> text.replace("# lockout", "lockout"));
        shack.send("channel/spare-3", "ON").run(50);
        assertThat(shack.closedRelays()).containsExactly("spare-3");
        shack.send("bench/lockout", "ON").run(50);
        assertThat(shack.closedRelays()).isEmpty();
        assertThat(ask("*0020#")).isEqualTo("refused");
        shack.send("bench/lockout", "OFF").run(50);
        assertThat(shack.state("lockout")).isEqualTo("{'state':'OFF'}");
    }

    @Test
    void aStrangerKeysNothingUnderTheLockOut() throws IOException {
        enrol();
        start(COMMANDS, ALICE, text -> text.replace("# lockout", "lockout"));
        shack.send("bench/lockout", "ON").run(100);
        dial("*#");
        shack.run(3000);
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void aSceneIsNotRefusedByItsOwnAnswer() {
        start(COMMANDS, text -> text + """
                [scene.slow]
                steps = [
                  { topic = "channel/preamps", state = "ON", wait_ms = 2000 },
                  { topic = "channel/polarity-2m", state = "ON" },
                ]
                """);
        dial("*702#");
        shack.run(5000);
        assertThat(shack.events("scene-ended", "outcome")).containsExactly("done");
    }

    @Test
    void anyDoorCanStopTheScannerUnderTheLockOut() {
        start(COMMANDS);
        dial("*0021#*61#");
        shack.send("scanner", "STOP").run(100);
        assertThat(shack.state("scanner")).contains("stopped");
    }

    @Test
    void aStrangersAllOffOnlyPausesTheScan() throws IOException {
        enrol();
        start(COMMANDS, ALICE, text -> text.replace("start = false", "start = true"));
        dial("D");
        shack.run(1000);
        assertThat(shack.state("scanner")).contains("stopped");
        shack.nanos += 15 * 60 * 1_000_000_000L;
        shack.run(3000);
        assertThat(shack.state("scanner")).contains("scanning");
    }

    @Test
    void anAllOffThatALostBoardCannotConfirmIsAnsweredWithAQuestionMark() {
        // A radio whose antenna is switched by the lost board could not answer at all.
        start(text -> text.replace(", switches = \"vhf\"", ""));
        shack.send("channel/preamps", "ON").run(50);
        shack.send("bench/fault", "{'fault':'unplug','device':'relays'}").run(500);
        dial("D");
        shack.runUntil(() -> !shack.events("answered", "answer").isEmpty());
        assertThat(shack.events("answered", "answer")).containsExactly("?");
    }
}
