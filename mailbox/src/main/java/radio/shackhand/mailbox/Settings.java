package radio.shackhand.mailbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What the store remembers about itself, so that the shell routes and limits mail as the station does. */
record Settings(Database database) {
    private static final long DEFAULT_QUOTA = 10_000;

    long number(String name) throws MailException {
        return database.number("SELECT value FROM setting WHERE name = ?", name);
    }

    void set(String name, Object value) throws MailException {
        database.update("REPLACE INTO setting VALUES (?, ?)", name, value);
    }

    long quota() throws MailException {
        long set = number("quota");
        return set == 0 ? DEFAULT_QUOTA : set;
    }

    /** How many dates the mailbox has been in use on. A clock that jumps by months adds only one. */
    long day() throws MailException {
        return number("day");
    }

    /** The callsigns that have a secret. The secrets themselves are never stored. */
    Set<String> guarded() throws MailException {
        return database.query("SELECT value FROM setting WHERE name = 'guarded'", row -> row.getString(1)).stream()
                .flatMap(list -> RequestParser.words(list).stream())
                .collect(Collectors.toSet());
    }

    void setGuarded(Set<String> callsigns) throws MailException {
        set("guarded", String.join(" ", callsigns));
    }

    /** Null until the mailbox has been given a callsign. */
    @Nullable
    Routes routes() throws MailException {
        List<String> own = database.query("SELECT value FROM setting WHERE name = 'callsign'", row -> row.getString(1));
        Map<String, String> table = new HashMap<>();
        database.query("SELECT token, partner FROM route", row -> Map.entry(row.getString(1), row.getString(2)))
                .forEach(route -> table.put(route.getKey(), route.getValue()));
        return own.isEmpty() ? null : new Routes(own.get(0), table);
    }

    void setRoutes(Routes routes) throws MailException {
        set("callsign", routes.callsign());
        database.update("DELETE FROM route");
        for (Map.Entry<String, String> route : routes.table().entrySet()) {
            database.update("INSERT INTO route VALUES (?, ?)", route.getKey(), route.getValue());
        }
        database.update("DELETE FROM partner WHERE callsign NOT IN (SELECT partner FROM route)");
        database.update(
                "INSERT OR IGNORE INTO partner (callsign) SELECT partner FROM route WHERE partner <> ?",
                routes.callsign());
    }
}
