package radio.shackhand.agent.scenes;

import static radio.shackhand.controllers.Payload.quote;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.Section;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.conditions.DayTime;
import radio.shackhand.controllers.conditions.Sun;

/** Reads the times, days, zone and locator of one condition. The last two may come from {@code [station]}. */
final class TimeReader {
    private static final Pattern CLOCK = Pattern.compile("(\\d{1,2})(?:[:.](\\d\\d)(?::(\\d\\d))?)?([ap]m)?");
    private static final Pattern SUN =
            Pattern.compile("sun(rise|set)(?:([-+])(?:(\\d):([0-5]\\d)|(\\d{1,3})(m|min|h)?))?");
    private static final int LARGEST_OFFSET_MINUTES = 360;

    private final Section table;
    private final @Nullable ZoneId zone;
    private final @Nullable Sun sun;
    private final boolean zoneGiven;
    private final boolean locatorGiven;

    /** What the table leaves out is taken from {@code defaults}. */
    TimeReader(Section table, @Nullable TimeReader defaults) {
        this.table = table;
        zoneGiven = table.has("zone") || (defaults != null && defaults.zoneGiven);
        locatorGiven = table.has("locator") || (defaults != null && defaults.locatorGiven);
        zone = table.has("zone") || defaults == null ? zone(table) : defaults.zone;
        sun = table.has("locator") || defaults == null ? sun(table) : defaults.sun;
    }

    private static @Nullable ZoneId zone(Section table) {
        String given = table.text("zone");
        if (given == null) {
            return null;
        }
        String typed = given.strip().replace(' ', '_');
        Set<String> known = ZoneId.getAvailableZoneIds();
        try {
            return ZoneId.of(
                    known.stream().filter(typed::equalsIgnoreCase).findFirst().orElse(typed));
        } catch (DateTimeException e) {
            table.error(
                    "zone",
                    "there is no zone " + quote(given) + "; "
                            + Nearest.hint(
                                    typed,
                                    known,
                                    "use a name such as \"Europe/London\", \"America/Denver\" or \"UTC\""));
            return null;
        }
    }

    private static @Nullable Sun sun(Section table) {
        String locator = table.text("locator");
        Sun sun = locator == null ? null : Sun.at(locator).orElse(null);
        if (locator != null && sun == null) {
            table.error(
                    "locator",
                    quote(locator) + " is no Maidenhead locator; use 4, 6 or 8 characters, such as \"IO91wm\"");
        }
        return sun;
    }

    Condition condition() {
        if (table.has("at")) {
            DayTime time = time("at");
            return new Condition.At(time, days(time));
        }
        if (table.has("from") != table.has("to")) {
            table.error(table.has("to") ? "to" : "from", "a span needs both from and to; for one moment, use at");
        }
        DayTime from = time("from");
        DayTime to = time("to");
        return new Condition.During(from, to, days(from, to));
    }

    /** Midnight if the key is absent. */
    private DayTime time(String key) {
        Object value = table.value(key);
        if (value instanceof LocalTime time) {
            return new DayTime.ByClock(time);
        }
        String text =
                value instanceof String given ? given.toLowerCase(Locale.ROOT).replaceAll("\\h", "") : "";
        Matcher bySun = SUN.matcher(text);
        if (bySun.matches()) {
            return bySun(key, bySun);
        }
        LocalTime time = byClock(text);
        if (time == null && value != null) {
            table.error(
                    key,
                    key
                            + " must be a time of day in quotes, such as \"7:30\", \"22:00\", \"sunrise\" or \"sunset+30\"");
        }
        return new DayTime.ByClock(time == null ? LocalTime.MIDNIGHT : time);
    }

    private static @Nullable LocalTime byClock(String text) {
        Matcher parts = CLOCK.matcher(text.replaceFirst("^(\\d\\d)(\\d\\d)$", "$1:$2")
                .replaceFirst("^(midnight|24:00(:00)?)$", "0:00")
                .replaceFirst("^noon$", "12:00"));
        if (!parts.matches()) {
            return null;
        }
        int hour = number(parts, 1);
        String half = parts.group(4);
        if (half == null ? parts.group(2) == null : hour < 1 || hour > 12) {
            return null;
        }
        try {
            return LocalTime.of(
                    half == null ? hour : hour % 12 + (half.equals("pm") ? 12 : 0), number(parts, 2), number(parts, 3));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private DayTime bySun(String key, Matcher parts) {
        int minutes =
                60 * number(parts, 3) + number(parts, 4) + number(parts, 5) * ("h".equals(parts.group(6)) ? 60 : 1);
        if (minutes > LARGEST_OFFSET_MINUTES) {
            table.error(key, "that is too far from the sun's time; use up to " + LARGEST_OFFSET_MINUTES + " minutes");
        }
        if (!locatorGiven) {
            table.lacks(key, "the sun's times need a place; add a line such as locator = \"IO91wm\" to [station]");
        }
        return new DayTime.BySun(
                sun == null ? new Sun(0, 0) : sun,
                parts.group(1).equals("rise"),
                ("-".equals(parts.group(2)) ? -60 : 60) * minutes);
    }

    private static int number(Matcher parts, int group) {
        return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
    }

    private Condition.Days days(DayTime... times) {
        Set<DayOfWeek> chosen = table.has("days") ? chosenDays() : EnumSet.allOf(DayOfWeek.class);
        if (!zoneGiven && (table.has("days") || !Stream.of(times).allMatch(DayTime.BySun.class::isInstance))) {
            table.lacks(
                    "zone", "a time or a day needs a zone; add a line such as zone = \"Europe/London\" to [station]");
        }
        // Every day is alike to a condition that names only the sun, so any zone near it will do.
        ZoneId near = ZoneOffset.ofHours(sun == null ? 0 : (int) (sun.longitude() / 15));
        return new Condition.Days(Set.copyOf(chosen), zone == null ? near : zone);
    }

    private Set<DayOfWeek> chosenDays() {
        Set<DayOfWeek> chosen = EnumSet.noneOf(DayOfWeek.class);
        for (String range : String.join(",", table.oneOrMore("days")).split(",", -1)) {
            String[] ends = range.split("[-\u2013]", 2);
            DayOfWeek first = day(ends[0]);
            DayOfWeek last = day(ends[ends.length - 1]);
            if (first == null || last == null) {
                table.error("days", quote(range.strip()) + " is no day; write days = [\"mon-fri\", \"sun\"]");
                continue;
            }
            for (DayOfWeek day = first; day != last; day = day.plus(1)) {
                chosen.add(day);
            }
            chosen.add(last);
        }
        return chosen;
    }

    private static @Nullable DayOfWeek day(String given) {
        String text = given.strip().toUpperCase(Locale.ROOT);
        return Stream.of(DayOfWeek.values())
                .filter(day -> text.length() >= 2 && day.name().startsWith(text))
                .findFirst()
                .orElse(null);
    }
}
