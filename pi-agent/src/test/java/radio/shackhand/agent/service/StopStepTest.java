package radio.shackhand.agent.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;

/** The device is a CM108 whose hidraw node is a file, which collects the reports. */
class StopStepTest {
    private static final String GPIO3_LOW = "0000000400";
    private static final String GPIO3_HIGH = "0000040400";
    private static final Map<String, String> BY_HAND = Map.of();

    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();
    private Path file;
    private Path hidraw;
    private Claims claims;

    @BeforeEach
    void wire() throws IOException {
        file = folder.resolve("station.toml");
        hidraw = Files.createFile(folder.resolve("hidraw"));
        claims = new Claims(List.of(folder.resolve("absent"), folder));
        configure(file, "card:gpio3");
    }

    private void configure(Path config, String ptt) throws IOException {
        Files.writeString(config, """
                station = { name = "hill", callsign = "N0CALL" }
                device.card = { type = "sound", card = "Device", hidraw = "%s" }
                radio.hf.ptt = "%s"
                """.formatted(hidraw, ptt));
    }

    private StationLock start() throws Exception {
        return StationLock.take(claims, Map.of("INVOCATION_ID", "1"), ConfigReader.read(file), file);
    }

    private static Map<String, String> after(String invocation, String code, String status) {
        return Map.of("INVOCATION_ID", invocation, "SERVICE_RESULT", "any", "EXIT_CODE", code, "EXIT_STATUS", status);
    }

    private boolean off(Map<String, String> environment, Path config) throws Exception {
        var writer = new PrintWriter(said);
        return new StopStep(environment, claims, new ForceOff(1000, 1, 30_000), writer, writer).run(config);
    }

    private String reports() throws IOException {
        return HexFormat.of().formatHex(Files.readAllBytes(hidraw));
    }

    @Test
    void itGoesByWhatWasRunningAndThenByTheFile() throws Exception {
        start().close();
        configure(file, "!card:gpio3");
        assertThat(off(BY_HAND, file)).isTrue();
        assertThat(reports()).isEqualTo(GPIO3_LOW);
        assertThat(off(BY_HAND, file)).isTrue();
        assertThat(reports()).isEqualTo(GPIO3_LOW + GPIO3_HIGH);
    }

    @Test
    void itNeedsNoFileAndKeepsTheRecordUntilEveryDeviceConfirms() throws Exception {
        start().close();
        Files.delete(file);
        Files.delete(hidraw);
        assertThat(off(after("1", "killed", "KILL"), file)).isFalse();
        assertThat(said.toString()).contains("card may still be on", "plug the interface in");
        Files.createFile(hidraw);
        assertThat(off(after("2", "exited", "2"), file)).isTrue();
        assertThat(reports()).isEqualTo(GPIO3_LOW);
        assertThatThrownBy(() -> off(BY_HAND, file)).isInstanceOf(ConfigException.class);
    }

    @ParameterizedTest
    @CsvSource({"true,true", "true,false", "false,true", "false,false"})
    void aKeptPinIsSentItsStoredLevelAsTheRadioIsUnkeyed(boolean on, boolean recorded) throws Exception {
        Files.writeString(
                file,
                Files.readString(file).replace("\"N0CALL\"", "\"N0CALL\", data = \"data\"")
                        + "channel.fan = { line = \"card:gpio1\", keep = true }\n");
        StationConfig config = ConfigReader.read(file);
        var station = new Station(
                config, new SimDevices(List.of(), Clock.SYSTEM), new Outlet(InstantSource.system()), Clock.SYSTEM);
        station.deviceWorkers().forEach(Worker::service);
        station.inbox().submit(new Origin("test", "tester"), "channel/fan", () -> Payload.ofWord(on ? "ON" : "OFF"));
        station.service();
        station.deviceWorkers().forEach(Worker::stop);
        String before = reports();
        if (recorded) {
            start().close();
            Files.delete(file);
        }

        assertThat(off(BY_HAND, file)).isTrue();

        assertThat(reports()).isEqualTo(before + (on ? "0000010500" : "0000000500"));
        assertThat(said.toString()).contains("card: off, except for what is kept");
    }

    @Test
    void aRecordOfTheFirstReleaseStillOpens() throws Exception {
        Claim claim = Claim.of(ConfigReader.read(file), file, BY_HAND);
        byte[] now = claim.encode();
        // It had no data folder, whose empty name takes two bytes.
        var then = ByteBuffer.allocate(now.length - 2).put(now, 0, now.length - 6);
        var crc = new CRC32();
        crc.update(now, 0, now.length - 6);

        assertThat(Claim.decode(then.putInt((int) crc.getValue()).array())).isEqualTo(claim);
    }

    @Test
    void aNewStartReplacesTheOldRecord() throws Exception {
        start().close();
        configure(file, "!card:gpio3");
        start().close();
        assertThat(claims.find()).hasSize(1);
        off(BY_HAND, file);
        assertThat(reports()).isEqualTo(GPIO3_HIGH);
    }

    @Test
    void itRefusesBesideALiveStationUnderAnyFileName() throws Exception {
        Path copy = Files.copy(file, folder.resolve("copy.toml"));
        try (var live = start()) {
            Files.writeString(file, "broken");
            for (Path config : List.of(file, copy)) {
                for (var environment : List.of(BY_HAND, Map.of("INVOCATION_ID", "1"), after("2", "killed", "KILL"))) {
                    assertThatThrownBy(() -> off(environment, config))
                            .hasMessageContaining("a running station (process "
                                    + ProcessHandle.current().pid());
                }
            }
        }
        assertThat(reports()).isEmpty();
    }

    @Test
    void aKilledRunThatStillHoldsItsLockIsNotTakenForLive() throws Exception {
        try (var stuckInADriver = start()) {
            assertThat(off(after("1", "killed", "KILL"), file)).isTrue();
        }
        assertThat(reports()).isEqualTo(GPIO3_LOW);
    }

    @Test
    void nothingIsOpenedAfterACleanStopOrARefusedConfiguration() throws Exception {
        start().close();
        assertThat(off(after("1", "exited", "0"), file)).isTrue();
        assertThat(off(after("2", "exited", "2"), file)).isTrue();
        assertThat(reports()).isEmpty();
        assertThat(off(after("3", "exited", "1"), file)).isTrue();
        assertThat(reports()).isEqualTo(GPIO3_LOW);
    }

    @Test
    void aDamagedRecordGivesWayToTheFile() throws Exception {
        start().close();
        Files.write(claims.find().get(0).file(), new byte[100]);
        configure(file, "!card:gpio3");
        assertThat(off(BY_HAND, file)).isTrue();
        assertThat(reports()).isEqualTo(GPIO3_HIGH);
    }

    @Test
    void aRecordComesBackWholeOrNotAtAll() throws Exception {
        String real = ForceOffTest.STATION.replace("simulated = true", "simulated = false");
        var claim = new Claim("/home/józef/a b.toml", "1", 2, OffPlan.of(ConfigReader.parse(real, file)));
        byte[] bytes = claim.encode();
        assertThat(Claim.decode(bytes)).isEqualTo(claim);
        for (int i = 0; i < bytes.length; i++) {
            byte[] cut = Arrays.copyOf(bytes, i);
            byte[] flipped = bytes.clone();
            flipped[i] ^= (byte) (1 << i % 8);
            assertThatThrownBy(() -> Claim.decode(cut)).isInstanceOf(IOException.class);
            assertThatThrownBy(() -> Claim.decode(flipped)).isInstanceOf(IOException.class);
        }
    }
}
