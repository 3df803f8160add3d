package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.util.List;

/** Holds the tables of one schema to their caps, a small batch at a time. Each call returns whether it did any work. */
record Pruning(Sql sql, String schema) {
    private static final int ENTRIES = 100;
    private static final int READINGS = 1000;
    private static final int PAGES = 64;

    long usedBytes() throws SQLException {
        return Schema.PAGE_BYTES * (sql.number(in("PRAGMA $.page_count")) - sql.number(in("PRAGMA $.freelist_count")));
    }

    /** The kind that takes the most room loses its oldest rows, so a flood pushes out only itself. */
    boolean toSize(long bytes) throws SQLException {
        if (usedBytes() <= bytes) {
            return false;
        }
        for (Object kind : sql.query(in("SELECT kind FROM $.share ORDER BY bytes DESC"), row -> row.getObject(1))) {
            if (kind instanceof String ? dropEntries("type = ?", kind) : dropReadings("step = ?", kind)) {
                return true;
            }
        }
        return false;
    }

    /** Keeps the day last begun, and so many before it. The clock is not asked, since it may be years out. */
    boolean toDays(int days) throws SQLException {
        if (sql.number(in("SELECT count(*) FROM $.day")) <= days + 1) {
            return false;
        }
        List<long[]> oldest = sql.query(in("SELECT day, first_id FROM $.day ORDER BY first_id LIMIT 2"), row ->
                new long[] {row.getLong(1), row.getLong(2)});
        long day = oldest.get(0)[0];
        return dropEntries("id < ?", oldest.get(1)[1])
                || dropReadings(
                        "step IN (60, 3600, 86400) AND time >= ?1 AND time < ?1 + 86400", day * Step.DAY.seconds)
                || sql.update(in("DELETE FROM $.day WHERE day = ?"), day) > 0;
    }

    /** Gives free pages back to the disk, as is needed once the cap has been lowered. */
    boolean shrink(long bytes) throws SQLException {
        long pages = sql.number(in("PRAGMA $.page_count"));
        if (pages * Schema.PAGE_BYTES <= bytes) {
            return false;
        }
        sql.script(in("PRAGMA $.incremental_vacuum(" + PAGES + ")"));
        return sql.number(in("PRAGMA $.page_count")) < pages;
    }

    private boolean dropEntries(String which, Object value) throws SQLException {
        String chosen = "SELECT id FROM $.entry WHERE " + which + " ORDER BY id LIMIT " + ENTRIES;
        return sql.update(in("DELETE FROM $.entry WHERE id IN (" + chosen + ")"), value) > 0;
    }

    private boolean dropReadings(String which, Object value) throws SQLException {
        String chosen =
                "SELECT step, time, sensor FROM $.reading WHERE " + which + " ORDER BY step, time LIMIT " + READINGS;
        return sql.update(in("DELETE FROM $.reading WHERE (step, time, sensor) IN (" + chosen + ")"), value) > 0;
    }

    private String in(String statement) {
        return statement.replace("$", schema);
    }
}
