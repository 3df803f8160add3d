package radio.shackhand.agent.station;

import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;

/** Where state and events leave the station. Any thread may read or emit. */
public final class Outlet implements Events {
    /** Told on the control loop, so it must only queue. */
    public interface Watcher {
        void state(String path, Record state);

        void event(Event event);

        /** The outcome of a command that had an id. It is for the sender alone, so nothing logs or records it. */
        @ApiStatus.Internal
        default void result(Event result) {}
    }

    private final InstantSource wallClock;
    private final Map<String, Record> states = new ConcurrentHashMap<>();
    private final List<Watcher> watchers = new CopyOnWriteArrayList<>();

    private final AtomicLong emitted = new AtomicLong();

    /** The wall clock only labels events. */
    public Outlet(InstantSource wallClock) {
        this.wallClock = wallClock;
    }

    @ApiStatus.Internal
    public InstantSource wallClock() {
        return wallClock;
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    /** Every endpoint's latest state, by path. */
    public Map<String, Record> states() {
        return new TreeMap<>(states);
    }

    @Override
    public void emit(Event event) {
        emitted.incrementAndGet();
        Event dated = event.path().equals(Event.GENERAL)
                ? event.with(
                        "time",
                        wallClock.instant().truncatedTo(ChronoUnit.MILLIS).toString())
                : event;
        watchers.forEach(watcher -> watcher.event(dated));
    }

    void result(Event result) {
        watchers.forEach(watcher -> watcher.result(result));
    }

    long emitted() {
        return emitted.get();
    }

    void publish(String path, Record state) {
        if (!state.equals(states.get(path))) {
            states.put(path, state);
            watchers.forEach(watcher -> watcher.state(path, state));
        }
    }
}
