package radio.shackhand.controllers.conditions;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Snapshot;

/**
 * Remembers which topics rules and all-off have just worked, so that a change there can be laid at their door. A cause
 * is a text: one character for each rule in the chain that led to it, after {@link #ALL_OFF} if an all-off was among them.
 * Whatever else changes a state, such as an operator or the weather, has the empty cause.
 */
@ApiStatus.Internal
public final class Causes implements Snapshot.Part {
    public static final String ALL_OFF = "!";

    /** Stands for every topic, but explains only a change to rest. */
    public static final String EVERYTHING = "*";

    /** All-off never lifts these. */
    private static final Set<String> LATCHES = Set.of("inhibit", "lockout");

    /** Long enough for a radio to confirm by CAT, and for a rotator to coast to a stop. */
    private static final int PROMPT_MS = 5000;

    /** A {@code lasting} one started something that ends by itself, such as a move or a transmission. */
    record Mark(long serial, long atMs, boolean lasting, String cause) {}

    private final Map<String, Mark> marks = new HashMap<>();
    private long serial;

    public void mark(String topic, String cause, boolean lasting, long nowMs) {
        marks.put(topic, new Mark(++serial, nowMs, lasting, cause));
    }

    /** The newest mark after {@code used} that could explain a change. One that {@code ended} a step's work may be late. */
    @Nullable
    Mark explain(String topic, long used, boolean ended, boolean atRest, long nowMs) {
        return Stream.of(marks.get(topic), atRest && !LATCHES.contains(topic) ? marks.get(EVERYTHING) : null)
                .filter(mark -> mark != null
                        && mark.serial > used
                        && (nowMs - mark.atMs <= PROMPT_MS || (mark.lasting && ended)))
                .max(Comparator.comparingLong(Mark::serial))
                .orElse(null);
    }

    /** The serial of its mark, which can explain only the first change that follows it. */
    long lastAllOff() {
        Mark mark = marks.get(EVERYTHING);
        return mark == null ? 0 : mark.serial;
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.keepAll("marks", marks, Mark.class);
        serial = snapshot.keep("serial", serial);
    }
}
