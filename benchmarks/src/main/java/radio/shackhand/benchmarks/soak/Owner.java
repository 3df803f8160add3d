package radio.shackhand.benchmarks.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.controllers.Event;

/** Holds the alerts that were delivered, and the history, against what happened. */
final class Owner implements Outlet.Watcher {
    private static final Pattern FAULT_NEWS = Pattern.compile("fault( cleared)?: ([^\\s:]+)");

    /** For a flapping fault to settle, and for a backlog to go at the dozing workers' pace. */
    private static final long PATIENCE_MS = 2 * 3_600_000L;

    /** Its own failure is no news that an alert can carry. */
    private static final String PHONE = "alert/phone";

    private final SoakStation site;
    private final StationChecks checks;
    private final Breaches breaches;

    /** These two hold, by source, since when a fault's arising and its clearing have been untold. */
    private final Map<String, Long> arose = new HashMap<>();

    private final Map<String, Long> cleared = new HashMap<>();
    private final Map<String, Boolean> toldOpen = new HashMap<>();
    private final Deque<String> inhibits = new ArrayDeque<>();
    private int fanStarts;
    private int fanAlerts;
    private double hottest = 46;

    Owner(SoakStation site, StationChecks checks, Breaches breaches) {
        this.site = site;
        this.checks = checks;
        this.breaches = breaches;
        site.outlet.watch(this);
    }

    /** Each day is a little hotter, so that an old reading cannot pass for today's. */
    boolean heatWave() {
        double peak = hottest + 0.5;
        site.order("bench/sensor", "{'sensor':'temperature','value':" + peak + "}");
        boolean cooled = site.await(3000, () -> site.wires.closed("spare-3"));
        hottest = cooled ? peak : hottest;
        site.run(1000);
        while (!site.order("bench/sensor", "{'sensor':'temperature','value':24}")) {
            site.run(500);
        }
        return cooled && site.await(3000, () -> !site.wires.closed("spare-3"));
    }

    @Override
    public void state(String path, Record state) {}

    @Override
    public void event(Event event) {
        String source = event.get("source");
        switch (event.get("type")) {
            case "fault" -> {
                cleared.remove(source);
                if (!source.equals(PHONE) && !toldOpen.getOrDefault(source, false)) {
                    arose.putIfAbsent(source, site.time.ms());
                }
            }
            case "fault-cleared" -> cleared.put(source, site.time.ms());
            case "alert-sent" -> delivered(event.get("title") + "\n" + event.get("text"));
            case "command" -> {
                fanStarts += event.get("command").startsWith("alert") ? 1 : 0;
                if (event.get("command").startsWith("inhibit")) {
                    inhibits.add(event.get("command") + " " + event.get("time"));
                }
            }
            default -> {}
        }
    }

    private void delivered(String text) {
        breaches.count("alerts delivered");
        fanAlerts += text.contains("the fan is on") ? 1 : 0;
        FAULT_NEWS.matcher(text).results().forEach(news -> {
            arose.remove(news.group(2));
            toldOpen.put(news.group(2), news.group(1) == null);
        });
    }

    void inspect() throws IOException, InterruptedException {
        long dueMs = site.time.ms() - PATIENCE_MS;
        arose.forEach((source, ms) -> breaches.require(ms > dueMs, "alerts", () -> source + " was never told of"));
        cleared.forEach((source, ms) -> breaches.require(
                ms > dueMs || !toldOpen.getOrDefault(source, false),
                "alerts",
                () -> source + " is still open on the phone"));
        breaches.require(
                fanAlerts == fanStarts, "alerts", () -> fanAlerts + " of a rule's " + fanStarts + " messages came");

        var json = new ObjectMapper();
        for (JsonNode event : json.readTree(checks.get("/api/history/events?type=command&limit=2000"))) {
            inhibits.remove(
                    event.path("command").asText() + " " + event.path("time").asText());
        }
        breaches.require(inhibits.isEmpty(), "history", () -> "it lacks " + inhibits);
        inhibits.clear();
        double most = 46;
        for (JsonNode day :
                json.readTree(checks.get("/api/history/sensor/temperature?from=1970-01-01&to=3000-01-01"))) {
            most = Math.max(most, day.path("max").asDouble());
        }
        double found = most;
        breaches.require(
                found > hottest - 0.25,
                "history",
                () -> String.format(Locale.ROOT, "the hottest reading is %.1f, and not %.1f", found, hottest));
    }
}
