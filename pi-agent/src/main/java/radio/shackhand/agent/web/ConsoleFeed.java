package radio.shackhand.agent.web;

import io.javalin.http.HttpStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.websocket.api.Session;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.BoundedQueue;
import radio.shackhand.agent.io.Sizes;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.log.Trail;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.modem.Centre;
import radio.shackhand.controllers.modem.TextStream;

/**
 * Tells every open console what has changed. It looks at the station on its own thread and in its own time, so the
 * control loop does the same work for thirty consoles as for none.
 */
final class ConsoleFeed implements Outlet.Watcher {
    /**
     * One message to a page.
     *
     * @param ms the station's monotonic clock
     * @param ticking false if the state is old, because the control loop has stalled
     */
    record Update(
            long ms,
            boolean ticking,
            Map<String, Record> states,
            List<Scrollback.Piece> text,
            List<Map<String, Object>> events,
            List<Trail.Line> log,
            Waterfall.@Nullable Row spectrum) {

        /** Events name users and quote mail, so a viewer gets none. */
        String write(boolean operates, boolean watching) {
            var shown = new Update(
                    ms,
                    ticking,
                    states,
                    text,
                    operates ? events : List.of(),
                    operates ? log : List.of(),
                    watching ? spectrum : null);
            return Json.text(shown);
        }
    }

    private record Audience(boolean operates, boolean watching) {}

    private static final int MOST_CLIENTS = 32;

    /** The rest are kept for operators. */
    private static final int MOST_VIEWERS = 24;

    private static final int LOOK_MS = 50;
    private static final int BEAT_MS = 1000;

    /** Keeps a frame small when texts come back in bulk; the rest follow in the next. */
    private static final int BYTES_A_FRAME = 48 << 10;

    private final Station station;
    private final Outlet outlet;
    private final Bell bell;
    private final @Nullable Waterfall waterfall;
    private final Trail trail = new Trail();
    private final Scrollback scrollback = new Scrollback();
    private final BoundedQueue<Event> waiting = BoundedQueue.ofEvents();
    private final Map<Session, ConsoleClient> clients = new ConcurrentHashMap<>();
    private Map<String, Record> told = Map.of();
    private long beatDueMs = Long.MIN_VALUE;

    /** Counted on the control loop as the history counts them, so that a page can join the two. */
    private long characters;

    ConsoleFeed(StationConfig config, Station station, Outlet outlet, Bell bell) {
        this.station = station;
        this.outlet = outlet;
        this.bell = bell;
        // A key's two tones can be read off a waterfall.
        StationConfig.Modem modem = config.modem();
        boolean offered = modem != null && Receiver.offered(config).contains(modem.radio());
        waterfall = offered ? station.modemAudio().map(Waterfall::new).orElse(null) : null;
    }

    @Override
    public void state(String path, Record state) {
        // Read from the outlet instead, which merges changes for nothing.
    }

    @Override
    public void event(Event event) {
        if (event.path().equals(TextStream.PATH)) {
            characters += event.get("text").length();
            waiting.add(event.with("end", characters));
        } else {
            waiting.add(event);
        }
    }

    Trail trail() {
        return trail;
    }

    void requireRoom(WebUser user) {
        if (full(user)) {
            throw new HttpError(HttpStatus.SERVICE_UNAVAILABLE, "too many consoles are open; close one");
        }
    }

    private boolean full(WebUser user) {
        return clients.size() >= (user.operates() ? MOST_CLIENTS : MOST_VIEWERS);
    }

    synchronized void join(Session socket, WebUser user, long nowMs) {
        if (full(user)) {
            socket.disconnect();
        } else {
            clients.put(socket, new ConsoleClient(socket, user, nowMs));
            bell.ring();
        }
    }

    void heard(Session socket, String word, long nowMs) {
        ConsoleClient client = clients.get(socket);
        if (client != null) {
            client.heard(word, nowMs);
        }
    }

    /** Returns how long it can wait. */
    long service(long nowMs) {
        clients.forEach((socket, client) -> {
            if (client.gone(nowMs)) {
                client.cut();
                clients.remove(socket);
            }
        });
        Update news = gather(nowMs);
        boolean due = nowMs >= beatDueMs
                || !(news.states().isEmpty()
                        && news.text().isEmpty()
                        && news.log().isEmpty());
        beatDueMs = due ? nowMs + BEAT_MS : beatDueMs;
        Map<Audience, String> written = new HashMap<>();
        for (ConsoleClient client : clients.values()) {
            var audience = new Audience(client.user.operates(), client.watching() && news.spectrum() != null);
            if (!client.greeted) {
                client.greeted = true;
                client.send(
                        new Update(nowMs, news.ticking(), outlet.states(), scrollback.all(), List.of(), List.of(), null)
                                .write(false, false));
                // What was read just now may have changed back by the next look.
                told = Map.of();
            } else if (due || audience.watching()) {
                client.send(written.computeIfAbsent(audience, to -> news.write(to.operates(), to.watching())));
            }
        }
        return clients.isEmpty() && waiting.isEmpty() ? BEAT_MS : LOOK_MS;
    }

    private Update gather(long nowMs) {
        List<Scrollback.Piece> text = new ArrayList<>();
        List<Map<String, Object>> events = new ArrayList<>();
        List<Trail.Line> log = new ArrayList<>();
        int bytes = 0;
        for (Event event; bytes < BYTES_A_FRAME && (event = waiting.poll()) != null; ) {
            if (event.path().equals(Event.GENERAL)) {
                bytes += Sizes.of(event.fields());
                events.add(event.fields());
                log.add(trail.add(event));
            } else if (event.path().equals(TextStream.PATH)) {
                var piece = new Scrollback.Piece(
                        event.get("direction"), event.get("text"), Long.parseLong(event.get("end")));
                text.add(piece);
                scrollback.add(piece);
            }
        }
        int lost = waiting.takeMissed();
        if (lost > 0) {
            log.add(trail.add(Event.of("events-missed").with("count", lost)));
        }
        Map<String, Record> states = clients.isEmpty() ? Map.of() : outlet.states();
        Map<String, Record> changed = new TreeMap<>(states);
        changed.entrySet().removeAll(told.entrySet());
        told = states;
        return new Update(nowMs, station.ticking(), changed, text, events, log, spectrum(nowMs));
    }

    private Waterfall.@Nullable Row spectrum(long nowMs) {
        if (waterfall == null) {
            return null;
        }
        if (clients.values().stream().anyMatch(ConsoleClient::watching)
                && told.get("modem/centre") instanceof Centre.State centre) {
            return waterfall.look(centre.audioHz(), nowMs);
        }
        waterfall.rest();
        return null;
    }
}
