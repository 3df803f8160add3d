package radio.shackhand.agent.station;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rules in a whole station. */
class RulesTest {
    @TempDir
    Path data;

    @Test
    void cools() {
        var shack = new SteppedStation(starter -> SteppedStation.demo(data) + """
                [rule.cooling]
                when = { sensor = "supply", above = 14.5, until = 14 }
                steps = [{ topic = "channel/spare-3", state = "ON" }]
                after = [{ topic = "channel/spare-3", state = "OFF" }]
                """, devices -> {}).run(500);
        shack.send("bench/sensor", "{'sensor':'supply','value':14.8}").run(1500);
        assertThat(shack.closedRelays()).containsExactly("spare-3");
        shack.send("bench/sensor", "{'sensor':'supply','value':13}").run(1500);
        assertThat(shack.closedRelays()).isEmpty();
    }
}
