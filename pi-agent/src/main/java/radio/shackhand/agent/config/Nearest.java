package radio.shackhand.agent.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Nearest {
    private Nearest() {}

    /** The end of a message: a question that offers the nearest known word, or {@code otherwise} if none is known. */
    public static String hint(String word, Collection<String> known, String otherwise) {
        String typed = word.substring(0, Math.min(word.length(), 64)).toLowerCase(Locale.ROOT);
        return known.stream()
                .sorted()
                .min(Comparator.comparingInt(candidate -> candidate.startsWith(typed) ? 1 : distance(typed, candidate)))
                .map(nearest -> "did you mean '" + nearest + "'?")
                .orElse(otherwise);
    }

    private static int distance(String from, String to) {
        int[] row = new int[to.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int changed = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
