package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.config.ModeBook;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Option;
import radio.shackhand.modem.Tuning;
import radio.shackhand.sim.chips.SimRigctld;

@Execution(ExecutionMode.CONCURRENT)
class ModesTest {
    private static final String STATION = """
            station = { name = "shack", callsign = "EA8/G4ABC/P" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            device.card = { type = "sound", card = "Device", simulated = true }
            [radio.hf]
            audio = "card:left"
            ptt = "pi:17"
            dial = "rig"
            timeout_seconds = 30
            identify_after_seconds = 2
            transmit_khz = [[7000, 7300]]
            [modem]
            radio = "hf"
            selcal = "GABC"
            """;

    private static SteppedStation station(String more) {
        return new SteppedStation(text -> STATION + more, devices -> {})
                .run(500)
                .send("radio/hf", "{'frequency_khz':7040}")
                .run(500);
    }

    static List<String> modes() {
        return ModeBook.modes().stream().map(Mode::name).toList();
    }

    @ParameterizedTest
    @MethodSource("modes")
    void everyModeIsCopiedAndSent(String mode) {
        var bench = station("").send("modem/mode", mode).run(100);
        assertThat(bench.state("modem")).contains("'mode':'" + mode + "'");
        bench.send("bench/distant", "{'mode':'" + mode + "','send':'CQ DE GB7PLX\\n'}");
        bench.runUntil(() -> bench.text("rx").contains("DE GB7PLX"));
        bench.send("modem", "{'mode':'" + mode + "','send':'TEST'}").runUntil(() -> bench.keyed("hf"));
        bench.runUntil(() -> !bench.events("sent", "text").isEmpty()).run(600);
        assertThat(bench.keyed("hf")).isFalse();
        assertThat(bench.text("tx")).contains("TEST");
        assertThat(bench.events("bench-copied", "text")).first().asString().endsWith("TEST");
    }

    @Test
    void aModesLastSettingsComeBackOnlyWhenTheyAreRecalled() {
        var bench = station("[modem.cw]\nwpm = 30");
        bench.send("modem/mode", "{'mode':'cw','wpm':12}").send("modem/mode", "fec");
        assertThat(bench.send("modem/mode", "cw").run(10).state("modem/mode")).contains("'wpm':'30'");
        assertThat(bench.reload(text -> STATION + "[modem.cw]\nwpm = 25")).isEmpty();
        bench.run(100).send("modem/mode", "{'mode':'CW','recall':true}").run(10);
        assertThat(bench.state("modem/mode")).contains("'wpm':'12'");
        bench.send("modem/mode", "{'mode':'cw','recall':false}").run(10);
        bench.send("modem/mode", "{'mode':'cw','recall':true}").run(10);
        assertThat(bench.state("modem/mode")).contains("'wpm':'25'");
    }

    @ParameterizedTest
    @MethodSource("modes")
    void aSpeedOrShiftIsOfferedOnlyIfItCanBeChanged(String name) {
        Mode mode = ModeBook.mode(name);
        var tries = Map.of("baud", List.of(99, 100, 1200, 2926), "shift_hz", List.of(170, 200, 300, 1200));
        for (Option option : mode.adjustable()) {
            if (tries.containsKey(option.name())) {
                assertThat(tries.get(option.name()))
                        .as(option.name())
                        .filteredOn(value -> catchThrowable(() -> mode.signal(
                                        "TEST", 48_000, Tuning.of(mode, Map.of(option.name(), value.toString()))))
                                == null)
                        .hasSizeGreaterThan(1);
            }
        }
    }

    @Test
    void aCommandsSettingsLieOverTheConfigurationsAndABadOneChangesNothing() {
        var bench = station("mode = 'cw'\n[modem.cw]\nwpm = 30\nlisten = 'centre'");
        bench.send("modem/mode", "{'mode':'CW','wpm':12}").send("modem/mode", "cw");
        bench.send("modem/mode", "{'mode':'cw','wpm':900}").send("modem", "{'mode':'fec','wpm':20,'send':'CQ'}");
        bench.send("modem", "{'mode':'fec','send':'~'}")
                .send("modem/mode", "dtmf")
                .run(100);
        assertThat(bench.state("modem/mode")).isEqualTo("{'mode':'cw','settings':{'listen':'centre','wpm':'12'}}");
        assertThat(bench.events("refused", "reason")).hasSize(4);
        assertThatThrownBy(() -> station("[modem.cw]\nfarnsworth = 10\nwmp = 30"))
                .hasMessageContainingAll("test.toml:17", "no setting wmp");
        assertThatThrownBy(() -> station("[modem.rtty]\nbaud = 50\nshift_hz = 9000"))
                .hasMessageContaining("test.toml:17");
    }

    @Test
    void aWideModeNeedsRoomInTheBand() {
        var bench = station("").send("radio/hf", "{'frequency_khz':7298}").run(500);
        bench.send("modem", "{'mode':'robust','send':'CQ'}").run(500);
        assertThat(bench.events("refused", "reason")).singleElement().asString().contains("transmit_khz");
        assertThat(bench.state("modem")).contains("'fec'");
        bench.send("modem", "{'mode':'cw','send':'CQ'}")
                .run(500)
                .send("modem/mode", "robust")
                .run(10);
        assertThat(bench.keyed("hf")).isTrue();
        assertThat(bench.events("refused", "reason")).last().asString().contains("sending or linked");
    }

    @Test
    void aWideModeDoesNotStopALinkThatFitsAndOneWithFixedTonesIsTakenForFm() {
        var bench = station("mode = 'robust'").send("radio/hf", "{'frequency_khz':7298}");
        bench.run(500).send("modem", "{'call':'GPLX'}").runUntil(() -> bench.keyed("hf"));
        bench.send("modem", "ABORT").run(500).send("radio/hf", "{'frequency_khz':7002}");
        bench.run(500).send("modem", "{'mode':'ffsk','send':'CQ'}").run(10);
        assertThat(bench.events("refused", "reason")).singleElement().asString().contains("transmit_khz");
    }

    @Test
    void anOverStopsIfTheDialIsTurnedUntilItsEdgeLeavesTheBand() {
        var bench = station("").send("modem", "{'mode':'rtty','shift_hz':850,'send':'','hold':true}");
        ((SimRigctld) bench.run(500).devices.chip("rig")).turnTo(7_298_000);
        assertThat(bench.run(600).keyed("hf")).isFalse();
    }

    @ParameterizedTest
    @MethodSource("modes")
    void noCentreBlankTextOrHugeTextKeysOrThrows(String mode) {
        var bench = station("").send("modem/mode", "{'mode':'" + mode + "','listen':'centre'}");
        bench.send("modem/centre", "400").run(30).send("modem/centre", "2900").run(30);
        for (String text : List.of("", " \n", "\uFEFF", "0".repeat(30_000))) {
            var command = Payload.ofFields(Map.of("mode", mode, "send", text));
            bench.station.inbox().submit(new Origin("web", "ann"), "modem", () -> command);
        }
        assertThat(bench.run(30).events("refused", "reason")).hasSize(4);
        assertThat(bench.events("keyed", "radio")).isEmpty();
    }

    private static SteppedStation held(String more, String... texts) {
        var bench = station(more).send("modem", "{'mode':'rtty','send':'','hold':true}");
        List.of(texts).forEach(text -> bench.send("modem", "{'send':'" + text + "'}"));
        return bench.runUntil(() -> bench.keyed("hf"));
    }

    @Test
    void aHeldOverIsCopiedAndEndsWhenToldAndTheNextTextWaitsItsTurn() {
        var bench = held("", "cq ", "~").run(2000);
        assertThat(bench.events("sent", "given")).as("while it idles").containsExactly("cq ", "~");
        assertThat(bench.state("modem")).contains("'hold':true");
        bench.send("modem", "{'send':'73'}").send("modem", "OVER").send("modem", "{'mode':'rtty','send':'SK'}");
        bench.runUntil(() -> bench.events("sent", "text").size() == 4).run(600);
        assertThat(bench.text("tx")).isEqualTo("CQ 73\nSK\n");
        assertThat(bench.events("unkeyed", "reason")).containsExactly("the over ended", "the over ended");
    }

    @Test
    void aHeldOverEndsWhenLeftIdleAndTheCallsignFollows() {
        var bench = held("", "CQ ").run(20_000);
        bench.send("modem", "{'mode':'rtty','send':'','hold':true}");
        assertThat(bench.keyed("hf")).isTrue();
        assertThat(bench.run(2500).keyed("hf")).isFalse();
        assertThat(bench.events("sent", "text")).containsExactly("CQ ");
        bench.runUntil(() -> bench.events("keyed", "by").contains("an announcement"));
    }

    @Test
    void aCallsignInSmallLettersIdentifies() {
        var bench = station("").send("modem", "{'mode':'ascii','send':'de ea8/g4abc/p','hold':true}");
        bench.send("modem", "END").run(5500);
        assertThat(bench.events("keyed", "by")).containsExactly("the modem");
    }

    @ParameterizedTest
    @ValueSource(strings = {"45.45", "20"})
    void aHeldOverEndsWellBeforeTheTimeOutAndHandsBackTheRest(String baud) {
        String[] words = IntStream.range(0, 30).mapToObj(i -> "A" + i + " ").toArray(String[]::new);
        var bench = held("[modem.rtty]\nmorse_id = 'K1A'\nbaud = " + baud, words);
        bench.runUntil(() -> !bench.keyed("hf")).run(600);
        assertThat(bench.events("unkeyed", "reason")).containsExactly("the over ended");
        List<String> ended = new ArrayList<>(bench.events("sent", "text"));
        assertThat(ended).hasSizeBetween(2, 29);
        ended.addAll(bench.events("send-failed", "text"));
        assertThat(ended).containsExactly(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            modem       | ABORT
            all-off     | OFF
            radio/hf    | OFF
            inhibit     | ON
            bench/fault | {'fault':'unplug','device':'card'}
            """)
    void whateverCutsAHeldOverHandsBackItsWordsAndOneInFlightDoesNotKey(String path, String payload) {
        var bench = held("", "A ", "BCDEFGHIJKLMNOPQRSTUVWXYZ ", "C ");
        bench.runUntil(() -> !bench.events("sent", "text").isEmpty());
        bench.send(path, payload).run(100).send("modem", "{'send':'LATE '}").run(1500);
        assertThat(bench.keyed("hf")).isFalse();
        assertThat(bench.events("keyed", "by")).hasSize(1);
        assertThat(bench.events("sent", "text")).containsExactly("A ");
        assertThat(bench.events("send-failed", "text")).containsExactly("BCDEFGHIJKLMNOPQRSTUVWXYZ ", "C ");
        assertThat(bench.events("refused", "reason")).singleElement().asString().contains("held over");
    }

    @Test
    void aStalledCardEndsAHeldOver() {
        var bench = held("", "ABCDEFGH ").run(500);
        bench.runWithout("audio", 2200);
        assertThat(bench.keyed("hf")).isFalse();
        assertThat(bench.events("send-failed", "text")).containsExactly("ABCDEFGH ");
    }

    @Test
    void aHeldOverIsReplayed(@TempDir Path data) throws IOException {
        String text = STATION.replace("name = \"shack\"", "name = 'shack', data = '" + data + "'");
        try (var flight = new Flight(data, demo -> text + "[recorder]\nminutes = 1")) {
            flight.shack.send("radio/hf", "{'frequency_khz':7040}").run(500);
            flight.shack.send("modem", "{'mode':'rtty','baud':75,'send':'CQ ','hold':true}");
            flight.shack.run(1500).send("modem", "{'send':'K'}").send("modem", "OVER");
            flight.shack.runUntil(() -> !flight.shack.keyed("hf")).run(600);
            assertThat(Flight.agreeing(flight.save())).contains("RTTY", "hf unkeyed");
        }
    }
}
