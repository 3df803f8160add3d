package radio.shackhand.controllers.conditions;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import org.jetbrains.annotations.ApiStatus;

/** A time that comes once a day, by the clock or by the sun. */
@ApiStatus.Internal
public sealed interface DayTime {
    /** When it falls on that date, in seconds since 1970. */
    long on(LocalDate date, ZoneId zone);

    /** False on a polar day or night, when {@link #on} only bounds a span that is then empty or whole. */
    default boolean happens(LocalDate date, ZoneId zone) {
        return true;
    }

    /** A time that daylight saving skips comes as the clocks change. One that it repeats comes the first time. */
    record ByClock(LocalTime time) implements DayTime {
        @Override
        public long on(LocalDate date, ZoneId zone) {
            LocalDateTime local = date.atTime(time);
            ZoneOffsetTransition change = zone.getRules().getTransition(local);
            return change != null && change.isGap()
                    ? change.toEpochSecond()
                    : local.atZone(zone).toEpochSecond();
        }
    }

    /** Sunrise or sunset, and so many seconds after it. */
    record BySun(Sun sun, boolean rise, int offsetSeconds) implements DayTime {
        @Override
        public long on(LocalDate date, ZoneId zone) {
            Sun.Crossing crossing = sun.crossing(date, zone, rise);
            return crossing.second() + (crossing.happens() ? offsetSeconds : 0);
        }

        @Override
        public boolean happens(LocalDate date, ZoneId zone) {
            return sun.crossing(date, zone, rise).happens();
        }
    }

    /**
     * Whether a span from this time ends on the next day. It does not depend on the season, so that "sunset to 21:00" is
     * empty in a northern June, and not 23 hours long.
     */
    default boolean crossesMidnightTo(DayTime end) {
        if (this instanceof BySun from) {
            if (end instanceof BySun to) {
                return from.rise == to.rise ? to.offsetSeconds <= from.offsetSeconds : to.rise;
            }
            return ((ByClock) end).time.getHour() < (from.rise ? 3 : 12);
        }
        LocalTime from = ((ByClock) this).time;
        return end instanceof BySun to ? to.rise && from.getHour() >= 12 : !((ByClock) end).time.isAfter(from);
    }
}
