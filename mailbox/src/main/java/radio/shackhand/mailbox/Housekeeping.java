package radio.shackhand.mailbox;

import java.util.Map;

/**
 * Ages the store once a day. A thing is old only if both the clock and the count of days in use say so: a Pi's clock
 * can jump by months at boot.
 */
final class Housekeeping {
    private static final int RECOVERABLE_DAYS = 30;
    private static final int QUEUED_DAYS = 14;
    private static final int BID_DAYS = 365;
    private static final int PARTIAL_DAYS = 14;
    static final long DAY = 86_400;

    private Housekeeping() {}

    static boolean due(Settings settings, Messages messages) throws MailException {
        return settings.number("date") != messages.now() / DAY;
    }

    static void run(Database database, Settings settings, Messages messages) throws MailException {
        long now = messages.now();
        long day = settings.day() + 1;
        settings.set("date", now / DAY);
        settings.set("day", day);
        database.update(
                "DELETE FROM message WHERE state IN ('forwarded', 'removed') AND day < ? AND changed < ?",
                day - RECOVERABLE_DAYS,
                now - RECOVERABLE_DAYS * DAY);
        new Parcels(database).dropUnused();
        database.update("DELETE FROM partial WHERE changed < ?", now - PARTIAL_DAYS * DAY);
        database.update("DELETE FROM bid WHERE day < ? AND seen < ?", day - BID_DAYS, now - BID_DAYS * DAY);
        for (Map.Entry<Long, String> stale : database.query(
                "SELECT number, partner FROM message WHERE state = 'queued' AND day < ? AND changed < ?",
                row -> Map.entry(row.getLong(1), row.getString(2)),
                day - QUEUED_DAYS,
                now - QUEUED_DAYS * DAY)) {
            messages.hold(stale.getKey(), stale.getValue() + " has not taken it in " + QUEUED_DAYS + " days");
        }
    }
}
