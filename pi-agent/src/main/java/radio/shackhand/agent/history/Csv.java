package radio.shackhand.agent.history;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rows as RFC 4180 has them, which a spreadsheet will not run. */
final class Csv {
    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

    /** Where the separator is a semicolon, a spreadsheet starts a cell after one too. */
    private static final Pattern FORMULA = Pattern.compile("^(?=[\\t\\r])|(?<=^|;)(?=[\\s\"]{0,99}[=+@\\-＝＋＠－])");

    private Csv() {}

    static String row(List<String> cells) {
        return cells.stream().map(Csv::cell).collect(Collectors.joining(",", "", "\r\n"));
    }

    private static String cell(String text) {
        if (NUMBER.matcher(text).matches()) {
            return text;
        }
        String safe = FORMULA.matcher(text).replaceAll("'");
        return safe.matches("[\\w:.\\-]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }
}
