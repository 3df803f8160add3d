package radio.shackhand.agent.log;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Event;

/** The latest events in the log's own words, for a door to show. Any thread but the control loop may use it. */
public final class Trail {
    /** One event. Numbers rise by one from the start of the station. */
    public record Line(long number, String time, String type, String text) {}

    private static final int MOST_LINES = 1000;
    private static final int LONGEST_TEXT = 300;

    private final Deque<Line> newestFirst = new ArrayDeque<>();
    private long count;

    public synchronized Line add(Event event) {
        var line = new Line(++count, event.get("time"), event.get("type"), cut(Sentences.of(event)));
        newestFirst.addFirst(line);
        if (newestFirst.size() > MOST_LINES) {
            newestFirst.removeLast();
        }
        return line;
    }

    /** A sentence as long as a line may be. */
    @ApiStatus.Internal
    public static String cut(String text) {
        return text.length() > LONGEST_TEXT
                ? text.substring(0, text.offsetByCodePoints(LONGEST_TEXT, -1)) + "..."
                : text;
    }

    /** The newest first. */
    public synchronized List<Line> before(long number, int limit) {
        return newestFirst.stream()
                .filter(line -> line.number() < number)
                .limit(limit)
                .toList();
    }
}
