package radio.shackhand.agent.web;

import io.javalin.Javalin;
import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;

/** The console and the rest of HTTP. A port that cannot be had is a fault, and is tried again. */
public final class WebDoor extends NamedWorker {
    private static final String SOURCE = "http";
    private static final int RETRY_MS = 15_000;

    private final HttpConfig http;
    private final Station station;
    private final Clock clock;
    private final ConsoleFeed feed;
    private final Listeners listeners;
    private final WebRoutes routes;
    private volatile @Nullable Javalin server;
    private volatile int port;
    private long triedMs;

    /** Make it before the station starts, so that its log misses nothing. */
    public WebDoor(StationConfig config, HttpConfig http, Station station, Outlet outlet, Clock clock) {
        super("console");
        this.http = http;
        this.station = station;
        this.clock = clock;
        port = http.port();
        feed = new ConsoleFeed(config, station, outlet, bell);
        listeners = new Listeners(Receiver.all(config, station), bell);
        routes = new WebRoutes(config, http, station, outlet, feed, listeners, clock);
        outlet.watch(feed);
    }

    /** Adds a feature's routes. Call it before {@link #listen}. */
    @ApiStatus.Internal
    public void offer(List<ReadRoute> more) {
        routes.offer(more);
    }

    /** The first try. Call it before this worker's thread starts. */
    public void listen() {
        triedMs = clock.ms();
        try {
            Javalin started = WebServer.of(http, routes).start();
            port = started.port();
            server = started;
            station.doorFault(SOURCE, Optional.empty());
        } catch (Exception e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            station.doorFault(
                    SOURCE,
                    Optional.of("cannot serve " + address() + " (" + cause.getMessage()
                            + "); stop whatever has the port, or change [http]"));
        }
    }

    public String address() {
        String host = http.bind().contains(":") ? "[" + http.bind() + "]" : http.bind();
        return (http.tls() == null ? "http://" : "https://") + host + ":" + port;
    }

    @Override
    public long service() {
        if (server == null && clock.ms() - triedMs >= RETRY_MS) {
            listen();
        }
        return Math.min(listeners.service(clock.ms()), feed.service(clock.ms()));
    }

    @Override
    public void stop() {
        Javalin serving = server;
        if (serving != null) {
            serving.stop();
        }
    }
}
