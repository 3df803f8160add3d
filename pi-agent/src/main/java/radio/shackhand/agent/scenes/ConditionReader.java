package radio.shackhand.agent.scenes;

import static radio.shackhand.controllers.Payload.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlTable;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.Section;
import radio.shackhand.controllers.conditions.Condition;

/** Reads a rule's {@code when} and a step's {@code wait_for}. Topics and fields are checked in the rehearsal. */
@ApiStatus.Internal
public final class ConditionReader {
    private static final int MOST_LEAVES = 16;
    private static final int DEEPEST = 4;
    private static final int LARGEST = 1_000_000_000;
    /** By then a missing device has raised its fault. */
    private static final int SETTLE_MS = 5000;

    private static final Condition STAND_IN = new Condition.Any(List.of());
    private static final List<String> TIME_KEYS = List.of("at", "from", "to", "days");

    private final @Nullable TimeReader station;
    /** How long each sensor may take to raise its alarm, by topic. */
    private final Map<String, Long> alarmDelaysMs = new LinkedHashMap<>();

    ConditionReader(Section root) {
        Section table = root.section("station");
        station = table == null ? null : new TimeReader(table, null);
        for (Section sensor : root.named("sensor", Integer.MAX_VALUE)) {
            alarmDelaysMs.put("sensor/" + sensor.name(), sensor.value("delay_ms") instanceof Long ms ? ms : 0L);
        }
    }

    /** The condition at that key. One that names no topic has {@code topic}, unless that is empty. */
    public Condition read(Section owner, String key, String topic) {
        Condition condition = child(owner, key, topic, 1);
        if (condition.leaves().count() > MOST_LEAVES) {
            owner.error(key, key + " tests more than " + MOST_LEAVES + " things; split it between two rules");
        }
        return condition;
    }

    private Condition child(Section owner, String key, String topic, int depth) {
        Section table = owner.value(key) instanceof TomlTable ? owner.section(key) : null;
        if (table == null && owner.has(key)) {
            owner.error(key, key + " must be one condition in { }, such as { sensor = \"temperature\", above = 45 }");
        }
        return table == null ? STAND_IN : read(table, topic, depth);
    }

    private Condition read(Section table, String topic, int depth) {
        List<String> kinds = Stream.concat(
                        Stream.of("sensor", "topic", "fault", "all", "any", "not")
                                .filter(table::has),
                        TIME_KEYS.stream().filter(table::has).toList().stream().limit(1))
                .toList();
        String trouble = depth > DEEPEST
                ? "conditions lie more than " + DEEPEST + " deep here; flatten them, or split the rule"
                : kinds.size() > 1
                        ? kinds.get(0) + " and " + kinds.get(1)
                                + " are two conditions; write all = [{ ... }, { ... }], or any"
                        : table.has("at") && (table.has("from") || table.has("to"))
                                ? "use either at, or from and to"
                                : null;
        if (trouble != null) {
            table.error(kinds.isEmpty() ? "" : kinds.get(0), trouble);
            table.giveUp();
            return STAND_IN;
        }
        String kind = kinds.isEmpty() ? "topic" : kinds.get(0);
        Condition condition = switch (kind) {
            case "sensor" -> sensor(table);
            case "topic" -> state(table, table.text("topic", topic), table.text("field", "state"));
            case "fault" -> fault(table);
            case "all" -> new Condition.All(parts(table, kind, topic, depth));
            case "any" -> new Condition.Any(parts(table, kind, topic, depth));
            case "not" -> new Condition.Not(child(table, kind, topic, depth + 1));
            default -> new TimeReader(table, station).condition();
        };
        Double seconds = table.number("for_seconds", 0, 604_800);
        if (seconds != null && condition instanceof Condition.At) {
            table.error("for_seconds", "at is one moment; use from and to, or a later time");
        }
        return seconds == null ? condition : new Condition.Lasting(condition, Math.round(1000 * seconds));
    }

    private List<Condition> parts(Section table, String key, String topic, int depth) {
        if (table.value(key) instanceof TomlArray array && array.isEmpty()) {
            table.error(key, key + " lists no condition; put each in { }");
        }
        return table.tables(key, MOST_LEAVES).stream()
                .map(part -> read(part, topic, depth + 1))
                .toList();
    }

    private Condition sensor(Section table) {
        String name = table.text("sensor");
        if (name != null && !alarmDelaysMs.containsKey("sensor/" + name)) {
            table.error("sensor", noSensor(name));
        }
        return state(table, "sensor/" + name, table.text("field", "value"));
    }

    private String noSensor(String name) {
        List<String> known = alarmDelaysMs.keySet().stream()
                .map(topic -> topic.substring("sensor/".length()))
                .toList();
        return "there is no sensor " + quote(name) + "; " + Nearest.hint(name, known, "add its [sensor.NAME] table");
    }

    private Condition fault(Section table) {
        String source = Boolean.TRUE.equals(table.value("fault"))
                ? "any"
                : table.text("fault", "any").strip();
        if (!source.matches("[\\w-]+(/[\\w-]+)*")) {
            table.error("fault", quote(source) + " is no fault's source; use \"any\", \"device\" or \"sensor/NAME\"");
        } else if (source.matches("sensor/[^/]+") && !alarmDelaysMs.containsKey(source)) {
            table.error("fault", noSensor(source.substring("sensor/".length())));
        }
        var plain = new Condition.Fault(source.equalsIgnoreCase("any") ? "" : source, 0);
        long slowestMs = alarmDelaysMs.entrySet().stream()
                .filter(sensor -> plain.covers(sensor.getKey()))
                .mapToLong(Map.Entry::getValue)
                .max()
                .orElse(0);
        return new Condition.Fault(plain.source(), SETTLE_MS + slowestMs);
    }

    private Condition state(Section table, String topic, String name) {
        boolean alarm = topic.startsWith("sensor/") && name.equalsIgnoreCase("alarm");
        var field = new Condition.Field(
                topic, name, table.line("topic"), alarm ? SETTLE_MS + alarmDelaysMs.getOrDefault(topic, 0L) : 0);
        Object is = table.value("is");
        Double above = table.number("above", -LARGEST, LARGEST);
        Double below = table.number("below", -LARGEST, LARGEST);
        Double until = table.number("until", -LARGEST, LARGEST);
        boolean threshold = table.has("above") || table.has("below");
        if (topic.isEmpty()) {
            table.missing("one of sensor, topic, fault, at, from and to, days, all, any and not");
        } else if (threshold == (is != null) || (is != null && until != null)) {
            table.error("is", "a condition on " + topic + " needs either is = VALUE, or above or below a number");
        } else if (is instanceof TomlArray || is instanceof TomlTable) {
            table.error("is", "is takes one value; for several, write any = [{ ... }, { ... }]");
        } else if (is != null) {
            return new Condition.Is(field, is);
        } else if (above != null && below != null) {
            if (above >= below || until != null) {
                table.error(
                        "below",
                        "above with below means between them, so below must be the greater, with no until;"
                                + " for outside a range, use any = [{ ... }, { ... }]");
            }
            return new Condition.All(List.of(
                    new Condition.Beyond(field, true, above, above), new Condition.Beyond(field, false, below, below)));
        } else if (above != null) {
            return beyond(table, field, true, above, until);
        } else if (below != null) {
            return beyond(table, field, false, below, until);
        }
        return STAND_IN;
    }

    private static Condition beyond(
            Section table, Condition.Field field, boolean above, double limit, @Nullable Double until) {
        if (until != null && (above ? until > limit : until < limit)) {
            table.error(
                    "until",
                    "until is where the condition ends, so it must be "
                            + (above ? "lower than above" : "higher than below") + "; swap the two numbers");
        }
        return new Condition.Beyond(field, above, limit, until == null ? limit : until);
    }
}
