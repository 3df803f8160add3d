package radio.shackhand.controllers;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/**
 * Something that happened, published once and not retained. The fields keep their order.
 *
 * @param redacted what a flight recording holds in place of the fields that are private
 */
public record Event(String path, Map<String, Object> fields, Map<String, String> redacted) {
    /** The path of every event that has no stream of its own. */
    public static final String GENERAL = "event";

    public Event(String path, Map<String, Object> fields) {
        this(path, fields, Map.of());
    }

    public static Event of(String type) {
        return new Event(GENERAL, Map.of("type", type));
    }

    public static Event refused(Origin origin, String command, String reason) {
        return of("refused")
                .with("reason", reason)
                .with("command", command)
                .with("door", origin.door())
                .with("who", origin.who());
    }

    @ApiStatus.Internal
    public static Event refused(Origin origin, String command, Refusal refusal) {
        return refused(origin, command, refusal.reason())
                .with("code", refusal.code().word());
    }

    @ApiStatus.Internal
    public static Event refused(Origin origin, Command command, Refusal refusal) {
        return refused(origin, command.describe(), refusal).redacting("command", command.redacted());
    }

    public Event with(String key, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(fields);
        more.put(key, value);
        return new Event(path, Collections.unmodifiableMap(more), redacted);
    }

    /** The same, but a flight recording holds {@code shown} as that field. */
    @ApiStatus.Internal
    public Event redacting(String key, String shown) {
        if (shown.equals(get(key))) {
            return this;
        }
        Map<String, String> more = new LinkedHashMap<>(redacted);
        more.put(key, shown);
        return new Event(path, fields, Map.copyOf(more));
    }

    /** The same, saying what may still be on if anything may. */
    @ApiStatus.Internal
    public Event withDoubt(Optional<String> doubt) {
        return doubt.map(words -> with("doubt", words)).orElse(this);
    }

    /** A field as text; empty if there is none. */
    public String get(String key) {
        return String.valueOf(fields.getOrDefault(key, ""));
    }
}
