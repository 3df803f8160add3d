package radio.shackhand.controllers.conditions;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The spans of one condition round the present day. They are worked out once a day, so that a look costs little. */
final class Timetable {
    private static final int DAY = 86_400;

    /** In seconds since 1970. A single time has no length. */
    private record Span(long from, long to) {}

    private final DayTime from;
    private final @Nullable DayTime to;
    private final Condition.Days days;
    private transient long day = Long.MIN_VALUE;
    private transient Span[] spans = {};

    Timetable(DayTime from, @Nullable DayTime to, Condition.Days days) {
        this.from = from;
        this.to = to;
        this.days = days;
    }

    boolean holds(long second) {
        for (Span span : around(second)) {
            if (span.from <= second && second < span.to) {
                return true;
            }
        }
        return false;
    }

    /** The latest beginning that is not after that second; long ago if there has been none for days. */
    long lastBeginning(long second) {
        long last = Long.MIN_VALUE;
        for (Span span : around(second)) {
            last = span.from <= second ? span.from : last;
        }
        return last;
    }

    private Span[] around(long second) {
        if (Math.floorDiv(second, DAY) != day) {
            day = Math.floorDiv(second, DAY);
            // Wide enough for any zone, with the largest offset from the sun.
            spans = LocalDate.ofEpochDay(day - 3)
                    .datesUntil(LocalDate.ofEpochDay(day + 3))
                    .filter(date -> days.chosen().contains(date.getDayOfWeek()))
                    .filter(date -> to != null || from.happens(date, days.zone()))
                    .map(this::span)
                    .toArray(Span[]::new);
        }
        return spans;
    }

    private Span span(LocalDate date) {
        long begins = from.on(date, days.zone());
        return new Span(
                begins, to == null ? begins : to.on(date.plusDays(from.crossesMidnightTo(to) ? 1 : 0), days.zone()));
    }
}
