package radio.shackhand.controllers.conditions;

import static java.lang.StrictMath.acos;
import static java.lang.StrictMath.asin;
import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.toDegrees;
import static java.lang.StrictMath.toRadians;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;

/** Sunrise and sunset at one place, by the usual low-precision solar coordinates. Degrees are north and east. */
@ApiStatus.Internal
public record Sun(double latitude, double longitude) {
    /** If the sun stays down, rise and set are both at noon. If it stays up, they are the midnights on either side. */
    record Crossing(long second, boolean happens) {}

    private record Position(double declination, double equationOfTimeSeconds) {}

    /** The upper limb on a level horizon, allowing for refraction. */
    private static final double HORIZON = toRadians(-0.833);

    private static final int DAY = 86_400;
    private static final int SECONDS_A_DEGREE = DAY / 360;
    private static final long J2000 = 946_728_000;
    private static final Pattern LOCATOR = Pattern.compile("[A-R]{2}\\d\\d([A-X]{2}(\\d\\d)?)?");

    /** At the middle of a Maidenhead square of 4, 6 or 8 characters; empty if the text is none. */
    public static Optional<Sun> at(String locator) {
        String text = locator.strip().toUpperCase(Locale.ROOT);
        if (!LOCATOR.matcher(text).matches()) {
            return Optional.empty();
        }
        double east = 0;
        double north = 0;
        double size = 180;
        for (int i = 0; i < text.length(); i += 2) {
            boolean digits = i % 4 == 2;
            size /= digits ? 10 : i == 0 ? 18 : 24;
            east += (text.charAt(i) - (digits ? '0' : 'A')) * size;
            north += (text.charAt(i + 1) - (digits ? '0' : 'A')) * size;
        }
        return Optional.of(new Sun(north + size / 2 - 90, 2 * east + size - 180));
    }

    /** The rise before, or the set after, the noon of that date. */
    Crossing crossing(LocalDate date, ZoneId zone, boolean rise) {
        long ahead = Math.round(longitude * SECONDS_A_DEGREE);
        long clockNoon = date.atTime(LocalTime.NOON).atZone(zone).toEpochSecond();
        long meanNoon = Math.floorDiv(clockNoon + ahead, DAY) * DAY + DAY / 2 - ahead;
        int side = rise ? -1 : 1;
        double second = (double) meanNoon;
        // The sun moves on between noon and the crossing, so each estimate gives the place for the next.
        for (int round = 0; round < 4; round++) {
            Position sun = position(second);
            double cosine = (sin(HORIZON) - sin(toRadians(latitude)) * sin(sun.declination))
                    / (cos(toRadians(latitude)) * cos(sun.declination));
            if (round == 3 && Math.abs(cosine) >= 1) {
                long mean = cosine > 0 ? meanNoon : meanNoon + side * (DAY / 2L);
                return new Crossing(mean - Math.round(position((double) mean).equationOfTimeSeconds), false);
            }
            double hourAngle = toDegrees(acos(Math.max(-1, Math.min(1, cosine))));
            second = meanNoon - sun.equationOfTimeSeconds + side * hourAngle * SECONDS_A_DEGREE;
        }
        return new Crossing(Math.round(second), true);
    }

    private static Position position(double second) {
        double days = (second - J2000) / DAY;
        double meanLongitude = 280.459 + 0.98564736 * days;
        double anomaly = toRadians(357.529 + 0.98560028 * days);
        double ecliptic = toRadians(meanLongitude + 1.915 * sin(anomaly) + 0.020 * sin(2 * anomaly));
        double tilt = toRadians(23.439 - 0.00000036 * days);
        double rightAscension = toDegrees(atan2(cos(tilt) * sin(ecliptic), cos(ecliptic)));
        return new Position(
                asin(sin(tilt) * sin(ecliptic)),
                StrictMath.IEEEremainder(meanLongitude - rightAscension, 360) * SECONDS_A_DEGREE);
    }
}
