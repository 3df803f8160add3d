package radio.shackhand.controllers.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Sends overs in turn: key, lead, audio, tail, unkey. Each ends in a {@code sent} or a {@code send-failed} event. */
final class FecSender {
    private enum Phase {
        LEAD,
        AUDIO,
        TAIL
    }

    private static final String HOLDER = "the modem";
    private static final int MOST_WAITING = 8;

    /** Renewed only while the card takes audio, so a stalled card cannot leave a bare carrier on. */
    private static final int LEASE_MS = 2000;

    /** Allows for the time that the PTT device and the card take to start. */
    private static final int MARGIN_MS = 500;

    private final Transmitter transmitter;
    private final Events events;
    private final TextStream echo;
    private final Deque<Over> waiting = new ArrayDeque<>();
    private @Nullable Over current;
    private Phase phase = Phase.LEAD;
    private long progress;
    private int echoed;
    private int stops;
    private long tailEndsMs;

    FecSender(Transmitter transmitter, Events events) {
        this.transmitter = transmitter;
        this.events = events;
        echo = new TextStream("tx", events);
    }

    void send(Over over, long nowMs) throws Refusal {
        Transmitter.Timing timing = transmitter.timing();
        long neededMs = timing.leadMs() + over.durationMs() + timing.tailMs() + MARGIN_MS;
        if (neededMs > timing.timeOutMs()) {
            throw new Refusal("the text takes " + (neededMs + 999) / 1000 + " s to send, and " + transmitter.name()
                    + " times out after " + timing.timeOutMs() / 1000 + " s; send it in parts");
        }
        if (waiting.size() >= MOST_WAITING) {
            throw new Refusal(MOST_WAITING + " texts are waiting already; send this one later");
        }
        transmitter.checkFreeFor(HOLDER, nowMs);
        stops = busy() ? stops : transmitter.stops();
        waiting.addLast(over);
    }

    void tick(long nowMs) {
        if (current != null) {
            advance(current, nowMs);
        } else if (!waiting.isEmpty() && transmitter.stops() != stops) {
            abandon(transmitter.name() + " was unkeyed, or met a fault, before its turn", nowMs);
        } else if (!waiting.isEmpty()) {
            begin(nowMs);
        }
        echo.tick(nowMs);
    }

    private void begin(long nowMs) {
        try {
            transmitter.checkFreeFor(HOLDER, nowMs);
            if (transmitter.rested(nowMs)) {
                transmitter.key(HOLDER, LEASE_MS + transmitter.timing().leadMs(), nowMs);
                current = waiting.removeFirst();
                phase = Phase.LEAD;
                progress = 0;
                echoed = 0;
            }
        } catch (Refusal refusal) {
            abandon(refusal.reason(), nowMs);
        }
    }

    private void advance(Over over, long nowMs) {
        transmitter.tick(nowMs);
        if (!transmitter.heldBy(HOLDER)) {
            abandon(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
            return;
        }
        if (phase == Phase.LEAD && transmitter.readyForAudio(nowMs)) {
            over.start();
            phase = Phase.AUDIO;
        } else if (phase == Phase.AUDIO) {
            follow(over, nowMs);
        } else if (phase == Phase.TAIL && nowMs >= tailEndsMs) {
            current = null;
            transmitter.unkey("the over ended", nowMs);
            stops = transmitter.stops();
            events.emit(Event.of("sent").with("text", over.text()));
        }
    }

    private void follow(Over over, long nowMs) {
        boolean played = over.played();
        if (over.progress() != progress) {
            progress = over.progress();
            transmitter.renew(HOLDER, LEASE_MS, nowMs);
        }
        for (int sent = over.charactersSent(); echoed < sent; echoed++) {
            echo.add(over.text().charAt(echoed), nowMs);
        }
        if (played) {
            if (!over.text().endsWith("\n")) {
                echo.add('\n', nowMs);
            }
            phase = Phase.TAIL;
            tailEndsMs = nowMs + transmitter.timing().tailMs();
            transmitter.renew(HOLDER, LEASE_MS + transmitter.timing().tailMs(), nowMs);
        }
    }

    /** Stops, and hands back every text not sent whole. What waits goes too: an unkey must not be followed by a key. */
    void abandon(String reason, long nowMs) {
        if (current != null) {
            current.cancel();
            waiting.addFirst(current);
            current = null;
        }
        if (transmitter.heldBy(HOLDER)) {
            transmitter.unkey(reason, nowMs);
        }
        echo.flush();
        for (Over over : waiting) {
            events.emit(Event.of("send-failed").with("reason", reason).with("text", over.text()));
        }
        waiting.clear();
    }

    boolean busy() {
        return current != null || !waiting.isEmpty();
    }

    int waiting() {
        return waiting.size();
    }
}
