package radio.shackhand.controllers.programs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.FakeLine;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.transmitter.Transmitter;

class WaitTest {
    @ParameterizedTest
    @CsvSource({"1490, true", "1510, false"})
    void relaysHaveTwoSecondsFromTheAskingAndNothingKeysLater(long readyAtMs, boolean keys) throws Refusal {
        List<Event> events = new ArrayList<>();
        var ptt = new FakeLine();
        var gate = new Transmitter(
                "hf", new Transmitter.Timing(0, 0, 60_000, 1000), ptt, new Faults(events::add), events::add);
        gate.waitFor(nowMs -> nowMs >= readyAtMs);
        var programs = new Programs("hf", gate, null, Optional::empty, events::add);
        programs.hear(List.of("a"), List.of("a"), 0);
        programs.endpoints()
                .get(0)
                .parser()
                .parse(Payload.ofFields(Map.of("action", "KEY", "client", "a", "asked_ms", -500)))
                .apply(new Origin(Programs.DOOR, "a"), 0);
        boolean closed = false;
        for (long nowMs = 0; nowMs < 4000; nowMs += 10) {
            gate.tick(nowMs);
            programs.tick(nowMs);
            programs.hear(List.of("a"), List.of("a"), nowMs);
            closed |= ptt.mayBeOn();
        }
        assertThat(closed).isEqualTo(keys);
        assertThat(events.stream().filter(event -> event.get("type").equals("refused")))
                .hasSize(keys ? 0 : 1);
    }
}
