package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.agent.access.AccessBackup;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.config.WiringTable;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Origin;
import radio.shackhand.sim.chips.Wire;

/** Judges kept channels by the simulated pins, which are looked at after every transfer and every step. */
@Execution(ExecutionMode.CONCURRENT)
class KeptTest {
    private static final String STATION = """
            [station]
            name = "hill"
            callsign = "N0CALL"
            data = "DATA"
            [recorder]
            enabled = false
            [device]
            pi = { type = "gpio", simulated = true }
            mcp = { type = "mcp23017", address = 0x20, simulated = true }
            pcf = { type = "pcf8574", address = 0x21, simulated = true }
            card = { type = "sound", card = "Device", simulated = true }
            [radio.hf]
            ptt = "pi:17"
            [channel]
            preamp = { line = "!mcp:A1" }
            fan = { line = "!mcp:A0", keep = true }
            heater = { line = "mcp:B7", keep = true }
            router = { line = "!pcf:P0", keep = true }
            pump = { line = "pi:16", keep = true }
            lamp = { line = "card:gpio1", keep = true }
            """;
    private static final List<String> KEPT = List.of("fan", "heater", "router", "pump", "lamp");

    @TempDir
    Path data;

    private final Map<String, Wire> wires = new TreeMap<>();
    private final Map<String, List<Boolean>> history = new TreeMap<>();
    private Shared process = new Shared();
    private SimDevices devices;
    private Outlet outlet;
    private Station station;
    private long nanos = 5_000_000_000L;

    private StationConfig config(UnaryOperator<String> edit) throws ConfigException {
        return ConfigReader.parse(edit.apply(STATION).replace("DATA", data.toString()), Path.of("hill.toml"));
    }

    private static String withoutData(String text) {
        return text.replace("data = \"DATA\"\n", "");
    }

    private static String without(String text, String names) {
        return text.replaceAll("(?m)^(" + names + ") = .*\n", "");
    }

    /** The chips are those of the first start, as real ones would be. */
    private void start(UnaryOperator<String> edit) throws ConfigException {
        StationConfig config = config(edit);
        if (devices == null) {
            devices = new SimDevices(config.devices(), () -> nanos);
            config.channels().forEach(relay -> wires.put(relay.settings().name(), devices.wire(relay.line())));
            devices.names().forEach(name -> devices.chip(name).follow(this::look));
        }
        outlet = new Outlet(() -> Instant.EPOCH);
        station = new Station(config, devices, outlet, () -> nanos, process);
        run(300);
    }

    /** Starts with every channel on, and with nothing else in their history. */
    private void startAllOn(UnaryOperator<String> edit) throws ConfigException {
        start(edit);
        wires.keySet().forEach(name -> send("channel/" + name, "ON"));
        history.clear();
        look();
        assertThat(history.values()).containsOnly(List.of(true));
    }

    private void look() {
        wires.forEach((name, wire) -> {
            List<Boolean> levels = history.computeIfAbsent(name, first -> new ArrayList<>());
            if (levels.isEmpty() || levels.get(levels.size() - 1) != wire.active()) {
                levels.add(wire.active());
            }
        });
    }

    private void runDevices(long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            nanos += 10_000_000;
            station.deviceWorkers().forEach(Worker::service);
            look();
        }
    }

    private void run(long ms) {
        for (long passed = 0; passed < ms; passed += 10) {
            station.service();
            runDevices(10);
        }
    }

    /** Returns its outcome. */
    private Optional<String> send(String path, String payload) {
        List<Optional<String>> outcome = new ArrayList<>();
        station.inbox()
                .submit(
                        new Origin("test", "tester"),
                        path,
                        () -> Json.readCommand(payload.getBytes(StandardCharsets.UTF_8)),
                        outcome::add);
        run(60);
        assertThat(outcome).hasSize(1);
        return outcome.get(0);
    }

    private void stop() {
        send("all-off", "OFF");
        station.stop();
        station.deviceWorkers().forEach(Worker::stop);
        look();
        assertThat(station.unconfirmedDevices()).isEmpty();
    }

    private void restart(UnaryOperator<String> edit) throws ConfigException {
        stop();
        process = new Shared();
        start(edit);
    }

    private String state(String channel) {
        return Json.text(outlet.states().get("channel/" + channel)).replace('"', '\'');
    }

    private List<String> faults() {
        return ((Faults.State) outlet.states().get("faults"))
                .faults().stream().map(Faults.Fault::message).toList();
    }

    private List<Path> files(String channel) throws IOException {
        try (Stream<Path> all = Files.list(data.resolve("access"))) {
            return all.filter(file -> file.getFileName().toString().matches(channel + "\\..*\\.kept"))
                    .toList();
        }
    }

    private void assertOnlyThePreampOpened() {
        KEPT.forEach(name -> assertThat(history.get(name)).as(name).containsExactly(true));
        assertThat(history.get("preamp")).containsExactly(true, false);
    }

    @ParameterizedTest
    @ValueSource(strings = {"all-off", "lockout", "stall", "stop", "restart", "kill", "reload", "reload, no data"})
    void theyNeverMoveThrough(String upset) throws Exception {
        UnaryOperator<String> edit = upset.endsWith("no data") ? KeptTest::withoutData : text -> text;
        startAllOn(edit);

        switch (upset) {
            case "all-off", "lockout" -> assertThat(send(upset, "ON")).isEmpty();
            case "stall" -> {
                runDevices(3000);
                assertOnlyThePreampOpened();
                run(300);
            }
            case "stop" -> stop();
            case "restart" -> restart(edit);
            case "kill" -> {
                process = new Shared();
                start(edit);
            }
            default -> {
                stop();
                start(edit);
            }
        }

        assertOnlyThePreampOpened();
        assertThat(faults()).isEmpty();
        assertThat(state("fan")).isEqualTo("{'state':'ON','available':true,'closed':true,'kept':true}");
        assertThat(state("preamp")).isEqualTo("{'state':'OFF','available':true,'closed':false}");
    }

    @Test
    void oneThatWasSwitchedOffStaysOff() throws Exception {
        startAllOn(text -> text);
        KEPT.forEach(name -> assertThat(send("channel/" + name, "OFF")).isEmpty());
        restart(text -> text);

        assertThat(history.values()).containsOnly(List.of(true, false));
    }

    @Test
    void theLockOutStillBarsOtherDoorsAndTheLoopStillRests() throws Exception {
        startAllOn(text -> text);
        send("lockout", "ON");
        restart(text -> text);

        assertThat(send("channel/fan", "OFF")).isEmpty();
        assertThat(send("channel/fan", "ON")).get().asString().contains("lock-out");
        run(4000);

        assertThat(history.get("fan")).containsExactly(true, false);
        assertThat(history.get("router")).containsExactly(true);
        assertThat(station.service()).isGreaterThan(10);
    }

    @Test
    void aLostDeviceCastsNoDoubtAndComesBackAsItWas() throws Exception {
        startAllOn(text -> text);
        send("channel/preamp", "OFF");
        // A card that is unplugged loses its power too.
        List.of("pi", "mcp", "pcf").forEach(name -> devices.chip(name).plug(false));
        run(1000);

        assertThat(state("fan")).isEqualTo("{'state':'ON','available':false,'closed':null,'kept':true}");
        assertThat(send("all-off", "OFF")).isEmpty();
        assertThat(faults()).hasSize(3).noneMatch(fault -> fault.contains("may still be on"));
        restart(text -> text);
        devices.names().forEach(name -> devices.chip(name).plug(true));
        run(2000);

        assertOnlyThePreampOpened();
        assertThat(faults()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChipThatLostItsPowerIsRestored(boolean noticedAsLost) throws Exception {
        startAllOn(text -> text);
        devices.names().forEach(name -> devices.chip(name).plug(!noticedAsLost));
        run(500);
        devices.names().forEach(name -> devices.chip(name).reset());
        look();
        devices.names().forEach(name -> devices.chip(name).plug(true));
        run(2000);

        KEPT.forEach(name -> assertThat(history.get(name)).as(name).containsExactly(true, false, true));
    }

    @Test
    void offToALostDeviceIsInDoubtUntilItIsBack() throws Exception {
        startAllOn(text -> text);
        devices.chip("pcf").plug(false);
        restart(text -> text);

        assertThat(send("channel/router", "OFF")).get().asString().contains("channel router may still be on");
        assertThat(send("all-off", "OFF")).isEmpty();
        devices.chip("pcf").plug(true);
        run(2000);

        assertThat(history.get("router")).containsExactly(true, false);
        assertThat(faults()).isEmpty();
    }

    private static String edited(String text, String how) {
        String none = without(text, String.join("|", KEPT));
        return switch (how) {
            case "deleted" -> none;
            case "devices deleted" -> without(none, "preamp|mcp|pcf|card|pi|ptt");
            case "unkept" -> text.replace(", keep = true", "");
            case "renamed" -> text.replaceAll("(?m)^(\\w+)( = .*keep)", "$1-2$2");
            default ->
                text.replace("A0", "A2")
                        .replace("B7", "B6")
                        .replace("P0", "P1")
                        .replace("pi:16", "pi:20")
                        .replace("gpio1", "gpio2");
        };
    }

    @ParameterizedTest
    @CsvSource({
        "deleted,true",
        "devices deleted,true",
        "unkept,true",
        "renamed,true",
        "moved,true",
        "deleted,false",
        "devices deleted,false",
        "moved,false"
    })
    void theOldPinIsOpenedAndThenForgotten(String how, boolean restarted) throws Exception {
        UnaryOperator<String> place = restarted ? text -> text : KeptTest::withoutData;
        startAllOn(place);
        stop();
        process = restarted ? new Shared() : process;
        start(text -> edited(place.apply(text), how));

        assertThat(history.values()).containsOnly(List.of(true, false));
        assertThat(station.bench().endpoints().stream()
                        .filter(endpoint -> endpoint.path().equals("bench/wires"))
                        .map(endpoint -> endpoint.state().get().toString()))
                .singleElement()
                .asString()
                .doesNotContain("true");
        assertThat(faults()).isEmpty();

        stop();
        process = restarted ? new Shared() : process;
        start(place);
        KEPT.forEach(name -> assertThat(wires.get(name).active()).as(name).isFalse());
    }

    @Test
    void anOldPinThatNowKeysARadioIsNeverDrivenToItsOldOff() throws Exception {
        startAllOn(text -> text);
        // High was on for the pump, and is off for this PTT.
        restart(text -> without(text, "pump").replace("pi:17", "!pi:16"));

        assertThat(history.get("pump")).containsExactly(true);
        assertThat(files("pump")).isEmpty();
    }

    @Test
    void aChangeOfPolarityStartsItOffByTheNewOne() throws Exception {
        startAllOn(text -> text);
        restart(text -> text.replace("pi:16", "!pi:16"));

        assertThat(state("pump")).contains("'OFF'");
        assertThat(history.get("pump")).containsExactly(true);
    }

    @Test
    void aDeviceMayBeRenamed() throws Exception {
        startAllOn(text -> text);
        stop();
        devices = null;
        process = new Shared();
        start(text -> text.replace("pcf =", "box =").replace("pcf:", "box:"));

        assertThat(wires.get("router").active()).isTrue();
    }

    @Test
    void aSensorsAlarmLeavesThem() throws Exception {
        startAllOn(text -> text + """
                [device.adc]
                type = "ads1115"
                address = 0x48
                simulated = true
                [sensor.swr]
                input = "adc:A0"
                high = 2
                unkeys = ["hf"]
                simulated_value = 1
                """);
        assertThat(send("bench/sensor", "{\"sensor\":\"swr\",\"value\":3}")).isEmpty();
        run(3000);

        assertThat(faults()).singleElement().asString().contains("swr");
        KEPT.forEach(name -> assertThat(history.get(name)).as(name).containsExactly(true));
    }

    @Test
    void anOldPinOutOfReachIsAFaultUntilItIsOpened() throws Exception {
        startAllOn(text -> text);
        devices.chip("pcf").plug(false);
        restart(text -> without(text, "router|pcf"));
        restart(text -> without(text, "router|pcf"));

        assertThat(faults())
                .singleElement()
                .asString()
                .contains("pcf:P0", "may still be on", files("router").get(0).toString());
        devices.chip("pcf").plug(true);
        run(2000);

        assertThat(history.get("router")).containsExactly(true, false);
        assertThat(faults()).isEmpty();
        assertThat(files("router")).isEmpty();
    }

    @Test
    void aSpoiltFileClosesNothingAndCostsOnlyItsOwnChannel() throws Exception {
        startAllOn(text -> text);
        Path file = files("fan").get(0);
        Files.writeString(file, Files.readString(file).replace("A0", "A3"));
        restart(text -> text);

        assertThat(history.get("fan")).containsExactly(true, false);
        assertThat(history.get("router")).containsExactly(true);
        assertThat(faults()).singleElement().asString().contains("channel fan was started off", "is damaged");
        send("channel/fan", "ON");
        assertThat(faults()).isEmpty();
        restart(text -> text);

        assertThat(history.get("fan")).containsExactly(true, false, true);
        assertThat(faults()).isEmpty();
    }

    @Test
    void aDiskThatFailsIsAFaultAndAReloadStillHolds() throws Exception {
        start(text -> text);
        Files.writeString(data.resolve("access"), "in the way");
        send("channel/fan", "ON");

        assertThat(faults())
                .singleElement()
                .asString()
                .contains("a restart may change the kept channels", "check that it is a folder");
        stop();
        start(text -> text);
        Files.delete(data.resolve("access"));
        run(6000);
        restart(text -> text);

        assertThat(history.get("fan")).containsExactly(false, true);
        assertThat(faults()).isEmpty();
    }

    @Test
    void aRestoreClosesARelayOnlyOnANewCard(@TempDir Path copy, @TempDir Path newCard) throws Exception {
        startAllOn(text -> text);
        AccessBackup.write(data, copy);
        send("channel/fan", "OFF");

        AccessBackup.restore(copy, data, Instant.EPOCH, note -> {});
        restart(text -> text);
        assertThat(history.get("fan")).containsExactly(true, false);

        AccessBackup.restore(copy, newCard, Instant.EPOCH, note -> {});
        restart(text -> text.replace("DATA", newCard.toString()));
        assertThat(history.get("fan")).containsExactly(true, false, true);
    }

    @Test
    void doctorsTrialOfTheSynthesizerLeavesThem() throws Exception {
        UnaryOperator<String> tuned = text -> text + """
                [device.bcd]
                type = "mcp23017"
                address = 0x22
                simulated = true
                [synthesizer]
                start_khz = 7040
                lock = "mcp:A5"
                units = ["bcd:A0", "bcd:A1", "bcd:A2", "bcd:A3"]
                tens = ["bcd:A4", "bcd:A5", "bcd:A6", "bcd:A7"]
                hundreds = ["bcd:B0", "bcd:B1", "bcd:B2", "bcd:B3"]
                thousands = ["bcd:B4", "bcd:B5", "bcd:B6", "bcd:B7"]
                """;
        StationConfig config = config(tuned);
        start(tuned);
        send("channel/fan", "ON");
        stop();

        assertThat(LockTrial.run(config, config.synthesizer(), devices)).isEmpty();
        assertThat(history.get("fan")).containsExactly(false, true);
    }

    @Test
    void aRecordingReplaysFromTheStartAndThroughALostDevice() throws Exception {
        UnaryOperator<String> keeping = text -> text.replaceFirst("(?m)^(spare-3 += \\{)", "$1 keep = true,");
        try (var first = new Flight(data, keeping)) {
            first.shack.send("channel/spare-3", "ON").run(100);
        }
        try (var flight = new Flight(data, keeping)) {
            flight.keys("D");
            assertThat(flight.shack.closedRelays()).containsExactly("spare-3");
            flight.shack
                    .send("bench/fault", "{'fault':'unplug','device':'relays'}")
                    .run(600);
            flight.shack.send("all-off", "OFF").send("channel/spare-3", "OFF").run(100);
            flight.shack
                    .send("bench/fault", "{'fault':'plug','device':'relays'}")
                    .run(1500);

            assertThat(Flight.agreeing(flight.save())).contains("spare-3 may still be on");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            keep = true, radio = "hf"           |                                                  | it keys a radio
            keep = true, max_on_seconds = 5     |                                                  | it has max_on_seconds
            keep = true, switches = "hf"        |                                                  | it switches a radio
            keep = true, opposes = "preamp"     |                                                  | it opposes another
            keep = true, group = "antenna"      |                                                  | it is one of a group
            keep = true, kind = "momentary"     |                                                  | it is momentary
            keep = true | channel.up = { line = "pi:21", opposes = "x" }                           | channel up opposes it
            keep = true | radio.vhf = { ptt = "pi:21", sequence = [{ on = "x" }] }                 | it is in the sequence
            keep = true | radio.vhf = { ptt = "pi:21", sequence = [{ off = "x" }] }                | it is in the sequence
            """)
    void checkRefusesKeepWith(String keys, String more, String why) {
        String text = """
                station = { name = "hill", callsign = "N0CALL" }
                device.pi = { type = "gpio" }
                radio.hf = { ptt = "pi:17" }
                channel.preamp = { line = "pi:18" }
                channel.x = { line = "pi:16", %s }
                %s
                """.formatted(keys, more == null ? "" : more);

        assertThatThrownBy(() -> ConfigReader.parse(text, Path.of("hill.toml")))
                .hasMessageContaining("hill.toml:5: channel x cannot be kept, since " + why);
    }

    @Test
    void checkRefusesARotorRelayAndASerialLine() {
        assertThatThrownBy(() -> config(text -> text + """
                        [device.adc]
                        type = "ads1115"
                        address = 0x48
                        [rotator.azimuth]
                        left = "fan"
                        right = "preamp"
                        """))
                .hasMessageContaining("channel fan cannot be kept, since the rotator");
        assertThatThrownBy(() -> config(text -> text.replace("pi:16", "usb:dtr")
                        .replace("[device]", "[device]\nusb = { type = \"serial\", path = \"/dev/ttyUSB0\" }")))
                .hasMessageContaining("channel pump cannot be kept, since Linux drops usb:dtr");
    }

    @Test
    void thePocketCardSaysWhatAllOffLeaves() throws Exception {
        StationConfig config =
                config(text -> ConfigReader.starter().replace("key = \"3\",", "key = \"3\", keep = true,"));

        assertThat(WiringTable.of(config)).contains("  all off leaves spare-3 as it is");
    }

    @Test
    void checkWarnsOfWhatMayDropAndMarksTheWiring() throws Exception {
        StationConfig config = config(text -> withoutData(text).replace(", simulated = true", ""));

        assertThat(config.warnings())
                .anyMatch(warning -> warning.contains("channel fan is kept, but with no data folder"))
                .anyMatch(warning -> warning.contains("channel pump is kept, but with dtparam=strict_gpiod"));
        assertThat(config(text -> text).warnings()).isEmpty();
        assertThat(WiringTable.of(config))
                .filteredOn(row -> row.endsWith("kept through all-off"))
                .hasSize(5);
    }
}
