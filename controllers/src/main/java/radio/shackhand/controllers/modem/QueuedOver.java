package radio.shackhand.controllers.modem;

import java.util.ArrayDeque;
import java.util.Deque;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** An over and the texts in it. Each text ends in one {@code sent} or {@code send-failed} event. */
final class QueuedOver {
    private record Piece(String given, String text, Receipt receipt) {}

    /** An operator who has walked away must not leave the radio idling until its time-out. */
    private static final int LONGEST_IDLE_MS = 20_000;

    private static final int MOST_UNSENT = 2000;
    private static final int MOST_PIECES = 500;

    final Over over;
    private final Events events;
    private final Deque<Piece> pieces = new ArrayDeque<>();
    /** The characters of the pieces that are done with. */
    private int reported;

    private int echoed;
    private long busyAtMs;
    private long endByMs = Long.MAX_VALUE;
    private boolean open;

    QueuedOver(Over over, String given, Receipt receipt, Events events) {
        this.over = over;
        this.events = events;
        pieces.add(new Piece(given, over.text(), receipt));
    }

    QueuedOver(OpenOver over, Events events) {
        this.over = over;
        this.events = events;
        open = true;
    }

    /** Whether it takes more text. */
    boolean open() {
        return open;
    }

    void add(String given, Receipt receipt) throws Refusal {
        if (given.length() > MOST_UNSENT) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    "a held over takes " + MOST_UNSENT + " characters at a time; send the text in parts");
        }
        if (over.text().length() - echoed + given.length() > MOST_UNSENT || pieces.size() == MOST_PIECES) {
            throw new Refusal(Code.BUSY, "too much text is waiting already; send this when some has gone");
        }
        String text = over instanceof OpenOver typed ? typed.add(given).orElse(null) : null;
        if (text == null) {
            throw new Refusal(Code.WRONG_STATE, "the over has ended; send the text again");
        }
        if (!given.isEmpty()) {
            pieces.add(new Piece(given, text, receipt));
        }
    }

    void close() {
        open = false;
        if (over instanceof OpenOver typed) {
            typed.close();
        }
    }

    /** {@code spareMs} is how much longer the radio could be held than the over needs. */
    void started(long nowMs, long spareMs) {
        busyAtMs = nowMs;
        endByMs = nowMs + spareMs;
    }

    /** Returns the characters that have gone out since it was last asked. */
    String follow(long nowMs) {
        int sent = Math.max(echoed, sent());
        String gone = sent == echoed ? "" : over.text().substring(echoed, sent);
        echoed = sent;
        if (over instanceof OpenOver typed) {
            report(sent);
            busyAtMs = gone.isEmpty() ? busyAtMs : nowMs;
            if (nowMs >= endByMs) {
                open = false;
                typed.closeNow();
            } else if (nowMs - busyAtMs >= LONGEST_IDLE_MS) {
                close();
            }
        }
        Piece going = pieces.peekFirst();
        // A text counts as sent only with its event, so its last character stays until then.
        if (going != null && !gone.isEmpty()) {
            going.receipt()
                    .reached(
                            going.text(), Math.min(sent - reported, going.text().length() - 1));
        }
        return gone;
    }

    private int sent() {
        return over.played() && !(over instanceof OpenOver) ? over.text().length() : over.charactersSent();
    }

    /** The card has played it to its end. */
    void played() {
        report(sent());
        fail("the over ended to keep within the radio's time-out");
    }

    void fail(String reason) {
        for (Piece piece : pieces) {
            piece.receipt().returned(piece.given(), reason);
            emit(Event.of("send-failed").with("reason", reason), piece);
        }
        pieces.clear();
    }

    private void report(int characters) {
        while (!pieces.isEmpty() && reported + pieces.getFirst().text().length() <= characters) {
            Piece piece = pieces.removeFirst();
            reported += piece.text().length();
            piece.receipt().reached(piece.text(), piece.text().length());
            emit(Event.of("sent"), piece);
        }
    }

    private void emit(Event event, Piece piece) {
        Event told = event.with("text", piece.text());
        events.emit(piece.given().equals(piece.text()) ? told : told.with("given", piece.given()));
    }
}
