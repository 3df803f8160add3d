package radio.shackhand.controllers.rotator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.controllers.Refusal;

class TrackersTest {
    private final Trackers trackers = new Trackers();
    private long nowMs;

    private void send(String by, int times, int gapMs) throws Refusal {
        for (int i = 0; i < times; i++) {
            trackers.admit(by, nowMs += gapMs);
        }
    }

    @Test
    void aConnectionIsStillHeldAtTheNextPassHoweverManyOthersCome() throws Refusal {
        send("rotctld#1", 20, 40_000);
        trackers.holdAll("all off", nowMs += 600_000);
        for (int other = 2; other < 500; other++) {
            send("rotctld#" + other, 1, 10_000);
        }
        assertThatThrownBy(() -> send("rotctld#1", 1, 0)).hasMessageContaining("all off");
    }

    @Test
    void aScriptThatConnectsForEachTargetIsHeldUntilItPauses() throws Refusal {
        for (int connection = 0; connection < 10; connection++) {
            send("rotctld#" + connection, 1, 5000);
        }
        trackers.holdAll("all off", nowMs);
        assertThatThrownBy(() -> send("rotctld#10", 1, 5000)).hasMessageContaining("all off");
        send("keypad", 1, 0);
        send("rotctld#11", 1, 6100);
    }

    @ParameterizedTest
    @CsvSource({"script, 9, 1000", "slider, 100, 50", "logger#1, 19, 20_000", "logger#1, 100, 61_000"})
    void aFewTargetsOrABurstMakeNoTracker(String by, int times, int gapMs) throws Refusal {
        send(by, times, gapMs);
        trackers.holdAll("all off", nowMs);
        assertThatCode(() -> send(by, 20, 1000)).doesNotThrowAnyException();
        trackers.holdAll("all off", nowMs);
        assertThatThrownBy(() -> send(by, 1, 1000)).hasMessageContaining("all off");
    }

    @Test
    void aPersonIsNeverHeldAndAHeldTrackerIsNamedWhileItSends() throws Refusal {
        for (int second = 0; second < 12; second++) {
            send(Trackers.PERSON, 1, 500);
            send("rotctld#1", 1, 500);
        }
        assertThat(trackers.holds(nowMs)).isEqualTo(Trackers.Holds.NONE);
        trackers.holdAll("all off", nowMs);
        send(Trackers.PERSON, 1, 1000);
        assertThat(trackers.holds(nowMs)).isEqualTo(new Trackers.Holds("rotctld", "all off"));
        assertThat(trackers.holds(nowMs + 61_000)).isEqualTo(Trackers.Holds.NONE);
    }

    @Test
    void targetsAndStopsInTurnMakeNoTracker() {
        for (int turn = 0; turn < 30; turn++) {
            assertThatCode(() -> send("script", 1, 2000)).doesNotThrowAnyException();
            trackers.holdAll("all off", nowMs);
        }
    }

    @Test
    void aHeldConnectionDoesNotShutItsDoorToOthers() throws Refusal {
        send("rotctld#1", 10, 1000);
        trackers.holdAll("all off", nowMs);
        assertThatThrownBy(() -> send("rotctld#1", 1, 1000)).hasMessageContaining("all off");
        send("rotctld#2", 1, 100);
    }
}
