package radio.shackhand.agent.scenes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import radio.shackhand.controllers.conditions.DayTime;
import radio.shackhand.controllers.conditions.Sun;
import radio.shackhand.testkit.Peers;

/** Sunrise and sunset, against PyEphem. */
class SunTest {
    /** Prints the altitude of the sun's centre, with no refraction, for each "latitude longitude second". */
    private static final String ALTITUDE = """
            import sys, math, ephem
            for line in sys.argv[1:]:
                place = ephem.Observer()
                place.lat, place.lon, second = line.split()
                place.pressure = 0
                place.date = ephem.Date('1970/1/1') + int(second) / 86400
                print(math.degrees(ephem.Sun(place).alt))
            """;

    @ParameterizedTest
    @CsvSource({"IO91wm,51.5208,-0.125", "fn31,41.5,-73", "QF56od55,-33.8521,151.2125", "AA00,-89.5,-179"})
    void aLocatorIsTheMiddleOfItsSquare(String locator, double north, double east) {
        Sun sun = Sun.at(locator).orElseThrow();
        assertThat(sun.latitude()).isCloseTo(north, within(0.0001));
        assertThat(sun.longitude()).isCloseTo(east, within(0.0001));
    }

    @Test
    void theSunIsOnTheHorizonAtEachTimeAndStaysOnOneSideOnPolarDays() throws Exception {
        var random = new Random(17);
        List<String> arguments = new ArrayList<>(List.of("-c", ALTITUDE));
        List<Consumer<Double>> checks = new ArrayList<>();
        int polar = 0;
        for (int i = 0; i < 1000; i++) {
            var sun = new Sun(random.nextDouble(-80, 80), random.nextDouble(-180, 180));
            var zone = ZoneOffset.ofHours((int) (sun.longitude() / 15) + random.nextInt(-2, 3));
            LocalDate date = LocalDate.of(2025, 1, 1).plusDays(random.nextInt(40 * 365));
            boolean rise = random.nextBoolean();
            var time = new DayTime.BySun(sun, rise, 0);
            long second = time.on(date, zone);
            long afterNoon = second - date.atTime(12, 0).toEpochSecond(zone);
            arguments.add(String.format(Locale.ROOT, "%f %f %d", sun.latitude(), sun.longitude(), second));
            assertThat(rise ? -afterNoon : afterNoon).isBetween(-4 * 3600L, 16 * 3600L);
            if (time.happens(date, zone)) {
                checks.add(
                        altitude -> assertThat(altitude).as("%s %s", time, date).isCloseTo(-0.833, within(0.03)));
            } else {
                // The time is then the sun's lowest of a polar day, or its highest of a polar night.
                boolean day = Math.abs(afterNoon) > 6 * 3600;
                checks.add(altitude ->
                        assertThat((altitude + 0.833) * (day ? 1 : -1)).isGreaterThan(-0.03));
                polar++;
            }
        }
        List<String> altitudes =
                Peers.python("ephem", arguments.toArray(String[]::new)).lines().toList();
        assertThat(altitudes).hasSameSizeAs(checks);
        assertThat(polar).isGreaterThan(20);
        IntStream.range(0, checks.size()).forEach(i -> checks.get(i).accept(Double.valueOf(altitudes.get(i))));
    }
}
