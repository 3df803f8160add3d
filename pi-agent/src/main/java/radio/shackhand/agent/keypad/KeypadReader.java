package radio.shackhand.agent.keypad;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Card;
import radio.shackhand.agent.config.KeypadOffers;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.LineReader;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.access.Access;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.keypad.Keypad;

/** Reads {@code [keypad]}, and lays out the keys and commands that other tables offer. */
final class KeypadReader {
    private static final Action STATUS = new Action.Read("faults", "count", 0);
    private static final Action LOCK = new Action.Word("access", "LOCK", Cue.OFF);
    private static final String NEEDS_CODE = "all_off_needs_code";

    private record Numbered(int number, KeypadOffers.Numbered offer) {}

    private final Reading reading;
    private final boolean commands;
    private final Action allOff;
    private final Map<Character, Entry> keys = new LinkedHashMap<>();
    private final List<Numbered> numbers = new ArrayList<>();

    private KeypadReader(Reading reading, boolean commands, boolean allOffNeedsCode) {
        this.reading = reading;
        this.commands = commands;
        // A word to a topic is refused while the keypad is locked.
        allOff = allOffNeedsCode ? new Action.Word(AllOff.PATH, "", Cue.OFF) : new Action.AllOff();
    }

    /** The other tables' keys are checked even if there is no keypad. */
    static StationConfig.@Nullable Keypad read(Reading reading) {
        Section section = reading.root.section("keypad");
        var reader = new KeypadReader(
                reading,
                section != null && section.word("layout", "keys", "commands").equals("commands"),
                section != null && section.flag(NEEDS_CODE, false));
        if (section != null) {
            Character key =
                    section.text("all_off") == null ? Character.valueOf('D') : KeypadOffers.key(section, "all_off");
            reader.claim(section, "all_off", key, "all off", reader.allOff);
        }
        reading.keys.numbered.forEach(reader::enter);
        return section == null ? null : reader.keypad(section);
    }

    private void enter(KeypadOffers.Numbered offer) {
        Section table = offer.table();
        List<Numbered> taken = numbers.stream()
                .filter(other -> other.offer().group().equals(offer.group()))
                .toList();
        int number = table.whole("number", 1, 99, taken.size() + 1);
        for (Numbered other : taken) {
            if (other.number() == number && commands) {
                table.error(
                        "number",
                        table.name() + " and " + other.offer().table().name() + " are both number " + number
                                + "; give each a number of its own");
            }
        }
        numbers.add(new Numbered(number, offer));
        claim(table, "key", offer.onKey().label(), offer.onKey().action());
    }

    private void claim(Section table, String name, String label, Action action) {
        claim(table, name, KeypadOffers.key(table, name), label, action);
    }

    private void claim(Section table, String name, @Nullable Character key, String label, Action action) {
        Entry earlier = key == null ? null : keys.putIfAbsent(key, new Entry(key.toString(), label, action));
        if (earlier != null) {
            table.error(
                    name,
                    "the key " + key + " is used twice: for " + earlier.label() + " and for " + label + "; change one");
        }
    }

    private StationConfig.@Nullable Keypad keypad(Section section) {
        Access.Settings access = AccessReader.read(section, reading.site.data());
        String radio = reading.radios.named(section.require("radio", "\"vhf\""), "audio");
        claim(section, "inhibit", "inhibit every transmitter", new Action.Flip(Card.INHIBIT));
        claim(section, "lockout", "roof lock-out", new Action.Flip(Lockout.PATH));
        claim(section, "status", "how many faults?", STATUS);
        claim(section, "lock", "lock", LOCK);
        reading.keys.named.forEach((name, entry) -> claim(section, name, entry.label(), entry.action()));
        checkAllOff(section, access);
        if (!commands && !access.open() && !section.text("lock", "").matches("[A-Da-d*#]")) {
            section.missing(
                    "a line such as lock = \"#\", for the key that comes before a code, which cannot be a digit; or layout = \"commands\"");
        } else if (access.open() && section.has("lock")) {
            section.error("lock", "open access has nothing to lock; remove this, or name operators");
        }
        String tuned = reading.radios.tunable(section, "tunes");
        if (tuned != null) {
            reading.keys.addValue("2", 9, tuned + " in kHz", new Action.Value("radio/" + tuned, "frequency_khz"), 1);
        }
        var settings = new Keypad.Settings(
                keys.values().stream()
                        .filter(entry ->
                                !commands || Character.isLetter(entry.keys().charAt(0)))
                        .toList(),
                commands ? commands(access) : List.of(),
                1000 * section.whole("expiry_seconds", 1, 60, 5),
                section.whole("quiet_ms", 200, 10_000, 1500));
        Line squelch =
                reading.lines.read(section, "squelch", LineReader.Role.SQUELCH, "the squelch of the control receiver");
        reading.share(Ctcss.read(section));
        boolean answers = section.flag("answer", true);
        return radio == null ? null : new StationConfig.Keypad(radio, settings, access, squelch, answers);
    }

    /** By first digit. Channels follow their numbers, and the rest the file. */
    private List<Entry> commands(Access.Settings access) {
        List<Entry> entries = new ArrayList<>(reading.keys.commands);
        entries.add(new Entry("0", "all off", allOff));
        // With one zero, these would be a channel's command that has lost its first digit.
        entries.addAll(KeypadOffers.onOff("001", Card.INHIBIT, "inhibit every transmitter"));
        entries.addAll(KeypadOffers.onOff("002", Lockout.PATH, "roof lock-out"));
        entries.add(new Entry("8", "how many faults?", STATUS));
        numbers.sort(
                Comparator.comparingInt(one -> one.offer().group().equals(KeypadOffers.CHANNELS) ? one.number() : 0));
        for (Numbered one : numbers) {
            entries.addAll(one.offer()
                    .commands()
                    .apply(String.format(Locale.ROOT, "%s%02d", one.offer().group(), one.number())));
        }
        if (!access.open()) {
            entries.add(new Entry("9", Access.CODE_DIGITS, Access.CODE_DIGITS, "unlock", new Action.Unlock()));
            entries.add(new Entry("9", "lock", LOCK));
        }
        entries.sort(Comparator.comparing(entry -> entry.keys().charAt(0)));
        return List.copyOf(entries);
    }

    private void checkAllOff(Section keypad, Access.Settings access) {
        if (access.open() && !(allOff instanceof Action.AllOff)) {
            keypad.error(NEEDS_CODE, "open access has no codes; remove this, or name operators in access");
        }
        String key = keypad.text("all_off", "D");
        if (commands && key.matches("[0-9*#]")) {
            keypad.error("all_off", "commands need the key " + key + "; use one of A to D, and *0# works too");
        } else if (!access.open() && key.matches("[0-9]")) {
            keypad.error("all_off", "codes need the key " + key + "; use *, # or one of A to D");
        }
    }
}
