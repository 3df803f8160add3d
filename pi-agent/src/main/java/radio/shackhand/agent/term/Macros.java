package radio.shackhand.agent.term;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The texts under the function keys. {@code {MYCALL}}, {@code {SELCAL}} and {@code {OTHER}} are filled in. */
public record Macros(@Nullable String callsign, Map<Integer, String> texts) {
    public static final int KEYS = 8;

    private static final Map<Integer, String> USUAL = Map.of(
            1, "CQ CQ CQ DE {MYCALL} {MYCALL} SELCAL {SELCAL} PSE K\n",
            2, "{OTHER} DE {MYCALL} ",
            3, "73 DE {MYCALL} SK\n",
            4, "THE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890\n");

    /** The given texts replace the usual ones on their keys. */
    public Macros {
        Map<Integer, String> all = new TreeMap<>(USUAL);
        all.putAll(texts);
        texts = Map.copyOf(all);
    }

    /** @throws IllegalArgumentException with a message for the operator */
    String expand(int key, Map<String, String> modem) {
        String text = texts.get(key);
        if (text == null) {
            throw new IllegalArgumentException(
                    "F" + key + " has no macro; set f" + key + " in [macros], or use --macro");
        }
        text = fill(text, "{MYCALL}", callsign, "the callsign is not known; start term with --callsign");
        text = fill(text, "{SELCAL}", modem.get("selcal"), "the station has not given its selcal");
        return fill(text, "{OTHER}", modem.get("other"), "the other station's name is not known; type it");
    }

    private static String fill(String text, String mark, @Nullable String value, String lacking) {
        if (value == null && text.contains(mark)) {
            throw new IllegalArgumentException(lacking);
        }
        return value == null ? text : text.replace(mark, value);
    }
}
