package radio.shackhand.agent.alerts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import radio.shackhand.agent.alerts.Destination.Kind;

/** The alerts that wait for one server, in order. When it is full it drops some, and counts them in an alert. */
final class Outbox {
    static final int MOST = 200;
    static final int MOST_BYTES = 128 << 10;

    private final List<Alert> waiting = new ArrayList<>();

    void add(Alert alert) {
        waiting.add(alert);
        while (waiting.size() > MOST || waiting.stream().mapToInt(Alert::bytes).sum() > MOST_BYTES) {
            Alert victim = waiting.stream()
                    .filter(one -> !one.type().equals(Alert.DROPPED))
                    .min(Comparator.comparing(this::isLastWordOnAFault))
                    .orElse(waiting.get(0));
            waiting.remove(victim);
            countDropped(victim, waiting);
        }
    }

    /** Without that, a fault would go unheard of or stay open on the phone. */
    private boolean isLastWordOnAFault(Alert alert) {
        return alert.kind() == Kind.FAULT
                && (alert.source().isEmpty()
                        || waiting.subList(waiting.indexOf(alert) + 1, waiting.size()).stream()
                                .noneMatch(later -> later.source().equals(alert.source())));
    }

    /** Counts one that was dropped from a list, in a notice at its head that has the time of the first. */
    static void countDropped(Alert victim, List<Alert> list) {
        Alert before = list.isEmpty() || !list.get(0).type().equals(Alert.DROPPED) ? null : list.remove(0);
        int count = victim.count() + (before == null ? 0 : before.count());
        String message = "There was no room for " + count + " of the alerts, up to " + victim.when()
                + ". The station's log has what happened.";
        Instant first = before == null ? victim.time() : before.time();
        list.add(0, Alert.of(Alert.DROPPED, first, "", "alerts were dropped", message, count));
    }

    void remove(Alert alert) {
        waiting.remove(alert);
    }

    List<Alert> waiting() {
        return Collections.unmodifiableList(waiting);
    }
}
