package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.controllers.modem.Modem;
import radio.shackhand.controllers.modem.Receipts;

/** ARQ between the whole station and the bench's distant one, through the simulated card, PTT line and path. */
@Execution(ExecutionMode.CONCURRENT)
class LinkTest {
    private static final String TEXT = "THE QUICK BROWN FOX 0123456789 JUMPS OVER THE LAZY DOG ";

    private SteppedStation shack = start("");

    private static SteppedStation start(String modemKeys) {
        return new SteppedStation(
                        text -> SteppedStation.withoutNode(text)
                                .replace("identify_minutes = 10", "identify_minutes = 0")
                                .replace("answer = true     #", modemKeys + " #"),
                        devices -> {})
                .run(500)
                .send("bench/path", "{'fading':'none'}")
                .run(10);
    }

    private void untilEnded() {
        shack.runUntil(() -> !shack.events("link-ended", "outcome").isEmpty());
        shack.run(1500);
    }

    private void link(String text) {
        shack.send("modem", "{'call':'gplx','send':'" + text + "'}");
        shack.runUntil(() -> !shack.text("tx").isEmpty());
    }

    @Test
    void aContactGoesBothWaysOverAFadingPath() {
        shack.send("bench/path", "{'fading':'poor','snr_db':10}");
        link("de n0call");
        shack.send("modem", "over");
        shack.runUntil(() -> shack.text("rx").endsWith("+?"));
        shack.run(2500);
        assertThat(shack.state("modem"))
                .contains("'state':'sending','mode':'arq'", "'role':'master','other':'GPLX'")
                .contains("'snr_db':", "'tuning_error_hz':", "'repeat_rate':");
        shack.send("modem", "{'send':' 73'}").send("modem", "END");
        untilEnded();
        assertThat(shack.text("tx")).isEqualTo("DE N0CALL+? 73");
        assertThat(shack.text("rx")).isEqualTo("\nDE GPLX QSL 11 CHARACTERS +?");
        assertThat(shack.events("bench-copied", "text")).containsExactly("DE N0CALL+?", "73");
        assertThat(shack.events("link-ended", "outcome")).containsExactly("clean");
        assertThat(shack.state("radio/hf")).contains("'ptt':'OFF'");
    }

    @Test
    void overOnceIsIgnoredUntilTheTurnHasComeBack() {
        String once = "{'link':'over','once':true}";
        link("A+? ");
        shack.send("modem", once).runUntil(() -> shack.text("rx").contains("DE"));
        shack.send("modem", once).runUntil(() -> shack.text("rx").endsWith("+?"));
        shack.send("modem", once).send("modem", once);
        shack.runUntil(() -> shack.events("bench-copied", "text").size() == 2);
        shack.send("modem", "{'send':'73'}").send("modem", "END");
        untilEnded();
        assertThat(shack.text("tx")).isEqualTo("A+? +?73");
    }

    @Test
    void aPlainOverIsQueuedForTheNextTurn() {
        link("A+?");
        shack.send("modem", "over").runUntil(() -> shack.text("tx").equals("A+?+?"));
        assertThat(shack.text("rx")).contains("DE");
    }

    @Test
    void aTextWithAReceiptGoesOnceAndItsFateOutlastsAReload() {
        link("de ");
        String first = "{'send':'grüße ','receipt':'a'}";
        shack.send("modem", first).send("modem", first).send("modem", "{'send':'" + TEXT + "','receipt':'b'}");
        shack.runUntil(() -> shack.text("tx").contains("QUICK"));
        shack.send("modem", "abort").send("modem", "{'send':'LATE','receipt':'c'}");
        String sent = shack.run(1000).text("tx");
        assertThat(shack.reload(SteppedStation::withoutNode)).isEmpty();
        Receipts receipts = shack.run(100).station.all(Modem.class).get(0).receipts();
        assertThat(receipts.of("a")).contains(new Receipts.Fate("", null));
        assertThat(sent + receipts.of("b").orElseThrow().unsent()).isEqualTo("DE GRUSSE " + TEXT);
        assertThat(receipts.of("b").orElseThrow().reason()).isEqualTo("told to stop");
        assertThat(receipts.of("c")).isEmpty();
    }

    @Test
    void standbyAnswersItsOwnSelcalAndStillCopiesFec() {
        shack.send("bench/distant", "{'call':'N0CALL','send':'" + TEXT + "'}");
        untilEnded();
        assertThat(shack.events("link-started", "role")).containsExactly("slave");
        shack.send("bench/distant", "{'send':'CQ CQ'}");
        shack.runUntil(() -> shack.text("rx").contains("CQ CQ"));
        assertThat(shack.text("rx")).startsWith(TEXT);
    }

    @ParameterizedTest
    @CsvSource({"answer = true, NALM, 7040", "answer = false, NALL, 7040", "answer = true, NALL, 7400"})
    void nothingKeysForAnotherSelcalOrWhenItMayNot(String key, String selcal, int khz) {
        shack = start(key);
        shack.send("synthesizer", "{'frequency_khz':" + khz + "}").run(500);
        shack.send("bench/distant", "{'call':'" + selcal + "'}").run(8000);
        assertThat(shack.events("command", "command")).contains("a distant station calls " + selcal);
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void pttFollowsTheBurstsAndNothingElseMayKeyRetuneOrSwitchBetweenThem() {
        link(TEXT);
        int keyedMs = 0;
        for (int ms = 0; ms < 4500; ms += 10) {
            keyedMs += shack.run(10).keyed("hf") ? 10 : 0;
        }
        assertThat(keyedMs / 10)
                .as("a block of 210 ms, the lead and the card's delay")
                .isBetween(230, 255);
        shack.runUntil(() -> !shack.keyed("hf"));
        shack.send("radio/hf", "ON")
                .send("channel/tx", "ON")
                .send("channel/frequency-up", "ON")
                .send("synthesizer", "{'frequency_khz':7038}")
                .send("modem", "{'mode':'fec','send':'CQ'}")
                .send("modem", "{'call':'ABCD'}")
                .send("channel/preamps", "ON")
                .run(50);
        assertThat(shack.events("refused", "reason")).hasSize(6);
        assertThat(shack.closedRelays()).containsExactly("preamps");
        assertThat(shack.wires().bcd()).isEqualTo("7040");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "all-off|x",
                "radio/hf|OFF",
                "modem|abort",
                "bench/fault|{'fault':'unplug','device':'hf-card'}",
                "bench/fault|{'fault':'unplug','device':'relays'}",
                "bench/fault|{'fault':'unlock'}"
            })
    void aLinkThatIsCutUnkeysForGoodAndHandsBackItsText(String path, String payload) {
        link(TEXT);
        shack.runUntil(() -> shack.keyed("hf"));
        shack.send(path, payload).run(300);
        for (int ms = 0; ms < 2000; ms += 10) {
            assertThat(shack.run(10).keyed("hf")).isFalse();
        }
        assertThat(shack.events("link-ended", "outcome")).containsExactly("aborted");
        assertThat(shack.text("tx") + shack.events("send-failed", "text").get(0))
                .isEqualTo(TEXT);
    }

    @Test
    void endBreaksInEvenAfterAHandOverThatWasStillQueued() {
        link("HI");
        shack.send("bench/distant", "{'mode':'arq','send':'I KEEP THE LINK'}");
        shack.send("modem", "{'send':' 73 +?'}").send("modem", "END");
        untilEnded();
        assertThat(shack.events("link-ended", "outcome")).containsExactly("clean");
    }

    @Test
    void aCallerThatWasCutOffIsNotAnsweredAsItRephases() {
        shack.send("bench/distant", "{'call':'NALL','send':'" + TEXT + "'}");
        shack.runUntil(() -> !shack.text("rx").isEmpty());
        shack.send("all-off", "").run(36_000);
        assertThat(shack.events("keyed", "by")).hasSize(1);
        shack.send("bench/distant", "{'call':'NALL'}");
        shack.runUntil(() -> shack.events("keyed", "by").size() == 2);
    }

    @Test
    void aLinkHasItsOwnTimeOutAndThenTheRadioRests() {
        shack = start("link_timeout_seconds = 10");
        link(TEXT + TEXT);
        untilEnded();
        assertThat(shack.events("link-ended", "reason").get(0)).contains("time-out after 10 s");
        shack.send("modem", "{'call':'GPLX'}").run(50);
        assertThat(shack.events("refused", "reason").get(0)).contains("rests");
    }

    @ParameterizedTest
    @ValueSource(ints = {-400, 400})
    void playbackOnAnotherCrystalCostsNothing(int ppm) {
        shack.devices.card("hf-card").detunePlayback(ppm);
        link(TEXT.repeat(8));
        shack.run(45_000);
        assertThat(shack.state("modem")).contains("'state':'sending'", "'repeat_rate':0.0,");
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 300, 520, 1190})
    void aLateCardThreadCostsRepeatsAndNoRephasing(int stallMs) {
        link(TEXT + TEXT);
        shack.send("modem", "END");
        long started = shack.nanos;
        for (int stall = 0; stall < 4; stall++) {
            shack.run(2110).runWithout("audio", stallMs);
        }
        untilEnded();
        assertThat(shack.events("bench-copied", "text")).containsExactly((TEXT + TEXT).strip());
        assertThat(shack.events("link-ended", "outcome")).containsExactly("clean");
        // The text takes 18 s, and a rephasing would add 14 to the time lost in the stalls.
        assertThat((shack.nanos - started) / 1_000_000).isLessThan(22_000 + 4 * (stallMs + 1700));
    }

    @Test
    void theFarEndOfTheStatedRangeIsWorked() {
        shack.send("bench/path", "{'km':11000}");
        link("DX");
        shack.send("modem", "END");
        untilEnded();
        assertThat(shack.events("bench-copied", "text")).containsExactly("DX");
    }

    @Test
    void textWithNoLinkIsRefusedAndKeysNothing() {
        shack.send("modem", "{'send':'CQ'}")
                .send("modem", "over")
                .send("modem", "{'call':'no such'}")
                .run(100);
        assertThat(shack.events("refused", "reason")).hasSize(3);
        assertThat(shack.events("keyed", "by")).isEmpty();
    }

    @Test
    void aNavtexMessageIsPublishedWholeWithItsHeader() {
        shack.send("bench/distant", "{'send':'ZCZC EA42\\nBUOY UNLIT\\nNNNN\\n\\n'}");
        shack.runUntil(
                () -> shack.events.stream().anyMatch(event -> event.path().equals("modem/navtex")));
        assertThat(shack.events)
                .filteredOn(event -> event.path().equals("modem/navtex"))
                .extracting(event -> event.fields().toString())
                .containsExactly("{station=E, subject=A, serial=42, error_share=0.0, text=BUOY UNLIT}");
    }

    @Test
    void aSelectiveCallIsPrintedOnlyByTheStationNamed() {
        shack.send("bench/distant", "{'send':'NOT OURS','to':'ABCD'}");
        shack.send("bench/distant", "{'send':'FOR US','to':'NALL'}");
        shack.runUntil(() -> shack.text("rx").contains("FOR US"));
        assertThat(shack.text("rx").strip()).isEqualTo("FOR US");
    }
}
