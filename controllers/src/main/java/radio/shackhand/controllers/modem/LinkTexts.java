package radio.shackhand.controllers.modem;

import java.util.ArrayDeque;
import java.util.Deque;

/** The operator's texts that a link has yet to deliver, and whether the turn has been given away. */
final class LinkTexts {
    static final String OVER = "+?";

    private record Piece(String text, Receipt receipt) {}

    private final Deque<Piece> pieces = new ArrayDeque<>();
    /** Of the first piece. */
    private int delivered;

    /** A station that is called begins without the turn. */
    private boolean handedOver = true;

    private boolean receiving;
    private char lastReceived;

    /** {@code text} is as the link will send it. */
    void add(String text, Receipt receipt) {
        receipt.reached(text, 0);
        if (!text.isEmpty()) {
            pieces.add(new Piece(text, receipt));
        }
        if (!text.isBlank()) {
            handedOver = text.stripTrailing().endsWith(OVER);
        }
    }

    /** Whether another {@code +?} would give our next turn away with nothing said. */
    boolean handedOver() {
        return handedOver;
    }

    void acknowledged() {
        Piece first = pieces.peekFirst();
        if (first != null) {
            first.receipt().reached(first.text(), ++delivered);
            if (delivered == first.text().length()) {
                pieces.removeFirst();
                delivered = 0;
            }
        }
    }

    void received(char character) {
        if (lastReceived == OVER.charAt(0) && character == OVER.charAt(1)) {
            turn(true);
        }
        lastReceived = character;
    }

    /** Takes the link's state, since a break-in moves the turn with no {@code +?}. */
    void follow(String state) {
        if (state.equals(receiving ? "sending" : "receiving")) {
            turn(receiving);
            receiving = !receiving;
        }
    }

    /** Text that still waits has the last word. */
    void turn(boolean ours) {
        if (pieces.stream().allMatch(piece -> piece.receipt().fate().unsent().isBlank())) {
            handedOver = !ours;
        }
    }

    /** The link has ended. */
    void giveBack(String reason) {
        for (Piece piece : pieces) {
            piece.receipt().returned(piece.text().substring(delivered), reason);
            delivered = 0;
        }
        pieces.clear();
        handedOver = true;
        receiving = false;
        lastReceived = 0;
    }
}
