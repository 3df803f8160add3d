package radio.shackhand.agent.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.WorkerThread;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.radio.Radio;
import radio.shackhand.testkit.radios.KenwoodTs590;
import radio.shackhand.testkit.radios.Rigctld;
import radio.shackhand.testkit.radios.SerialRadio;
import radio.shackhand.testkit.radios.YaesuFt991;

/** A station in real time, behind Hamlib's own back ends. {@code benchmarks/run cat} has the long runs. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class RealBackEndsTest {
    private static final String CONFIG = """
            station = { name = "shack", callsign = "N0CALL" }
            device.pi = { type = "gpio", simulated = true }
            device.rig = { type = "rigctld", port = %d }
            radio.hf = { %s, dial = "rig", transmit_khz = [[7000, 7300], [145000, 145800]] }
            """;
    private static final String BY_CAT = "ptt = 'rig:ptt', ptt_input = 'data'";
    private static final String BY_WIRE = "ptt = 'pi:17'";

    private final Outlet outlet = new Outlet(InstantSource.system());
    private final List<WorkerThread> threads = new ArrayList<>();
    private Rigctld daemon;
    private Station station;

    @TempDir
    Path folder;

    static List<SerialRadio> radios() {
        return SerialRadio.ofEachMaker();
    }

    private void start(SerialRadio radio, String ptt) throws Exception {
        start(radio, ptt, "");
    }

    private void start(SerialRadio radio, String ptt, String more) throws Exception {
        daemon = new Rigctld(radio, folder);
        var config = ConfigReader.parse(CONFIG.formatted(daemon.port(), ptt) + more, Path.of("test.toml"));
        station = new Station(config, new SimDevices(config.devices(), System::nanoTime), outlet, Clock.SYSTEM);
        threads.add(new WorkerThread(station));
        station.deviceWorkers().forEach(worker -> threads.add(new WorkerThread(worker)));
        threads.forEach(WorkerThread::start);
        assertThat(station.awaitReady(30_000)).isTrue();
    }

    @AfterEach
    void stop() {
        for (WorkerThread thread : threads) {
            thread.askToStop();
            thread.awaitStop(5000);
        }
        if (daemon != null) {
            daemon.close();
        }
    }

    private Optional<String> send(String path, String payload) {
        var outcome = new CompletableFuture<Optional<String>>();
        byte[] bytes = payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        station.inbox().submit(new Origin("test", "tester"), path, () -> Json.readCommand(bytes), outcome::complete);
        return outcome.join();
    }

    private Radio.State state() {
        return (Radio.State) outlet.states().get("radio/hf");
    }

    private String faults() {
        return ((Faults.State) outlet.states().get("faults")).faults().toString();
    }

    private void await(BooleanSupplier done) throws InterruptedException {
        for (int tries = 0; !done.getAsBoolean(); tries++) {
            assertThat(tries).as("still %s with %s", state(), faults()).isLessThan(4000);
            Thread.sleep(10);
        }
    }

    private void awaitInhibit(String text) throws InterruptedException {
        await(() -> String.valueOf(state().inhibit()).contains(text));
    }

    @ParameterizedTest
    @MethodSource("radios")
    void keyingsHoldAndAnIgnoredUnkeyIsCaught(SerialRadio radio) throws Exception {
        start(radio, BY_CAT);
        for (int holdMs : new int[] {0, 800}) {
            assertThat(send("radio/hf", "{'ptt':'ON','seconds':60}")).isEmpty();
            await(radio::keyed);
            Thread.sleep(holdMs);
            assertThat(state().keyedBy()).isNotNull();
            assertThat(radio.keyed()).isTrue();
            send("radio/hf", "OFF");
            await(() -> !radio.keyed() && state().ptt() == Radio.Ptt.OFF);
        }
        assertThat(faults()).isEqualTo("[]");
        assertThat(radio.edges()).hasSize(4);

        // So short that the reading after it may date from before it.
        radio.ignoresUnkey = true;
        send("radio/hf", "ON");
        await(radio::keyed);
        send("radio/hf", "OFF");
        await(() -> {
            assertThat(state().ptt()).isEqualTo(Radio.Ptt.ON);
            return faults().contains("may still be keyed");
        });
        radio.ignoresUnkey = false;
        await(() -> !radio.keyed() && faults().equals("[]"));
        if (radio instanceof KenwoodTs590) {
            assertThat(radio.heard()).as("the data input").contains("TX1").doesNotContain("TX", "TX0");
        }
    }

    @ParameterizedTest
    @MethodSource("radios")
    void splitAndAnOffsetAreJudgedAndAnothersTransmissionThereIsEnded(SerialRadio radio) throws Exception {
        start(radio, BY_WIRE);
        radio.key(true);
        await(() -> state().ptt() == Radio.Ptt.ON);
        assertThat(send("radio/hf", "{'frequency_khz':7100}")).get().asString().contains("another program");
        radio.split = true;
        await(() -> !radio.keyed() && state().ptt() == Radio.Ptt.OFF);
        assertThat(send("radio/hf", "ON")).get().asString().contains("14200 kHz");

        radio.split = false;
        radio.xit = true;
        radio.offsetHz = -2500;
        assertThat(send("radio/hf", "{'frequency_khz':7001}")).isEmpty();
        awaitInhibit("6998.5");
        assertThat(faults()).isEqualTo("[]");
    }

    /** A busy machine may take longer to read a setting back than a door waits. */
    private void set(String payload, BooleanSupplier shown) throws InterruptedException {
        assertThat(send("radio/hf", payload).filter(why -> !why.contains("has not confirmed")))
                .isEmpty();
        await(() -> shown.getAsBoolean() && state().inhibit() == null);
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("radios")
    void settingsReachTheRadioAndDopplerStepsKeepItKeyed(SerialRadio radio) throws Exception {
        start(radio, BY_CAT);
        await(() -> state().strengthDb() != null);
        assertThat(state().strengthDb()).as("about S9").isBetween(-6, 6);
        if (radio instanceof KenwoodTs590) {
            assertThat(radio.heard())
                    .as("Hamlib reads the level by changing it")
                    .noneMatch(said -> said.startsWith("PC"));
        } else {
            await(() -> Objects.equals(state().powerPercent(), 100));
        }
        set("{'mode':'PKTLSB'}", () -> "PKTLSB".equals(state().mode()));
        set("{'power_percent':50}", () -> Objects.equals(state().powerPercent(), 50));
        set("{'frequency_khz':7050}", () -> radio.dialHz == 7_050_000);
        assertThat(radio.data && radio.mode == SerialRadio.Mode.LSB).isTrue();
        assertThat(radio.watts).isBetween(48, 53);
        radio.otherVfoHz = 7_200_000;
        set("{'split':'ON'}", () -> "ON".equals(state().split()));
        set("{'split_khz':7150}", () -> Objects.equals(state().splitKhz(), 7150));

        assertThat(send("radio/hf", "{'ptt':'ON','seconds':60}")).isEmpty();
        await(radio::keyed);
        // Faster than the radio can be read, and for longer than a reading is trusted.
        for (int step = 1; step <= 10; step++) {
            assertThat(send("radio/hf", "{'split_khz':" + (7150 + step) + "}")).isEmpty();
        }
        for (int step = 1; step <= 100; step++) {
            assertThat(send("radio/hf", "{'frequency_khz':" + (7050 + step / 10.0) + "}"))
                    .isEmpty();
            Thread.sleep(35);
        }
        await(() -> radio.dialHz == 7_060_000 && radio.otherVfoHz == 7_160_000);
        assertThat(radio.edges()).hasSize(1);
        send("radio/hf", "OFF");
        await(() -> state().ptt() == Radio.Ptt.OFF);
        set("{'split':'OFF'}", () -> !radio.split && "OFF".equals(state().split()));
        assertThat(faults()).isEqualTo("[]");
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("radios")
    void itsSwrGuardsItOrItIsNotKeyed(SerialRadio radio) throws Exception {
        start(radio, BY_CAT, "sensor.swr = { swr = 'hf', high = 2.5, unkeys = 'hf' }");
        await(() -> state().strengthDb() != null);
        if (faults().contains("does not tell its SWR")) {
            assertThat(radio).as("Hamlib 4.5 has no such meter for it").isInstanceOf(KenwoodTs590.class);
            assertThat(send("radio/hf", "ON")).get().asString().contains("cannot be read");
            return;
        }
        radio.swrMeter = 48;
        assertThat(send("radio/hf", "{'ptt':'ON','seconds':60}")).isEmpty();
        await(() -> state().swr() != null && state().swr() > 1.2);
        assertThat(radio.keyed()).isTrue();
        radio.swrMeter = 200;
        await(() -> !radio.keyed() && faults().contains("above 2.5"));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("radios")
    void itIsSwitchedOffAndOnAgainWithNoFault(SerialRadio radio) throws Exception {
        start(radio, BY_CAT);
        assertThat(send("radio/hf", "{'power':'OFF'}")).isEmpty();
        await(() -> "OFF".equals(state().power()));
        assertThat(radio.standby).isTrue();
        assertThat(send("radio/hf", "ON")).get().asString().contains("switched off");
        assertThat(faults()).isEqualTo("[]");
        set("{'power':'ON'}", () -> "ON".equals(state().power()));
        assertThat(send("radio/hf", "ON")).isEmpty();
        await(radio::keyed);
        assertThat(faults()).isEqualTo("[]");
    }

    @Test
    void theVfoThatIsChosenAtTheRadioIsJudged() throws Exception {
        var radio = new KenwoodTs590();
        start(radio, BY_CAT);
        radio.onVfoB = true;
        awaitInhibit("14200 kHz is out of band");

        radio.dialHz = 14_250_000;
        radio.otherVfoHz = 7_100_000;
        await(() -> state().inhibit() == null);
        radio.split = true;
        awaitInhibit("split");
    }

    @Test
    void aRepeaterShiftIsJudged() throws Exception {
        var radio = new YaesuFt991();
        radio.mode = SerialRadio.Mode.FM;
        radio.dialHz = 145_600_000;
        radio.repeaterShift = 1;
        start(radio, BY_CAT);
        awaitInhibit("146200 kHz");
        radio.repeaterShift = 2;
        await(() -> state().inhibit() == null);
    }
}
