package radio.shackhand.agent.web;

import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.RateLimit;

/** Finds out who sent a request, and holds each user to a rate. */
final class Authenticator {
    private static final int PER_SECOND = 50;

    private final SameOriginCheck sameOrigin;
    private final Logins logins;
    private final Clock clock;
    private final String cookie;
    private final Map<String, RateLimit> limits = new ConcurrentHashMap<>();

    Authenticator(String station, SameOriginCheck sameOrigin, Logins logins, Clock clock) {
        this.sameOrigin = sameOrigin;
        this.logins = logins;
        this.clock = clock;
        // Cookies ignore ports, and two stations may be reached at one address.
        cookie = "shackhand-" + station;
    }

    /** The holder of the request's cookie, however often they ask. */
    WebUser identify(Context request) {
        return holder(request).orElseThrow(() -> new HttpError(HttpStatus.UNAUTHORIZED, "this needs a login; log in"));
    }

    WebUser user(Context request) {
        return withinRate(identify(request));
    }

    /** A program may send its password with a request for state. Nothing that changes the station takes one. */
    WebUser admitReader(Context request) {
        return withinRate(holder(request).orElseGet(() -> {
            request.header("WWW-Authenticate", "Basic realm=\"shackhand\", charset=\"UTF-8\"");
            HttpConfig.User known = logins.identify(request.header("Authorization"), sameOrigin.client(request));
            return new WebUser(known.name(), known.operates(), () -> true);
        }));
    }

    void logIn(Context request) {
        if (logins.required()) {
            setCookie(
                    request,
                    logins.logIn(request.header("Authorization"), sameOrigin.client(request)),
                    Logins.SESSION_SECONDS);
        }
    }

    void logOut(Context request) {
        logins.logOut(token(request));
        setCookie(request, "", 0);
    }

    Origin origin(WebUser user, Context request) {
        return new Origin(
                "web", user.name() + " at " + sameOrigin.client(request).getHostAddress());
    }

    WebUser withinRate(WebUser user) {
        if (!limits.computeIfAbsent(user.name(), name -> RateLimit.perSecond(PER_SECOND, 2 * PER_SECOND))
                .tryTake(clock.ms())) {
            throw new HttpError(
                    HttpStatus.TOO_MANY_REQUESTS, "more than " + PER_SECOND + " requests a second; ask more slowly");
        }
        return user;
    }

    private Optional<WebUser> holder(Context request) {
        return logins.required() ? logins.holderOf(token(request)) : Optional.of(WebUser.LOCAL);
    }

    private String token(Context request) {
        return Objects.toString(request.cookie(cookie), "");
    }

    private void setCookie(Context request, String token, int seconds) {
        request.header(
                "Set-Cookie",
                cookie + "=" + token + "; Path=/; Max-Age=" + seconds + "; HttpOnly; SameSite=Strict"
                        + (sameOrigin.secure(request) ? "; Secure" : ""));
    }
}
