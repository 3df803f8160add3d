package radio.shackhand.controllers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;

/** What is wrong now. A fault makes one event when it starts and one when it clears, however often it is reported. */
public final class Faults implements Snapshot.Part {
    /** One open fault. */
    public record Fault(String source, String message) {}

    /** The published state. */
    public record State(int count, List<Fault> faults) {}

    private final Events events;
    private final Map<String, Fault> open = new LinkedHashMap<>();
    private transient State state = new State(0, List.of());
    private int trips;
    private String lastTrip = "";

    public Faults(Events events) {
        this.events = events;
    }

    public Endpoint endpoint() {
        return new Endpoint("faults", () -> state, null)
                .with(new Entity.Problem("", "count", true), new Entity.Reading("open", "count", ""));
    }

    public void raise(String source, String message) {
        Fault fault = new Fault(source, message);
        Fault before = open.put(source, fault);
        if (before == null) {
            events.emit(Event.of("fault").with("source", source).with("message", message));
        }
        if (!fault.equals(before)) {
            publish();
        }
    }

    /** Raises a fault and unkeys every transmitter: stray RF is a likely cause, and its source is unknown. */
    public void trip(String source, String message) {
        trips++;
        lastTrip = source;
        raise(source, message);
    }

    public void clear(String source) {
        if (open.remove(source) != null) {
            events.emit(Event.of("fault-cleared").with("source", source));
            publish();
        }
    }

    /** Grows by one with each {@link #trip}. */
    public int trips() {
        return trips;
    }

    public String lastTrip() {
        return lastTrip;
    }

    private void publish() {
        state = new State(open.size(), List.copyOf(open.values()));
    }

    /** Carries a fault that its owner raises only once, and so would not raise again after a reload. */
    @ApiStatus.Internal
    public void carry(Carry carry, String source) {
        Fault fault = carry.keepOrNull(source, open.get(source), Fault.class);
        if (carry.restoring() && fault != null) {
            raise(source, fault.message());
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Faults");
        trips = snapshot.keep("trips", trips);
        lastTrip = snapshot.keep("lastTrip", lastTrip);
        // A message may quote a door or a file.
        Map<String, Fault> shown = new LinkedHashMap<>(open);
        shown.replaceAll((source, fault) -> new Fault(source, "see the station's log"));
        snapshot.keepAll("open", snapshot.restoring() ? open : shown, Fault.class);
        publish();
    }
}
