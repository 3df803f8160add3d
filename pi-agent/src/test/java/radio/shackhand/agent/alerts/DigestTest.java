package radio.shackhand.agent.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DigestTest {
    private static final int MINUTE = 60_000;

    private final List<Alert> told = new ArrayList<>();
    private Digest digest = new Digest(true);
    private boolean online = true;
    private long nowMs;

    private Instant now() {
        return Instant.ofEpochMilli(nowMs);
    }

    private void take(String type, String source, String message) {
        digest.take(Alert.of(type, now(), source, type, message, 1), nowMs);
        deliver();
    }

    private void fault(String source, boolean open) {
        take(open ? Alert.FAULT : Alert.CLEARED, source, "too hot");
    }

    private void run(long ms) {
        for (long endMs = nowMs + ms; nowMs < endMs; deliver()) {
            nowMs = Math.min(endMs, nowMs + 1000);
            digest.tick(nowMs);
        }
    }

    private void deliver() {
        while (online && !digest.outbox.waiting().isEmpty()) {
            told.add(digest.outbox.waiting().get(0));
            digest.outbox.remove(last());
        }
    }

    private Alert last() {
        return told.get(told.size() - 1);
    }

    private void restart() {
        List<OutboxFile.Entry> entries = digest.entries();
        digest = new Digest(true);
        digest.restore(entries, now(), nowMs);
    }

    @Test
    void aFlappingFaultIsOneSummaryWithItsCountAndTheTimeOfItsLastChange() {
        for (int i = 0; i < 200; i++) {
            run(500);
            fault("pa", i % 2 == 0);
        }
        assertThat(told).extracting(Alert::type).containsExactly("fault", "fault-cleared", "fault");
        run(MINUTE);
        assertThat(told).hasSize(4);
        assertThat(last().message()).isEqualTo("Cleared: too hot\nIt arose 100 times, and is now clear.");
        assertThat(last().time()).isEqualTo(Instant.ofEpochSecond(100));
        run(30 * MINUTE);
        assertThat(digest.idle()).isTrue();
    }

    @Test
    void atAnyPaceThePhoneNeverSaysClearOfAnOpenFaultAndEndsOnTheTruth() {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            told.clear();
            digest = new Digest(true);
            int longestMs = 1 + (int) Math.pow(10 * MINUTE, random.nextDouble());
            boolean open = false;
            for (int changes = 1 + random.nextInt(60); changes > 0; changes--) {
                open = !open;
                fault("pa", open);
                run(random.nextInt(longestMs));
                assertThat(!open || last().type().equals("fault")).isTrue();
            }
            run(30 * MINUTE);
            assertThat(last().type()).isEqualTo(open ? "fault" : "fault-cleared");
            assertThat(told.size()).as("with spells of up to %d ms", longestMs).isLessThanOrEqualTo(10);
        }
    }

    @Test
    void afterARestartAFaultThatStandsIsNotToldAgainAndOneThatHasGoneIsCleared() {
        fault("stands", true);
        fault("gone", true);
        told.clear();
        restart();
        run(1000);
        restart();
        fault("stands", true);
        run(FaultWatch.GRACE_MS);
        assertThat(told).extracting(Alert::title).containsExactly("fault cleared: gone");
        fault("stands", false);
        assertThat(last().title()).isEqualTo("fault cleared: stands");
    }

    @Test
    void manyFaultsAtOnceAreSummedUpEachWithItsLastState() {
        IntStream.range(0, 60).forEach(i -> fault("part-" + i, true));
        fault("part-30", false);
        assertThat(told).hasSize(20);
        run(MINUTE);
        assertThat(told).hasSize(21);
        assertThat(last().message())
                .hasLineCount(40)
                .contains("fault: part-59:", "fault cleared: part-30:")
                .doesNotContain("fault: part-30:");
    }

    @Test
    void aFloodOfMessagesIsBoundedAccountsForEachAndDelaysNoFault() {
        for (int i = 0; i < 1000; i++) {
            take("message", "", "number " + i);
        }
        fault("pa", true);
        assertThat(last().title()).isEqualTo("fault: pa");
        assertThat(digest.waiting()).isEqualTo(200);
        restart();
        fault("pa", true);
        run(10 * MINUTE);
        assertThat(told.stream().mapToInt(Alert::count).sum()).isEqualTo(1001);
        assertThat(told).hasSize(20 + 1 + 2);
        assertThat(told.get(21).message()).contains("no room for 781 of the alerts");
        assertThat(last().message()).endsWith("number 999");
    }

    @Test
    void aStationThatKeepsDyingSendsNoFlood() {
        for (int start = 0; start < 720; start++) {
            restart();
            take(Alert.STARTED, "", "started");
            run(5000);
        }
        assertThat(told).hasSize(5 + 6);
        assertThat(last().count()).isGreaterThan(1);
    }

    @Test
    void aFullQueueKeepsTheLastWordOnAFaultAndSaysHowManyItDropped() {
        online = false;
        fault("pa", true);
        fault("pa", false);
        for (int i = 0; i < 250; i++) {
            take("message", "", "number " + i);
            run(MINUTE);
        }
        online = true;
        deliver();
        assertThat(told).hasSize(Outbox.MOST);
        assertThat(told.get(0).message()).startsWith("There was no room for 53 of the alerts,");
        assertThat(told.get(1).title()).isEqualTo("fault cleared: pa");
        assertThat(told.get(2).message()).isEqualTo("number 52");
        assertThat(last().message()).isEqualTo("number 249");
    }

    @Test
    void aQueueOfLongAlertsIsBoundedInBytes() {
        IntStream.range(0, 100).forEach(i -> digest.outbox.add(Alert.of("message", now(), "long", "温".repeat(1000))));
        assertThat(digest.outbox.waiting().stream().mapToInt(Alert::bytes).sum())
                .isBetween(Outbox.MOST_BYTES - 4000, Outbox.MOST_BYTES);
    }
}
