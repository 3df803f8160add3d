package radio.shackhand.agent.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.javalin.websocket.WsConfig;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.json.Json;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.sensors.Sensor;

/** What each address answers, and to whom. */
final class WebRoutes {
    private record ConsoleSetup(
            ConsoleLayout layout, @Nullable String user, boolean operates) {}

    private record Health(String status, int faults) {}

    private static final int LOG_PAGE = 100;
    private static final String USER = "user";
    private static final String LISTEN = "/api/listen/{radio}";

    private final Station station;
    private final Outlet outlet;
    private final ConsoleFeed feed;
    private final Listeners listeners;
    private final Clock clock;
    private final SameOriginCheck sameOrigin;
    private final Authenticator authenticator;
    private final CommandRoute commands;
    private final ConsoleLayout layout;
    private final MailPages mail;
    private final List<ReadRoute> offered = new ArrayList<>();

    WebRoutes(
            StationConfig config,
            HttpConfig http,
            Station station,
            Outlet outlet,
            ConsoleFeed feed,
            Listeners listeners,
            Clock clock) {
        this.station = station;
        this.outlet = outlet;
        this.feed = feed;
        this.listeners = listeners;
        this.clock = clock;
        sameOrigin = new SameOriginCheck(http);
        authenticator = new Authenticator(
                config.site().name(),
                sameOrigin,
                new Logins(http.users(), station.lasting(Logins.Memory.class, Logins.Memory::new), outlet, clock),
                clock);
        commands = new CommandRoute(station.inbox(), authenticator, clock);
        layout = ConsoleLayout.of(config, station.endpoints(), station.all(Sensor.class));
        mail = new MailPages(config.mailbox());
    }

    void offer(List<ReadRoute> more) {
        offered.addAll(more);
    }

    void addTo(RoutesConfig routes) {
        routes.before(sameOrigin::check);
        routes.exception(
                HttpError.class,
                (error, request) -> request.status(error.status)
                        .contentType("text/plain; charset=utf-8")
                        .result(error.getMessage() + "\n"));
        routes.get("/", request -> ConsoleFiles.file(request, "index.html"));
        routes.get("/console/{file}", request -> ConsoleFiles.file(request, request.pathParam("file")));
        routes.get("/health", this::health);
        routes.post("/api/login", authenticator::logIn);
        routes.post("/api/logout", authenticator::logOut);

        routes.get("/api/state", this::state);
        routes.get("/metrics", this::metrics);
        routes.get("/api/console", this::consoleSetup);
        routes.wsBeforeUpgrade(this::admit);
        routes.wsBeforeUpgrade("/api/live", request -> feed.requireRoom(admitted(request)));
        routes.ws("/api/live", this::live);
        routes.wsBeforeUpgrade(LISTEN, this::admitListener);
        routes.ws(LISTEN, this::listen);

        routes.post("/api/set/<path>", commands::take);
        routes.get(
                "/api/log", request -> forOperator(request, () -> feed.trail().before(before(request), LOG_PAGE)));
        routes.get(
                "/api/mail",
                request -> forOperator(request, () -> mail.page(request.queryParam("state"), before(request))));
        routes.get("/api/mail/unread", request -> forOperator(request, () -> mail.unread(before(request))));
        routes.get(
                "/api/mail/posted/{bid}", request -> forOperator(request, () -> mail.posted(request.pathParam("bid"))));
        routes.post("/api/mail/preview", request -> {
            authenticator.user(request).operator();
            json(request, MailPages.preview(request));
        });
        routes.get(
                "/api/mail/{number}",
                request -> forOperator(request, () -> mail.message(number(request.pathParam("number")))));
        routes.get("/api/mail/{number}/attachment/{n}", request -> {
            authenticator.user(request).operator();
            mail.download(request, number(request.pathParam("number")), number(request.pathParam("n")));
        });
        for (ReadRoute route : offered) {
            routes.get(route.path(), request -> {
                WebUser user = authenticator.admitReader(request);
                if (route.operatorsOnly()) {
                    user.operator();
                }
                route.handler().handle(request);
            });
        }
    }

    /** Open to all, so it counts the faults without naming them. */
    private void health(Context request) {
        int faults = outlet.states().get("faults") instanceof Faults.State open ? open.count() : 0;
        String status = !station.ticking() ? "stalled" : faults > 0 ? "faulty" : "ok";
        request.status(status.equals("ok") ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE);
        json(request, new Health(status, faults));
    }

    private void state(Context request) {
        authenticator.admitReader(request);
        Map<String, Object> states = new TreeMap<>(outlet.states());
        states.put("status", station.ticking() ? "online" : "offline");
        json(request, states);
    }

    private void metrics(Context request) {
        authenticator.admitReader(request);
        request.contentType("text/plain; version=0.0.4; charset=utf-8")
                .result(Metrics.of(outlet.states(), station.ticking()));
    }

    private void consoleSetup(Context request) {
        WebUser user = authenticator.user(request);
        feed.requireRoom(user);
        json(request, new ConsoleSetup(layout, user.user(), user.operates()));
    }

    private void admit(Context request) {
        sameOrigin.check(request);
        request.attribute(USER, authenticator.user(request));
    }

    private static WebUser admitted(Context request) {
        return Objects.requireNonNull(request.attribute(USER));
    }

    private void admitListener(Context request) {
        admitted(request).operator();
        listeners.receiver(request.pathParam("radio"));
    }

    private void listen(WsConfig socket) {
        socket.onConnect(open -> listeners.join(
                open.session,
                Objects.<WebUser>requireNonNull(open.attribute(USER)).operator(),
                open.pathParam("radio"),
                clock.ms()));
        socket.onMessage(said -> listeners.heard(said.session, said.message(), clock.ms()));
        socket.onBinaryMessage(said -> said.session.disconnect());
    }

    private void live(WsConfig socket) {
        socket.onConnect(open -> feed.join(open.session, Objects.requireNonNull(open.attribute(USER)), clock.ms()));
        socket.onMessage(said -> feed.heard(said.session, said.message(), clock.ms()));
        socket.onBinaryMessage(said -> said.session.disconnect());
    }

    private void forOperator(Context request, Supplier<Object> answer) {
        authenticator.user(request).operator();
        json(request, answer.get());
    }

    private static long before(Context request) {
        String before = request.queryParam("before");
        return before == null ? Long.MAX_VALUE : number(before);
    }

    private static long number(String text) {
        if (!text.matches("\\d{1,18}")) {
            throw new HttpError(HttpStatus.BAD_REQUEST, Payload.quote(text) + " is no number; give up to 18 digits");
        }
        return Long.parseLong(text);
    }

    private static void json(Context request, Object value) {
        request.contentType(ContentType.APPLICATION_JSON).result(Json.write(value));
    }
}
