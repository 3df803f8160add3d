package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import radio.shackhand.controllers.Event;

/** Joins the modem's pieces of text into lines. A line is recorded as it grows, so none waits for its end. */
final class TextLines {
    /** A line ends at the next space after this many characters, and at twice as many in any case. */
    private static final int LONG = 160;

    private static final int PAUSE_MS = 30_000;

    /** A piece's key for how many characters the modem has given since the start, with its own. */
    static final String END = "end";

    private static final class Line {
        final Event first;
        final StringBuilder text = new StringBuilder();
        long id;
        long lastMs;

        Line(Event first) {
            Map<String, Object> fields = new LinkedHashMap<>(first.fields());
            fields.remove(END);
            this.first = new Event(first.path(), fields);
        }

        /** A link can stall in the middle of a word, for as long as the path is bad. */
        boolean paused(long nowMs) {
            return nowMs - lastMs > PAUSE_MS && !first.get("mode").equals("arq");
        }
    }

    private final Entries entries;
    private final boolean codes;

    /** By direction. */
    private final Map<String, Line> open = new HashMap<>();

    private long characters;

    TextLines(Entries entries, boolean codes) {
        this.entries = entries;
        this.codes = codes;
    }

    void add(Event piece, long nowMs) throws SQLException {
        String direction = piece.get("direction");
        Line line = open.remove(direction);
        if (line == null
                || line.paused(nowMs)
                || !line.first.get("mode").equals(piece.get("mode"))
                || !line.first.get("frequency_khz").equals(piece.get("frequency_khz"))) {
            line = new Line(piece);
        }
        String text = piece.get("text");
        if (!text.isBlank()) {
            characters = Long.parseLong(piece.get(END))
                    - (text.length() - text.stripTrailing().length());
        }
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

    /** How far the lines reach into the modem's text since the start. Space at their end is not counted. */
    long characters() {
        return characters;
    }

    /** The ids of the lines that may yet grow. */
    LongStream growing(long nowMs) {
        return open.values().stream()
                .filter(line -> line.id != 0 && !line.paused(nowMs))
                .mapToLong(line -> line.id);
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
