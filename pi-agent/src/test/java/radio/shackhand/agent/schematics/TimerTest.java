package radio.shackhand.agent.schematics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.schematics.Circuit.Corner;
import radio.shackhand.agent.schematics.Circuit.Traces;

/** The heartbeat timer, with every output stuck on as a crash may leave it. */
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class TimerTest {
    private static final int FIRST_RISE_MS = 300;
    private static final int LAST_RISE_MS = 2700;
    private static final int HOLDS_MS = 500;
    private static final int CUTS_MS = 2100;
    private static final int END_MS = LAST_RISE_MS + CUTS_MS + 300;
    private static final int LOOK_MS = 10;

    @ParameterizedTest(name = "{0} parts, stopping high: {1}")
    @CsvSource({"QUICKEST, true", "QUICKEST, false", "SLOWEST, true", "SLOWEST, false"})
    void holdsWhileItBeatsAndCutsPttRelaysAndCtsWhenItStops(Corner corner, boolean high, @TempDir Path folder)
            throws Exception {
        var board = new Board(corner);
        board.config.synthesizer().bcd().forEach(board.loads::remove);
        board.loads.keySet().forEach(line -> board.switchOn(line, 2, END_MS + 1));
        board.beat(FIRST_RISE_MS, LAST_RISE_MS, high);
        String relayPower = board.netlist
                .only("numbered K301", part -> part.reference().equals("K301"))
                .net(2);
        board.circuit.watch(relayPower);
        Traces traces = board.circuit.run(END_MS, folder);

        // With both ways of an axis asked for, the contacts let only left and down through.
        List<String> all = board.loads.keySet().stream()
                .map(Line::use)
                .filter(use -> !use.matches(".*rotor-(right|up)"))
                .toList();
        for (int ms = LOOK_MS; ms < FIRST_RISE_MS; ms += LOOK_MS) {
            assertThat(Board.on(board.loads, traces, ms))
                    .as("before the first beat, at %d ms", ms)
                    .isEmpty();
        }
        for (int ms = FIRST_RISE_MS + LOOK_MS; ms <= LAST_RISE_MS + HOLDS_MS; ms += LOOK_MS) {
            assertThat(Board.on(board.loads, traces, ms))
                    .as("while it beats, at %d ms", ms)
                    .isEqualTo(all);
            assertThat(traces.volts(relayPower, ms)).isGreaterThan(Board.SUPPLY_VOLTS - 0.5);
        }
        for (int ms = LAST_RISE_MS + CUTS_MS; ms <= END_MS; ms += LOOK_MS) {
            assertThat(Board.on(board.loads, traces, ms))
                    .as("once it has stopped, at %d ms", ms)
                    .isEmpty();
            assertThat(traces.volts(relayPower, ms)).isLessThan(0.1);
        }
    }

    @Test
    void checkSaysThatNoTimerCutsPttByCat() throws Exception {
        String byCat = ConfigReader.starter().replace("ptt = \"pi:17\"", "ptt = \"rig:ptt\"")
                + "[device.rig]\ntype = \"rigctld\"\n";

        assertThat(ConfigReader.parse(byCat, Path.of("cat.toml")).warnings())
                .anyMatch(warning -> warning.matches(".*rig:ptt.*no hardware timer can cut it.*"));
        assertThat(Board.example().warnings()).noneMatch(warning -> warning.contains("timer"));
    }
}
