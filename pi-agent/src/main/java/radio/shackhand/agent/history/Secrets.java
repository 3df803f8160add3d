package radio.shackhand.agent.history;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import radio.shackhand.controllers.Event;

/** Blanks codes and passwords that are quoted in passing. The keypad and the logins leave theirs out by themselves. */
final class Secrets {
    /** An assistant operator's login. A challenge with its answer would let the password be guessed at leisure. */
    private static final Pattern LOGIN = Pattern.compile("(?im)((?:^|')\\W*(?:SYSOP|CHALLENGE) +)(?!OK$)\\w[^\\n+']*");

    private static final Pattern QUOTED = Pattern.compile("'.*'");
    private static final Pattern CODE = Pattern.compile("\\d{6,}");

    /** A JSON parser's complaint, which quotes a value that had no quotes round it. */
    private static final Pattern TOKEN = Pattern.compile("(Unrecognized token ')[^']*");

    private Secrets() {}

    /** {@code codes} is whether the keypad takes one-time codes. */
    static Event blank(Event event, boolean codes) {
        Map<String, Object> fields = new LinkedHashMap<>(event.fields());
        fields.replaceAll((key, value) ->
                value instanceof String text ? LOGIN.matcher(text).replaceAll("$1___") : value);
        if (event.get("type").equals("refused")) {
            fields.computeIfPresent(
                    "reason", (key, words) -> TOKEN.matcher(words.toString()).replaceAll("$1___"));
            if (codes) {
                fields.replaceAll((key, value) -> value instanceof String text ? blankQuotedCodes(text) : value);
            }
        }
        if (codes && event.redacted().getOrDefault("command", "").contains("handheld")) {
            fields.put("command", event.get("command").replaceAll("\\d", "_"));
        }
        if (codes && event.get("mode").equals("dtmf")) {
            fields.computeIfPresent("text", (key, keys) -> keys.toString().replaceAll("\\d", "_"));
        }
        return new Event(event.path(), fields);
    }

    private static String blankQuotedCodes(String text) {
        return QUOTED.matcher(text)
                .replaceAll(quote ->
                        Matcher.quoteReplacement(CODE.matcher(quote.group()).replaceAll("______")));
    }
}
