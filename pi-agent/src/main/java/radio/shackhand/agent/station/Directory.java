package radio.shackhand.agent.station;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Topics;

/** The endpoints by path. It is filled before any thread starts. */
@ApiStatus.Internal
public final class Directory implements Topics {
    private final Map<String, Endpoint> endpoints = new HashMap<>();
    private final Map<String, Endpoint.Parser> parsers = new HashMap<>();
    private final Map<String, Predicate<Payload>> unrecorded = new HashMap<>();

    /** Keeps such commands out of recordings, because they are private or move no controller. */
    public void leaveUnrecorded(String path, Predicate<Payload> which) {
        unrecorded.put(path, which);
    }

    public boolean unrecorded(String path, Payload payload) {
        return path.startsWith("bench/")
                || unrecorded.getOrDefault(path, any -> false).test(payload);
    }

    void addAll(List<Endpoint> more) {
        for (Endpoint endpoint : more) {
            endpoints.put(endpoint.path(), endpoint);
            if (endpoint.parser() != null) {
                parsers.put(endpoint.path(), endpoint.parser());
            }
        }
    }

    /** Those that have a state. */
    public Map<String, Supplier<Record>> states() {
        Map<String, Supplier<Record>> states = new HashMap<>();
        endpoints.forEach((path, endpoint) -> states.compute(path, (key, none) -> endpoint.state()));
        return states;
    }

    Endpoint.Parser parser(String path) throws Refusal {
        Endpoint.Parser parser = parsers.get(path);
        if (parser == null) {
            throw new Refusal(
                    Code.UNKNOWN_TOPIC,
                    "nothing takes commands at " + Payload.quote(path) + "; "
                            + Nearest.hint(path, parsers.keySet(), "check the topic against the configuration"));
        }
        return parser;
    }

    @Override
    public Command parse(String path, Payload payload) throws Refusal {
        return parser(path).parse(payload);
    }

    @Override
    public Optional<String> read(String path, String field) {
        return Optional.ofNullable(endpoints.get(path))
                .map(Endpoint::state)
                .map(state -> Json.text(state.get()))
                .map(json -> Json.readFields(json).get(field))
                .filter(value -> !value.equals("null"));
    }
}
