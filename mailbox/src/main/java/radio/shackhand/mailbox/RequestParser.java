package radio.shackhand.mailbox;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads overs. Garble is normal here, so nothing throws. */
final class RequestParser {
    /** What {@code +?} prints as when its figures shift is lost, wholly or in part, before it is sent again. */
    private static final String STRAY = "(?:ZB|\\+B|Z\\?)";

    private static final Pattern STRAY_WORD = Pattern.compile(STRAY + "{1,8}");
    private static final Pattern STRAY_AFTER_KEYWORD =
            Pattern.compile("(QTC|QSL|LIST|HELP|OVER|BYE|INFO)" + STRAY_WORD);

    /** No callsign has five letters after its figure. K1AZB is a callsign, and the read-back settles such cases. */
    private static final Pattern STRAY_AFTER_CALLSIGN = Pattern.compile("(.*[0-9][A-Z]{3,4}?)" + STRAY_WORD);

    private static final Pattern STRAY_AFTER_TEXT = Pattern.compile("(?<!\\S)(?:" + STRAY + " ?){1,8}\\z");
    private static final Pattern TEXT = Pattern.compile("\\s*TEXT(?:\\s|\\z)", Pattern.CASE_INSENSITIVE);
    static final Set<String> CLAUSES = Set.of("AT", "FROM", "BID");
    private static final Set<String> INVITATIONS = Set.of("K", "KN", "KK", "PSE", "AR");

    private RequestParser() {}

    static Request parse(String over) {
        Matcher text = TEXT.matcher(over);
        if (text.lookingAt()) {
            // Only a ZB that stands alone on an unfinished last line: any other may be part of the message.
            return new Request.Text(
                    STRAY_AFTER_TEXT.matcher(over.substring(text.end())).replaceFirst(""));
        }
        List<String> words = withoutStrays(words(over));
        if (words.isEmpty()) {
            return Request.Noise.BLANK;
        }
        String first = words.get(0);
        if (first.equals("SP")) {
            return send(words);
        }
        if (first.equals("SB")) {
            return Request.Noise.BULLETIN;
        }
        if (first.equals("PROOF") && (words.size() == 2 || words.size() == 3)) {
            return new Request.Proof(words.get(1), words.size() == 3 ? words.get(2) : null);
        }
        if (first.equals("INFO") && words.size() <= 2) {
            return new Request.Info(words.size() == 2 ? words.get(1) : null);
        }
        for (Request.Word word : Request.Word.values()) {
            if (words.equals(List.of(word.name()))) {
                return word;
            }
        }
        return signOn(words);
    }

    static List<String> words(String over) {
        String text = over.strip().toUpperCase(Locale.ROOT);
        return text.isEmpty() ? List.of() : List.of(text.split("\\s+", -1));
    }

    private static List<String> withoutStrays(List<String> all) {
        List<String> words = new ArrayList<>(all);
        while (!words.isEmpty()
                && STRAY_WORD.matcher(words.get(words.size() - 1)).matches()) {
            words.remove(words.size() - 1);
        }
        int last = words.size() - 1;
        boolean name = last > 0 && List.of("BID", "INFO").contains(words.get(last - 1));
        if (last >= 0 && !name && words.get(last).length() < 80) {
            Matcher joined = (last == 0 ? STRAY_AFTER_KEYWORD : STRAY_AFTER_CALLSIGN).matcher(words.get(last));
            if (joined.matches()) {
                words.set(last, joined.group(1));
            }
        }
        return words;
    }

    private static Request send(List<String> words) {
        Map<String, String> clauses = new HashMap<>();
        if (words.size() % 2 != 0) {
            return new Request.BadSend();
        }
        for (int i = 2; i < words.size(); i += 2) {
            if (!CLAUSES.contains(words.get(i)) || clauses.put(words.get(i), words.get(i + 1)) != null) {
                return new Request.BadSend();
            }
        }
        return new Request.Send(
                String.join(" ", words), words.get(1), clauses.get("AT"), clauses.get("FROM"), clauses.get("BID"));
    }

    /** The first callsign is only there to settle letters and figures, and may come as anything, or not at all. */
    private static Request signOn(List<String> words) {
        for (int de = 0; de + 1 < words.size(); de++) {
            String caller = words.get(de + 1);
            if (words.get(de).equals("DE") && Names.isCallsign(caller)) {
                boolean plain = de <= 1
                        && words.subList(de + 2, words.size()).stream()
                                .allMatch(word -> word.equals(caller) || INVITATIONS.contains(word));
                return new Request.SignOn(words.get(0), caller, plain);
            }
        }
        return Request.Noise.UNKNOWN;
    }
}
