package radio.shackhand.controllers.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Snapshot;

/** Follows one condition. Look at most once in a pass of the control loop. */
@ApiStatus.Internal
public final class Watch implements Snapshot.Part {
    /** Between two looks. A loop that stalls for as long has switched everything off anyway. */
    private static final int JUMP_SECONDS = 5;
    /** A clock that goes back by more than this was wrong before, and what fired by it no longer counts. */
    private static final int REMEMBERED_SECONDS = 7 * 86_400;

    /** What fits a stored number of 18 digits. */
    private static final int MOST_LATCHES = 56;

    private final Observer observer;
    private final Causes causes;
    private final boolean clocked;
    private final transient List<Node> latching = new ArrayList<>();
    private final Node root;
    private long second;
    private long firedAt;
    private transient long secondBefore;
    private transient long firedBefore;
    private transient boolean jumped;

    /** Its tracks' names begin with {@code name}. With none it is left out of recordings. */
    public Watch(Condition condition, @Nullable String name, Observer observer, Causes causes) {
        this.observer = observer;
        this.causes = causes;
        clocked = condition.usesClock();
        root = node(condition, name);
    }

    private Node node(Condition condition, @Nullable String name) {
        List<Node> parts = IntStream.range(0, condition.parts().size())
                .mapToObj(i -> node(condition.parts().get(i), name == null ? null : name + "." + i))
                .toList();
        if (condition instanceof Condition.Is is) {
            return value(is.field(), value -> Reading.of(is, value), false, name);
        } else if (condition instanceof Condition.Beyond beyond) {
            return latching(value(beyond.field(), value -> Reading.of(beyond, value), true, name));
        } else if (condition instanceof Condition.Fault fault) {
            LongFunction<Reading> source = nowMs -> {
                Reading reading = Reading.of(fault, observer.faults());
                return reading.yes() || observer.upMs(nowMs) >= fault.settleMs() ? reading : Reading.UNKNOWN;
            };
            return new Node.Value(taped(source, name), null, false, causes);
        } else if (condition instanceof Condition.At at) {
            return new Node.Moment(new Timetable(at.time(), null, at.days()));
        } else if (condition instanceof Condition.During during) {
            return new Node.Span(new Timetable(during.from(), during.to(), during.days()));
        } else if (condition instanceof Condition.Lasting lasting) {
            return latching(new Node.Delay(parts.get(0), lasting.ms()));
        } else if (condition instanceof Condition.Not) {
            return new Node.Negation(parts.get(0));
        }
        return new Node.Group(Truth.of(condition instanceof Condition.Any), parts);
    }

    private Node latching(Node node) {
        if (latching.size() < MOST_LATCHES) {
            latching.add(node);
        }
        return node;
    }

    private Node value(
            Condition.Field field, Function<@Nullable Object, Reading> test, boolean threshold, @Nullable String name) {
        Supplier<@Nullable Object> present = observer.field(field.topic(), field.name());
        LongFunction<Reading> source = nowMs -> {
            Object value = present.get();
            return test.apply(Boolean.FALSE.equals(value) && observer.upMs(nowMs) < field.settleMs() ? null : value);
        };
        boolean sensor = field.topic().startsWith("sensor/");
        // A replay works a sensor's value out again. It leaves out some other states, such as the mailbox's.
        boolean replayed = sensor && field.settleMs() == 0;
        return new Node.Value(
                replayed ? source : taped(source, name), sensor ? null : field.topic(), threshold, causes);
    }

    private LongFunction<Reading> taped(LongFunction<Reading> source, @Nullable String name) {
        if (name == null) {
            return source;
        }
        LongUnaryOperator track = observer.track(name);
        return nowMs -> Reading.recorded(track.applyAsLong(source.apply(nowMs).recordedAs()));
    }

    /** One bit for each part that remembers having been so, under a 1 that shows how many there are. */
    public long latches() {
        long bits = 1;
        for (int i = 0; i < latching.size(); i++) {
            bits = bits << 1 | (latching.get(i).latched ? 1 : 0);
        }
        return bits;
    }

    /** Takes up from before a restart. The latches count for nothing if an edit has changed their number. */
    public void resume(long latches, long lastFiredAt) {
        firedAt = lastFiredAt;
        boolean fit = latches >> latching.size() == 1;
        for (int i = 0; i < latching.size(); i++) {
            latching.get(i).latched = fit && (latches >> (latching.size() - 1 - i) & 1) == 1;
        }
    }

    public Truth look(long nowMs) {
        if (clocked) {
            secondBefore = second;
            firedBefore = firedAt;
            second = observer.wallSecond(nowMs);
            jumped = Math.abs(second - secondBefore) > JUMP_SECONDS;
        }
        root.look(this, nowMs);
        return root.truth;
    }

    /** As of the last look. */
    public Truth truth() {
        return root.truth;
    }

    /** Of its last change; see {@link Causes}. */
    public String cause() {
        return root.cause;
    }

    public boolean clocked() {
        return clocked;
    }

    /** Whether the wall clock was set between the last two looks. */
    public boolean jumped() {
        return jumped;
    }

    /** The last time of day that was reached, in seconds since 1970. */
    public long firedAt() {
        return firedAt;
    }

    long second() {
        return second;
    }

    /** Whether the clock has just run through that time, and for the first time. */
    boolean reaches(long time) {
        if (jumped || time <= secondBefore || (time <= firedBefore && firedBefore - time < REMEMBERED_SECONDS)) {
            return false;
        }
        firedAt = time;
        return true;
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("root", root);
        second = snapshot.keep("second", second);
        firedAt = snapshot.keep("firedAt", firedAt);
    }
}
