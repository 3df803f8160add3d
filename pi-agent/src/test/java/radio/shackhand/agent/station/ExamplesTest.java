package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import radio.shackhand.agent.access.Enrolments;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Worker;

/** Each file in examples/ passes {@code check}, starts, and does what its heading says. */
class ExamplesTest {
    private static final Path EXAMPLES = Path.of("../examples");
    private static final String WARNS = "# check warns: ";

    @TempDir
    Path data;

    private SteppedStation shack;

    static List<String> examples() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".toml"))
                    .toList();
        }
    }

    private String text(String name) throws IOException {
        return Files.readString(EXAMPLES.resolve(name)).replace("\"/var/lib/shackhand\"", "'" + data + "'");
    }

    /** The recorder is left out, since it only slows these tests. */
    private void start(String text) {
        shack = new SteppedStation(starter -> text + "[recorder]\nenabled = false\n", devices -> {}).run(500);
        assertThat(shack.state("faults")).contains("'count':0");
        assertThat(shack.wires().heartbeat()).isTrue();
    }

    private void dial(String keys) {
        shack.send("bench/handheld", "{'keys':'" + keys + "','hold_ms':50,'gap_ms':50}")
                .run(100L * keys.length() + 100);
    }

    @AfterEach
    void stop() {
        if (shack != null) {
            shack.station.deviceWorkers().forEach(Worker::stop);
        }
    }

    @ParameterizedTest
    @MethodSource("examples")
    void checkGivesOnlyTheWarningsThatTheFileForetells(String name) throws IOException, ConfigException {
        String text = text(name);
        StationConfig config = ConfigReader.parse(text, Path.of(name));
        Rehearsal.check(config, name);

        List<String> foretold = text.lines()
                .filter(line -> line.startsWith(WARNS))
                .map(line -> line.substring(WARNS.length()))
                .toList();
        assertThat(config.warnings())
                .zipSatisfy(foretold, (warning, start) -> assertThat(warning).contains("warning: " + start));
        assertThat(config.devices()).allMatch(Device::simulated);
    }

    @Test
    void aProgramKeysTheFt8StationIntoTheAntennaForItsBand() throws IOException {
        start(text("ft8-station.toml"));
        shack.send("radio/hf", "{'frequency_khz':14074}").run(30);
        new SteppedProgram(shack, "hf").key();
        shack.runUntil(() -> shack.keyed("hf"));
        assertThat(shack.closedRelays()).containsExactlyInAnyOrder("beam", "amplifier");
    }

    @Test
    void aKeyClosesTheFirstRelay() throws IOException {
        start(text("first-relay.toml"));
        dial("3");
        assertThat(shack.closedRelays()).containsExactly("lamp");
        dial("D");
        assertThat(shack.closedRelays()).isEmpty();
    }

    @Test
    void theArrayTurnsAndItsPreampsAreOffWhileItTransmits() throws IOException {
        start(text("satellite-array.toml"));
        assertThat(shack.send("channel/preamps", "ON").run(100).closedRelays()).containsExactly("preamps");
        shack.send("radio/vhf", "{'ptt':'ON','seconds':0.5}").runUntil(() -> shack.keyed("vhf"));
        assertThat(shack.closedRelays()).isEmpty();
        shack.run(1000);
        dial("*3200#");
        assertThat(shack.run(500).closedRelays()).containsExactlyInAnyOrder("preamps", "rotor-right");
    }

    @Test
    void stowIsDoneOnlyOnceTheArrayIsThere() throws IOException {
        start(text("satellite-array.toml").replace("timeout_seconds = 180", "timeout_seconds = 30"));
        shack.send("scene/stow", "RUN").run(1000).send("rotator", "STOP");
        shack.runUntil(() -> !shack.events("scene-ended", "outcome").isEmpty());
        shack.send("scene/stow", "RUN").run(1000);
        assertThat(shack.state("scene/stow")).contains("running");
        shack.runUntil(() -> shack.state("scene/stow").contains("idle"));
        assertThat(shack.events("scene-ended", "outcome")).containsExactly("timed-out", "done");
        assertThat(shack.state("rotator")).contains("'moving':false");
    }

    @Test
    void theMailboxAnswersOnItsSecondBandThroughThatBandsAntenna() throws IOException {
        try (var direWolf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            start(text("mailbox-node.toml").replace("port = 8000", "port = " + direWolf.getLocalPort()));
            shack.send("bench/distant", "{'call':'NALL','centre_khz':14097.5}").runUntil(() -> shack.keyed("hf"));
            assertThat(shack.closedRelays()).containsExactly("antenna-20");
            assertThat(shack.state("scanner")).contains("'holding','channel':2");
        }
    }

    @Test
    void theDistantSiteLooksAfterItself() throws IOException {
        // The station starts at 17:00 by its own clock, a quarter of an hour after sunset.
        start(text("distant-site.toml"));
        assertThat(shack.closedRelays()).isEmpty();
        shack.wallClock = Instant.parse("2030-01-01T19:00:00Z");
        assertThat(shack.run(1500).closedRelays()).containsExactly("antennas");

        shack.send("bench/sensor", "{'sensor':'temperature','value':47}");
        shack.send("bench/sensor", "{'sensor':'supply','value':11.6}");
        assertThat(shack.run(55_000).closedRelays()).containsExactlyInAnyOrder("antennas", "fan");
        assertThat(shack.run(7000).closedRelays()).containsExactlyInAnyOrder("antennas", "fan", "shed");
        assertThat(shack.events("alert-sent", "text")).containsExactly("The battery is low; the radios are off");

        shack.wallClock = Instant.parse("2030-01-02T00:00:00Z");
        assertThat(shack.run(1500).closedRelays()).containsExactlyInAnyOrder("fan", "shed");
        assertThat(shack.send("all-off", "").run(500).closedRelays()).containsExactlyInAnyOrder("fan", "shed");
        shack.send("bench/sensor", "{'sensor':'temperature','value':39}");
        shack.send("bench/sensor", "{'sensor':'supply','value':13}");
        assertThat(shack.run(2000).closedRelays()).isEmpty();
    }

    @Test
    void theNodeScansItsTncsAndRestartsThemOnlyAfterACode() throws IOException {
        List<String> codes = Enrolments.list(new Enrolments(data).enrol("keeper", 10, new Random(1)), 10);
        start(text("packet-node.toml"));
        dial("*1011#");
        assertThat(shack.closedRelays()).isEmpty();
        assertThat(shack.state("arbiter")).contains("'scanning':true");
        dial("*9" + codes.get(0) + "#*1011#");
        assertThat(shack.closedRelays()).containsExactly("restart-tncs");
    }
}
