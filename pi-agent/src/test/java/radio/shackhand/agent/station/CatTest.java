package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.sim.chips.SimRigctld;

/** A radio that is keyed and tuned through rigctld. */
class CatTest {
    private static final String CONFIG = """
            station = { name = "shack", callsign = "N0CALL", heartbeat = "pi:26" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", simulated = true }
            radio.hf = { ptt = "rig:ptt", dial = "rig", transmit_khz = [[7000, 7300]] }
            """;

    private final SteppedStation shack = new SteppedStation(starter -> CONFIG, devices -> {}).run(500);
    private final SimRigctld rig = (SimRigctld) shack.devices.chip("rig");

    @Test
    void itTunesToAFractionAndNotWhileKeyed() {
        shack.send("radio/hf", "{'frequency_khz':7036.805}").run(20);
        assertThat(shack.state("radio/hf")).startsWith("{'ptt':'OFF','frequency_khz':7036.8,'split'");
        shack.send("radio/hf", "ON").send("radio/hf", "{'frequency_khz':7100}").run(100);
        assertThat(shack.keyed("hf")).isTrue();
        assertThat(rig.frequencyHz()).isEqualTo(7_036_800);
        assertThat(shack.events("fault", "source")).isEmpty();
    }

    @Test
    void aKeyStraightAfterATuneOutOfBandNeverReachesTheRadio() {
        shack.send("radio/hf", "{'frequency_khz':7300.1}")
                .send("radio/hf", "ON")
                .run(100);
        assertThat(shack.events("keyed", "radio")).isEmpty();
        assertThat(shack.state("radio/hf")).contains("7300.1 kHz is out of band");
    }

    @Test
    void turningTheKnobOutOfBandUnkeys() {
        shack.send("radio/hf", "ON").run(100);
        rig.turnTo(6_999_990);
        assertThat(shack.run(300).keyed("hf")).isFalse();
    }

    @Test
    void aFrequencyThatTheRadioDoesNotTakeIsAFault() {
        shack.send("radio/hf", "{'frequency_khz':145500}").run(20);
        assertThat(shack.state("faults")).contains("did not go to 145500 kHz");
        assertThat(shack.state("radio/hf")).contains("'frequency_khz':7040");
        assertThat(shack.send("radio/hf", "{'frequency_khz':7050}").run(20).state("faults"))
                .contains("'count':0");
    }

    @Test
    void anIgnoredUnkeyIsAFaultAndIsTriedUntilItWorks() {
        shack.send("radio/hf", "ON")
                .send("bench/fault", "{'fault':'deafen','device':'rig'}")
                .run(100);
        shack.send("radio/hf", "OFF").run(3000);
        assertThat(shack.state("radio/hf")).contains("'ptt':'ON'");
        assertThat(shack.state("faults")).contains("may still be keyed");
        assertThat(shack.wires().heartbeat()).isFalse();
        shack.send("bench/fault", "{'fault':'undeafen','device':'rig'}").run(5100);
        assertThat(shack.keyed("hf")).isFalse();
        assertThat(shack.state("faults")).contains("'count':0");
    }

    @Test
    void aRadioFoundKeyedThatWillNotUnkeyIsShownAsOnAndStopsTheHeartbeat() throws IOException {
        rig.connection().ask("T 1");
        rig.deafen(true);
        assertThat(shack.run(3000).state("radio/hf")).contains("'ptt':'ON'");
        assertThat(shack.wires().heartbeat()).isFalse();
    }

    @Test
    void aRadiosOwnTimeOutIsNotUndone() {
        shack.send("radio/hf", "ON").run(100);
        rig.reset();
        for (int ms = 0; ms < 2000; ms += 10) {
            assertThat(shack.run(10).keyed("hf")).isFalse();
        }
        assertThat(shack.events("fault", "message")).singleElement().asString().contains("unkeyed by itself");
    }

    @Test
    void aDaemonThatIsLostWhileKeyedUnkeysOnItsReturn() {
        shack.send("radio/hf", "ON").run(100);
        shack.send("bench/fault", "{'fault':'unplug','device':'rig'}").run(2000);
        assertThat(shack.state("radio/hf")).contains("'ptt':'ON'").doesNotContain("frequency_khz");
        shack.send("bench/fault", "{'fault':'plug','device':'rig'}").run(5100);
        assertThat(shack.keyed("hf")).isFalse();
        assertThat(shack.state("radio/hf")).startsWith("{'ptt':'OFF','frequency_khz':7040,'split'");
    }

    @Test
    void anUnkeyDoesNotWaitForTheNextTryAtALostDaemon() {
        shack.send("radio/hf", "ON").run(100);
        shack.send("bench/fault", "{'fault':'unplug','device':'rig'}").run(20_500);
        shack.send("bench/fault", "{'fault':'plug','device':'rig'}").run(100);
        assertThat(shack.keyed("hf")).isFalse();
    }

    @Test
    void splitOutOfBandUnkeysAndKeepsItOff() {
        shack.send("radio/hf", "ON").run(100);
        rig.splitTo(14_200_000);
        assertThat(shack.run(300).send("radio/hf", "ON").run(100).keyed("hf")).isFalse();
        assertThat(shack.events("refused", "reason")).singleElement().asString().contains("14200 kHz");
    }

    @Test
    void aRadioWithAudioThatNamesNoInputIsWarnedOf() throws ConfigException {
        String config =
                CONFIG.replace("dial =", "audio = 'card', dial =") + "device.card = { type = 'sound', card = 'A' }";
        assertThat(warnings(config)).contains("add ptt_input = \"data\" to [radio.hf]");
        assertThat(warnings(config.replace("dial =", "ptt_input = 'microphone', dial =")) + warnings(CONFIG))
                .doesNotContain("ptt_input");
    }

    private static String warnings(String config) throws ConfigException {
        return ConfigReader.parse(config, Path.of("test.toml")).warnings().toString();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ptt = \"rig:ptt\"|ptt = \"!rig:ptt\"|with no !",
                "ptt = \"rig:ptt\"|ptt = \"pi:17\", ptt_input = \"data\"|on a rigctld device",
                "dial = \"rig\"|dial = \"pi\"|tunes nothing",
                "radio.hf = { ptt = \"rig:ptt\",|channel.a = { line = \"rig:ptt\" }; radio.hf = {|through a radio's gate"
            })
    void wiringThatWouldBypassTheGateIsRefused(String right, String wrong, String message) {
        assertThatThrownBy(() ->
                        new SteppedStation(starter -> CONFIG.replace(right, wrong.replace(';', '\n')), devices -> {}))
                .hasMessageContaining(message);
    }
}
