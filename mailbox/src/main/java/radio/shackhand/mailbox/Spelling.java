package radio.shackhand.mailbox;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.amtor.AmtorText;

/** Puts mail into the teleprinter alphabet without losing its sense, where folding alone would drop characters. */
final class Spelling {
    private static final String CYRILLIC = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯЄІЇҐЎЂЈЉЊЋЏЃЌЅ";
    private static final String[] CYRILLIC_IN_LATIN =
            "A B V G D E YO ZH Z I J K L M N O P R S T U F KH TS CH SH SHCH ' Y ' E YU YA YE I YI G U DJ J LJ NJ C DZ GJ KJ DZ"
                    .split(" ", -1);

    /** Controls and the marks that only shape their neighbours. */
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cf}\\x{FE00}-\\x{FE0F}&&[^\\s\\x85]]");

    /** A line drawn in signs, which would take minutes to spell. */
    private static final Pattern RULE = Pattern.compile("([*_#~])\\1{3,}+|[\\x{2500}-\\x{259F}]++");

    private static final Pattern POWER = Pattern.compile("[⁰¹²³⁴-⁹⁻]++");
    private static final Pattern FRACTION = Pattern.compile("(?<=[0-9])[¼-¾⅐-⅞]");

    /** One Greek letter is a unit or a symbol, and is known by its name. Two together are a word. */
    private static final Pattern GREEK_WORD = Pattern.compile("(?!μΩ)\\p{IsGreek}{2}");

    private static final Pattern NAME_FILLER = Pattern.compile(" SIGN$|^GREEK \\w+ LETTER ");

    private final StringBuilder spelt = new StringBuilder();
    private final boolean greekWords;
    private boolean afterName;
    private int unspelt;
    private boolean lost;

    Spelling(String text) {
        String plain = Normalizer.normalize(text.replace("\r\n", "\n"), Normalizer.Form.NFC);
        plain = UNSEEN.matcher(plain).replaceAll("").replace("!=", "≠");
        plain = RULE.matcher(plain).replaceAll(rule -> "-".repeat(rule.group().length()));
        plain = FRACTION.matcher(POWER.matcher(plain).replaceAll(" TO THE POWER $0"))
                .replaceAll(" $0");
        greekWords = GREEK_WORD.matcher(plain).find();
        plain.codePoints().forEach(this::add);
        endUnspelt();
    }

    /** A run of letters that we cannot spell shows as its length. A +? is parted, since it would hand over the link. */
    String text() {
        return spelt.toString().replace("+?", "+ ?");
    }

    /** Why AMTOR cannot carry the message, or null if it can. */
    static @Nullable String objection(Draft draft) {
        if (new Spelling(draft.title()).lost || new Spelling(draft.text()).lost) {
            return "AMTOR cannot spell some of its letters; send it by packet, or write it in Latin letters";
        }
        return TextForm.spelt(draft).length() > Draft.LONGEST_TEXT
                ? "spelt out for AMTOR it is over " + Draft.LONGEST_TEXT + " characters; send it in parts"
                : null;
    }

    /** What its sender should know, or null if AMTOR would change nothing but its case. */
    static @Nullable String warning(Draft draft) {
        String objection = objection(draft);
        if (objection != null) {
            return "it will be held if it has to go by AMTOR without exact mail: " + objection;
        }
        for (String line : (draft.title() + "\n" + draft.text()).split("\n", -1)) {
            String before = line.replace('\t', ' ').toUpperCase(Locale.ROOT);
            String after = new Spelling(line).text();
            if (!after.equals(before)) {
                return "without exact mail AMTOR lacks some of its characters, and would send "
                        + Names.quote(fromChange(before, after));
            }
        }
        return null;
    }

    /** From a few words before the first difference. */
    private static String fromChange(String before, String after) {
        int differs = Arrays.mismatch(before.toCharArray(), after.toCharArray());
        return after.substring(after.lastIndexOf(' ', differs - 30) + 1);
    }

    private void add(int point) {
        String likeness = likeness(point);
        String name = likeness == null ? name(point) : null;
        if (likeness == null && name == null) {
            unspelt++;
            return;
        }
        endUnspelt();
        append(name != null ? name : Objects.requireNonNull(likeness), name != null);
    }

    private void endUnspelt() {
        if (unspelt > 0) {
            append("(" + unspelt + " NOT SENT)", true);
            lost = true;
            unspelt = 0;
        }
    }

    /** A name stands apart from its neighbours. */
    private void append(String piece, boolean name) {
        if ((name || afterName)
                && !piece.isEmpty()
                && !spelt.isEmpty()
                && " \n(".indexOf(spelt.charAt(spelt.length() - 1)) < 0
                && " \n).,?:".indexOf(piece.charAt(0)) < 0) {
            spelt.append(' ');
        }
        spelt.append(piece);
        afterName = name;
    }

    /** What can stand in its place within a word, or null. */
    private static @Nullable String likeness(int point) {
        // Most text is these, and folding each one takes a Pi Zero too long.
        if (point == ' ' || (point < 128 && Character.isLetterOrDigit(point))) {
            return Character.toString(Character.toUpperCase(point));
        }
        int cyrillic = CYRILLIC.indexOf(Character.toUpperCase(point));
        if (cyrillic >= 0) {
            return CYRILLIC_IN_LATIN[cyrillic];
        }
        return switch (point) {
            case '!' -> ".";
            case ';' -> ",";
            case '"', '`', '´', 'ʼ', '‚', '“', '”', '„', '«', '»', '‹', '›' -> "'";
            case '[', '{' -> "(";
            case ']', '}' -> ")";
            case '•', '·' -> "-";
            case '¿' -> "?";
            case '¡' -> "";
            case '×' -> "X";
            case '±' -> "+/-";
            default -> folded(point);
        };
    }

    private static @Nullable String folded(int point) {
        String character = Character.toString(point);
        if (Character.UnicodeBlock.COMBINING_DIACRITICAL_MARKS.equals(Character.UnicodeBlock.of(point))) {
            return "";
        }
        // A sign is not folded if that drops any of it: "not equal" is an equals sign and a stroke.
        boolean whole = Normalizer.normalize(character, Normalizer.Form.NFKD)
                .codePoints()
                .allMatch(part -> !AmtorText.fold(Character.toString(part)).isEmpty()
                        || (Character.isLetter(point) && Character.getType(part) == Character.NON_SPACING_MARK));
        String folded = AmtorText.fold(character);
        return whole && !(folded.isBlank() && Character.isLetter(point)) ? folded : null;
    }

    /** Null for a letter or figure of another script, whose name would not make it readable. */
    private @Nullable String name(int point) {
        return switch (point) {
            case '@' -> "AT";
            case '#' -> "HASH";
            case '&' -> "AND";
            case '*' -> "STAR";
            case '^' -> "CARET";
            case '_' -> "UNDERSCORE";
            case '|' -> "BAR";
            case '\\' -> "BACKSLASH";
            case 'µ', 'μ' -> greekWords ? null : "MICRO";
            case 'Ω' -> greekWords ? null : "OHM";
            case '\uFFFD' -> "(?)";
            default -> unicodeName(point);
        };
    }

    private @Nullable String unicodeName(int point) {
        Character.UnicodeScript script = Character.UnicodeScript.of(point);
        boolean sign = script == Character.UnicodeScript.COMMON && !Character.isLetter(point);
        if (!sign && (script != Character.UnicodeScript.GREEK || greekWords)) {
            return null;
        }
        return NAME_FILLER.matcher(Character.getName(point)).replaceAll("");
    }
}
