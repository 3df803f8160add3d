package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;

/** What the other tables let a handheld do. The keypad lays it out, if there is one. */
@ApiStatus.Internal
public final class KeypadOffers {
    /** The first digit of a channel's commands. */
    public static final String CHANNELS = "1";

    /**
     * A table that may have a {@code key} and a {@code number}.
     *
     * @param group the digit that comes before its number
     * @param commands its commands, given the digits that they start with
     */
    public record Numbered(Section table, String group, Entry onKey, Function<String, List<Entry>> commands) {}

    public final List<Numbered> numbered = new ArrayList<>();

    /** What cannot work at this station. The card leaves it out; if it is dialled all the same, its refusal says why. */
    public final Set<Action> unlisted = new HashSet<>();

    /** Commands whose digits are fixed. */
    public final List<Entry> commands = new ArrayList<>();

    /** Those that a single key may work too, by the setting of {@code [keypad]} that names the key. */
    public final Map<String, Entry> named = new LinkedHashMap<>();

    /** Offers one action, by the table's key or its number. */
    public void add(Section table, String group, String label, Action action) {
        numbered.add(new Numbered(
                table, group, new Entry("", label, action), keys -> List.of(new Entry(keys, label, action))));
    }

    /** Says that another controller alone switches that channel. Its state can still be asked. */
    public void unlistSwitching(String channel) {
        unlisted.add(new Action.Press(channel));
        onOff("", "channel/" + channel, channel).stream()
                .map(Entry::action)
                .filter(action -> action instanceof Action.Word)
                .forEach(unlisted::add);
    }

    /** The DTMF key that a table names; null if it is absent or wrong. */
    public static @Nullable Character key(Section table, String name) {
        String text = table.text(name);
        if (text != null && !text.matches("[0-9A-Da-d*#]")) {
            table.error(name, quote(text) + " is no DTMF key; use one of 0 to 9, A to D, * and #");
            return null;
        }
        return text == null ? null : Character.toUpperCase(text.charAt(0));
    }

    /** On, off and a question. */
    public static List<Entry> onOff(String keys, String path, String name) {
        return List.of(
                new Entry(keys + "1", name + " on", new Action.Word(path, "ON", Cue.ON)),
                new Entry(keys + "0", name + " off", new Action.Word(path, "OFF", Cue.OFF)),
                new Entry(keys, name + "?", new Action.Read(path, "state", 0)));
    }

    /** Sets a number of three digits or more, or asks for it. Returns those two actions. */
    public List<Action> addValue(String keys, int mostDigits, String label, Action.Value value, int decimals) {
        var read = new Action.Read(value.path(), value.field(), decimals);
        commands.add(new Entry(keys, 3, mostDigits, label, value));
        commands.add(new Entry(keys, label + "?", read));
        return List.of(value, read);
    }
}
