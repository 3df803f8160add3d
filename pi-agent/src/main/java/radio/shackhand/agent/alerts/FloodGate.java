package radio.shackhand.agent.alerts;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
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
    private final RateLimit limit;
    private final Consumer<Alert> out;
    private final Consumer<Alert> dropped;
    private final List<Alert> held = new ArrayList<>();

    /** The last to go through, without their text, so that a station that keeps dying gets no new burst each time. */
    private final List<Alert> passed = new ArrayList<>();

    FloodGate(Kind kind, Consumer<Alert> out, Consumer<Alert> dropped) {
        this.kind = kind;
        this.out = out;
        this.dropped = dropped;
        burst = kind == Kind.START ? 5 : kind == Kind.MAIL ? 10 : 20;
        limit = new RateLimit(burst, 60_000L * (kind == Kind.START ? 10 : kind == Kind.MAIL ? 5 : 1));
    }

    /** Counts one that went through before this start. The oldest must come first. */
    void recall(Alert earlier, Instant now, long nowMs) {
        passed.add(earlier);
        limit.tryTake(nowMs - Duration.between(earlier.time(), now).abs().toMillis());
    }

    private void pass(Alert alert) {
        passed.add(new Alert(alert.id(), alert.type(), alert.time(), "", "", "", 1));
        passed.subList(0, Math.max(0, passed.size() - burst)).clear();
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
        held.add(alert);
        while (held.size() > MOST_HELD || held.stream().mapToInt(Alert::bytes).sum() > MOST_HELD_BYTES) {
            dropped.accept(held.remove(0));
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
        held.subList(0, count).clear();
        String type = kind == Kind.FAULT ? Alert.FAULTS : kind == Kind.START ? Alert.STARTED : Alert.SUMMARY;
        String title = count + " " + Destination.word(kind) + " alerts";
        pass(count == 1 ? last : Alert.of(type, last.time(), "", title, text.toString(), count));
    }

    private String line(Alert alert) {
        String text =
                kind == Kind.FAULT ? alert.title() + ": " + Alert.cut(alert.message(), FAULT_BYTES) : alert.message();
        return alert.when() + " " + text.replace('\n', ' ') + "\n";
    }

    List<Alert> passed() {
        return Collections.unmodifiableList(passed);
    }

    List<Alert> held() {
        return Collections.unmodifiableList(held);
    }
}
