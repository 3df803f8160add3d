package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.agent.bench.BenchRotator;
import radio.shackhand.agent.log.Narration;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;

/** What the station says of outputs that a lost board has left on. */
@Execution(ExecutionMode.CONCURRENT)
class DoubtTest {
    private static final String UNPLUG = "{'fault':'unplug','device':'relays'}";
    private static final String PLUG = "{'fault':'plug','device':'relays'}";

    private final SteppedStation mast = MastStation.of(
                    text -> text.replace("[channel]\n", "[channel]\nfan = { line = '!relays:B0' }\n")
                            .replace("pi:18", "!relays:B1"))
            .run(600);

    /** Empty if it was confirmed. */
    private String outcome(String path, String word) {
        List<Optional<String>> told = new ArrayList<>();
        mast.station.inbox().submit(new Origin("test", "tester"), path, () -> Payload.ofWord(word), told::add);
        mast.run(3000);
        assertThat(told).hasSize(1);
        return told.get(0).orElse("");
    }

    private List<String> log() {
        return mast.events.stream().map(Narration::of).toList();
    }

    private double truth() {
        return ((BenchRotator.Truth) mast.outlet.states().get("bench/rotator")).azimuth();
    }

    @Test
    void aMastThatRunsOnIsNeverCalledStopped() {
        mast.send("rotator", "{'azimuth':300}")
                .run(2000)
                .send("bench/fault", UNPLUG)
                .run(3000);
        double before = truth();
        assertThat(outcome("rotator", "STOP"))
                .startsWith("the order was taken, but ")
                .contains("may still be turning");
        assertThat(outcome("all-off", "")).contains("may still be turning");
        assertThat(truth()).isGreaterThan(before + 30);
        assertThat(mast.state("rotator")).contains("'moving':true", "'in_doubt':true");
        assertThat(mast.state("faults")).contains("rotator/relays", "may still be turning");
        assertThat(log())
                .noneMatch(line -> line.contains("rotator stopped"))
                .contains(
                        "rotator STOP (test, tester); but the rotator may still be turning",
                        "all off (test, tester); but the rotator may still be turning");

        mast.send("bench/fault", PLUG).run(8000);
        assertThat(mast.state("rotator")).contains("'moving':false", "'in_doubt':false");
        assertThat(mast.state("faults")).contains("'count':0");
        assertThat(outcome("rotator", "STOP")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "rotator, {'move':'right'}, rotator, STOP, may still be turning",
        "rotator, {'move':'up'}, all-off, x, may still be turning",
        "channel/fan, ON, channel/fan, OFF, channel fan may still be on",
        "channel/fan, ON, all-off, x, channel fan may still be on",
        "radio/vhf, ON, radio/vhf, OFF, vhf may still be keyed",
        "radio/vhf, ON, all-off, x, vhf may still be keyed"
    })
    void aStopThatIsTheFirstToFindTheBoardGoneIsNotConfirmed(
            String path, String start, String stopPath, String stop, String doubt) {
        mast.send(path, start).run(500);
        mast.devices.chip("relays").plug(false);
        assertThat(outcome(stopPath, stop))
                .startsWith("the order was taken, but ")
                .contains(doubt);
        assertThat(mast.state("faults")).contains(doubt);
        assertThat(log()).noneMatch(line -> line.contains("rotator stopped"));
    }

    @Test
    void aBoardThatWasLostWithNothingOnLeavesNoDoubt() {
        mast.send("rotator", "{'move':'right'}").send("channel/fan", "ON").run(500);
        assertThat(outcome("all-off", "")).isEmpty();
        assertThat(log()).contains("the rotator stopped: all off");
        mast.send("bench/fault", UNPLUG).run(1000);
        assertThat(outcome("all-off", "")).isEmpty();
        assertThat(mast.events("fault", "source")).containsExactly("device/relays");
    }

    @Test
    void aShutdownSaysWhatItLeavesInDoubt() {
        mast.send("rotator", "{'move':'right'}")
                .run(500)
                .send("bench/fault", UNPLUG)
                .run(500);
        mast.station.stop();
        assertThat(log()).contains("all off (agent, shutdown); but the rotator may still be turning");
    }

    @Test
    void aChannelSaysWhetherItsRelayHasClosed() {
        mast.send("channel/rotor-left", "ON").run(100);
        assertThat(mast.state("channel/rotor-left")).isEqualTo("{'state':'ON','available':true,'closed':true}");
        mast.send("channel/rotor-left", "OFF").send("channel/rotor-right", "ON").run(300);
        assertThat(mast.closedRelays()).isEmpty();
        assertThat(mast.state("channel/rotor-right")).isEqualTo("{'state':'ON','available':true,'closed':false}");
        assertThat(mast.run(300).state("channel/rotor-right")).contains("'closed':true");
        mast.send("bench/fault", UNPLUG).run(500);
        assertThat(mast.state("channel/rotor-right")).isEqualTo("{'state':'ON','available':false,'closed':null}");
    }
}
