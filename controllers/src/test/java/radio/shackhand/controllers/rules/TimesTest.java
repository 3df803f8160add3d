package radio.shackhand.controllers.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.controllers.rules.FakeStation.steps;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.controllers.conditions.Causes;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.conditions.DayTime;
import radio.shackhand.controllers.conditions.Sun;
import radio.shackhand.controllers.conditions.Truth;
import radio.shackhand.controllers.conditions.Watch;

/** Times of day and spans, through daylight saving, polar seasons and jumps of the clock. */
class TimesTest {
    /** Among them a change of half an hour, one at midnight, and the zones farthest from Greenwich. */
    private static final List<String> ZONES = List.of(
            "Europe/London",
            "America/Denver",
            "Australia/Lord_Howe",
            "America/Havana",
            "Pacific/Kiritimati",
            "Pacific/Niue");

    private static Condition.Days daily(String zone) {
        return new Condition.Days(EnumSet.allOf(DayOfWeek.class), ZoneId.of(zone));
    }

    private static DayTime clock(String time) {
        return new DayTime.ByClock(LocalTime.parse(time));
    }

    private static FakeStation station(Condition when, String step, String now) {
        var station = new FakeStation(new Rule("r", when, steps(50, step), List.of(), true));
        set(station, now);
        return station;
    }

    private static void set(FakeStation station, String now) {
        station.wallMs = Instant.parse(now).toEpochMilli();
        station.pass(1);
    }

    /** When it fired. */
    private static List<String> run(FakeStation station, int minutes) {
        List<String> times = new ArrayList<>();
        for (int second = 0; second < 60 * minutes; second += 5) {
            station.applied.clear();
            station.pass(5000);
            station.applied.forEach(step ->
                    times.add(Instant.ofEpochSecond(station.wallMs / 1000).toString()));
        }
        return times;
    }

    @Test
    void aSpanAgreesWithTheClockOnTheWall() {
        var random = new Random(5);
        var station = new FakeStation();
        for (int round = 0; round < 300; round++) {
            ZoneId zone = ZoneId.of(ZONES.get(round % ZONES.size()));
            LocalTime from = LocalTime.of(random.nextInt(24), 30 * random.nextInt(2));
            LocalTime to = LocalTime.of(random.nextInt(24), 30 * random.nextInt(2));
            Set<DayOfWeek> days =
                    EnumSet.copyOf(random.ints(4, 1, 8).mapToObj(DayOfWeek::of).toList());
            var span = new Condition.During(
                    new DayTime.ByClock(from), new DayTime.ByClock(to), new Condition.Days(days, zone));
            var watch = new Watch(span, null, station, new Causes());
            Instant around = Instant.parse("2030-01-01T00:00:00Z").plusSeconds(86_400L * random.nextInt(3650));
            ZoneOffsetTransition change = zone.getRules().nextTransition(around);
            Instant start = (change == null ? around : change.getInstant()).minusSeconds(2 * 86_400);
            LocalDateTime latest = LocalDateTime.MIN;
            for (int quarter = 0; quarter < 4 * 96; quarter++) {
                Instant now = start.plusSeconds(900L * quarter);
                // The repeated hour counts as the last time shown before it.
                LocalDateTime shown = LocalDateTime.ofInstant(now, zone);
                latest = shown.isAfter(latest) ? shown : latest;
                boolean begun = !latest.toLocalTime().isBefore(from);
                boolean ended = !latest.toLocalTime().isBefore(to);
                DayOfWeek day = latest.getDayOfWeek();
                boolean inside = from.isBefore(to)
                        ? begun && !ended && days.contains(day)
                        : (begun && days.contains(day)) || (!ended && days.contains(day.minus(1)));
                station.wallMs = now.toEpochMilli();
                assertThat(watch.look(quarter) == Truth.TRUE)
                        .as("%s at %s", span, now)
                        .isEqualTo(inside);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2030-03-30T23:00:00Z,2030-03-31T01:00:00Z", "2030-10-26T23:00:00Z,2030-10-27T00:30:00Z"})
    void aTimeThatDaylightSavingSkipsOrRepeatsComesOnce(String start, String fired) {
        var at = new Condition.At(clock("01:30"), daily("Europe/London"));
        assertThat(run(station(at, "keys/tx", start), 300)).containsExactly(fired);
    }

    @Test
    void whateverTheClockDoesATimeFiresOnlyAsItIsRunThroughAndNeverTwice() {
        long firstMs = Instant.parse("2030-06-01T07:30:00Z").toEpochMilli();
        int fired = 0;
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            var station = station(new Condition.At(clock("07:30"), daily("UTC")), "keys/tx", "1970-01-01T00:00:00Z");
            int lastDay = -1;
            for (int jump = 0; jump < 12; jump++) {
                int day = random.nextInt(5);
                int minutes = random.nextInt(-4, 3);
                if (random.nextBoolean()) {
                    station.restart(random.nextBoolean());
                }
                station.wallMs = firstMs + 86_400_000L * day + 60_000L * minutes + 20_000;
                station.pass(1);
                assertThat(station.applied).isEmpty();
                boolean due = minutes >= -3 && minutes < 0 && day > lastDay;
                assertThat(run(station, 3)).as("seed %d", seed).hasSize(due ? 1 : 0);
                lastDay = due ? day : lastDay;
                fired += due ? 1 : 0;
                // Out of reach of the next jump, and past the minute for which a time stays true.
                set(station, "2030-05-01T00:00:00Z");
                assertThat(run(station, 1)).isEmpty();
            }
        }
        assertThat(fired).isGreaterThan(100);
    }

    @Test
    void aClockThatWasYearsAheadDoesNotSilenceARule() {
        var station = station(new Condition.At(clock("07:30"), daily("UTC")), "keys/tx", "2099-01-01T07:29:00Z");
        assertThat(run(station, 3)).hasSize(1);
        set(station, "2030-01-01T07:29:00Z");
        assertThat(run(station, 3)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"closes/ground,1", "moves/rotator,0"})
    void aJumpIntoASpanActsAsAStartAndLiftsNoHold(String step, int times) {
        var night = new Condition.During(clock("22:00"), clock("06:00"), daily("UTC"));
        var station = station(night, step, "2030-01-01T12:00:00Z");
        set(station, "2030-01-01T23:00:00Z");
        assertThat(station.applied).hasSize(times);
        station.rules.allOff(station.nowMs);
        station.restart(true);
        set(station, "2030-01-01T12:00:00Z");
        set(station, "2030-01-01T23:05:00Z");
        assertThat(station.applied).hasSize(times);
        assertThat(run(station, 24 * 60)).containsExactly("2030-01-02T22:00:00Z");
    }

    @Test
    void theHoldOfASpanEndsWithIt() {
        var night = new Condition.During(clock("22:00"), clock("06:00"), daily("UTC"));
        var station = station(night, "closes/ground", "2030-01-01T05:59:00Z");
        station.rules.allOff(station.nowMs);
        assertThat(run(station, 2)).isEmpty();
        station.restart(true);
        set(station, "2030-01-01T23:00:00Z");
        assertThat(station.applied).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"2030-06-15T00:00:00Z,FALSE", "2030-12-15T00:00:00Z,TRUE"})
    void onSvalbardTheNightIsEmptyInJuneAndEndlessInDecember(String start, Truth night) {
        Sun sun = Sun.at("JQ78tf").orElseThrow();
        var dusk = new DayTime.BySun(sun, false, -1800);
        var dawn = new DayTime.BySun(sun, true, 1800);
        Condition.Days days = daily("Arctic/Longyearbyen");
        var station = station(new Condition.At(dusk, days), "keys/tx", start);
        var dark = new Watch(new Condition.During(dusk, dawn, days), null, station, new Causes());
        var light = new Watch(new Condition.During(dawn, dusk, days), null, station, new Causes());
        Set<List<Truth>> seen = new HashSet<>();
        for (int second = 0; second < 2 * 86_400; second += 4) {
            station.pass(4000);
            seen.add(List.of(dark.look(station.nowMs), light.look(station.nowMs)));
        }
        assertThat(seen).containsExactly(List.of(night, night == Truth.TRUE ? Truth.FALSE : Truth.TRUE));
        assertThat(station.applied).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2030-06-21T21:00:00Z,FALSE", "2030-06-21T12:00:00Z,FALSE", "2030-12-21T17:00:00Z,TRUE"})
    void aSpanWhoseEndsChangePlacesIsEmpty(String now, Truth inside) {
        var sunset = new DayTime.BySun(Sun.at("IO91wm").orElseThrow(), false, 0);
        var evening = new Condition.During(sunset, clock("21:00"), daily("Europe/London"));
        var station = station(evening, "closes/lamp", now);
        assertThat(new Watch(evening, null, station, new Causes()).look(0)).isEqualTo(inside);
    }
}
