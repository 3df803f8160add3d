package radio.shackhand.controllers;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Refusal.Code;

/** A command's arguments as a door received them: one bare word, or named strings, numbers and booleans. */
public final class Payload {
    private static final Map<String, String> SWITCH_WORDS =
            Map.of("true", "ON", "1", "ON", "yes", "ON", "false", "OFF", "0", "OFF", "no", "OFF");

    private final String word;
    private final Map<String, Object> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private Payload(String word, Map<String, ?> fields) {
        this.word = word;
        this.fields.putAll(fields);
    }

    public static Payload ofWord(String word) {
        return new Payload(word, Map.of());
    }

    public static Payload ofFields(Map<String, ?> fields) {
        return new Payload("", fields);
    }

    /** The same arguments, with a bare word taken as the value of {@code key}. */
    public Payload wordAs(String key) {
        return word.isEmpty() ? this : ofFields(Map.of(key, word));
    }

    /** The bare word; empty if there is none. */
    public String word() {
        return word;
    }

    public Map<String, Object> fields() {
        return Collections.unmodifiableMap(fields);
    }

    public boolean has(String key) {
        return fields.containsKey(key);
    }

    /** Refuses any other key, since a misspelt one would quietly change what the command does. */
    public void allowOnly(String... keys) throws Refusal {
        for (String key : fields.keySet()) {
            if (!List.of(keys).contains(key.toLowerCase(Locale.ROOT))) {
                throw misplaced(key, keys);
            }
        }
    }

    static Refusal misplaced(String key, String... keys) {
        return new Refusal(
                Code.BAD_COMMAND, quote(key) + " does not belong in this command; use " + String.join(", ", keys));
    }

    /** The fields that are among {@code keys}, or those that are not. */
    Payload filter(boolean among, String... keys) {
        Payload kept = ofFields(fields);
        kept.fields.keySet().removeIf(key -> List.of(keys).contains(key.toLowerCase(Locale.ROOT)) != among);
        return kept;
    }

    /** Whether that key is there, and names that constant. */
    @ApiStatus.Internal
    public boolean says(String key, Enum<?> choice) {
        return String.valueOf(fields.get(key)).strip().equalsIgnoreCase(choice.name());
    }

    public String text(String key) throws Refusal {
        if (required(key) instanceof String text) {
            return text;
        }
        throw new Refusal(Code.BAD_COMMAND, key + " must be text in quotes");
    }

    /**
     * The constant that the value names, in any letter case and with {@code -} for {@code _}. A dashboard's words for
     * {@code ON} and {@code OFF} will do too.
     */
    public <E extends Enum<E>> E choice(String key, Class<E> choices) throws Refusal {
        String given = String.valueOf(required(key)).strip();
        StringBuilder known = new StringBuilder();
        for (E choice : choices.getEnumConstants()) {
            String name = choice.name().replace('_', '-');
            if (name.equalsIgnoreCase(given) || name.equals(SWITCH_WORDS.get(given.toLowerCase(Locale.ROOT)))) {
                return choice;
            }
            known.append(known.isEmpty() ? "" : ", ").append(name);
        }
        throw new Refusal(Code.BAD_COMMAND, key + " cannot be " + quote(given) + "; use one of " + known);
    }

    /** A finite number. One in quotes will do, since dashboards often send them so. */
    public double number(String key) throws Refusal {
        String given = String.valueOf(required(key)).strip();
        if (given.matches("-?\\d{1,15}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")) {
            return Double.parseDouble(given);
        }
        throw new Refusal(Code.BAD_COMMAND, key + " must be a number of ordinary size, not " + quote(given));
    }

    public int whole(String key, int least, int most) throws Refusal {
        double value = number(key);
        if (value != Math.rint(value) || value < least || value > most) {
            throw new Refusal(
                    value == Math.rint(value) ? Code.OUT_OF_RANGE : Code.BAD_COMMAND,
                    key + " must be a whole number from " + least + " to " + most + ", not "
                            + quote(String.valueOf(required(key))));
        }
        return (int) value;
    }

    /** Outside text made fit for a message: short, on one line and in quotes. */
    public static String quote(String text) {
        String plain = text.replaceAll("[^\\x20-\\x7e]", "?");
        return "'" + (plain.length() > 60 ? plain.substring(0, 60) + "..." : plain) + "'";
    }

    private Object required(String key) throws Refusal {
        Object value = fields.get(key);
        if (value == null) {
            throw new Refusal(
                    Code.BAD_COMMAND, "the command has no " + key + "; send JSON such as {\"" + key + "\":...}");
        }
        return value;
    }
}
