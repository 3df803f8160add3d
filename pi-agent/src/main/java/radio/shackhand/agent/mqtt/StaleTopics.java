package radio.shackhand.agent.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Endpoint;

/** Finds what earlier runs left retained on the broker for things that have since left the configuration. */
final class StaleTopics {
    /** Every state that a station can publish. Any other topic may be its owner's, and is left alone. */
    private static final List<String> STATES = List.of(
            "access",
            "alert/+",
            "arbiter",
            "arbiter/tap",
            "bench/+",
            "calibration/+",
            "channel/+",
            "faults",
            "forwarder",
            "group/+",
            "inhibit",
            "kiss/+",
            "lockout",
            "mailbox",
            "modem",
            "modem/centre",
            "modem/mode",
            "packet/+",
            "radio/+",
            "recorder",
            "rigctld/+",
            "rotator",
            "trackers",
            "rule/+",
            "scanner",
            "scene/+",
            "sensor/+",
            "synthesizer");

    /** A discovery prefix has up to so many levels. */
    private static final int MOST_LEVELS = 4;

    /** The rest are cleared at later connections. */
    private static final int MOST_TOPICS = 500;

    private final List<String> filters = new ArrayList<>();
    private final Set<String> current;
    private final Set<String> found = new TreeSet<>();

    StaleTopics(String station, List<Endpoint> endpoints, @Nullable String discoveryPrefix) {
        String prefix = MqttDoor.prefix(station);
        STATES.forEach(state -> filters.add(prefix + state));
        for (int levels = 1; levels <= MOST_LEVELS; levels++) {
            filters.add(Discovery.configTopic("+" + "/+".repeat(levels - 1), station));
        }
        current = endpoints.stream()
                .filter(endpoint -> endpoint.state() != null)
                .map(endpoint -> prefix + endpoint.path())
                .collect(Collectors.toCollection(TreeSet::new));
        if (discoveryPrefix != null) {
            current.add(Discovery.configTopic(discoveryPrefix, station));
        }
    }

    /** Subscribing to these brings all that may be left over.  */
    List<String> filters() {
        return List.copyOf(filters);
    }

    /** Takes a retained message that one of the filters has brought. */
    synchronized void heard(String topic, byte[] payload) {
        if (!current.contains(topic) && payload.length > 0 && payload[0] == '{' && found.size() < MOST_TOPICS) {
            found.add(topic);
        }
    }

    /** The topics to clear, each given once. */
    synchronized List<String> take() {
        List<String> topics = List.copyOf(found);
        found.clear();
        return topics;
    }
}
