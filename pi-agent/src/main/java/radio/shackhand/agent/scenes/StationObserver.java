package radio.shackhand.agent.scenes;

import static radio.shackhand.controllers.Payload.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.conditions.Observer;
import radio.shackhand.controllers.scenes.StepRunner;

/** Shows the station to conditions, and puts on the tape whatever a replay could not work out for them. */
@ApiStatus.Internal
public final class StationObserver implements Observer {
    private final Parts parts;
    private final Tape.Level wallClock;
    private final Supplier<Record> faults;
    private final long startedMs;
    private long readMs = Long.MIN_VALUE;
    private long wallSecond;

    StationObserver(Parts parts) {
        this.parts = parts;
        wallClock = parts.tape.level("conditions/wall-clock");
        faults = Objects.requireNonNull(parts.faults.endpoint().state());
        startedMs = parts.clock.ms();
    }

    @Override
    public Supplier<@Nullable Object> field(String topic, String name) {
        return new Supplier<>() {
            // The directory is filled only when every feature has been wired.
            private @Nullable Supplier<@Nullable Object> found;

            @Override
            public @Nullable Object get() {
                if (found == null) {
                    found = find(topic, name);
                }
                return found.get();
            }
        };
    }

    private Supplier<@Nullable Object> find(String topic, String name) {
        Supplier<Record> source = parts.directory.states().get(topic);
        StateField field = source == null ? null : fieldOrNull(source, name);
        if (source == null || field == null) {
            return () -> null;
        }
        // A lost relay's state, or a closed mailbox's count, is not known.
        StateField available = name.equalsIgnoreCase("available") ? null : fieldOrNull(source, "available");
        return () -> {
            Record state = source.get();
            return available != null && Boolean.FALSE.equals(available.of(state)) ? null : field.of(state);
        };
    }

    private static @Nullable StateField fieldOrNull(Supplier<Record> source, String name) {
        try {
            return new StateField(source.get().getClass(), name);
        } catch (Refusal absent) {
            return null;
        }
    }

    /** Reports each field that this station lacks, or that could never have the value asked for. */
    public void check(Condition condition, Rehearsal.Problems problems) {
        condition.leaves().forEach(leaf -> {
            if (leaf instanceof Condition.Is is) {
                check(is.field(), is.value(), problems);
            } else if (leaf instanceof Condition.Beyond beyond) {
                check(beyond.field(), beyond.limit(), problems);
            }
        });
    }

    private void check(Condition.Field field, Object wanted, Rehearsal.Problems problems) {
        Map<String, Supplier<Record>> states = parts.directory.states();
        Supplier<Record> source = states.get(field.topic());
        if (source == null) {
            problems.add(
                    field.line(),
                    "no state is published at " + quote(field.topic()) + "; "
                            + Nearest.hint(
                                    field.topic(), states.keySet(), "check the topic against the configuration"));
            return;
        }
        try {
            misfit(new StateField(source.get().getClass(), field.name()).type(), wanted)
                    .ifPresent(why -> problems.add(field.line(), field.name() + " of " + field.topic() + " " + why));
        } catch (Refusal refusal) {
            problems.add(field.line(), field.topic() + " " + refusal.reason());
        }
    }

    private static Optional<String> misfit(Class<?> type, Object wanted) {
        if (type.isEnum() || type == boolean.class || type == Boolean.class) {
            List<String> words = type.isEnum()
                    ? Arrays.stream(type.getEnumConstants())
                            .map(word -> "\"" + word + "\"")
                            .filter(word -> !word.equals("\"TOGGLE\""))
                            .toList()
                    : List.of("true", "false");
            return words.stream().anyMatch(word -> word.replace("\"", "").equalsIgnoreCase(wanted.toString()))
                    ? Optional.empty()
                    : Optional.of("is never " + quote(wanted.toString()) + "; use is = " + String.join(" or ", words));
        }
        boolean number = type.isPrimitive() || Number.class.isAssignableFrom(type);
        if (type == Object.class || number == (wanted instanceof Number)) {
            return Optional.empty();
        }
        return Optional.of(
                number
                        ? "is a number; compare it with one, without quotes"
                        : "is a word; use is, with the word in quotes");
    }

    @Override
    public List<Faults.Fault> faults() {
        return ((Faults.State) faults.get()).faults();
    }

    @Override
    public long wallSecond(long nowMs) {
        if (nowMs != readMs) {
            readMs = nowMs;
            wallSecond = wallClock
                    .see(Note.of(Math.floorDiv(parts.wallClock.millis(), 1000)))
                    .first();
        }
        return wallSecond;
    }

    @Override
    public long upMs(long nowMs) {
        return nowMs - startedMs;
    }

    @Override
    public LongUnaryOperator track(String name) {
        Tape.Level level = parts.tape.level("conditions/" + name);
        return live -> level.see(Note.of(live)).first();
    }

    /** A runner whose tracks bear that name. */
    public StepRunner runner(String name) {
        return new StepRunner(parts.directory, new TapedSteps(name, this, parts));
    }
}
