package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import radio.shackhand.agent.access.Enrolments;

/** A station whose keypad demands a tone, from the bench's handheld to relays, answers and a replay. */
@Tag("slow")
@Execution(ExecutionMode.CONCURRENT)
class CtcssTest {
    private static final UnaryOperator<String> TONE =
            text -> SteppedStation.withoutNode(text).replace("# squelch = \"pi:24\"", "ctcss_hz = 159.8");

    @TempDir
    Path data;

    @Test
    void onlyKeysWithTheToneActAndTheAnswerWaitsForItToEnd() throws IOException {
        try (var flight = new Flight(data, TONE)) {
            SteppedStation shack = flight.shack;
            shack.send("bench/handheld", "{'keys':'5','ctcss_hz':0}")
                    .send("bench/handheld", "{'keys':'5','ctcss_hz':162.2}")
                    .send("bench/handheld", "{'keys':'0','gap_ms':2000}")
                    .run(3100);
            assertThat(shack.closedRelays()).containsExactly("preamps");
            assertThat(shack.events("no-tone", "ctcss_hz")).containsExactly("159.8", "159.8");
            assertThat(shack.events("keyed", "by")).isEmpty();
            assertThat(shack.run(400).keyed("vhf")).isTrue();
            assertThat(Flight.agreeing(flight.save())).contains("ignored a key", "channel preamps TOGGLE");
        }
    }

    @Test
    void aKeyWithoutTheToneEndsACommandAndACodedKeypadReplays() throws IOException {
        List<String> codes = Enrolments.list(new Enrolments(data).enrol("alice", 20, new Random(1)), 20);
        try (var flight = new Flight(
                data,
                text -> TONE.apply(text)
                        .replace("access = \"open\"", "access = ['alice']")
                        .replace("layout = \"keys\"", "layout = 'commands'")
                        .replace("answer = true    # tones", "answer = false # tones"))) {
            flight.keys("*9" + codes.get(0) + "#*110").send("bench/handheld", "{'keys':'7','ctcss_hz':0}");
            assertThat(flight.keys("1#").run(1000).closedRelays()).isEmpty();
            flight.keys("*").run(1000);
            assertThat(flight.keys("1101#").closedRelays()).containsExactly("preamps");
            assertThat(Flight.agreeing(flight.save())).contains("ignored a key", "channel preamps ON (dtmf, alice)");
        }
    }

    @Test
    void aCardThatIsLostUnderTheToneLeavesNobodyOnTheAir() {
        try (var flight = new Flight(data, TONE)) {
            SteppedStation shack = flight.shack;
            shack.send("bench/handheld", "{'keys':'0','gap_ms':300}").run(350);
            assertThat(shack.closedRelays()).containsExactly("preamps");
            shack.send("bench/fault", "{'fault':'unplug','device':'vhf-card'}").run(500);
            shack.send("bench/fault", "{'fault':'plug','device':'vhf-card'}");
            shack.runUntil(() -> !shack.state("faults").contains("vhf-card"));
            shack.send("radio/vhf", "ON").run(200).send("radio/vhf", "OFF");
            shack.runUntil(() -> !shack.events("identified", "radio").isEmpty());
        }
    }
}
