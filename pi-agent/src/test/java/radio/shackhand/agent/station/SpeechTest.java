package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.testkit.Peers;

/** A speaking station. Flite is behind a script that notes what it is given, and that a file can hold up or break. */
@Tag("slow")
class SpeechTest {
    private static final String RULE = """
            [rule.warn]
            when = { sensor = "temperature", above = 30 }
            transmits = true
            steps = [{ topic = "speech", say = "The shack is warm" }]
            """;

    @TempDir
    Path folder;

    private String engine;
    private SteppedStation shack;

    /** The demo's, with commands, a squelch line and speech. {@code more} is added to the keypad's table. */
    static String station(Path folder, String more) {
        return speaking(SteppedStation.demo(folder), more);
    }

    private static String speaking(String demo, String more) {
        return DemoConfig.speaking(demo)
                .replace("layout = \"keys\"", "layout = 'commands'\n" + more + "\n")
                .replace("# squelch", "squelch");
    }

    @BeforeEach
    void writeEngine() throws IOException {
        Peers.require("flite");
        Path script = Files.writeString(folder.resolve("engine"), """
                cd "$(dirname "$0")"
                while [ -e held ]; do sleep 0.02; done
                [ -e broken ] && echo 'no voice' >&2 && exit 3
                tee -a given | flite -voice kal16 -f - -o /dev/stdout
                """);
        engine = "speech_command = ['sh', '" + script + "']";
    }

    private void start(UnaryOperator<String> edit) {
        String text = edit.apply(station(folder, engine));
        shack = new SteppedStation(starter -> text, devices -> {}).run(2000);
    }

    private static String automatic(String text) {
        return text.replace("[radio.vhf]", "[radio.vhf]\nfrequency_khz = 145500\nautomatic_khz = [[145000, 146000]]");
    }

    @AfterEach
    void stop() {
        if (shack != null) {
            shack.station.deviceWorkers().forEach(Worker::stop);
        }
    }

    private void set(String file, boolean there) throws IOException {
        if (there) {
            Files.createFile(folder.resolve(file));
        } else {
            Files.delete(folder.resolve(file));
        }
    }

    private void dial(String keys) {
        shack.send("bench/handheld", "{'keys':'" + keys + "','hold_ms':50,'gap_ms':50}")
                .run(100L * keys.length() + 100);
    }

    /** Dials, and returns the tones and the words. */
    private String ask(String keys) {
        shack.events.clear();
        dial(keys);
        shack.runUntil(() -> !shack.events("answered", "answer").isEmpty()).run(50);
        return shack.events("answered", "answer").get(0) + " | "
                + shack.events("answered", "spoken").get(0);
    }

    @Test
    void speechStartsWithinASecondOfTheSquelchAndPeaksAsTheTonesDo() {
        start(text -> text);
        var air = new OnAir(shack, "vhf");
        SimRadio vhf = shack.station.bench().radios().get("vhf");
        shack.send("bench/handheld", "{'keys':'*1101#','hold_ms':50,'gap_ms':50}");
        long closedNanos = shack.runUntil(vhf::receiving).runUntil(() -> !vhf.receiving()).nanos;
        long keyedMs = (shack.runUntil(() -> shack.keyed("vhf")).nanos - closedNanos) / 1_000_000;
        shack.runUntil(() -> !air.overs.isEmpty());
        float[] over = air.last();
        int first = -1;
        float peak = 0;
        for (int i = 0; i < over.length; i++) {
            peak = Math.max(peak, Math.abs(over[i]));
            first = first < 0 && peak > 0.05 ? i : first;
        }
        assertThat(keyedMs + 1000L * first / SimRadio.RATE).isBetween(700L, 1000L);
        assertThat(peak).isBetween(0.4f, 0.5f);
    }

    @Test
    void tablesHaveTheirOwnWordsAndSingleKeysReport() {
        start(text -> text.replace("layout = 'commands'", "signal = 'C'\nsummary = '9'")
                .replaceAll("key = \"[C369]\", *", "")
                .replace("key = \"0\"", "key = '0', say = 'masthead amplifiers'")
                .replace("[sensor.supply]", "[sensor.supply]\nkey = '3'\nsay = 'battery'")
                .replace("[scene.pass]", "[scene.pass]\nkey = '6'\nsay = 'Ready for the pass'"));
        assertThat(ask("03")).isEqualTo("on, 13R8 | masthead amplifiers on; battery thirteen point eight volts");
        assertThat(ask("6")).isEqualTo("on | Ready for the pass");
        assertThat(ask("A")).as("it is off again by then").isEqualTo("on | frequency up done");
        assertThat(ask("C")).startsWith("on | level minus nine, twist");
        assertThat(ask("9")).endsWith("two channels on: polarity two meters, masthead amplifiers");
    }

    @Test
    void aStrangerGetsOnlyTonesAndNoCodeReachesTheEngine() throws IOException {
        List<String> codes = Enrolments.list(new Enrolments(folder).enrol("alice", 20, new Random(1)), 20);
        start(text -> text.replace("access = \"open\"", "access = ['alice']"));
        for (String keys : List.of("*8#", "*80#", "*82#", "*110#", "*9000000#")) {
            assertThat(ask(keys)).isEqualTo("refused | ");
            shack.run(10_000);
        }
        assertThat(ask("*0#")).isEqualTo("off | ");
        assertThat(ask("*9" + codes.get(0) + "#")).isEqualTo("on | keypad unlocked");
        assertThat(shack.events("command", "command")).isNotEmpty().noneMatch(text -> text.contains(codes.get(0)));
        assertThat(ask("*" + codes.get(1) + "77#*2" + codes.get(1) + "#*9000000#"))
                .isEqualTo("refused, refused, refused | refused: no such command; refused: out of range");
        assertThat(ask("*8#*9#")).as("words, then tones").isEqualTo("0, off | no faults");
        assertThat(Files.readAllLines(folder.resolve("given")))
                .containsExactly(
                        "all off", "keypad unlocked", "refused: no such command", "refused: out of range", "no faults");
    }

    @Test
    void tonesAnswerWhileTheEngineFailsAndTheFaultClearsByItself() throws IOException {
        set("broken", true);
        start(text -> text.replace("layout =", "speak_callsign = true\nlayout ="));
        assertThat(shack.state("faults")).contains("'speech'", "ended with status 3", "no voice");
        assertThat(ask("*1101#*8#")).isEqualTo("on, 1 | ");
        shack.events.clear();
        shack.send("speech", "hello").run(1000);
        assertThat(shack.events("announcement-failed", "reason")).containsExactly("its speech could not be made");
        assertThat(shack.events("keyed", "by")).isEmpty();
        shack.runUntil(() -> !shack.events("identified", "spoken").isEmpty());
        assertThat(shack.events("identified", "spoken")).as("in Morse").containsExactly("");
        set("broken", false);
        shack.runUntil(() -> shack.state("faults").contains("'count':0"));
        assertThat(ask("*1100#")).isEqualTo("off | preamps off");
    }

    @Test
    void lateSpeechGivesWayToTonesAndIsNeverSent() throws IOException {
        start(text -> text);
        set("held", true);
        assertThat(ask("*1101#")).isEqualTo("on | ");
        set("held", false);
        shack.run(5000);
        assertThat(shack.events("keyed", "by")).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"all-off", "inhibit", "lockout", "radio/vhf", "bench/fault"})
    void whatStopsSpeechAlsoCancelsThatWhichIsBeingMade(String topic) throws IOException {
        start(text -> text);
        set("held", true);
        dial("*1101#");
        shack.send("speech", "hello").run(500);
        interruptBy(topic);
        set("held", false);
        shack.run(5000);
        assertThat(shack.events("keyed", "by")).isEmpty();

        shack.send("speech", "a text that takes some seconds to say").runUntil(() -> shack.keyed("vhf"));
        shack.send("speech", "and another").run(800);
        interruptBy(topic);
        assertThat(shack.keyed("vhf")).isFalse();
        shack.run(35_000);
        assertThat(shack.events("keyed", "by")).hasSize(1);
        assertThat(shack.events("answered", "spoken")).isEmpty();
    }

    /** Each is undone at once. */
    private void interruptBy(String topic) {
        boolean fault = topic.equals("bench/fault");
        shack.send(
                topic,
                fault ? "{'fault':'unplug','device':'relays'}" : topic.equals("radio/vhf") ? "{'ptt':'OFF'}" : "ON");
        shack.run(fault ? 500 : 50);
        shack.send(
                topic.equals("all-off") ? "channel/spare-3" : topic,
                fault ? "{'fault':'plug','device':'relays'}" : "OFF");
        shack.run(50);
    }

    @Test
    void theInhibitDropsEarlierAnswersButAPassingBarDoesNot() {
        start(text -> text.replace("[sensor.supply]", "[sensor.supply]\nunkeys = ['vhf']"));
        assertThat(ask("*1101#*0011#*0010#")).isEqualTo("off | inhibit off");
        shack.send("bench/sensor", "{'sensor':'supply','value':11}").run(2000);
        shack.events.clear();
        shack.send("bench/handheld", "{'keys':'*110#','hold_ms':50,'gap_ms':50}")
                .send("bench/handheld", "{'keys':'#','gap_ms':4000}")
                .run(1000);
        shack.send("bench/sensor", "{'sensor':'supply','value':13}").run(7000);
        assertThat(shack.events("answered", "spoken")).containsExactly("preamps on");
    }

    @Test
    void speechThatWouldMeetTheTimeOutIsNotBegun() {
        start(text -> text.replace("[radio.vhf]", "[radio.vhf]\ntimeout_seconds = 4"));
        assertThat(ask("*80#")).isEqualTo("0 | ");
        shack.events.clear();
        shack.send("speech", "one two three four five six seven eight nine ten eleven twelve")
                .run(3000);
        assertThat(shack.events("announcement-failed", "reason"))
                .singleElement()
                .asString()
                .contains("4 s");
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1500})
    void textsThatFitOneByOneAreAllSaidAndMeetNoTimeOut(int apartMs) {
        start(text -> text.replace("[radio.vhf]", "[radio.vhf]\ntimeout_seconds = 4"));
        String words = "one two three four five six";
        shack.send("speech", words).run(apartMs).send("speech", words).run(9000);
        assertThat(shack.events("answered", "spoken")).containsExactly(words, words);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 700})
    void aTextThatIsLateDoesNotCostAnAnswerItsWords(int afterFirstKeyMs) throws IOException {
        start(text -> text);
        assertThat(ask("*1101#")).isEqualTo("on | preamps on");
        set("held", true);
        shack.events.clear();
        shack.send("bench/handheld", "{'keys':'*110#','hold_ms':50,'gap_ms':50}")
                .run(afterFirstKeyMs);
        shack.send("speech", "hello").run(5000);
        assertThat(shack.events("answered", "spoken")).containsExactly("preamps on");
        set("held", false);
        shack.run(4000);
        assertThat(shack.events("answered", "spoken")).containsExactly("preamps on", "hello");
    }

    @Test
    void aRelayWhoseBoardIsLostIsNotSaidToBeOnOrOff() {
        start(text -> text.replace("key = \"0\"", "key = '0', say = 'masthead'")
                .replace("switches = \"vhf\"", "switches = 'hf'"));
        assertThat(ask("*1101#")).isEqualTo("on | masthead on");
        shack.send("bench/fault", "{'fault':'unplug','device':'relays'}").run(2000);
        assertThat(ask("*110#*103#")).isEqualTo("on, off | masthead may be on; spare three may be off");
        assertThat(ask("*8#")).contains("masthead may be on");
        assertThat(ask("*80#")).endsWith("no channels on. masthead may be on");
    }

    @Test
    void wordsWaitForTheOperatorUntilTheyAreStaleAndAFloodIsRefused() {
        start(text -> text);
        shack.send("bench/handheld", "{'keys':'#','gap_ms':25000}").run(500);
        for (int i = 0; i < 7; i++) {
            shack.send("speech", "hello").run(1000);
        }
        assertThat(shack.events("refused", "code")).containsExactly("flood");
        shack.run(25_000);
        assertThat(shack.events("announcement-failed", "reason")).containsExactly("the radio was not free within 20 s");
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void aSceneWaitsForItsWordsAndARuleSpeaks() throws IOException {
        start(text -> automatic(text) + RULE + """
                [scene.talk]
                steps = [{ topic = "speech", say = "Stand clear" }, { topic = "all-off" }]
                """);
        shack.send("scene/talk", "RUN").run(4000);
        assertThat(shack.events("scene-ended", "outcome")).containsExactly("done");
        shack.send("bench/sensor", "{'sensor':'temperature','value':35}").run(6000);
        assertThat(shack.events("answered", "spoken")).containsExactly("Stand clear", "The shack is warm");
    }

    @Test
    void aRuleThatIsSwitchedOffSaysNothing() throws IOException {
        start(text -> automatic(text) + RULE);
        set("held", true);
        shack.send("bench/sensor", "{'sensor':'temperature','value':35}");
        shack.runUntil(() -> shack.events("command", "command").contains("say 'The shack is warm'"));
        shack.run(200).send("rule/warn", "OFF").run(100);
        set("held", false);
        shack.run(3000);
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void aRuleSpeaksOnlyWhereItMayKey() {
        start(text -> text + RULE);
        shack.send("bench/sensor", "{'sensor':'temperature','value':35}").run(4000);
        assertThat(shack.events("refused", "reason")).anyMatch(reason -> reason.contains("automatic_khz"));
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void aRecordingOfSpeechAndOfItsFailureReplaysWithNoEngine() throws IOException {
        try (var flight = new Flight(folder, text -> speaking(SteppedStation.withoutNode(text), engine))) {
            flight.shack
                    .send("mailbox", "{'to':'N0CALL','title':'sked','text':'Sunday'}")
                    .run(2000);
            flight.keys("*1101#*81#*82#").run(8000);
            flight.shack.send("speech", "hello").run(3000);
            set("broken", true);
            flight.keys("*1100#*81#").run(4000);
            assertThat(flight.shack.events("answered", "answer")).containsExactly("on, 1, on", "", "off, 1");
            Path file = flight.save();
            set("broken", false);
            set("given", false);
            assertThat(Flight.agreeing(file)).contains("vhf said: in words", "vhf answered: off, 1");
            assertThat(folder.resolve("given")).doesNotExist();
            assertThat(Flight.entries(file).get("station.toml"))
                    .contains("speak = true")
                    .doesNotContain("speech_command");
        }
    }
}
