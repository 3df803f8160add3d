package radio.shackhand.agent.history;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The history's rows. New ones wait in the tables of {@code main}, which is in memory, until they are saved to the same
 * tables in {@code disk}. Queries read both, so they work alike before a save, after it, and with no file at all.
 */
final class Store implements AutoCloseable {
    /** An event, a line of text or a NAVTEX message. */
    record Entry(long id, long timeMs, String topic, String type, String json) {}

    /** One sensor over one step, which starts at that Unix second. */
    record Reading(String sensor, long second, double min, double mean, double max, long ms) {}

    /** Entries of one topic, with ids strictly between two, from one time and before another. No types means any. */
    record Filter(String topic, List<String> types, long afterId, long beforeId, long fromMs, long toMs) {
        static Filter of(String topic) {
            return new Filter(topic, List.of(), Long.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);
        }

        Filter between(long after, long before) {
            return new Filter(topic, types, Math.max(after, afterId), Math.min(before, beforeId), fromMs, toMs);
        }
    }

    /** Ends an insert of readings, so that one for the same step is merged with it. */
    static final String MERGING =
            " ON CONFLICT DO UPDATE SET min = min(min, excluded.min), max = max(max, excluded.max),"
                    + " mean = mean + (excluded.mean - mean) * excluded.ms / (ms + excluded.ms), ms = ms + excluded.ms";

    /** The first and last ids that a span of time may have: of entries that are on time, and of those that are late. */
    private static final String SPANS = """
            SELECT * FROM (
                SELECT (SELECT min(id) FROM $.entry WHERE id >= 1000 * ?1) AS low,
                    (SELECT max(id) FROM $.entry WHERE id <= 1000 * (?2 + 1000)) AS high
                UNION ALL SELECT min(id), max(id) FROM $.entry INDEXED BY entry_late
                    WHERE id > 1000 * (time + 1000) AND time >= ?1 AND time < ?2
            ) WHERE low <= high""";

    private static final String REPLACING = " ON CONFLICT DO UPDATE SET fields = excluded.fields";
    private static final long DAY_MS = 1000L * Step.DAY.seconds;

    final Sql sql = new Sql();
    private boolean attached;
    private long lastId;
    private long notedDay = Long.MIN_VALUE;

    Store() throws SQLException {
        Schema.create(sql, "main");
    }

    void attach(Path file) throws SQLException {
        Schema.attachToWrite(sql, file);
        lastId = Math.max(lastId, sql.number("SELECT max(id) FROM disk.entry"));
        lastId = Math.max(lastId, sql.number("SELECT max(first_id) FROM disk.day"));
        attached = true;
    }

    /** Also after an attempt to attach that failed. */
    void detach() throws SQLException {
        attached = false;
        if (sql.query("PRAGMA database_list", row -> row.getString(2)).contains("disk")) {
            sql.script("DETACH disk");
        }
    }

    boolean attached() {
        return attached;
    }

    /** The id for a new entry. Ids follow the time where they can, so that two histories merge in order. */
    long nextId(long timeMs) throws SQLException {
        noteDay(timeMs);
        return advance(timeMs);
    }

    private long advance(long timeMs) {
        lastId = Math.max(lastId + 1, 1000 * timeMs);
        return lastId;
    }

    private void noteDay(long timeMs) throws SQLException {
        long day = Math.floorDiv(timeMs, DAY_MS);
        if (day != notedDay) {
            sql.update("INSERT OR IGNORE INTO main.day VALUES (?, ?)", day, advance(timeMs));
            notedDay = day;
        }
    }

    /** Replaces any entry with its id. */
    void put(Entry entry) throws SQLException {
        sql.update(
                "INSERT INTO main.entry VALUES (?, ?, ?, ?, ?)" + REPLACING,
                entry.id(),
                entry.timeMs(),
                entry.topic(),
                entry.type(),
                entry.json());
    }

    /** Adds a minute, or part of one. */
    void add(Reading minute) throws SQLException {
        noteDay(1000 * minute.second());
        sql.update(
                "INSERT INTO main.reading VALUES (60, ?, ?, ?, ?, ?, ?)" + MERGING,
                minute.second(),
                minute.sensor(),
                minute.min(),
                minute.mean(),
                minute.max(),
                minute.ms());
    }

    /** Moves all that waits in memory to the file, or none of it. */
    void save() throws SQLException {
        sql.transaction(() -> {
            sql.update("INSERT INTO disk.entry SELECT * FROM main.entry WHERE true" + REPLACING);
            sql.update("INSERT OR IGNORE INTO disk.day SELECT * FROM main.day");
            for (Step step : Step.values()) {
                sql.update(
                        "INSERT INTO disk.reading SELECT ?1, time / ?1 * ?1, sensor, min, mean, max, ms"
                                + " FROM main.reading WHERE true" + MERGING,
                        step.seconds);
            }
        });
        sql.script("DELETE FROM main.entry; DELETE FROM main.reading; DELETE FROM main.day");
        notedDay = Long.MIN_VALUE;
    }

    /** The same filter, with its times turned into ids so that a query need not search for its first entry. */
    Filter narrowed(Filter filter) throws SQLException {
        if (filter.fromMs() == Long.MIN_VALUE && filter.toMs() == Long.MAX_VALUE) {
            return filter;
        }
        long after = Long.MAX_VALUE;
        long before = Long.MIN_VALUE;
        for (String schema : schemas()) {
            for (long[] ids : sql.query(
                    SPANS.replace("$", schema),
                    row -> new long[] {row.getLong(1), row.getLong(2)},
                    filter.fromMs(),
                    filter.toMs())) {
                after = Math.min(after, ids[0] - 1);
                before = Math.max(before, ids[1] + 1);
            }
        }
        return filter.between(after, before);
    }

    /** The ids of the latest entries, newest first. */
    List<Long> latestIds(Filter filter, int limit) throws SQLException {
        var ids = new TreeSet<Long>(select("id", filter, "DESC", limit, row -> row.getLong(1)));
        return ids.descendingSet().stream().limit(limit).toList();
    }

    /** The earliest entries, in order. */
    List<Entry> earliest(Filter filter, int limit) throws SQLException {
        Map<Long, Entry> byId = new TreeMap<>();
        select(
                        "*",
                        filter,
                        "ASC",
                        limit,
                        row -> new Entry(
                                row.getLong(1), row.getLong(2), row.getString(3), row.getString(4), row.getString(5)))
                .forEach(entry -> byId.put(entry.id(), entry));
        return byId.values().stream().limit(limit).toList();
    }

    private <T> List<T> select(String columns, Filter filter, String order, int limit, Sql.Row<T> reader)
            throws SQLException {
        boolean typed = !filter.types().isEmpty();
        List<Object> values = new ArrayList<>(filter.types());
        Collections.addAll(
                values, filter.topic(), filter.afterId(), filter.beforeId(), filter.fromMs(), filter.toMs(), limit);
        String rest = (typed
                        ? "entry_type WHERE type IN (?"
                                + ", ?".repeat(filter.types().size() - 1) + ") AND"
                        : "entry_topic WHERE")
                + " topic = ? AND id > ? AND id < ? AND time >= ? AND time < ? ORDER BY id " + order + " LIMIT ?";
        List<T> found = new ArrayList<>();
        for (String schema : schemas()) {
            found.addAll(sql.query(
                    "SELECT " + columns + " FROM " + schema + ".entry INDEXED BY " + rest, reader, values.toArray()));
        }
        return found;
    }

    /** The steps that start from one Unix second and before another. Both must be whole steps. */
    List<Reading> readings(String sensor, Step step, long from, long to) throws SQLException {
        String span = " AND time >= ?2 AND time < ?3 AND sensor = ?4";
        return sql.query(
                "SELECT time / ?1 * ?1, min(min), sum(mean * ms) / sum(ms), max(max), sum(ms) FROM ("
                        + "SELECT * FROM main.reading WHERE step = 60" + span
                        + (attached ? " UNION ALL SELECT * FROM disk.reading WHERE step = ?1" + span : "")
                        + ") GROUP BY 1 ORDER BY 1",
                row -> new Reading(
                        sensor, row.getLong(1), row.getDouble(2), row.getDouble(3), row.getDouble(4), row.getLong(5)),
                step.seconds,
                from,
                to,
                sensor);
    }

    /** Whether the file has readings of that sensor. */
    boolean saved(String sensor) throws SQLException {
        return attached
                && sql.number("SELECT 1 FROM disk.reading WHERE step = 86400 AND sensor = ? LIMIT 1", sensor) > 0;
    }

    /** Memory comes last, since its entries replace the file's. */
    private List<String> schemas() {
        return attached ? List.of("disk", "main") : List.of("main");
    }

    @Override
    public void close() throws SQLException {
        sql.close();
    }
}
