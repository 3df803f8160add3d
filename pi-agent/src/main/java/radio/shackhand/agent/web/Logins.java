package radio.shackhand.agent.web;

import io.javalin.http.HttpStatus;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.HttpConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LoginThrottle;
import radio.shackhand.agent.io.LruMap;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.RateLimit;

/** Checks passwords and remembers who has logged in, until the process ends. */
final class Logins {
    private record Session(HttpConfig.User user, long untilMs) {}

    /** What outlasts a reload. */
    static final class Memory {
        private final LoginThrottle throttle = new LoginThrottle();
        private final Map<String, Session> sessions = new LinkedHashMap<>();
        private final String pepper = token();
    }

    static final int SESSION_SECONDS = 86_400;
    private static final int SESSIONS_EACH = 16;
    private static final SecureRandom RANDOM = new SecureRandom();

    private final List<HttpConfig.User> users;
    private final Events events;
    private final Clock clock;
    private final LoginThrottle throttle;

    /** A hash takes seconds of a Pi's core, so one is made at a time. */
    private final Semaphore hashing = new Semaphore(1);

    /** By the digest of each token, so that the time of a look-up tells nothing. The oldest come first. */
    private final Map<String, Session> sessions;

    /** Right passwords by digest, so that a program which sends its own every time costs one hash. */
    private final Map<String, HttpConfig.User> proven = new LruMap<>(32);

    private final Map<String, RateLimit> limits = new HashMap<>();
    private final String pepper;

    /** A login lasts only while its user's name, password and role are as they were. */
    Logins(List<HttpConfig.User> users, Memory memory, Events events, Clock clock) {
        throttle = memory.throttle;
        sessions = memory.sessions;
        pepper = memory.pepper;
        synchronized (sessions) {
            sessions.values().removeIf(session -> !users.contains(session.user()));
        }
        this.users = users;
        this.events = events;
        this.clock = clock;
    }

    boolean required() {
        return !users.isEmpty();
    }

    /** Takes an {@code Authorization} header of the Basic kind, and returns the token of a new session. */
    String logIn(@Nullable String authorization, InetAddress from) {
        HttpConfig.User user = identify(authorization, from);
        String token = token();
        synchronized (sessions) {
            // Each login is logged, and must not be a way to push other lines out.
            if (!limits.computeIfAbsent(user.name(), name -> RateLimit.perSecond(1, 2))
                    .tryTake(clock.ms())) {
                throw new HttpError(
                        HttpStatus.TOO_MANY_REQUESTS, "that user has only just logged in; try again in 1 s");
            }
            List<String> own = sessions.entrySet().stream()
                    .filter(session -> session.getValue().user().equals(user))
                    .map(Map.Entry::getKey)
                    .toList();
            if (own.size() == SESSIONS_EACH) {
                sessions.remove(own.get(0));
            }
            sessions.put(digest(token), new Session(user, clock.ms() + SESSION_SECONDS * 1000L));
        }
        events.emit(Event.of("login").with("user", user.name()).with("address", from.getHostAddress()));
        return token;
    }

    void logOut(String token) {
        synchronized (sessions) {
            sessions.remove(digest(token));
        }
    }

    Optional<WebUser> holderOf(String token) {
        String key = digest(token);
        return session(key)
                .map(Session::user)
                .map(user -> new WebUser(
                        user.name(), user.operates(), () -> session(key).isPresent()));
    }

    private Optional<Session> session(String key) {
        synchronized (sessions) {
            return Optional.ofNullable(sessions.get(key)).filter(session -> clock.ms() < session.untilMs());
        }
    }

    HttpConfig.User identify(@Nullable String authorization, InetAddress from) {
        String pair = basic(authorization);
        long waitMs = throttle.waitMs(from, clock.ms());
        if (waitMs > 0) {
            throw new HttpError(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "there have been wrong passwords; try again in " + (waitMs + 999) / 1000 + " s");
        }
        synchronized (proven) {
            HttpConfig.User user = proven.get(digest(pair));
            if (user != null) {
                throttle.right(from);
                return user;
            }
        }
        if (!hashing.tryAcquire()) {
            // Counted, or guesses at a remembered password would be free meanwhile.
            throttle.wrong(from, clock.ms());
            throw new HttpError(HttpStatus.TOO_MANY_REQUESTS, "another password is being checked; try again");
        }
        try {
            return check(pair, from);
        } finally {
            hashing.release();
        }
    }

    private HttpConfig.User check(String pair, InetAddress from) {
        String name = pair.substring(0, pair.indexOf(':'));
        // An unknown name costs a hash too, so that the delay does not show which names exist.
        HttpConfig.User user = users.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElse(users.get(0));
        if (!user.password().matches(pair.substring(name.length() + 1))
                || !user.name().equals(name)) {
            throttle.wrong(from, clock.ms());
            // The name is left out: people type their password there.
            events.emit(Event.of("login-refused").with("address", from.getHostAddress()));
            throw new HttpError(HttpStatus.UNAUTHORIZED, "wrong name or password; check both, and their capitals");
        }
        throttle.right(from);
        synchronized (proven) {
            proven.put(digest(pair), user);
        }
        return user;
    }

    private static String basic(@Nullable String authorization) {
        var missing = new HttpError(HttpStatus.UNAUTHORIZED, "this needs a login; give a name and a password");
        if (authorization == null || !authorization.matches("(?i)basic [a-z0-9+/=]{4,1200}")) {
            throw missing;
        }
        try {
            String pair = new String(Base64.getDecoder().decode(authorization.substring(6)), StandardCharsets.UTF_8);
            if (pair.contains(":")) {
                return pair;
            }
            throw missing;
        } catch (IllegalArgumentException e) {
            throw missing;
        }
    }

    private static String token() {
        byte[] bytes = new byte[32];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    private String digest(String secret) {
        return DigestUtils.sha256Hex(pepper + secret);
    }
}
