package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.kiss.Kiss;
import radio.shackhand.sim.chips.Level;
import radio.shackhand.sim.chips.SimRigctld;

/** Groups, band decoders and grounds, judged on the bench's pins. */
class AntennaTest {
    private static final String STATION = """
            station = { name = "shack", callsign = "N0CALL" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            radio.hf = { ptt = "pi:17", dial = "rig" }
            """ + AntennaPins.TABLES;

    /** Long enough for the radio to be read and a group to move. */
    private static final int READ_MS = 600;

    private SteppedStation shack;
    private AntennaPins pins;

    @BeforeEach
    void startPlain() {
        start(text -> text);
    }

    private void start(UnaryOperator<String> edit) {
        shack = new SteppedStation(starter -> edit.apply(STATION), devices -> {}).run(500);
        pins = new AntennaPins((held, breach) -> {
            if (!held) {
                throw new AssertionError(breach + " after " + shack.events);
            }
        });
    }

    @AfterEach
    void stop() {
        shack.station.deviceWorkers().forEach(Worker::stop);
    }

    private SimRigctld rig() {
        return (SimRigctld) shack.devices.chip("rig");
    }

    private boolean anotherTransmits() {
        return rig().level(0) == Level.HIGH;
    }

    /** Runs with the pins watched, and gives those closed at the end. */
    private List<String> watch(int ms) {
        for (int passed = 0; passed < ms; passed += 10) {
            shack.run(10);
            pins.check(shack.wires().relays(), shack.keyed("hf"), 0, true, shack.nanos / 1_000_000);
        }
        return shack.closedRelays();
    }

    private List<String> send(String path, String payload) {
        shack.send(path, payload);
        return watch(200);
    }

    private List<String> tune(double khz) {
        return send("radio/hf", "{'frequency_khz':" + khz + "}");
    }

    private List<String> turnKnob(long khz) {
        rig().turnTo(1000 * khz);
        return watch(READ_MS);
    }

    private void assertRefused(String path, String payload, String code, String reason) {
        shack.events.clear();
        List<String> before = shack.closedRelays();
        assertThat(send(path, payload)).isEqualTo(before);
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains(reason);
        assertThat(shack.events("refused", "code")).containsExactly(code);
    }

    @Test
    void itStaysOpenUntilATuningAndThenFollowsWhoeverTunes() {
        assertThat(watch(READ_MS)).isEmpty();
        assertThat(tune(7040)).containsExactlyInAnyOrder("high", "bit-2");
        assertThat(turnKnob(7010)).containsExactlyInAnyOrder("low", "bit-1");
        rig().splitTo(7_150_000);
        assertThat(watch(1500)).containsExactlyInAnyOrder("high", "bit-1", "bit-2");
        assertThat(shack.events("group-moved", "state")).containsExactly("high", "2", "low", "1", "high", "3");
        assertThat(shack.state("group/antenna"))
                .isEqualTo("{'state':'high','confirmed':true,'by_hand':false,'choices':['high']}");
    }

    @Test
    void aRequestToKeyConnectsItAndWaitsForIt() {
        assertThat(send("radio/hf", "ON")).containsExactlyInAnyOrder("high", "bit-2");
        assertThat(shack.keyed("hf")).isTrue();
        assertRefused("channel/wide", "ON", "busy", "group antenna switches hf, which is transmitting");
        assertRefused("channel/high", "OFF", "busy", "unkey it first");
        assertRefused("channel/ground", "ON", "busy", "unkey it first");
        send("all-off", "");
        assertThat(watch(2000)).isEmpty();
    }

    @Test
    void aTuningThatIsOnItsWayDoesNotUndoAnAllOff() {
        tune(7040);
        shack.send("radio/hf", "{'frequency_khz':7010}").station.service();
        shack.nanos += 30_000_000;
        shack.send("all-off", "").station.service();
        assertThat(watch(1000)).isEmpty();
        assertThat(rig().frequencyHz()).isEqualTo(7_010_000);
    }

    @ParameterizedTest
    @CsvSource({"7000, true", "7200, true", "7200.01, false", "6999.99, false", "7039.5, false"})
    void bothEdgesAreInABandAndNothingKeysOutsideThem(double khz, boolean keys) {
        tune(khz);
        send("radio/hf", "ON");
        assertThat(shack.keyed("hf")).isEqualTo(keys);
        assertThat(shack.events("refused", "reason"))
                .hasSize(keys ? 0 : 1)
                .allMatch(reason -> reason.contains("group antenna has nothing for " + khz + " kHz; tune within 7000"));
    }

    @Test
    void aKnobTurnedUnderOurPttUnkeysBeforeAnythingMoves() {
        send("radio/hf", "ON");
        turnKnob(7045);
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(turnKnob(7010)).containsExactlyInAnyOrder("low", "bit-1");
        assertThat(shack.keyed("hf")).isFalse();
        assertThat(shack.events("unkeyed", "reason")).singleElement().asString().contains("antenna must change");
    }

    @Test
    void anotherIsUnkeyedBeforeAnythingMoves() throws IOException {
        List<String> before = tune(7040);
        rig().connection().ask("T 1");
        watch(1500);
        assertThat(anotherTransmits()).isTrue();
        rig().deafen(true);
        turnKnob(7010);
        assertThat(watch(2000)).isEqualTo(before);
        rig().deafen(false);
        assertThat(watch(2000)).containsExactlyInAnyOrder("low", "bit-1");
        assertThat(anotherTransmits()).isFalse();
    }

    @Test
    void anotherWhoKeysIntoNoAntennaIsUnkeyedAndGetsOneButNotAfterAnAllOff() throws IOException {
        rig().connection().ask("T 1");
        assertThat(watch(1500)).containsExactlyInAnyOrder("high", "bit-2");
        assertThat(anotherTransmits()).isFalse();
        rig().connection().ask("T 1");
        watch(1500);
        assertThat(anotherTransmits()).isTrue();
        send("all-off", "");
        assertThat(watch(2000)).isEmpty();
    }

    @Test
    void anUnknownFrequencyChoosesNothingAndItsReturnIsNoTuning() {
        shack.send("bench/fault", "{'fault':'unplug','device':'rig'}").run(2000);
        assertRefused("radio/hf", "ON", "device-lost", "frequency is not known");
        shack.send("bench/fault", "{'fault':'plug','device':'rig'}");
        assertThat(watch(6000)).isEmpty();
        assertThat(shack.state("radio/hf")).contains("7040");
    }

    @Test
    void aChoiceByHandHoldsWhileItSuitsAndIsRememberedForItsBand() {
        tune(7040);
        assertThat(send("channel/wide", "ON")).contains("wide");
        assertThat(tune(7035)).contains("wide");
        assertThat(tune(7010)).contains("low");
        assertThat(tune(7035)).contains("low");
        assertThat(shack.reload(starter -> STATION)).isEmpty();
        assertThat(watch(1000)).isEmpty();
        assertThat(tune(7045)).contains("wide");
        assertThat(shack.state("group/antenna")).contains("'by_hand':true", "'choices':['high','wide']");
        assertRefused("group/antenna", "low", "out-of-band", "low does not suit 7045 kHz; tune first, or choose high");
        assertRefused("group/antenna", "yagi", "bad-command", "use one of low, high, wide, OFF, AUTO");
        assertRefused("channel/bit-1", "ON", "not-allowed", "is not in the code for this frequency");
        assertRefused("group/filter", "{'state':3}", "out-of-band", "or choose 2");
        assertThat(send("group/antenna", "auto")).contains("high");
        send("channel/high", "OFF");
        assertThat(watch(1000)).containsExactly("bit-2");
        assertThat(tune(7046)).contains("high");
    }

    @Test
    void nothingMovesByItselfUnderTheLockOutOrAsItLifts() {
        tune(7040);
        send("lockout", "ON");
        assertThat(turnKnob(7010)).isEmpty();
        shack.sendBy("dtmf", "radio/hf", "{'frequency_khz':7020}").run(200);
        shack.sendBy("dtmf", "radio/hf", "ON");
        assertThat(watch(200)).isEmpty();
        assertThat(shack.events("refused", "code")).containsExactly("locked-out");
        send("lockout", "OFF");
        assertThat(watch(1000)).isEmpty();

        send("lockout", "ON");
        shack.sendBy("dtmf", "channel/low", "ON").sendBy("dtmf", "channel/bit-1", "ON");
        shack.sendBy("dtmf", "radio/hf", "ON");
        watch(200);
        assertThat(shack.keyed("hf")).isTrue();
    }

    @Test
    void aLostDeviceKeysNothingAndTheGroupFollowsAgainOnItsReturn() {
        send("radio/hf", "ON");
        shack.send("bench/fault", "{'fault':'unplug','device':'switch'}").run(1500);
        assertThat(shack.keyed("hf")).isFalse();
        assertThat(shack.state("group/antenna")).contains("'confirmed':false");
        shack.send("radio/hf", "ON").send("group/antenna", "wide").run(50);
        assertThat(shack.events("refused", "code")).containsExactly("device-lost", "device-lost");
        shack.send("bench/fault", "{'fault':'plug','device':'switch'}").run(6000);
        assertThat(shack.closedRelays()).containsExactlyInAnyOrder("high", "bit-2");
    }

    @Test
    void aGroupWithNoBandsIsChosenByHandAndOneWithNoRadioToo() {
        start(text -> text.replaceAll("(?m)^bands_khz.*\n", "").replaceFirst("(?s)\\[band_decoder.*", ""));
        assertThat(tune(7010)).isEmpty();
        assertRefused("radio/hf", "ON", "wrong-state", "group antenna is open; choose low or high or wide");
        shack.send("channel/low", "ON").send("channel/high", "TOGGLE");
        assertThat(send("radio/hf", "ON")).containsExactly("high");
        assertThat(shack.keyed("hf")).isTrue();

        start(text ->
                text.replaceAll("(?m)^(bands_khz|switches|dead_ms).*\n", "").replaceFirst("(?s)\\[band_decoder.*", ""));
        shack.send("radio/hf", "ON").send("group/antenna", "low").run(50);
        assertThat(shack.send("group/antenna", "wide").run(480).closedRelays()).isEmpty();
        assertThat(shack.run(50).closedRelays()).containsExactly("wide");
    }

    @Test
    void aGroundThatIsOneOfTheGroupOutlastsATuning() {
        start(text -> text.replace("grounds = \"hf\"", "grounds = 'hf'\ngroup = 'antenna'"));
        tune(7040);
        send("group/antenna", "ground");
        assertThat(tune(7010)).containsExactlyInAnyOrder("ground", "bit-1");
        assertRefused("radio/hf", "ON", "wrong-state", "channel ground grounds it; switch that off first");
        shack.send("channel/ground", "OFF");
        assertThat(send("radio/hf", "ON")).containsExactlyInAnyOrder("low", "bit-1");
        assertThat(shack.keyed("hf")).isTrue();
    }

    @Test
    void anAntennaWithNoBandsOnlyReceives() {
        start(text -> text.replace("bands_khz = [[7030, 7039], [7040, 7050]]", ""));
        send("channel/wide", "ON");
        assertRefused("radio/hf", "ON", "wrong-state", "is on wide, which has no bands_khz");
    }

    @Test
    void aRelayThatGroundsWhenReleasedWaitsForAnUnkeyAtAllOff() throws IOException {
        start(text -> text.replace("grounds = \"hf\"", "grounds = 'hf'\ngrounds_when = 'off'"));
        tune(7040);
        assertRefused("radio/hf", "ON", "wrong-state", "channel ground grounds it; switch that on first");
        rig().connection().ask("T 1");
        shack.run(1500);
        assertThat(anotherTransmits()).isFalse();
        shack.send("channel/ground", "ON").send("radio/hf", "ON").runUntil(() -> shack.keyed("hf"));
        assertThat(shack.closedRelays()).contains("ground");
        shack.send("all-off", "").runUntil(() -> !shack.keyed("hf"));
        assertThat(shack.run(10).closedRelays()).contains("ground");
        assertThat(shack.run(100).closedRelays()).isEmpty();
    }

    @Test
    void aKeptGroundOutlastsAnAllOffAndAReload() {
        UnaryOperator<String> kept = text -> text.replace("grounds = \"hf\"", "grounds = 'hf'\nkeep = true");
        start(kept);
        send("channel/ground", "ON");
        send("all-off", "");
        assertThat(shack.reload(starter -> kept.apply(STATION))).isEmpty();
        assertThat(watch(500)).containsExactly("ground");
        assertRefused("radio/hf", "ON", "wrong-state", "grounds it");
        shack.send("channel/ground", "OFF");
        send("radio/hf", "ON");
        assertThat(shack.keyed("hf")).isTrue();
    }

    @Test
    void aRuleGroundsOnceTheRadioIsFree() {
        start(text -> text + """
                [rule.night]
                when = { topic = "group/antenna", is = "high" }
                steps = [{ topic = "channel/ground", state = "ON" }]
                """);
        shack.send("radio/hf", "{'ptt':'ON','seconds':2}");
        assertThat(watch(1900)).doesNotContain("ground");
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(watch(1500)).contains("ground");
    }

    @Test
    void aRuleCanConnectItAtAStartButCannotUndoAnAllOff() {
        start(text -> text + """
                [rule.listen]
                when = { topic = "group/antenna", is = "OFF" }
                steps = [{ topic = "group/antenna", state = "AUTO" }]
                """);
        assertThat(shack.run(1500).closedRelays()).containsExactly("high");
        assertThat(shack.send("all-off", "").run(3000).closedRelays()).isEmpty();
    }

    /** A knob is seen only at the next reading, so the pins are held to the frequency once that is due. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    @Tag("slow")
    void noOrderOfKnobsAndCommandsSwitchesUnderPowerOrKeysIntoTheWrongAntenna(long seed) {
        var random = new Random(seed);
        List<Integer> khz = List.of(7010, 7039, 7040, 7045, 7150, 7250);
        long turnedAtMs = 0;
        for (int step = 0; step < 6000; step++) {
            long nowMs = shack.nanos / 1_000_000;
            int some = khz.get(random.nextInt(khz.size()));
            String channel = "channel/" + AntennaPins.CHANNELS.get(random.nextInt(AntennaPins.CHANNELS.size()));
            switch (random.nextInt(200)) {
                case 0 -> {
                    rig().turnTo(1000L * some);
                    turnedAtMs = nowMs;
                }
                case 1, 2, 3 -> shack.send("radio/hf", "{'frequency_khz':" + some + "}");
                case 4, 5, 6, 7 -> shack.send("radio/hf", "{'ptt':'ON','seconds':0.3}");
                case 8, 9, 10, 11, 12 -> shack.send(channel, "TOGGLE");
                case 13, 14 -> shack.send("channel/ground", "OFF").send("group/antenna", "wide");
                case 15 -> shack.send("all-off", "");
                default -> {}
            }
            shack.run(10);
            long knownKhz = nowMs - turnedAtMs > 300 ? rig().frequencyHz() / 1000 : 0;
            pins.check(shack.wires().relays(), shack.keyed("hf"), knownKhz, true, nowMs);
        }
        assertThat(pins.used).containsExactly("high", "low", "wide");
    }

    @Test
    @Tag("slow")
    void theScannerTheModemAndAnArqAnswerAllGetTheirAntennaAndAReplayAgrees(@TempDir Path data) throws IOException {
        try (var flight = new Flight(data, text -> SteppedStation.withoutNode(text) + AntennaPins.TABLES)) {
            shack = flight.shack;
            assertThat(watch(500)).isEmpty();
            // Channel 3 is on the synthesizer's start frequency.
            shack.send("scanner", "{'channel':3}");
            assertThat(watch(500)).containsExactlyInAnyOrder("high", "bit-2");
            send("channel/wide", "ON");
            shack.send("bench/path", "{'fading':'none'}").send("scanner", "START");
            shack.send("bench/distant", "{'call':'NALL','centre_khz':7102.7,'send':'HELLO'}");
            shack.runUntil(() -> watch(10).contains("high") && shack.keyed("hf"));
            assertThat(shack.closedRelays()).containsExactlyInAnyOrder("high", "bit-1", "bit-2");
            shack.runUntil(() -> watch(10).contains("high") && !shack.text("rx").isEmpty());
            send("all-off", "");
            send("synthesizer", "7038");
            send("all-off", "");
            shack.send("modem", "{'mode':'fec','send':'CQ'}");
            shack.runUntil(() -> watch(10).contains("low") && shack.keyed("hf"));
            assertThat(shack.closedRelays()).containsExactlyInAnyOrder("low", "bit-1");
            // Past the first checkpoints, so that the replay starts from one that holds the choice.
            watch(90_000);
            send("synthesizer", "7045");
            assertThat(watch(300)).contains("wide");
            assertThat(Flight.agreeing(flight.save())).contains("wide");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"forwarder", "kiss"})
    @Tag("slow")
    void whatListensBeforeItSendsHasItsAntennaFirst(String sender, @TempDir Path data) throws IOException {
        String text = SteppedStation.demo(data)
                        .replace("channels = [{ channel = 4 }]", "")
                        .replaceAll("(?s)\n\\[scanner].*?(?=\\[scene)", "\n")
                        .replace("start_khz = 7040", "start_khz = 7101")
                + AntennaPins.TABLES + "[[kiss]]\nradio = 'hf'\nmode = 'ffsk'\nport = 0\n";
        shack = new SteppedStation(starter -> text, devices -> {}).run(2000);
        String address = ((Kiss.State) shack.outlet.states().get("kiss/hf")).address();
        try (var client = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(address.split(":")[1]))) {
            if (sender.equals("kiss")) {
                client.getOutputStream().write(HexFormat.of().parseHex("c000" + "82".repeat(13) + "6103f041c0"));
            } else {
                shack.send("mailbox", "{'from':'N0CALL','to':'G3XYZ','at':'GB7XXX.GBR','title':'Hi','text':'73'}");
                shack.run(200).send("mailbox", "FORWARD");
            }
            shack.runUntil(() -> {
                LockSupport.parkNanos(1_000_000);
                return !shack.closedRelays().isEmpty();
            });
            assertThat(shack.events("keyed", "by")).isEmpty();
            shack.runUntil(() -> watch(10).contains("high") && shack.keyed("hf"));
        }
    }

    @Test
    @Tag("slow")
    void theScannersDwellStartsOnceTheAntennaIsThere(@TempDir Path data) {
        String text = SteppedStation.demo(data) + AntennaPins.TABLES.replace("dead_ms = 60", "");
        shack = new SteppedStation(starter -> text, devices -> {}).run(500).send("scanner", "START");
        shack.runUntil(() -> shack.closedRelays().contains("low"));
        shack.runUntil(() -> shack.closedRelays().contains("high"));
        assertThat(shack.run(700).state("scanner")).contains("'channel':3");
    }

    @Test
    @Tag("slow")
    void anArqCallIsAnsweredThroughAGroupThatWasOpen() {
        shack = new SteppedStation(text -> SteppedStation.withoutNode(text) + AntennaPins.TABLES, devices -> {});
        shack.run(500).send("bench/path", "{'fading':'none'}");
        shack.send("bench/distant", "{'call':'NALL','send':'HELLO'}");
        while (shack.events("link-ended", "outcome").isEmpty()) {
            watch(100);
        }
        assertThat(shack.text("rx")).isEqualTo("HELLO");
        assertThat(shack.events("link-ended", "outcome")).containsExactly("clean");
        assertThat(pins.used).containsExactly("high");
    }
}
