package radio.shackhand.agent.alerts;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.alerts.Destination.Kind;
import radio.shackhand.controllers.RateLimit;

/** Lets a burst of one kind of alert through, and then gathers the rest into one summary in each period. */
final class FloodGate {

    private static final int MOST_HELD = 200;
    private static final int MOST_HELD_BYTES = 64 << 10;

    /** Of a fault's message in a summary, which is to name as many faults as it can. */
    private static final int FAULT_BYTES = 160;

    private final Kind kind;
    private final int burst;
    private final long periodMs;
    private final RateLimit limit;
    private final Consumer<Alert> out;

    private final List<Alert> held = new ArrayList<>();

    /** Its time is when the whole burst will have been earned again. It is stored, so a restart brings no new burst. */
    private @Nullable Alert rested;

    FloodGate(Kind kind, Consumer<Alert> out) {
        this.kind = kind;
        this.out = out;

        burst = kind == Kind.START ? 5 : kind == Kind.MAIL ? 10 : 20;
        periodMs = 60_000L * (kind == Kind.START ? 10 : kind == Kind.MAIL ? 5 : 1);
        limit = new RateLimit(burst, periodMs);
    }

    /** Takes up the count from before this start. The clock may have been set back since. */
    void recall(Alert stored, Instant now, long nowMs) {
        long owedMs =
                Math.min(burst * periodMs, Duration.between(now, stored.time()).toMillis());
        rested = Alert.of(stored.type(), now.plusMillis(owedMs), "", "");
        for (int i = 0; i < burst; i++) {
            limit.reserve(nowMs + owedMs - burst * periodMs);
        }
    }

    private void pass(Alert alert) {
        Instant from = rested == null || rested.time().isBefore(alert.time()) ? alert.time() : rested.time();
        rested = Alert.of(alert.type(), from.plusMillis(periodMs), "", "");
        out.accept(alert);
    }

    void offer(Alert alert, long nowMs) {
        if (held.isEmpty() && limit.tryTake(nowMs)) {
            pass(alert);
        } else {
            hold(alert);
        }
    }

    void hold(Alert alert) {
        if (kind == Kind.FAULT) {
            // Only the last word on each counts, so the station's own parts bound these.
            held.removeIf(earlier -> earlier.source().equals(alert.source()));
            held.add(alert);
            return;
        }
        if (alert.type().equals(Alert.DROPPED)) {
            Outbox.countDropped(alert, held);
        } else {
            held.add(alert);
        }
        while (held.size() > MOST_HELD || held.stream().mapToInt(Alert::bytes).sum() > MOST_HELD_BYTES) {
            Outbox.countDropped(held.remove(held.get(0).type().equals(Alert.DROPPED) ? 1 : 0), held);
        }
    }

    void tick(long nowMs) {
        if (held.isEmpty() || !limit.tryTake(nowMs)) {
            return;
        }
        var text = new StringBuilder(line(held.get(0)));
        int count = 1;
        while (count < held.size() && Alert.bytes(text + line(held.get(count))) <= Alert.MESSAGE_BYTES) {
            text.append(line(held.get(count++)));
        }
        Alert last = held.get(count - 1);
        int sum = held.subList(0, count).stream().mapToInt(Alert::count).sum();
        held.subList(0, count).clear();
        String type = kind == Kind.FAULT ? Alert.FAULTS : kind == Kind.START ? Alert.STARTED : Alert.SUMMARY;
        String title = sum + " " + Destination.word(kind) + " alerts";
        pass(count == 1 ? last : Alert.of(type, last.time(), "", title, text.toString(), sum));
    }

    private String line(Alert alert) {
        String text =
                kind == Kind.FAULT ? alert.title() + ": " + Alert.cut(alert.message(), FAULT_BYTES) : alert.message();
        return alert.when() + " " + text.replace('\n', ' ') + "\n";
    }

    Optional<Alert> rested() {
        return Optional.ofNullable(rested);
    }

    List<Alert> held() {
        return Collections.unmodifiableList(held);
    }
}
