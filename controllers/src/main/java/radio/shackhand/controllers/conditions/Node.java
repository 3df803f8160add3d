package radio.shackhand.controllers.conditions;

import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Snapshot;

/** One part of a condition that is being followed. */
abstract class Node implements Snapshot.Part {
    private static final long NEVER = Long.MAX_VALUE / 2;

    final List<Node> parts;
    Truth truth = Truth.UNKNOWN;
    /** Of its last change; see {@link Causes}. */
    String cause = "";
    /** Whether it was true when it was last known, for a part to which that matters. */
    boolean latched;

    private transient boolean changed;

    Node(List<Node> parts) {
        this.parts = parts;
    }

    /** Its parts have just looked. */
    abstract Truth judge(Watch watch, long nowMs);

    final void look(Watch watch, long nowMs) {
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).look(watch, nowMs);
        }
        Truth before = truth;
        truth = judge(watch, nowMs);
        changed = truth != before;
        if (changed) {
            cause = causeOfChange(nowMs);
        }
    }

    String causeOfChange(long nowMs) {
        return parts.stream()
                .filter(part -> part.changed)
                .map(part -> part.cause)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.parts("parts", parts);
        truth = snapshot.keep("truth", truth);
        cause = snapshot.keep("cause", cause);
        latched = snapshot.keep("latched", latched);
    }

    static final class Group extends Node {
        private final Truth decisive;

        /** One part that is {@code decisive} settles it: false for "all", and true for "any". */
        Group(Truth decisive, List<Node> parts) {
            super(parts);
            this.decisive = decisive;
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            Truth result = decisive.not();
            for (int i = 0; i < parts.size() && result != decisive; i++) {
                Truth part = parts.get(i).truth;
                result = part == decisive.not() ? result : part;
            }
            return result;
        }
    }

    static final class Negation extends Node {
        Negation(Node part) {
            super(List.of(part));
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            return parts.get(0).truth.not();
        }
    }

    static final class Delay extends Node {
        /** Rules that take turns more slowly than this are a timer that the owner meant. */
        private static final int TIMER_MS = 60_000;

        private final long ms;
        private long sinceMs = NEVER;
        /** Until then the count is not an answer of "no", or what was so at the start would seem to arise later. */
        private boolean seenFalse;

        Delay(Node part, long ms) {
            super(List.of(part));
            this.ms = ms;
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            Truth part = parts.get(0).truth;
            seenFalse = part == Truth.FALSE || (seenFalse && !watch.jumped());
            if (part != Truth.TRUE) {
                sinceMs = NEVER;
                latched &= part == Truth.UNKNOWN;
                return part;
            }
            sinceMs = Math.min(sinceMs, nowMs);
            latched |= nowMs - sinceMs >= ms;
            return latched ? Truth.TRUE : seenFalse ? Truth.FALSE : Truth.UNKNOWN;
        }

        @Override
        String causeOfChange(long nowMs) {
            String first = parts.get(0).cause;
            return ms < TIMER_MS || !latched ? first : first.startsWith(Causes.ALL_OFF) ? Causes.ALL_OFF : "";
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            super.snapshot(snapshot);
            sinceMs = snapshot.keep("sinceMs", sinceMs);
            seenFalse = snapshot.keep("seenFalse", seenFalse);
        }
    }

    /** A state or the faults. */
    static final class Value extends Node {
        private final LongFunction<Reading> source;
        private final @Nullable String topic;
        private final boolean threshold;
        private final Causes causes;
        private transient Reading reading = Reading.UNKNOWN;
        private long usedMark;

        /** {@code topic} is null if no command sets the value. */
        Value(LongFunction<Reading> source, @Nullable String topic, boolean threshold, Causes causes) {
            super(List.of());
            this.source = source;
            this.topic = topic;
            this.threshold = threshold;
            this.causes = causes;
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            reading = source.apply(nowMs);
            if (reading == Reading.UNKNOWN) {
                return Truth.UNKNOWN;
            }
            latched = reading.yes() || (latched && reading == Reading.BETWEEN);
            return Truth.of(latched);
        }

        @Override
        String causeOfChange(long nowMs) {
            boolean ended = threshold || reading.atRest();
            Causes.Mark mark = topic == null ? null : causes.explain(topic, usedMark, ended, reading.atRest(), nowMs);
            if (mark == null) {
                usedMark = Math.max(usedMark, causes.lastAllOff());
                return "";
            }
            // A step explains one change, or a beginning and its end.
            usedMark = ended || !mark.lasting() ? mark.serial() : usedMark;
            return mark.cause();
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            super.snapshot(snapshot);
            usedMark = snapshot.keep("usedMark", usedMark);
        }
    }

    static final class Span extends Node {
        private final Timetable timetable;

        Span(Timetable timetable) {
            super(List.of());
            this.timetable = timetable;
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            return Truth.of(timetable.holds(watch.second()));
        }
    }

    static final class Moment extends Node {
        private static final int LASTS_MS = 60_000;

        private final Timetable timetable;
        private long endsMs = Long.MIN_VALUE;

        Moment(Timetable timetable) {
            super(List.of());
            this.timetable = timetable;
        }

        @Override
        Truth judge(Watch watch, long nowMs) {
            if (watch.reaches(timetable.lastBeginning(watch.second()))) {
                endsMs = nowMs + LASTS_MS;
            }
            return Truth.of(nowMs < endsMs);
        }

        @Override
        public void snapshot(Snapshot snapshot) {
            super.snapshot(snapshot);
            endsMs = snapshot.keep("endsMs", endsMs);
        }
    }
}
