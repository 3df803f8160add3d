package radio.shackhand.agent.history;

import io.javalin.http.Context;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.log.Narration;
import radio.shackhand.agent.log.Trail;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.modem.TextStream;

/** The routes that list entries, a page at a time. */
enum Listing {
    EVENTS(Event.GENERAL, "source"),
    LOG(Event.GENERAL, "source"),
    TEXT(TextStream.PATH, "direction"),
    NAVTEX(NavtexCopies.TOPIC, "subject");

    /** The latest ids, newest first, and the first entry that may yet change, at one moment. */
    private record Latest(List<Long> ids, OptionalLong growing) {}

    private static final int USUAL_ENTRIES = 500;

    /** Also the most that one page searches, so that a rare word cannot hold a small computer for a minute. */
    private static final int MOST_ENTRIES = 5000;

    private static final int AT_ONCE = 50;

    private final String topic;

    /** The key that a request may filter by. */
    private final String key;

    Listing(String topic, String key) {
        this.topic = topic;
        this.key = key;
    }

    void answer(Context request, History history) throws SQLException, IOException {
        Asked asked = topic.equals(Event.GENERAL)
                ? Asked.of(request, "from", "to", "type", key, "search", "before", "after", "limit", "format")
                : Asked.of(request, "from", "to", key, "search", "before", "after", "limit", "format");
        var given = new Store.Filter(
                topic,
                asked.types(),
                asked.number("after", Long.MAX_VALUE).orElse(Long.MIN_VALUE),
                asked.number("before", Long.MAX_VALUE).orElse(Long.MAX_VALUE),
                asked.time("from").orElse(Long.MIN_VALUE),
                asked.time("to").orElse(Long.MAX_VALUE));
        Asked.requireOrder(given.fromMs(), given.toMs());
        Optional<Long> limit = asked.number("limit", MOST_ENTRIES);
        Optional<Predicate<Store.Entry>> sieve = sieve(asked);
        var answer = new Answer(request, asked.csv(), columns());
        Store.Filter wanted = history.read(store -> store.narrowed(given));
        int most = limit.orElse((long) USUAL_ENTRIES).intValue();
        int looked = sieve.isPresent() ? MOST_ENTRIES : most;
        Latest latest =
                history.read(store -> new Latest(store.latestIds(wanted, looked + 1), history.firstGrowing(topic)));
        List<Long> ids = latest.ids();
        long afterId = Long.MIN_VALUE;
        if (limit.isPresent() || !asked.csv()) {
            int taken = sieve.isPresent() ? search(history, wanted, ids, sieve.get(), most) : most;
            if (ids.size() > taken) {
                afterId = ids.get(taken);
                request.header("Shackhand-Before", String.valueOf(ids.get(taken - 1)));
            }
        }
        if (!ids.isEmpty()) {
            long settled = Math.min(ids.get(0), latest.growing().orElse(Long.MAX_VALUE) - 1);
            request.header("Shackhand-After", String.valueOf(settled));
        }
        for (long lastId = ids.isEmpty() ? afterId : ids.get(0); afterId < lastId; ) {
            Store.Filter rest = wanted.between(afterId, lastId + 1);
            afterId = lastId;
            for (Store.Entry entry : history.read(store -> store.earliest(rest, AT_ONCE))) {
                if (sieve.isEmpty() || sieve.get().test(entry)) {
                    answer.add(() -> json(entry), () -> cells(entry));
                }
                afterId = entry.id();
            }
        }
        answer.end();
    }

    /** How many of the ids it takes to hold {@code most} entries that pass. */
    private static int search(
            History history, Store.Filter wanted, List<Long> ids, Predicate<Store.Entry> sieve, int most)
            throws SQLException {
        int looked = Math.min(ids.size(), MOST_ENTRIES);
        int found = 0;
        for (int at = 0; at < looked; at += AT_ONCE) {
            Store.Filter some = wanted.between(ids.get(Math.min(looked, at + AT_ONCE) - 1) - 1, ids.get(at) + 1);
            List<Store.Entry> entries = history.read(store -> store.earliest(some, AT_ONCE));
            for (int i = entries.size() - 1; i >= 0; i--) {
                if (sieve.test(entries.get(i)) && ++found == most) {
                    return ids.indexOf(entries.get(i).id()) + 1;
                }
            }
        }
        return looked;
    }

    /** The test for what the store's indexes cannot choose, if any of that is asked for. */
    private Optional<Predicate<Store.Entry>> sieve(Asked asked) {
        List<String> words = asked.search();
        Optional<String> value = asked.text(key);
        if (words.isEmpty() && value.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(entry -> {
            Map<String, String> fields = Json.readFields(entry.json());
            if (value.isPresent() && !value.get().equals(fields.getOrDefault(key, value.get()))) {
                return false;
            }
            return words.isEmpty() || words.stream().allMatch(searched(fields).toLowerCase(Locale.ROOT)::contains);
        });
    }

    private String searched(Map<String, String> fields) {
        return topic.equals(Event.GENERAL)
                ? sentence(fields)
                : Stream.of("text", "mode", "frequency_khz")
                        .map(name -> fields.getOrDefault(name, ""))
                        .collect(Collectors.joining(" "));
    }

    private List<String> columns() {
        return switch (this) {
            case EVENTS, LOG -> List.of("time", "type", "door", "who", "sentence", "json");
            case TEXT -> List.of("time", "radio", "frequency_khz", "mode", "direction", "text");
            case NAVTEX -> List.of("time", "station", "subject", "serial", "error_share", "text");
        };
    }

    private String json(Store.Entry entry) {
        return switch (this) {
            case EVENTS -> entry.json();
            case LOG ->
                Json.text(new Trail.Line(
                        entry.id(),
                        Instant.ofEpochMilli(entry.timeMs()).toString(),
                        entry.type(),
                        Trail.cut(sentence(Json.readFields(entry.json())))));
            case TEXT, NAVTEX ->
                "{\"number\":" + entry.id() + "," + entry.json().substring(1);
        };
    }

    private Map<String, String> cells(Store.Entry entry) {
        Map<String, String> cells = new HashMap<>(Json.readFields(entry.json()));
        if (topic.equals(Event.GENERAL)) {
            cells.put("sentence", sentence(cells));
        }
        cells.put("json", entry.json());
        return cells;
    }

    private static String sentence(Map<String, String> fields) {
        var event = new Event(Event.GENERAL, new LinkedHashMap<>(fields));
        return Narration.of(event)
                + (event.get("summed").isEmpty()
                        ? ""
                        : "; the first of " + event.get("summed") + ", ending with " + event.get("last"));
    }
}
