package radio.shackhand.agent.history;

import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.sql.SQLException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.web.HttpError;
import radio.shackhand.agent.web.ReadRoute;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.modem.TextStream;

/** What {@code /api/history/} answers. The store is read a little at a time, and is never held while a client reads. */
final class HistoryRoutes {
    static final String PREFIX = "/api/history/";

    /** The station's time, and how many days it keeps, which is 0 with no data folder. */
    private record About(String time, int days) {}

    private static final int LATEST_LINES = 100;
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
    private final int days;
    private final Semaphore requests = new Semaphore(MOST_REQUESTS);

    HistoryRoutes(History history, Set<String> sensors, InstantSource wallClock, int days) {
        this.days = days;
        this.history = history;
        this.sensors = sensors;
        this.wallClock = wallClock;
    }

    /** Events name users and quote mail, so a viewer gets none. */
    List<ReadRoute> all() {
        return List.of(
                route("events", true, request -> Listing.EVENTS.answer(request, history)),
                route("log", true, request -> Listing.LOG.answer(request, history)),
                route("text", false, request -> Listing.TEXT.answer(request, history)),
                route("text/latest", false, this::latestText),
                route("navtex", false, request -> Listing.NAVTEX.answer(request, history)),
                new ReadRoute(PREFIX + "about", false, this::about),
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

    /** The console joins its live text to these lines, so all of the answer is of one moment. */
    private void latestText(Context request) throws SQLException {
        request.contentType(ContentType.APPLICATION_JSON).result(history.<String>read(store -> {
            Store.Filter all = Store.Filter.of(TextStream.PATH);
            List<Long> ids = store.latestIds(all, LATEST_LINES + 1);
            boolean cut = ids.size() > LATEST_LINES;
            Store.Filter latest = cut ? all.between(ids.get(LATEST_LINES), Long.MAX_VALUE) : all;
            String lines = store.earliest(latest, LATEST_LINES).stream()
                    .map(Store.Entry::json)
                    .collect(Collectors.joining(","));
            return "{\"cut\":" + cut + ",\"characters\":" + history.characters() + ",\"lines\":[" + lines + "]}";
        }));
    }

    private void about(Context request) {
        request.contentType(ContentType.APPLICATION_JSON)
                .result(Json.write(new About(wallClock.instant().toString(), days)));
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
        long spanDays = (toMs - fromMs) / DAY_MS;
        Step step = asked.word("step", "minute", "hour", "day")
                .map(word -> Step.valueOf(word.toUpperCase(Locale.ROOT)))
                .orElse(spanDays <= 2 ? Step.MINUTE : spanDays <= 62 ? Step.HOUR : Step.DAY);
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
