package radio.shackhand.agent.history;

import java.sql.SQLException;
import java.time.Instant;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Event;

/** Writes events of any topic to a store. Each must have its {@code time}. */
record Entries(Store store) {
    /** Returns its id. */
    long add(Event event) throws SQLException {
        long id = store.nextId(timeMs(event));
        replace(id, event);
        return id;
    }

    void replace(long id, Event event) throws SQLException {
        store.put(new Store.Entry(
                id,
                timeMs(event),
                event.path(),
                event.path().equals(Event.GENERAL) ? event.get("type") : event.path(),
                Json.text(event.fields())));
    }

    static long timeMs(Event event) {
        return Instant.parse(event.get("time")).toEpochMilli();
    }
}
