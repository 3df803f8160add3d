package radio.shackhand.agent.history;

import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.log.Narration;
import radio.shackhand.agent.log.Trail;
import radio.shackhand.agent.web.HttpError;
import radio.shackhand.agent.web.ReadRoute;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.modem.TextStream;

/** What {@code /api/history/} answers. The store is read a little at a time, and is never held while a client reads. */
final class HistoryRoutes {
    static final String PREFIX = "/api/history/";

    private static final int USUAL_ENTRIES = 500;
    private static final int MOST_ENTRIES = 5000;
    private static final int ENTRIES_AT_ONCE = 50;
    private static final int MOST_STEPS = 11_000;
    private static final int MOST_CSV_STEPS = 600_000;
    private static final int STEPS_AT_ONCE = 1500;
    private static final long DAY_MS = 86_400_000;
    private static final MathContext DIGITS = new MathContext(7);

    /** Half of the web server's threads, so that a disk that hangs leaves the rest for commands. */
    private static final int MOST_REQUESTS = 6;

    private final History history;
    private final Set<String> sensors;
    private final InstantSource wallClock;
    private final Semaphore requests = new Semaphore(MOST_REQUESTS);

    HistoryRoutes(History history, Set<String> sensors, InstantSource wallClock) {
        this.history = history;
        this.sensors = sensors;
        this.wallClock = wallClock;
    }

    /** Events name users and quote mail, so a viewer gets none. */
    List<ReadRoute> all() {
        List<String> event = List.of("time", "type", "door", "who", "sentence", "json");
        List<String> text = List.of("time", "radio", "frequency_khz", "mode", "direction", "text");
        List<String> navtex = List.of("time", "station", "subject", "serial", "error_share", "text");
        return List.of(
                route("events", true, request -> entries(request, Event.GENERAL, event, Store.Entry::json)),
                route("log", true, request -> entries(request, Event.GENERAL, event, HistoryRoutes::logLine)),
                route("text", false, request -> entries(request, TextStream.PATH, text, Store.Entry::json)),
                route("navtex", false, request -> entries(request, NavtexCopies.TOPIC, navtex, Store.Entry::json)),
                route("sensor/{name}", false, this::sensor));
    }

    private ReadRoute route(String path, boolean operatorsOnly, Handler handler) {
        return new ReadRoute(PREFIX + path, operatorsOnly, request -> {
            if (!requests.tryAcquire()) {
                throw new HttpError(
                        HttpStatus.TOO_MANY_REQUESTS,
                        "the history is answering " + MOST_REQUESTS + " requests already; try again in a moment");
            }
            try {
                handler.handle(request);
            } catch (SQLException e) {
                Answer.breakOff(request, e);
                throw new HttpError(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "the history cannot be read (" + e.getMessage() + "); see the faults, or try again");
            } catch (IOException e) {
                Answer.breakOff(request, e);
            } finally {
                requests.release();
            }
        });
    }

    private void entries(Context request, String topic, List<String> columns, Function<Store.Entry, String> json)
            throws SQLException, IOException {
        Asked asked = topic.equals(Event.GENERAL)
                ? Asked.of(request, "from", "to", "type", "before", "limit", "format")
                : Asked.of(request, "from", "to", "before", "limit", "format");
        var given = new Store.Filter(
                topic,
                asked.types(),
                Long.MIN_VALUE,
                asked.number("before", Long.MAX_VALUE).orElse(Long.MAX_VALUE),
                asked.time("from").orElse(Long.MIN_VALUE),
                asked.time("to").orElse(Long.MAX_VALUE));
        Asked.requireOrder(given.fromMs(), given.toMs());
        Optional<Long> limit = asked.number("limit", MOST_ENTRIES);
        var answer = new Answer(request, asked.csv(), columns);
        Store.Filter wanted = history.read(store -> store.narrowed(given));
        int most = limit.orElse((long) USUAL_ENTRIES).intValue();
        List<Long> ids = history.read(store -> store.latestIds(wanted, most + 1));
        long afterId = Long.MIN_VALUE;
        if (ids.size() > most && (limit.isPresent() || !asked.csv())) {
            afterId = ids.get(most);
            request.header("Shackhand-Before", String.valueOf(ids.get(most - 1)));
        }
        for (long lastId = ids.isEmpty() ? afterId : ids.get(0); afterId < lastId; ) {
            Store.Filter rest = wanted.between(afterId, lastId + 1);
            afterId = lastId;
            for (Store.Entry entry : history.read(store -> store.earliest(rest, ENTRIES_AT_ONCE))) {
                answer.add(() -> json.apply(entry), () -> cells(entry));
                afterId = entry.id();
            }
        }
        answer.end();
    }

    private static Map<String, String> cells(Store.Entry entry) {
        Map<String, String> cells = new HashMap<>(Json.readFields(entry.json()));
        cells.put("json", entry.json());
        if (entry.topic().equals(Event.GENERAL)) {
            cells.put("sentence", sentence(entry));
        }
        return cells;
    }

    private static String sentence(Store.Entry entry) {
        var event = new Event(Event.GENERAL, new LinkedHashMap<>(Json.readFields(entry.json())));
        return Narration.of(event)
                + (event.get("summed").isEmpty()
                        ? ""
                        : "; the first of " + event.get("summed") + ", ending with " + event.get("last"));
    }

    private static String logLine(Store.Entry entry) {
        String time = Instant.ofEpochMilli(entry.timeMs()).toString();
        return Json.text(new Trail.Line(entry.id(), time, entry.type(), Trail.cut(sentence(entry))));
    }

    private void sensor(Context request) throws SQLException, IOException {
        String name = request.pathParam("name");
        if (!sensors.contains(name) && !history.read(store -> store.saved(name))) {
            throw new HttpError(
                    HttpStatus.NOT_FOUND,
                    "there is no sensor " + Payload.quote(name) + "; give the name of a [sensor] table");
        }
        Asked asked = Asked.of(request, "from", "to", "step", "format");
        long toMs = asked.time("to")
                .orElse(Math.max(wallClock.millis() + 1, asked.time("from").orElse(0L)));
        long fromMs = asked.time("from").orElse(toMs - DAY_MS);
        Asked.requireOrder(fromMs, toMs);
        long days = (toMs - fromMs) / DAY_MS;
        Step step = asked.word("step", "minute", "hour", "day")
                .map(word -> Step.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(days <= 2 ? Step.MINUTE : days <= 62 ? Step.HOUR : Step.DAY);
        long first = Math.floorDiv(fromMs, 1000L * step.seconds);
        long end = Math.floorDiv(toMs - 1, 1000L * step.seconds) + 1;
        int most = asked.csv() || step == Step.DAY ? MOST_CSV_STEPS : MOST_STEPS;
        if (end - first > most) {
            throw Asked.wrong("that is more than " + most + " steps; ask for a shorter span, or a longer step");
        }
        var answer = new Answer(request, asked.csv(), List.of("time", "min", "mean", "max"));
        for (long at = first; at < end; at += STEPS_AT_ONCE) {
            long from = at * step.seconds;
            long to = Math.min(end, at + STEPS_AT_ONCE) * step.seconds;
            for (Store.Reading reading : history.read(store -> store.readings(name, step, from, to))) {
                String time = Instant.ofEpochSecond(reading.second()).toString();
                String min = plain(reading.min());
                String mean = plain(reading.mean());
                String max = plain(reading.max());
                answer.add(
                        () -> "{\"time\":\"" + time + "\",\"min\":" + min + ",\"mean\":" + mean + ",\"max\":" + max
                                + "}",
                        () -> Map.of("time", time, "min", min, "mean", mean, "max", max));
            }
        }
        answer.end();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
    }
}
