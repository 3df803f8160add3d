package radio.shackhand.agent.mqtt;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Sizes;
import radio.shackhand.agent.station.Inbox;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.controllers.Event;

/** What waits for the broker, in order and within bounds. The control loop adds to it and never waits. */
final class MqttOutbox implements Outlet.Watcher {
    /** State is retained; an event is not. */
    record Message(String path, Object body, boolean retained, boolean holdsText, long sinceMs, int bytes) {}

    private static final int MOST_BYTES = 2 << 20;

    /** Keeps the queue short enough to be gone through on the control loop. */
    private static final int LEAST_BYTES = 600;

    /** States are not weighed, which would cost the control loop time. Few are as large as this. */
    private static final int STATE_BYTES = 1024;

    /** An old key press or command could set off an automation long after the fact. Text is kept however old. */
    private static final long STALE_MS = 30_000;

    private final Clock clock;
    private final Bell sender;
    private final Deque<Message> queue = new ArrayDeque<>();
    private final Map<String, Record> states = new LinkedHashMap<>();
    private boolean connected;
    private int bytes;
    private int missed;

    MqttOutbox(Clock clock, Bell sender) {
        this.clock = clock;
        this.sender = sender;
    }

    @Override
    public synchronized void state(String path, Record state) {
        states.put(path, state);
        if (connected) {
            add(ofState(path, state));
        }
    }

    @Override
    public synchronized void event(Event event) {
        add(ofEvent(event));
    }

    @Override
    public void result(Event result) {
        event(result);
    }

    private Message ofState(String path, Record state) {
        return new Message(path, state, true, false, clock.ms(), STATE_BYTES);
    }

    private Message ofEvent(Event event) {
        Map<String, Object> fields = event.fields();
        int size = Math.max(LEAST_BYTES, Sizes.of(fields));
        return new Message(event.path(), fields, false, fields.containsKey("text"), clock.ms(), size);
    }

    private void add(Message message) {
        append(message);
        if (bytes > MOST_BYTES) {
            shed();
        }
        sender.ring();
    }

    private void append(Message message) {
        queue.addLast(message);
        bytes += message.bytes();
    }

    /** Frees a quarter: old states go first, then the oldest results, then the oldest events, and text last. */
    private void shed() {
        int room = MOST_BYTES * 3 / 4 - (connected ? states.size() * STATE_BYTES : 0);
        remove(Message::retained);
        missed += remove(message -> bytes > room && message.path().equals(Inbox.RESULT));
        missed += remove(message -> bytes > room && !message.holdsText());
        missed += remove(message -> bytes > room);
        if (connected) {
            currentStates().forEach(this::append);
        }
    }

    /** Returns how many went. */
    private int remove(Predicate<Message> unwanted) {
        int before = queue.size();
        for (int i = 0; i < before; i++) {
            Message message = queue.removeFirst();
            if (unwanted.test(message)) {
                bytes -= message.bytes();
            } else {
                queue.addLast(message);
            }
        }
        return before - queue.size();
    }

    /** A connection has been made. Returns all state, to be sent before anything that is queued. */
    synchronized List<Message> connected() {
        connected = true;
        long nowMs = clock.ms();
        remove(message -> message.retained() || (!message.holdsText() && nowMs - message.sinceMs() > STALE_MS));
        return currentStates();
    }

    /** Queues all state again, behind any older state that waits. */
    synchronized void repeatStates() {
        currentStates().forEach(this::add);
    }

    /** The connection has gone, and these messages may not have arrived. */
    synchronized void disconnected(Deque<Message> unconfirmed) {
        connected = false;
        unconfirmed.descendingIterator().forEachRemaining(queue::addFirst);
        bytes += unconfirmed.stream().mapToInt(Message::bytes).sum();
    }

    /** Whatever was shed is owned up to first. */
    synchronized @Nullable Message next() {
        if (missed > 0) {
            Event report = Event.of("events-missed")
                    .with("count", missed)
                    .with("time", Instant.now().truncatedTo(ChronoUnit.MILLIS).toString());
            missed = 0;
            return ofEvent(report);
        }
        Message first = queue.pollFirst();
        bytes -= first == null ? 0 : first.bytes();
        return first;
    }

    private List<Message> currentStates() {
        return states.entrySet().stream()
                .map(state -> ofState(state.getKey(), state.getValue()))
                .toList();
    }
}
