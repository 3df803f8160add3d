package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import radio.shackhand.controllers.Event;

/** Joins the modem's pieces of text into lines. A line is recorded as it grows, so none waits for its end. */
final class TextLines {
    /** A line ends at the next space after this many characters, and at twice as many in any case. */
    private static final int LONG = 160;

    private static final int PAUSE_MS = 30_000;

    private static final class Line {
        final Event first;
        final StringBuilder text = new StringBuilder();
        long id;
        long lastMs;

        Line(Event first) {
            this.first = first;
        }
    }

    private final Entries entries;
    private final boolean codes;

    /** By direction. */
    private final Map<String, Line> open = new HashMap<>();

    TextLines(Entries entries, boolean codes) {
        this.entries = entries;
        this.codes = codes;
    }

    void add(Event piece, long nowMs) throws SQLException {
        String direction = piece.get("direction");
        Line line = open.remove(direction);
        // A link can stall in the middle of a word, for as long as the path is bad.
        if (line == null
                || (nowMs - line.lastMs > PAUSE_MS && !piece.get("mode").equals("arq"))
                || !line.first.get("mode").equals(piece.get("mode"))
                || !line.first.get("frequency_khz").equals(piece.get("frequency_khz"))) {
            line = new Line(piece);
        }
        String text = piece.get("text");
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            int length = line.text.length();
            if (character != '\n' && character != '\r') {
                line.text.append(character);
            }
            boolean handsOver = character == '?' && length > 0 && line.text.charAt(length - 1) == '+';
            if (character == '\n' || handsOver || length + 1 >= (character == ' ' ? LONG : 2 * LONG)) {
                record(line);
                line = new Line(piece);
            }
        }
        if (!line.text.isEmpty()) {
            record(line);
            line.lastMs = nowMs;
            open.put(direction, line);
        }
    }

    void endLines() {
        open.clear();
    }

    private void record(Line line) throws SQLException {
        String text = line.text.toString().stripTrailing();
        if (text.isEmpty()) {
            return;
        }
        Event whole = Secrets.blank(line.first.with("text", text), codes);
        if (line.id == 0) {
            line.id = entries.add(whole);
        } else {
            entries.replace(line.id, whole);
        }
    }
}
