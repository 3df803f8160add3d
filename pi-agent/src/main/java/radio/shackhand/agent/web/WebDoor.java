package radio.shackhand.agent.web;

import io.javalin.Javalin;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import radio.shackhand.agent.config.MqttReader;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.station.Outlet;

/** Serves the station's state, read-only and on loopback. */
public final class WebDoor implements AutoCloseable {
    private static final int MOST_THREADS = 8;

    private final Javalin server;

    /** Port 0 takes any free one. */
    public WebDoor(int port, Outlet outlet) throws IOException {
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            var threads = new QueuedThreadPool(MOST_THREADS, 2);
            threads.setName("web");
            threads.setDaemon(true);
            threads.setReservedThreads(0);
            config.jetty.threadPool = threads;
            config.jetty.addConnector((jetty, http) -> {
                var connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
                connector.setHost(MqttReader.LOOPBACK);
                connector.setPort(port);
                return connector;
            });
            config.routes.get("/api/state", context -> state(context, outlet));
            config.routes.get("/", context -> context.redirect("/api/state"));
        });
        try {
            server.start();
        } catch (Exception e) {
            throw new IOException("cannot serve HTTP on port " + port + "; stop whatever has it, or choose another", e);
        }
    }

    private static void state(Context context, Outlet outlet) {
        // A web page can point a name of its own at loopback, and its requests then carry that name.
        if (!String.valueOf(context.host()).matches("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?")) {
            context.status(HttpStatus.FORBIDDEN).result("ask for localhost or 127.0.0.1\n");
            return;
        }
        Map<String, Object> states = new TreeMap<>(outlet.states());
        states.put("status", "online");
        context.header("Cache-Control", "no-store")
                .contentType(ContentType.APPLICATION_JSON)
                .result(Json.write(states));
    }

    public String address() {
        return "http://" + MqttReader.LOOPBACK + ":" + server.port();
    }

    @Override
    public void close() {
        server.stop();
    }
}
