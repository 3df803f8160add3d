package radio.shackhand.agent.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The modem's latest text, so that a console opens on what has been going on. */
final class Scrollback {
    /** {@code end} is how many characters the modem has given since the start, with these. */
    record Piece(String direction, String text, long end) {}

    private static final int MOST_CHARACTERS = 4000;
    private static final int LONGEST_PIECE = 200;

    private final Deque<Piece> pieces = new ArrayDeque<>();
    private int characters;

    void add(Piece piece) {
        Piece last = pieces.peekLast();
        if (last != null
                && last.direction().equals(piece.direction())
                && last.text().length() < LONGEST_PIECE) {
            pieces.add(new Piece(piece.direction(), pieces.removeLast().text() + piece.text(), piece.end()));
        } else {
            pieces.add(piece);
        }
        characters += piece.text().length();
        while (characters > MOST_CHARACTERS) {
            characters -= pieces.removeFirst().text().length();
        }
    }

    List<Piece> all() {
        return List.copyOf(pieces);
    }
}
