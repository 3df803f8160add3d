package radio.shackhand.controllers.arbiter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import radio.shackhand.controllers.FakeLine;
import radio.shackhand.controllers.Rig;
import radio.shackhand.controllers.arbiter.ArbiterMonitor.PortState;

class ArbiterMonitorTest {
    private final Rig rig = new Rig();
    private final FakeLine rts = new FakeLine();
    private final FakeLine cts = new FakeLine();
    private final ArbiterMonitor monitor =
            rig.add(new ArbiterMonitor(List.of(new ArbiterMonitor.Port(3, rts, cts)), 10_000, rig.faults, rig.nowMs));

    private PortState port() {
        return ((ArbiterMonitor.State) Rig.state(monitor)).ports().get(0);
    }

    @Test
    void onlyAnOfferThatIsTakenIsAGrant() {
        for (int second = 0; second < 20; second++) {
            cts.drive(true, rig.nowMs);
            rts.drive(true, rig.nowMs);
            rig.run(250);
            rts.drive(false, rig.nowMs);
            cts.drive(false, rig.nowMs);
            rig.run(250);
            cts.drive(true, rig.nowMs);
            cts.drive(false, rig.nowMs + 2);
            rig.run(500);
        }
        assertThat(port()).isEqualTo(new PortState(3, 20, 0.25, false));
        rig.run(10_000);
        assertThat(port().busyShare()).isZero();
    }

    @Test
    void aStuckRtsIsReportedOnceAndClears() {
        rts.drive(true, rig.nowMs);
        rig.run(9000);
        assertThat(port().stuck()).isFalse();
        rig.run(60_000);
        assertThat(port()).isEqualTo(new PortState(3, 0, 0, true));
        rts.drive(false, rig.nowMs);
        rig.run(1000);
        assertThat(port().stuck()).isFalse();
        assertThat(rig.events).extracting(event -> event.get("type")).containsExactly("fault", "fault-cleared");
    }
}
