package radio.shackhand.agent.alerts;

import java.net.URI;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One {@code [alert.NAME]}. The token and the URL's path are secrets, so it prints neither.
 *
 * @param authorities the text of {@code ca_file}
 */
record Destination(
        String name,
        Service type,
        URI url,
        @Nullable String token,
        @Nullable String authorities,
        Set<Kind> kinds,
        int everySeconds,
        boolean simulated) {

    enum Service {
        NTFY,
        WEBHOOK,
        PING
    }

    /** What an owner can choose to be told of. */
    enum Kind {
        FAULT,
        START,
        MAIL,
        MESSAGE
    }

    static final String TOPIC = "alert";

    /** Its topic, and the source of its fault. */
    String path() {
        return TOPIC + "/" + name;
    }

    String server() {
        return simulated ? "a simulated server" : url.getScheme() + "://" + url.getRawAuthority();
    }

    @Override
    public String toString() {
        return "alert " + name + ": " + word(type) + " to " + server();
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
