package radio.shackhand.controllers.speech;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Writes figures, names and people's text as they are said. */
@ApiStatus.Internal
public final class Words {
    private static final int LONGEST_TEXT = 200;

    private static final List<String> SMALL = list("zero one two three four five six seven eight nine ten eleven twelve"
            + " thirteen fourteen fifteen sixteen seventeen eighteen nineteen");
    private static final List<String> TENS = list("twenty thirty forty fifty sixty seventy eighty ninety");
    private static final List<String> LETTERS = list(
            "alfa bravo charlie delta echo foxtrot golf hotel india juliett kilo"
                    + " lima mike november oscar papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu");

    private static final Map<String, String> UNITS = Map.ofEntries(
            Map.entry("V", "volts"),
            Map.entry("mV", "millivolts"),
            Map.entry("A", "amps"),
            Map.entry("mA", "milliamps"),
            Map.entry("W", "watts"),
            Map.entry("kW", "kilowatts"),
            Map.entry("°", "degrees"),
            Map.entry("°C", "degrees celsius"),
            Map.entry("°F", "degrees fahrenheit"),
            Map.entry("dB", "decibels"),
            Map.entry("hPa", "hectopascals"),
            Map.entry("km/h", "kilometers per hour"),
            Map.entry("m/s", "meters per second"),
            Map.entry("m", "meters"),
            Map.entry("cm", "centimeters"));

    /** A number in a name, which may be a band such as 70cm. */
    private static final Pattern FIGURES = Pattern.compile("(\\d+)(c?m\\b)?");

    private Words() {}

    private static List<String> list(String words) {
        return List.of(words.split(" "));
    }

    /** Figure by figure, as a bearing or a frequency is given. Letters are in the ITU's phonetics. */
    public static String spelled(String text) {
        return text.toLowerCase(Locale.ROOT).chars().mapToObj(Words::symbol).collect(Collectors.joining(" "));
    }

    private static String symbol(int symbol) {
        return switch (symbol) {
            case '.' -> "point";
            case '-' -> "minus";
            case '/' -> "stroke";
            default -> symbol <= '9' ? SMALL.get(symbol - '0') : LETTERS.get(symbol - 'a');
        };
    }

    /** Takes a plain decimal, such as -13.8. */
    static String number(String figures) {
        int point = figures.indexOf('.');
        if (figures.startsWith("-")) {
            return "minus " + number(figures.substring(1));
        } else if (point >= 0) {
            return number(figures.substring(0, point)) + " " + spelled(figures.substring(point));
        }
        return figures.length() > 6 ? spelled(figures) : whole(Integer.parseInt(figures));
    }

    private static String whole(int number) {
        if (number < 20) {
            return SMALL.get(number);
        }
        int step = number < 100 ? 10 : number < 1000 ? 100 : 1000;
        String head = step == 10
                ? TENS.get(number / 10 - 2)
                : whole(number / step) + (step == 100 ? " hundred" : " thousand");
        return number % step == 0 ? head : head + " " + whole(number % step);
    }

    /** A number with its unit, which may be empty. */
    static String measure(String figures, String unit) {
        String plural = UNITS.get(unit);
        String said = plural == null ? plain(unit) : figures.equals("1") ? plural.replaceFirst("s\\b", "") : plural;
        return (number(figures) + " " + said).strip();
    }

    /** Such as "no faults" or "one fault". */
    static String count(long count, String thing) {
        return (count == 0 ? "no" : number(Long.toString(count))) + " " + thing + (count == 1 ? "" : "s");
    }

    /** The name of a table or a topic: polarity-2m is "polarity two meters". */
    static String name(String name) {
        String spaced = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", " ");
        return plain(FIGURES.matcher(spaced)
                .replaceAll(
                        found -> " " + measure(found.group(1), found.group(2) == null ? "" : found.group(2)) + " "));
    }

    /** Someone's own text, made {@link #plain}. */
    public static String text(String text) throws Refusal {
        if (text.length() > LONGEST_TEXT) {
            throw new Refusal(Code.OUT_OF_RANGE, "say takes up to " + LONGEST_TEXT + " characters; shorten it");
        }
        String words = plain(text);
        if (words.codePoints().noneMatch(Character::isLetterOrDigit)) {
            throw new Refusal(Code.BAD_COMMAND, "say has no letter or figure; give it some words");
        }
        return words;
    }

    /** Keeps only words and the stops between them. eSpeak NG would obey [[ ]] and control characters, and others tags. */
    private static String plain(String text) {
        return text.replace('’', '\'')
                .replaceAll("(?<![\\p{L}\\p{N}-])[-−–](?=\\.?\\d)", " minus ")
                .replace("%", " percent ")
                .replace("&", " and ")
                .replaceAll("°C\\b", "° celsius")
                .replaceAll("°F\\b", "° fahrenheit")
                .replace("°", " degrees ")
                .replaceAll("[^\\p{L}\\p{M}\\p{N}.,:;?!']+", " ")
                .strip();
    }
}
