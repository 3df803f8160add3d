package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Event;

/**
 * Keeps the best copy of each NAVTEX message. The modem passes on every poor copy and every serial 00, and forgets what
 * it has had at a restart. Serials come round again, so the text must agree too.
 */
record NavtexCopies(Entries entries) {
    static final String TOPIC = "modem/navtex";

    private static final int SEARCHED = 500;

    /** No station gets through its 99 serials of one subject in this time. */
    private static final long SAME_SERIAL_MS = 3 * 86_400_000L;

    /** Returns whether it was new or better. */
    boolean add(Event copy) throws SQLException {
        Store.Filter all = Store.Filter.of(TOPIC);
        for (long id : entries.store().latestIds(all, SEARCHED)) {
            List<Store.Entry> found = entries.store().earliest(all.between(id - 1, id + 1), 1);
            for (Store.Entry entry : found) {
                Map<String, String> known = Json.readFields(entry.json());
                String text = known.getOrDefault("text", "");
                if (Stream.of("station", "subject", "serial")
                                .allMatch(key -> copy.get(key).equals(known.get(key)))
                        && repeats(copy, text, entry.timeMs())) {
                    boolean better = unreadable(copy.get("text")) < unreadable(text);
                    if (better) {
                        entries.replace(id, copy.with("time", known.getOrDefault("time", copy.get("time"))));
                    }
                    return better;
                }
            }
        }
        entries.add(copy);
        return true;
    }

    /** A fade that leaves gaps also leaves wrong characters, about as many again. */
    private static boolean repeats(Event copy, String known, long knownMs) {
        String text = copy.get("text");
        boolean numbered = !copy.get("serial").equals("0") && Math.abs(Entries.timeMs(copy) - knownMs) < SAME_SERIAL_MS;
        return within(text, known, unreadable(text) + unreadable(known) + (numbered ? text.length() / 20 : 0));
    }

    private static int unreadable(String text) {
        return (int) text.chars().filter(character -> character == '_').count();
    }

    /** Whether so many edits turn one into the other, where an unreadable character matches any. */
    private static boolean within(String one, String other, int edits) {
        int[] costs = new int[other.length() + 1];
        Arrays.setAll(costs, column -> column);
        for (int row = 0; row < one.length(); row++) {
            char mine = one.charAt(row);
            int diagonal = costs[0]++;
            int least = costs[0];
            for (int column = 1; column < costs.length; column++) {
                char theirs = other.charAt(column - 1);
                int replaced = diagonal + (mine == theirs || mine == '_' || theirs == '_' ? 0 : 1);
                diagonal = costs[column];
                costs[column] = Math.min(replaced, 1 + Math.min(diagonal, costs[column - 1]));
                least = Math.min(least, costs[column]);
            }
            if (least > edits) {
                return false;
            }
        }
        return costs[other.length()] <= edits;
    }
}
