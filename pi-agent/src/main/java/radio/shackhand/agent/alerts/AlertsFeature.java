package radio.shackhand.agent.alerts;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.doctor.Report;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;

/** Sends news of the station to each {@code [alert.NAME]}. */
@ApiStatus.Internal
public final class AlertsFeature implements ReadsConfig, Wires, Narrates, Probes.Servers {
    private static final int MOST_ALERTS = 8;

    @Override
    public void read(Reading reading) {
        for (Section table : reading.root.named(Destination.TOPIC, MOST_ALERTS)) {
            reading.share(AlertTable.read(table));
        }
    }

    /** A replay needs only to know which messages are accepted. */
    @Override
    public void record(RecordedTables tables) {
        for (Map<String, Object> table : tables.keepNamed("alert")) {
            table.keySet().retainAll(Set.of("type", "kinds"));
            table.put("simulated", true);
        }
    }

    @Override
    public List<String> summary(StationConfig config) {
        return config.all(Destination.class).stream().map(Destination::toString).toList();
    }

    @Override
    public void wire(Parts parts) {
        List<Destination> destinations = parts.config.all(Destination.class);
        if (destinations.isEmpty()) {
            return;
        }
        AlertDesk desk = parts.addUnrecorded(new AlertDesk(destinations, parts));
        parts.workers.addAll(desk.workers);
        parts.outlet.watch(desk);
        // A door's message is private, and moves no controller.
        parts.directory.leaveUnrecorded(Destination.TOPIC, any -> true);
        destinations.forEach(to -> parts.directory.leaveUnrecorded(to.path(), any -> true));
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("alert-sent", "alert sent to {alert}: {title}: {text}");
        sentences.warn("alert-lost", "alert {alert}: {reason}");
    }

    @Override
    public void probe(StationConfig config, boolean sendTest, Report report) {
        for (Destination to : config.all(Destination.class)) {
            AlertProbe.probe(to, config.site().name(), sendTest, report);
        }
    }
}
