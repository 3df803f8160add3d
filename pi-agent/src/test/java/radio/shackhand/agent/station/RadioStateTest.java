package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.sim.chips.SimRigctld;

/** What a CAT radio tells and takes beside its frequency, its SWR as a guard, and steps under power. */
class RadioStateTest {
    private static final String CONFIG = """
            station = { name = "shack", callsign = "N0CALL" }
            recorder.enabled = false
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            radio.hf = { ptt = "rig:ptt", dial = "rig", transmit_khz = [[7000, 7300]], automatic_khz = [[7100, 7105]] }
            """;
    private static final String GUARD = "sensor.swr = { swr = 'hf', high = 2.5, unkeys = 'hf', hold_seconds = 2 }\n";
    private static final String MODEM = CONFIG.replace("ptt = \"rig:ptt\"", "ptt = 'pi:17', audio = 'card'")
            + "device.card = { type = 'sound', card = 'usb:1', simulated = true }\nmodem.radio = 'hf'\n";
    private static final String TAKEN = "taken";

    @TempDir
    Path data;

    private SteppedStation shack;

    private void start(String config) {
        shack = new SteppedStation(starter -> config, devices -> ((SimRigctld) devices.chip("rig")).setMode("USB"))
                .run(600);
    }

    private SimRigctld rig() {
        return (SimRigctld) shack.devices.chip("rig");
    }

    private String ask(String payload) {
        return ask("radio/hf", payload);
    }

    /** Runs until the outcome is told, and returns its code and reason. */
    private String ask(String path, String payload) {
        List<Optional<Refusal>> told = new ArrayList<>();
        byte[] bytes = payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        shack.station.inbox().attempt(new Origin("test", "tester"), path, () -> Json.readCommand(bytes), told::add);
        shack.runUntil(() -> !told.isEmpty());
        return told.get(0).map(why -> why.code() + ": " + why.reason()).orElse(TAKEN);
    }

    private void take(String... payloads) {
        for (String payload : payloads) {
            assertThat(ask(payload)).as(payload).isEqualTo(TAKEN);
            shack.run(20);
        }
    }

    private String state() {
        return shack.state("radio/hf");
    }

    private List<String> faults() {
        return shack.events("fault", "message");
    }

    @Test
    void settingsAreReadBackAndShown() {
        start(CONFIG);
        take("{'mode':'pktusb','filter_hz':3000}", "{'split':'on'}", "{'split_khz':7075.5}", "{'power_percent':35}");
        assertThat(state())
                .isEqualTo("{'ptt':'OFF','frequency_khz':7040,'mode':'PKTUSB','filter_hz':3000,'split':'ON',"
                        + "'split_khz':7075.5,'power':'ON','power_percent':35,'strength_db':-24}");
        take("CW", "{'split':false}");
        assertThat(state()).contains("'mode':'CW','filter_hz':3000,'split':'OFF','power'");
        assertThat(faults()).isEmpty();
    }

    @Test
    void aSettingThatIsNotObeyedIsUnconfirmedAndAFaultUntilOneIs() {
        start(CONFIG);
        assertThat(ask("{'mode':'WFM'}")).startsWith("UNCONFIRMED");
        assertThat(shack.run(20).state("faults")).contains("did not change to WFM");
        assertThat(state()).contains("'mode':'USB'");
        take("{'mode':'USB'}");
        assertThat(shack.state("faults")).contains("'count':0");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'mode':'USB 0\\nT 1'}|use one of USB",
                "{'filter_hz':500}|no mode",
                "{'mode':'CW','power':'OFF'}|does not belong",
                "{'power_percent':101}|from 0 to 100",
                "{'split_khz':7075}|turn split on first"
            })
    void aBadOrderIsRefusedWithItsCure(String payload, String cure) {
        start(CONFIG);
        assertThat(ask(payload)).contains(cure);
    }

    @Test
    void whileKeyedOnlyWhatIsAlreadySoIsTakenAndUnderTheLockOutOnlySwitchingOff() {
        start(CONFIG);
        take("ON", "{'mode':'USB'}", "{'split':'OFF'}", "{'power':'ON'}");
        List<String> changes = List.of("{'mode':'LSB'}", "{'split':'ON'}", "{'power_percent':5}");
        changes.forEach(change -> assertThat(ask(change)).startsWith("BUSY"));
        assertThat(ask("{'power':'OFF'}")).startsWith("BUSY");
        shack.send("lockout", "ON").run(1000);
        changes.forEach(change -> assertThat(ask(change)).startsWith("LOCKED_OUT"));
        take("{'power':'OFF'}");
        assertThat(ask("{'power':'ON'}")).startsWith("LOCKED_OUT");
    }

    @Test
    void aKeyStraightAfterSplitOutOfBandNeverReachesTheRadio() {
        start(CONFIG);
        shack.send("radio/hf", "{'split':'ON'}")
                .send("radio/hf", "{'split_khz':14074}")
                .send("radio/hf", "ON")
                .run(500);
        assertThat(shack.events("keyed", "radio")).isEmpty();
        assertThat(state()).contains("14074 kHz, which is out of band");
    }

    @Test
    void theSMeterIsCalmAndAMeterThatIsLackingIsAskedForOnce() {
        shack = new SteppedStation(
                starter -> CONFIG, devices -> ((SimRigctld) devices.chip("rig")).answerLevel("RFPOWER", "RPRT -11"));
        Set<String> states = new HashSet<>();
        shack.run(600);
        for (int tick = 0; tick < 200; tick++) {
            rig().answerLevel("STRENGTH", "" + (-24 + tick % 3));
            states.add(shack.run(100).state("radio/hf"));
        }
        assertThat(states).singleElement().asString().doesNotContain("power_percent", "swr", "mode");
        assertThat(rig().timesAsked("STRENGTH")).isBetween(10, 11);
        assertThat(rig().timesAsked("RFPOWER")).isOne();
        assertThat(rig().timesAsked("SWR")).isOne();
        rig().answerLevel("STRENGTH", "10");
        assertThat(shack.run(2500).state("radio/hf")).contains("'strength_db':10");
        rig().answerLevel("STRENGTH", "RPRT -9");
        assertThat(shack.run(2500).state("radio/hf")).doesNotContain("strength_db");
    }

    @Test
    void aRadioThatIsSwitchedOffIsNoFaultCannotBeKeyedAndComesBack() {
        start(CONFIG + GUARD);
        shack.send("radio/hf", "{'power':'OFF'}").send("radio/hf", "ON").run(40_000);
        assertThat(state()).endsWith("switch it on first','power':'OFF'}");
        assertThat(ask("{'frequency_khz':7100}")).contains("switched off");
        assertThat(shack.events("keyed", "radio")).isEmpty();
        assertThat(shack.reload(starter -> CONFIG)).isEmpty();
        assertThat(shack.run(5000).state("radio/hf")).contains("'power':'OFF'");

        take("{'power':'ON'}");
        shack.run(1500);
        take("ON", "OFF", "{'power':'OFF'}");
        shack.run(2000);
        rig().switchTo(true);
        assertThat(shack.run(31_000).state("radio/hf")).contains("'frequency_khz':7040", "'power':'ON'");
        assertThat(faults()).isEmpty();
    }

    @Test
    void thatOutlastsARestart() {
        String config = CONFIG.replace("\"N0CALL\"", "'N0CALL', data = '" + data + "'");
        start(config);
        take("{'power':'OFF'}");
        shack.run(2000);
        shack = new SteppedStation(starter -> config, devices -> ((SimRigctld) devices.chip("rig")).switchTo(false));
        assertThat(shack.run(5000).state("radio/hf")).contains("'power':'OFF'");
        assertThat(faults()).isEmpty();
    }

    @Test
    void aRadioThatFallsSilentIsNotCalledOffButCanBeSwitchedOn() {
        start(CONFIG);
        rig().switchTo(false);
        assertThat(shack.run(4000).state("radio/hf")).doesNotContain("power");
        assertThat(faults()).isNotEmpty();
        take("{'power':'ON'}");
        assertThat(shack.run(7000).state("faults")).contains("'count':0");
        take("ON");

        take("OFF");
        shack.send("bench/fault", "{'fault':'unplug','device':'rig'}").run(1000);
        take("{'power':'ON'}");
        assertThat(shack.run(10_000).state("faults")).contains("did not switch on", "dial/rig");
        assertThat(state()).doesNotContain("'power'");
    }

    @Test
    void aHighSwrUnkeysHoldsAndLatches() {
        start(CONFIG + GUARD);
        assertThat(shack.state("sensor/swr")).contains("'value':null", "'alarm':false");
        take("ON");
        assertThat(shack.run(3000).state("sensor/swr")).contains("'value':1.2");
        assertThat(state()).contains("'swr':1.2").doesNotContain("strength_db");
        take("OFF");
        rig().answerLevel("SWR", "4.000000");
        for (int over = 0; over < 3; over++) {
            shack.run(3000);
            take("ON");
            assertThat(shack.run(400).keyed("hf")).isFalse();
            assertThat(ask("ON")).contains("read 4.0, above 2.5");
        }
        shack.run(3000);
        assertThat(ask("ON")).contains("RESET");
        rig().answerLevel("SWR", "1.1");
        assertThat(ask("sensor/swr", "RESET")).isEqualTo(TAKEN);
        take("ON");
    }

    @ParameterizedTest
    @CsvSource({"RPRT -9", "0.000000", "inf"})
    void anSwrThatCannotBeReadDuringAnOverEndsIt(String answer) {
        start(CONFIG + GUARD);
        take("ON");
        shack.run(600);
        rig().answerLevel("SWR", answer);
        assertThat(shack.run(600).state("radio/hf")).contains("'ptt':'ON'").doesNotContain("'swr'");
        assertThat(shack.run(1400).keyed("hf")).isFalse();
        assertThat(ask("ON")).contains("could not be read under power");
    }

    @Test
    void theWaitForAnAntennaIsNoTimeUnderPower() {
        start(CONFIG + GUARD + """
                [channel.dipole]
                line = "pi:5"
                switches = "hf"
                group = "antenna"
                bands_khz = [[7000, 7300]]
                settle_ms = 900
                """);
        rig().answerLevel("SWR", "0.000000");
        for (int over = 0; over < 3; over++) {
            shack.send("radio/hf", "ON").run(800).send("all-off", "").run(1000);
        }
        assertThat(faults()).isEmpty();

        // What the meter holds from the last antenna says nothing of this one.
        rig().answerLevel("SWR", "9");
        shack.send("radio/hf", "ON").run(800);
        rig().answerLevel("SWR", "1.1");
        assertThat(shack.run(2000).keyed("hf")).isTrue();
    }

    @Test
    void norIsTheGapBetweenBursts() {
        start(MODEM + GUARD);
        rig().answerLevel("SWR", "0.000000");
        assertThat(ask("modem", "{'call':'ABCD'}")).isEqualTo(TAKEN);
        shack.run(2200);
        assertThat(faults()).isEmpty();
        shack.run(2500);
        assertThat(faults()).singleElement().asString().contains("could not be read");
    }

    @Test
    void shortOversWithNoReadingAddUpAndARadioWithNoMeterIsNotKeyed() {
        start(CONFIG + GUARD);
        rig().answerLevel("SWR", "RPRT -9");
        for (int over = 0; over < 4; over++) {
            shack.send("radio/hf", "{'ptt':'ON','seconds':0.5}").run(700);
        }
        assertThat(faults()).singleElement().asString().contains("could not be read");

        shack = new SteppedStation(
                starter -> CONFIG + GUARD, devices -> ((SimRigctld) devices.chip("rig")).answerLevel("SWR", "RPRT -1"));
        shack.run(600);
        assertThat(ask("ON")).startsWith("SENSOR_ALARM");
        assertThat(faults()).singleElement().asString().contains("does not tell its SWR");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "high = 2.5|high = 1|never below 1",
                "high|low = 1, high|remove low",
                "swr = 'hf'|swr = 'vhf'|no radio"
            })
    void aGuardThatCouldNotWorkIsRefused(String right, String wrong, String message) {
        assertThatThrownBy(() -> start(CONFIG + GUARD.replace(right, wrong))).hasMessageContaining(message);
    }

    @Test
    void aRunOfStepsKeepsPttUpToTheEdgeOfTheBand() {
        start(CONFIG);
        take("{'frequency_khz':7280}", "{'ptt':'ON','seconds':60}");
        assertThat(ask("{'frequency_khz':7283.01}")).contains("unkey it before tuning");
        for (int khz = 7282; khz <= 7300; khz += 2) {
            shack.send("radio/hf", "{'frequency_khz':" + khz + "}");
        }
        shack.run(1000);
        assertThat(rig().frequencyHz()).as("USB reaches 3 kHz higher").isEqualTo(7_296_000);
        assertThat(shack.events("refused", "code")).containsExactly("busy", "out-of-band", "busy");
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(shack.events("unkeyed", "reason")).isEmpty();
        assertThat(faults()).isEmpty();
    }

    @Test
    void inSplitTheTransmittersStepsAreJudgedAndTheReceiversAreFree() {
        start(CONFIG);
        take("{'frequency_khz':6999}", "{'split':'ON'}", "{'split_khz':7006}", "ON");
        take("{'split_khz':7003.5}", "{'frequency_khz':6998}", "{'split_khz':7003.5}");
        assertThat(ask("{'split_khz':7002.9}")).startsWith("OUT_OF_BAND");
        assertThat(state()).contains("'ptt':'ON','frequency_khz':6998", "'split_khz':7003.5");
    }

    @Test
    void aStepThatNeedsAnotherAntennaIsRefused() {
        start(CONFIG + """
                channel.low = { line = "pi:5", switches = "hf", group = "antenna", bands_khz = [[7000, 7042]] }
                channel.high = { line = "pi:6", switches = "hf", group = "antenna", bands_khz = [[7043, 7300]] }
                """);
        take("ON");
        shack.runUntil(() -> shack.keyed("hf"));
        take("{'frequency_khz':7041}");
        assertThat(ask("{'frequency_khz':7043.5}")).contains("another antenna");
        assertThat(shack.run(500).keyed("hf")).isTrue();
        assertThat(shack.closedRelays()).containsExactly("low");
    }

    @ParameterizedTest
    @CsvSource({"frequency_khz, 7039, 7040", "frequency_khz, 7099, 7100", "split_khz, 7199, 7201"})
    void norMayAStepChangeABandDecoderOrLeaveEveryAntenna(String key, int fromKhz, int toKhz) {
        start(CONFIG + AntennaPins.TABLES);
        take("{'split':%s}".formatted(key.equals("split_khz")), "{'%s':%d}".formatted(key, fromKhz - 1), "ON");
        List<String> closed = shack.runUntil(() -> shack.keyed("hf")).closedRelays();
        take("{'%s':%d}".formatted(key, fromKhz));
        assertThat(ask("{'%s':%d}".formatted(key, toKhz))).contains("another antenna");
        assertThat(shack.run(500).keyed("hf")).isTrue();
        assertThat(shack.closedRelays()).isEqualTo(closed);
    }

    @Test
    void aTuningIsReadBackAndOneThatIsMissedIsUnconfirmed() {
        start(CONFIG);
        assertThat(ask("{'frequency_khz':70000}")).startsWith("UNCONFIRMED").contains("70000 kHz");
        take("{'frequency_khz':7040}");
        assertThat(ask("{'frequency_khz':7100}")).isEqualTo(TAKEN);
        assertThat(state()).contains("'frequency_khz':7100");
        shack.send("radio/hf", "{'frequency_khz':7120}");
        take("{'frequency_khz':7130}");
        assertThat(shack.events("command", "doubt")).containsOnly("");
    }

    @ParameterizedTest
    @CsvSource({"frequency_khz, OFF", "split_khz, ON"})
    void aProgramStepsAnOperatorsOverButNotTheModems(String key, String split) {
        start(MODEM);
        take("{'split':'" + split + "'}", "ON");
        shack.sendBy("rigctld", "radio/hf", "{'" + key + "':7041}").run(500);
        take("OFF");
        assertThat(ask("modem", "{'mode':'fec','send':'CQ CQ CQ'}")).isEqualTo(TAKEN);
        shack.runUntil(() -> shack.keyed("hf"));
        shack.sendBy("rigctld", "radio/hf", "{'" + key + "':7041}").run(100);
        shack.sendBy("rigctld", "radio/hf", "{'" + key + "':7042}").run(500);
        assertThat(state()).contains("'ptt':'ON'", "'" + key + "':7041");
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("keyed by the modem");
        take("{'" + key + "':7041.5}");
    }

    @Test
    void aRulesOverIsNotSteppedOutOfAutomaticKhz() {
        start(CONFIG + """
                [rule.beacon]
                transmits = true
                when = { topic = "radio/hf", field = "frequency_khz", above = 7100 }
                steps = [{ topic = "radio/hf", ptt = "ON", seconds = 60 }]
                """);
        take("{'frequency_khz':7102}");
        shack.runUntil(() -> shack.keyed("hf"));
        take("{'frequency_khz':7104}");
        assertThat(ask("{'frequency_khz':7106}")).contains("automatic_khz");
        assertThat(shack.run(500).keyed("hf")).isTrue();
    }

    @Test
    void nothingChangesInALinkAndTheModemDoesNotSendOnTheWrongSideband() {
        start(MODEM);
        take("LSB");
        assertThat(ask("modem", "{'mode':'fec','send':'CQ'}")).contains("upside down");
        take("PKTUSB");
        assertThat(ask("modem", "{'call':'ABCD'}")).isEqualTo(TAKEN);
        shack.runUntil(() -> shack.keyed("hf")).runUntil(() -> !shack.keyed("hf"));
        assertThat(ask("{'frequency_khz':7040.1}")).contains("ARQ link");
        assertThat(ask("{'mode':'USB'}")).startsWith("BUSY");
    }

    @Test
    void allOfItIsReplayed() throws IOException {
        String config = CONFIG.replace("\"N0CALL\"", "'N0CALL', data = '" + data + "'")
                .replace("enabled = false", "minutes = 1");
        try (var flight = new Flight(data, text -> config + GUARD)) {
            shack = flight.shack;
            take("USB", "{'split':'ON'}", "{'split_khz':7100}", "ON", "{'split_khz':7101}");
            ask("{'mode':'CW'}");
            rig().answerLevel("SWR", "9");
            shack.run(1000);
            ask("{'mode':'WFM'}");
            take("{'power':'OFF'}");
            shack.run(2000);
            ask("ON");
            take("{'power':'ON'}");
            shack.run(3000);
            assertThat(Flight.agreeing(flight.save())).contains("7101 kHz", "read 9.0", "WFM", "switched off");
        }
    }
}
