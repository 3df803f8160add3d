package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.sim.chips.SimRigctld;

/** The rules for programs at a rigctld port, judged on the bench's pins. */
class ProgramsTest {
    private static final String CONFIG = """
            station = { name = "shack", callsign = "N0CALL" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            channel.amplifier = { line = "pi:5" }
            [radio.hf]
            ptt = "pi:17"
            dial = "rig"
            transmit_khz = [[7000, 7300]]
            timeout_seconds = 5
            rest_seconds = 2
            rigctld_port = 4534
            """;

    private SteppedStation shack = station("");
    private SteppedProgram wsjtx = new SteppedProgram(shack, "hf");

    private static SteppedStation station(String more) {
        return new SteppedStation(starter -> CONFIG + more, devices -> {}).run(500);
    }

    private void sequenced(int waitMs) {
        shack = station("sequence = [{ on = \"amplifier\", wait_ms = " + waitMs + " }]\n");
        wsjtx = new SteppedProgram(shack, "hf");
    }

    /** Whether the pin was ever closed in that time, while the door vouched for the program. */
    private boolean keyedWithin(int ms) {
        boolean keyed = false;
        for (int passed = 0; passed < ms; passed += 10) {
            wsjtx.connection.alive();
            keyed |= shack.run(10).keyed("hf");
        }
        return keyed;
    }

    @Test
    void oneCommandHoldsPttUntilTheTimeOutAndRenewalDoesNotBringItBack() {
        wsjtx.key();
        keyedWithin(4900);
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(shack.events("command", "who")).containsExactly("test#1");
        wsjtx.key();
        keyedWithin(200);
        wsjtx.key();
        assertThat(keyedWithin(4000)).isFalse();
        assertThat(shack.events("unkeyed", "reason")).containsExactly("time-out after 5 s");
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("rests");
    }

    @Test
    void aDoorThatStopsVouchingUnkeys() {
        wsjtx.key();
        assertThat(shack.run(1400).keyed("hf")).isTrue();
        assertThat(shack.run(200).keyed("hf")).isFalse();
        assertThat(keyedWithin(500)).isFalse();
    }

    @Test
    void leavingUnkeysInTheNextPass() {
        wsjtx.key();
        assertThat(keyedWithin(50)).isTrue();
        wsjtx.connection.close();
        assertThat(shack.run(10).keyed("hf")).isFalse();
        assertThat(shack.events("unkeyed", "reason")).containsExactly("its program has gone");
    }

    @Test
    void aRequestThatOutlivesItsProgramNeverKeys() {
        wsjtx.key();
        wsjtx.connection.close();
        assertThat(keyedWithin(100)).isFalse();
        assertThat(shack.events("keyed", "by")).isEmpty();

        sequenced(300);
        wsjtx.key();
        keyedWithin(100);
        assertThat(shack.state("rigctld/hf")).contains("'waiting':'test#1'");
        wsjtx.connection.close();
        assertThat(keyedWithin(1000)).isFalse();
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void aRequestThatComesAfterItsDeadlineNeverKeys() {
        long askedMs = shack.nanos / 1_000_000;
        keyedWithin(2000);
        wsjtx.key(askedMs);
        assertThat(keyedWithin(100)).isFalse();
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("within 2 s");
    }

    @Test
    void aProgramEndsOnlyItsOwnTransmission() {
        var other = new SteppedProgram(shack, "hf");
        wsjtx.key();
        other.key();
        keyedWithin(20);
        other.unkey();
        other.connection.close();
        keyedWithin(50);
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(shack.events("refused", "who")).containsExactly("test#2");

        shack.send("radio/hf", "OFF").run(10);
        assertThat(keyedWithin(500)).isFalse();
        shack.send("radio/hf", "ON").run(10);
        wsjtx.unkey();
        assertThat(shack.run(50).keyed("hf")).isTrue();
    }

    @Test
    void allOffHoldsAProgramWhoseFirstRequestIsStillOnItsWay() {
        wsjtx.connection.alive();
        wsjtx.connection.askForPtt(true);
        shack.run(20).send("all-off", "").run(20);
        wsjtx.key();
        assertThat(keyedWithin(200)).isFalse();
    }

    @Test
    void allOffHoldsThoseAtWorkUntilTheyAreResumedOrReconnect() {
        var logger = new SteppedProgram(shack, "hf");
        var between = new SteppedProgram(shack, "hf");
        between.key();
        shack.run(50);
        between.unkey();
        wsjtx.key();
        shack.run(50).send("all-off", "").run(10);
        wsjtx.unkey();
        wsjtx.key();
        between.key();
        assertThat(keyedWithin(200)).isFalse();
        assertThat(shack.state("rigctld/hf")).contains("'held':['test#1','test#3']");

        logger.key();
        assertThat(keyedWithin(20)).isTrue();
        logger.unkey();
        between.connection.close();
        assertThat(shack.run(10).state("rigctld/hf")).contains("'held':['test#1']");
        shack.send("rigctld/hf", "RESUME");
        assertThat(keyedWithin(200)).isFalse();
        wsjtx.key();
        assertThat(keyedWithin(20)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"inhibit, inhibited", "lockout, locked-out"})
    void theLatchesBindAProgram(String latch, String code) {
        shack.send(latch, "ON").run(10);
        wsjtx.key();
        assertThat(keyedWithin(100)).isFalse();
        assertThat(shack.events("refused", "code")).containsExactly(code);
    }

    @Test
    void theWholePassbandMustBeInBand() {
        var rig = (SimRigctld) shack.devices.chip("rig");
        rig.turnTo(7_297_000);
        shack.run(400);
        wsjtx.key();
        assertThat(keyedWithin(50)).isTrue();
        rig.turnTo(7_297_100);
        keyedWithin(400);
        wsjtx.key();
        assertThat(keyedWithin(50)).isFalse();
        assertThat(shack.events("refused", "code")).containsExactly("out-of-band");
        assertThat(shack.send("radio/hf", "ON").run(20).keyed("hf")).isTrue();
    }

    @Test
    void noOtherDoorSpeaksForAProgramAndNoRuleResumesOne() {
        wsjtx.connection.askForPtt(true);
        shack.send("rigctld/hf", "{'action':'KEY','client':'test#1','asked_ms':1e12}");
        assertThat(keyedWithin(50)).isFalse();
        assertThat(shack.events("refused", "code")).containsExactly("not-allowed");
        assertThatThrownBy(() -> Rehearsal.check(ConfigReader.parse(CONFIG + """
                        [rule.again]
                        when = { at = "7:30", zone = "UTC" }
                        steps = [{ topic = "rigctld/hf", action = "RESUME" }]
                        """, Path.of("test.toml")), "test.toml"))
                .hasMessageContaining("a rule may not resume");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "rigctld_port = 4532|where Hamlib's own rigctld serves rig",
                "rigctld_port = 4534|cannot serve both",
                "rigctld_bind = '0.0.0.0'|does nothing without a port"
            })
    void aPortThatCannotWorkIsAnError(String line, String message) {
        assertThatThrownBy(() -> station("[radio.vhf]\nptt = 'pi:18'\n" + line)).hasMessageContaining(message);
    }

    @Test
    void aRecordingReplaysThem(@TempDir Path data) throws IOException {
        try (var flight = new Flight(data, text -> DemoConfig.sharing(SteppedStation.withoutNode(text), 4534))) {
            var first = new SteppedProgram(flight.shack, "hf");
            first.key();
            flight.shack.run(100).send("all-off", "").run(50);
            first.key();
            var second = new SteppedProgram(flight.shack, "hf");
            second.key();
            flight.shack.run(100);
            second.connection.close();
            flight.shack.run(50);
            assertThat(Flight.agreeing(flight.save())).contains("all-off stopped this program", "its program has gone");
        }
    }
}
