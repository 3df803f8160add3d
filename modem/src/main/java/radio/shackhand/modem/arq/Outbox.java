package radio.shackhand.modem.arq;

import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.amtor.AmtorEncoder;

/** Folded text waiting to go, cut into blocks one at a time. A character stays until its last code is acknowledged. */
final class Outbox {
    // Marks in the queue, which folding keeps out of ordinary text.
    static final char WHO_ARE_YOU = '\u0005';
    static final char PAUSE = '\u0016';

    /** A station that has read +? asks for the link at once, so after this many idle blocks it has misread it. */
    private static final int IDLE_LIMIT = 8;

    private final char[] text;
    private final TextSink acknowledged;
    private final int[] pending = new int[2];
    private final AmtorEncoder encoder = new AmtorEncoder(this::pend);
    private int pendingCount;
    private int pendingAt;
    private int head;
    private int size;

    /** How many characters the block in flight completes. */
    private int inFlight;

    /** The block that asked the other station to take the link, until it has. */
    private int invitation = Burst.NONE;

    private int idled;

    Outbox(int capacity, TextSink acknowledged) {
        text = new char[capacity];
        this.acknowledged = acknowledged;
    }

    int room() {
        return text.length - size;
    }

    /** Takes all of the text or none. */
    boolean add(String folded) {
        if (folded.length() > room()) {
            return false;
        }
        for (int i = 0; i < folded.length(); i++) {
            text[(head + size++) % text.length] = folded.charAt(i);
        }
        return true;
    }

    /** Nothing is left to send, and no changeover is awaited. */
    boolean drained() {
        return size == 0 && invitation == Burst.NONE;
    }

    /**
     * The next block, idle if there is nothing to say. The one before must have been acknowledged.
     *
     * @param complete no more text will come, so a final + need not wait to see whether ? follows
     */
    int nextBlock(boolean complete) {
        if (invitation != Burst.NONE) {
            if (++idled <= IDLE_LIMIT) {
                return Burst.IDLE;
            }
            idled = 0;
            if (invitation == Burst.OVER) {
                return Burst.OVER;
            }
            invitation = Burst.NONE;
        }
        if (at(0) == PAUSE) {
            inFlight = 1;
            return Burst.IDLE;
        }
        // An invitation fills a block of its own, so that a break-in cannot cut it in two.
        if (invitesAt(0)) {
            inFlight = at(0) == WHO_ARE_YOU ? 1 : 2;
            invitation = at(0) == WHO_ARE_YOU ? Burst.WHO_ARE_YOU : Burst.OVER;
            idled = 0;
            encoder.forgetCase();
            return invitation;
        }
        return Burst.of(nextCode(complete), nextCode(complete), nextCode(complete));
    }

    void acknowledge() {
        for (; inFlight > 0; inFlight--, size--, head = (head + 1) % text.length) {
            if (!isMark(text[head])) {
                acknowledged.print(text[head]);
            }
        }
    }

    /** The link has passed to the other station, whose case is then unknown. A half-sent character starts again. */
    void endOver() {
        invitation = Burst.NONE;
        inFlight = 0;
        pendingAt = pendingCount;
        encoder.forgetCase();
    }

    String unacknowledged() {
        StringBuilder rest = new StringBuilder(size);
        for (int i = 0; i < size; i++) {
            if (!isMark(at(i))) {
                rest.append(at(i));
            }
        }
        return rest.toString();
    }

    void clear() {
        size = 0;
        endOver();
    }

    private int nextCode(boolean complete) {
        if (pendingAt == pendingCount) {
            boolean undecided = at(inFlight) == '+' && inFlight + 1 == size && !complete;
            if (inFlight == size || at(inFlight) == PAUSE || invitesAt(inFlight) || undecided) {
                return AmtorCode.BETA;
            }
            pendingAt = 0;
            pendingCount = 0;
            encoder.encode(at(inFlight));
        }
        int code = pending[pendingAt++];
        inFlight += pendingAt == pendingCount ? 1 : 0;
        return code;
    }

    private void pend(int code) {
        pending[pendingCount++] = code;
    }

    private boolean invitesAt(int index) {
        return at(index) == WHO_ARE_YOU || (at(index) == '+' && at(index + 1) == '?');
    }

    private char at(int index) {
        return index < size ? text[(head + index) % text.length] : 0;
    }

    private static boolean isMark(char character) {
        return character == WHO_ARE_YOU || character == PAUSE;
    }
}
