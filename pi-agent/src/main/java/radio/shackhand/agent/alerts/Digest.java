package radio.shackhand.agent.alerts;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import radio.shackhand.agent.alerts.Destination.Kind;
import radio.shackhand.agent.alerts.OutboxFile.Entry;
import radio.shackhand.agent.alerts.OutboxFile.Place;
import radio.shackhand.controllers.Faults;

/** Turns what happens into the alerts that wait for one destination. It does no I/O, and is handed the time. */
final class Digest {
    final Outbox outbox = new Outbox();
    private final Map<Kind, FloodGate> gates = new EnumMap<>(Kind.class);
    private final List<Alert> ofFaults = new ArrayList<>();
    private final FaultWatch faults = new FaultWatch(ofFaults::add);

    private final boolean wantsFaults;

    Digest(boolean wantsFaults) {
        this.wantsFaults = wantsFaults;
        for (Kind kind : Kind.values()) {
            gates.put(kind, new FloodGate(kind, outbox::add));
        }
    }

    private FloodGate gate(Kind kind) {
        return Objects.requireNonNull(gates.get(kind));
    }

    void restore(List<Entry> entries, Instant now, long nowMs) {
        for (Entry entry : entries) {
            Alert alert = entry.alert();
            switch (entry.place()) {
                case WAITING -> outbox.add(alert);
                case HELD -> gate(alert.kind()).hold(alert);
                case OPEN -> faults.carry(alert, now, nowMs);
                case RESTED -> gate(alert.kind()).recall(alert, now, nowMs);
            }
        }
    }

    /** Takes a fault or its clearing as the station reported it, or any other alert. */
    void take(Alert alert, long nowMs) {
        if (alert.type().equals(Alert.CLEARED)) {
            faults.cleared(alert.source(), alert.time(), nowMs);
        } else if (!alert.type().equals(Alert.FAULT)) {
            gate(alert.kind()).offer(alert, nowMs);
        } else if (wantsFaults || faults.follows(alert.source())) {
            faults.raised(alert.source(), alert.message(), alert.time(), nowMs);
        }
        passOnFaults(nowMs);
    }

    /** Counts news that was missed in a flood, and brings the faults up to date, since some may have been of them. */
    void missed(int count, List<Faults.Fault> open, Instant now, long nowMs) {
        gate(Kind.MESSAGE).hold(Alert.of(Alert.DROPPED, now, "", "", "", count));
        faults.told().stream()
                .map(Alert::source)
                .filter(source ->
                        open.stream().noneMatch(fault -> fault.source().equals(source)))
                .forEach(source -> faults.cleared(source, now, nowMs));
        open.forEach(fault -> take(Alert.of(Alert.FAULT, now, fault.source(), "", fault.message(), 1), nowMs));
        passOnFaults(nowMs);
    }

    void tick(long nowMs) {
        faults.tick(nowMs);
        passOnFaults(nowMs);
        gates.values().forEach(gate -> gate.tick(nowMs));
    }

    private void passOnFaults(long nowMs) {
        ofFaults.forEach(alert -> gate(Kind.FAULT).offer(alert, nowMs));
        ofFaults.clear();
    }

    /** All that must outlast a restart. */
    List<Entry> entries() {
        List<Entry> entries = new ArrayList<>();
        outbox.waiting().forEach(alert -> entries.add(new Entry(Place.WAITING, alert)));
        gates.values().forEach(gate -> gate.held().forEach(alert -> entries.add(new Entry(Place.HELD, alert))));
        faults.told().forEach(alert -> entries.add(new Entry(Place.OPEN, alert)));
        gates.values().forEach(gate -> gate.rested().ifPresent(alert -> entries.add(new Entry(Place.RESTED, alert))));
        return entries;
    }

    int waiting() {
        return outbox.waiting().size()
                + gates.values().stream().mapToInt(gate -> gate.held().size()).sum();
    }

    /** Whether nothing is timed. */
    boolean idle() {
        return waiting() == 0 && faults.idle();
    }
}
