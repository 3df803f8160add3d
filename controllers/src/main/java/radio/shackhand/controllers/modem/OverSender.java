package radio.shackhand.controllers.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Sends overs in turn, in every mode but ARQ. */
final class OverSender implements Snapshot.Part {
    private static final int MOST_WAITING = 8;

    /** The character under way when an open over must end, at the slowest speed. */
    private static final int CLOSING_MS = 1000;

    private final ModemAudio audio;
    private final Transmitter transmitter;
    private final Playout playout;
    private final Events events;
    private final TextStream echo;
    private final transient Deque<QueuedOver> waiting = new ArrayDeque<>();
    private transient @Nullable QueuedOver current;
    private int stops;
    private Transmitter.Inhibit outOfBand = Optional::empty;

    OverSender(ModemAudio audio, Transmitter transmitter, Events events) {
        this.audio = audio;
        this.transmitter = transmitter;
        this.events = events;
        playout = new Playout(transmitter, Holder.MODEM);
        echo = new TextStream("tx", events);
    }

    void refuseWhen(Transmitter.Inhibit reason) {
        outOfBand = reason;
    }

    /** With {@code hold} the over stays open for more. Text without it joins an open over, and ends that. */
    void send(String text, @Nullable String to, boolean hold, Receipt receipt, long nowMs) throws Refusal {
        QueuedOver last = last();
        if (last != null && last.open()) {
            last.add(text, receipt);
            if (!hold) {
                last.close();
            }
        } else if (hold) {
            var fresh = new QueuedOver(audio.prepareOpen(), events);
            fresh.add(text, receipt);
            queue(fresh, nowMs);
        } else {
            queue(new QueuedOver(audio.prepare(text, to), text, receipt, events), nowMs);
        }
    }

    /** Lets an open over end when its text has gone. Returns false if there is none, open or ending. */
    boolean close() {
        QueuedOver last = last();
        if (last == null || !(last.over instanceof OpenOver)) {
            return false;
        }
        last.close();
        return true;
    }

    boolean open() {
        QueuedOver last = last();
        return last != null && last.open();
    }

    private @Nullable QueuedOver last() {
        return waiting.isEmpty() ? current : waiting.getLast();
    }

    private void queue(QueuedOver next, long nowMs) throws Refusal {
        long neededMs = playout.neededMs(next.over);
        int timeOutMs = transmitter.timing().timeOutMs();
        if (neededMs > timeOutMs) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    "the text takes " + (neededMs + 999) / 1000 + " s to send, and " + transmitter.name()
                            + " times out after " + timeOutMs / 1000 + " s; send it in parts");
        }
        if (waiting.size() >= MOST_WAITING) {
            throw new Refusal(Code.BUSY, MOST_WAITING + " texts are waiting already; send this one later");
        }
        checkRadio(nowMs);
        stops = busy() ? stops : transmitter.stops();
        waiting.addLast(next);
    }

    /** An announcement is brief and nobody asked for it, so text waits for it where it would otherwise be refused. */
    private void checkRadio(long nowMs) throws Refusal {
        transmitter.checkFreeFor(transmitter.heldBy(Holder.ANNOUNCER) ? Holder.ANNOUNCER : Holder.MODEM, nowMs);
        Optional<String> reason = outOfBand.reason();
        if (reason.isPresent()) {
            throw new Refusal(Code.OUT_OF_BAND, transmitter.name() + " cannot transmit: " + reason.get());
        }
    }

    void tick(long nowMs) {
        if (current != null) {
            advance(current, nowMs);
        } else if (!waiting.isEmpty() && transmitter.stops() != stops) {
            abandon(transmitter.name() + " was unkeyed, or met a fault, before its turn", nowMs);
        } else if (!waiting.isEmpty()) {
            begin(waiting.getFirst(), nowMs);
        }
        echo.tick(nowMs);
    }

    private void begin(QueuedOver next, long nowMs) {
        try {
            checkRadio(nowMs);
            if (transmitter.rested(nowMs) && !transmitter.announcementDue(nowMs)) {
                playout.start(next.over, nowMs);
                current = waiting.removeFirst();
                next.started(nowMs, transmitter.timing().timeOutMs() - playout.neededMs(next.over) - CLOSING_MS);
            }
        } catch (Refusal refusal) {
            abandon(refusal.reason(), nowMs);
        }
    }

    private void advance(QueuedOver going, long nowMs) {
        for (char character : going.follow(nowMs).toCharArray()) {
            echo.add(character, nowMs);
            transmitter.said(character, nowMs);
        }
        Playout.Result result = playout.tick(nowMs);
        if (result == Playout.Result.CUT) {
            abandon(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
        } else if (result == Playout.Result.NOTHING_NEW) {
            // The dial may be turned by hand during an over.
            outOfBand.reason().ifPresent(reason -> abandon(reason, nowMs));
        } else {
            if (!going.over.text().endsWith("\n")) {
                echo.add('\n', nowMs);
            }
            current = null;
            stops = transmitter.stops();
            going.played();
        }
    }

    /** Stops, and hands back every text not sent whole. What waits goes too: an unkey must not be followed by a key. */
    void abandon(String reason, long nowMs) {
        playout.stop(reason, nowMs);
        if (current != null) {
            waiting.addFirst(current);
            current = null;
        }
        echo.flush();
        waiting.forEach(outgoing -> outgoing.fail(reason));
        waiting.clear();
    }

    boolean busy() {
        return current != null || !waiting.isEmpty();
    }

    int waiting() {
        return waiting.size();
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("playout", playout);
        snapshot.part("echo", echo);
        stops = snapshot.keep("stops", stops);
        snapshot.underWay(busy());
    }
}
