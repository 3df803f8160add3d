package radio.shackhand.agent.sensors;

import static radio.shackhand.controllers.Payload.quote;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.config.Pairs;
import radio.shackhand.agent.config.RadioReader;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.SensorConfig;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.rotator.Span;
import radio.shackhand.controllers.sensors.Scale;
import radio.shackhand.controllers.sensors.Sensor;
import radio.shackhand.controllers.sensors.Thresholds;

/** Reads the {@code [sensor.NAME]} tables. */
final class SensorReader {
    private static final int MOST_SENSORS = 32;
    private static final double MOST_VOLTS = 4.096;
    private static final int LARGEST = 1_000_000;

    private SensorReader() {}

    static void read(Reading reading) {
        for (Section section : reading.root.named("sensor", MOST_SENSORS)) {
            reading.keys.add(
                    section, "8", section.name() + "?", new Action.Read("sensor/" + section.name(), "value", 1));
            if (section.has("swr")) {
                reading.share(swrSensor(section, reading.radios));
                continue;
            }
            if (section.has("input") == section.has("file")) {
                section.missing(
                        "either a line such as input = \"meters:A0\", or file = \"PATH\" for a file that holds a number");
            }
            Line input = reading.lines.read(section, "input", LineReader.Role.SENSOR, "sensor " + section.name());
            Path file = section.path("file");
            if ((input == null) == (file == null)) {
                section.giveUp();
            }
            if (input != null) {
                reading.share(sensor(section, input, reading.radios));
            } else if (file != null) {
                reading.share(fileSensor(section, file, reading.radios));
            }
        }
    }

    private static @Nullable SwrSensorConfig swrSensor(Section section, RadioReader radios) {
        String radio = radios.named(section, "swr", "dial");
        List<String> unkeys = radios.allNamed(section, "unkeys", "ptt");
        Thresholds thresholds = thresholds(section, true, !unkeys.isEmpty());
        if (section.has("low")) {
            section.error("low", "no SWR is too low; remove low, and set high");
        } else if (thresholds.high() - thresholds.hysteresis() <= 1) {
            section.error("high", "an SWR is never below 1; set high above 1 plus the hysteresis, such as high = 2.5");
        }
        return radio == null
                ? null
                : new SwrSensorConfig(new Sensor.Settings(section.name(), "", 1, thresholds), radio, unkeys);
    }

    private static FileSensorConfig fileSensor(Section section, Path file, RadioReader radios) {
        double scale = number(section, "scale", 1);
        double offset = number(section, "offset", 0);
        if (scale == 0) {
            section.error("scale", "scale = 0 would hide every reading; give what one unit in the file is worth");
        }
        List<String> unkeys = radios.allNamed(section, "unkeys", "ptt");
        boolean flag = section.has("alarm_at") || section.has("states");
        var settings = new Sensor.Settings(
                section.name(),
                unit(section, ""),
                flag ? 0 : section.whole("decimals", 0, 4, 2),
                thresholds(section, !flag, !unkeys.isEmpty()),
                states(section, flag));
        return new FileSensorConfig(settings, file, new Scale(0, offset, 1 / scale, offset + 1, false), flag, unkeys);
    }

    private static String unit(Section section, String fallback) {
        String unit = section.text("unit", fallback);
        if (!unit.matches("\\P{C}{0,12}")) {
            section.error("unit", quote(unit) + " is no unit; use up to 12 printable characters");
        }
        return unit;
    }

    private static List<String> states(Section section, boolean isSwitch) {
        List<String> words = section.texts("states", 2).stream()
                .map(word -> word.text().strip())
                .toList();
        if (!words.isEmpty() && !isSwitch) {
            section.error("states", "a meter reads a number; remove states, or give an input line");
        } else if (!words.isEmpty()
                && (words.get(0).equals(words.get(1))
                        || !words.stream().allMatch(word -> word.matches("\\P{C}{1,16}")))) {
            section.error(
                    "states",
                    "states must name 0 and 1 differently, in up to 16 characters each, such as [\"closed\", \"open\"]");
        }
        return words;
    }

    private static SensorConfig sensor(Section section, Line input, RadioReader radios) {
        Scale scale = input.device().type() == DeviceType.ADS1115 ? scale(section) : null;
        List<String> unkeys = radios.allNamed(section, "unkeys", "ptt");
        Thresholds thresholds = thresholds(section, scale != null, !unkeys.isEmpty());
        if (scale != null) {
            warnIfUnreachable(section, scale, thresholds);
        }
        String unit = unit(section, scale == null || section.has("points") ? "" : "V");
        int decimals = scale == null ? 0 : section.whole("decimals", 0, 4, section.has("points") ? 1 : 2);
        return new SensorConfig(
                new Sensor.Settings(section.name(), unit, decimals, thresholds, states(section, scale == null)),
                input,
                scale,
                unkeys,
                number(section, "simulated_value", 0),
                radios.named(section, "simulated_radio", "ptt"));
    }

    private static void warnIfUnreachable(Section section, Scale scale, Thresholds thresholds) {
        double atGround = scale.of(0);
        double atMost = scale.of(MOST_VOLTS);
        var readable = new Span(Math.min(atGround, atMost), Math.max(atGround, atMost));
        for (String key : List.of("low", "high")) {
            boolean beyond =
                    key.equals("low") ? thresholds.low() <= readable.low() : thresholds.high() >= readable.high();
            if (beyond && section.has(key)) {
                section.warning(
                        key,
                        key + " can never raise the alarm, since this sensor reads only " + readable
                                + "; change it, or the divider and the points");
            }
        }
    }

    private static Scale scale(Section section) {
        boolean square = section.word("law", "linear", "square").equals("square");
        if (square) {
            section.require("points", "[[0, 0], [2.5, 100]]");
        }
        TomlArray points = section.array("points");
        if (points == null) {
            return Scale.VOLTS;
        }
        Span first = points.size() == 2 ? Pairs.of(points.get(0)) : null;
        Span second = points.size() == 2 ? Pairs.of(points.get(1)) : null;
        if (first == null
                || second == null
                || Math.abs(first.low() - second.low()) < 0.001
                || first.high() == second.high()) {
            section.error(
                    "points",
                    "points must list two pairs of volts and value that differ in both, such as [[0, 0], [2.5, 15]]");
            return Scale.VOLTS;
        }
        if (square && Math.min(first.high(), second.high()) < 0) {
            section.error("points", "a square law has no negative values; change the points, or the law");
        }
        return new Scale(first.low(), first.high(), second.low(), second.high(), square);
    }

    private static Thresholds thresholds(Section section, boolean meter, boolean unkeys) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        double hysteresis = 0;
        if (meter) {
            low = number(section, "low", low);
            high = number(section, "high", high);
            hysteresis = Objects.requireNonNullElse(section.number("hysteresis", 0, LARGEST), 0.0);
            if (low + hysteresis >= high - hysteresis) {
                section.error(
                        "high", "no value could clear this alarm; set high above low by over twice the hysteresis");
            }
        } else if (section.has("alarm_at")) {
            boolean whenActive = section.whole("alarm_at", 0, 1, 1) == 1;
            low = whenActive ? low : 0.5;
            high = whenActive ? 0.5 : high;
        }
        if (unkeys && Double.isInfinite(low) && Double.isInfinite(high)) {
            section.missing((meter ? "low or high" : "alarm_at") + ", to say when it unkeys");
        }
        return new Thresholds(
                low,
                high,
                hysteresis,
                section.whole("delay_ms", 0, 3_600_000, unkeys ? 100 : 1000),
                1000 * section.whole("hold_seconds", 1, 86_400, 30));
    }

    private static double number(Section section, String key, double fallback) {
        return Objects.requireNonNullElse(section.number(key, -LARGEST, LARGEST), fallback);
    }
}
