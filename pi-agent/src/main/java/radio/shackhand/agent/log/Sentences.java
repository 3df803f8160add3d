package radio.shackhand.agent.log;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.controllers.Event;

/** Says an event in one line of plain text. */
@ApiStatus.Internal
public final class Sentences {
    private static final Pattern FIELD = Pattern.compile("\\{(\\w+)}");
    private static final Sentences ALL = new Sentences();

    private final Map<String, Function<Event, String>> templates = new HashMap<>();
    private final Set<String> warnings = new HashSet<>();

    private Sentences() {
        say("command", event -> "{command}" + by(event) + (toggled(event) ? ": now {state}" : ""));
        say("refused", event -> "refused {command}" + by(event) + ": {reason}");
        say("keyed", "{radio} keyed by {by}");
        say("unkeyed", "{radio} unkeyed: {reason}");
        say("channel-dropped", "channel {channel} dropped: {reason}");
        warn("fault", "fault: {message}");
        say("fault-cleared", "fault cleared: {source}");
        say("events-missed", "{count} events came too fast, and are missing here");
        say("started", "started, release {version}; the last stop was {last_stop}");
        say("reloaded", event -> "reloaded" + by(event));
        say("stopped", event -> event.get("clean").equals("true") ? "stopped" : "stopped by an internal error");
        Feature.with(Narrates.class).forEach(feature -> feature.narrate(this));
    }

    private static boolean toggled(Event event) {
        return event.get("command").endsWith(" TOGGLE") && !event.get("state").isEmpty();
    }

    private static String by(Event event) {
        return event.get("who").equals("unknown") ? " ({door})" : " ({door}, {who})";
    }

    /** A name in braces stands for that field of the event. */
    public void say(String type, String template) {
        say(type, event -> template);
    }

    /** The same, where the template depends on the event. */
    public void say(String type, Function<Event, String> template) {
        templates.put(type, template);
    }

    /** The same, for an event that is logged as a warning. */
    public void warn(String type, String template) {
        say(type, template);
        warnings.add(type);
    }

    public static Set<String> types() {
        return Set.copyOf(ALL.templates.keySet());
    }

    static boolean warns(Event event) {
        return ALL.warnings.contains(event.get("type")) || event.fields().containsKey("doubt");
    }

    static String of(Event event) {
        Function<Event, String> template = ALL.templates.get(event.get("type"));
        String sentence = template == null
                ? event.fields().toString()
                : FIELD.matcher(template.apply(event))
                        .replaceAll(field -> Matcher.quoteReplacement(event.get(field.group(1))));
        return plain(event.get("doubt").isEmpty() ? sentence : sentence + "; but " + event.get("doubt"));
    }

    /** Text from the air or a client must not forge a log line or drive a terminal. */
    static String plain(String text) {
        return text.strip().replace("\n", " / ").replaceAll("\\p{C}", "?");
    }
}
