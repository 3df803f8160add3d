package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.sim.chips.Wire;

class TickIntervalTest {
    private static long passesInASecond(SteppedStation bench) {
        long before = bench.passes;
        return bench.run(1000).passes - before;
    }

    @Test
    void theLoopRestsOnlyWhileNothingRadiatesOrTurns(@TempDir Path data) {
        var bench = new SteppedStation(text -> SteppedStation.demo(data), devices -> {}).run(6000);
        assertThat(passesInASecond(bench)).isEqualTo(10);
        assertThat(bench.wires().heartbeat()).isTrue();

        bench.send("rotator", "{'azimuth':240}").run(5000);
        assertThat(bench.closedRelays()).contains("rotor-right");
        assertThat(passesInASecond(bench)).isGreaterThanOrEqualTo(100);

        bench.send("rotator", "STOP")
                .send("radio/hf", "{'ptt':'ON','seconds':6}")
                .run(4500);
        assertThat(bench.keyed("hf")).isTrue();
        assertThat(passesInASecond(bench)).isGreaterThanOrEqualTo(100);
    }

    @Test
    void aCommandIsObeyedAtOnceFromRest() {
        var bench = new SteppedStation().run(6010);
        assertThat(bench.send("channel/preamps", "ON").run(10).closedRelays()).contains("preamps");
    }

    @Test
    void aSwitchWakesTheLoopAndALockDetectorsPulsesDoNot() {
        var bench = new SteppedStation().run(6000);
        assertThat(passesInASecond(bench)).isEqualTo(10);

        long before = bench.run(20).passes;
        new Wire(bench.devices.chip("pi"), 15, true).drive(true, bench.nanos);
        assertThat(bench.run(10).passes).isEqualTo(before + 1);
        assertThat(bench.run(50).passes).as("while it may bounce").isEqualTo(before + 6);
        assertThat(passesInASecond(bench.run(200))).isEqualTo(10);
    }

    @Test
    void aCommandDoesNotWaitForTheHeartbeatsEdge() {
        var bench = new SteppedStation().run(1000);
        assertThat(bench.wires().heartbeat()).isTrue();
        // 70 ms apart, so that every phase of the heartbeat is met.
        for (int sent = 0; sent < 20; sent++) {
            boolean on = sent % 2 == 0;
            bench.send("channel/preamps", on ? "ON" : "OFF").run(10);
            assertThat(bench.closedRelays().contains("preamps"))
                    .as("command %d", sent)
                    .isEqualTo(on);
            bench.run(60);
        }
    }
}
