package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/**
 * One table of the file. A bad value is recorded and a stand-in returned, so that reading goes on to find the rest.
 * The keys that are asked for are the known ones.
 */
@ApiStatus.Internal
public final class Section {
    /** A string and the line that it stands on. */
    public record Located(String text, int line) {}

    private final String name;
    private final String title;
    private final TomlTable table;
    private final int line;
    private final List<String> source;
    private final Findings findings;
    private final Set<String> known = new HashSet<>();
    private final Map<String, Section> children = new LinkedHashMap<>();
    private final List<Section> listed = new ArrayList<>();

    Section(TomlTable root, String text, Findings findings) {
        this("", "", root, 1, text.lines().toList(), findings);
    }

    private Section(String name, String title, TomlTable table, int line, List<String> source, Findings findings) {
        this.name = name;
        this.title = title;
        this.table = table;
        this.line = line;
        this.source = source;
        this.findings = findings;
    }

    public String name() {
        return name;
    }

    Findings findings() {
        return findings;
    }

    /** The key's line, or the table's own if it is absent. */
    public int line(String key) {
        TomlPosition position = table.inputPositionOf(List.of(key));
        return position == null ? line : position.line();
    }

    public void error(String key, String message) {
        findings.error(line(key), message);
    }

    /** For one element of a list. */
    public void error(Located element, String message) {
        findings.error(element.line(), message);
    }

    public void warning(String key, String message) {
        findings.warning(line(key), message);
    }

    /** The key needs something that is absent from another table. */
    public void lacks(String key, String message) {
        findings.missing(line(key), message);
    }

    public void missing(String message) {
        findings.missing(line, (title.isEmpty() ? "the file" : "[" + title + "]") + " needs " + message);
    }

    public boolean has(String key) {
        return value(key) != null;
    }

    /** Records an error, with an example, if the key is absent. */
    public Section require(String key, String example) {
        if (!has(key)) {
            missing("a line such as " + key + " = " + example);
        }
        return this;
    }

    public @Nullable String text(String key) {
        return typed(key, String.class, "text in quotes");
    }

    public String text(String key, String fallback) {
        String text = text(key);
        return text == null ? fallback : text;
    }

    /** One of {@code words}, in any letter case; the first if the key is absent. */
    public String word(String key, String... words) {
        String word = text(key, words[0]).toLowerCase(Locale.ROOT);
        if (Arrays.asList(words).contains(word)) {
            return word;
        }
        error(key, key + " cannot be " + quote(word) + "; use " + String.join(" or ", words));
        return words[0];
    }

    public boolean flag(String key) {
        return Boolean.TRUE.equals(typed(key, Boolean.class, "true or false, without quotes"));
    }

    public boolean flag(String key, boolean fallback) {
        return has(key) ? flag(key) : fallback;
    }

    /** A relative path starts from the file's folder. */
    public @Nullable Path path(String key) {
        String text = text(key);
        try {
            return text == null ? null : findings.folder().resolve(text);
        } catch (InvalidPathException e) {
            error(key, quote(String.valueOf(text)) + " is no path here; use plain letters");
            return null;
        }
    }

    /** What is in the file that the key names. */
    public @Nullable String fileText(String key) {
        Path file = path(key);
        try {
            return file == null ? null : ConfigText.read(file);
        } catch (ConfigException e) {
            error(key, String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** The name of a port, card or host, which must be given. */
    public String place(String key, String example) {
        String place = require(key, example).text(key);
        if (place != null && !place.matches("[\\x21-\\x7e]{1,255}")) {
            error(key, key + " cannot be " + quote(place) + "; write it like " + example);
        }
        return place == null ? name : place;
    }

    public int whole(String key, int least, int most, int fallback) {
        Long value = typed(key, Long.class, "a whole number without quotes");
        if (value != null && (value < least || value > most)) {
            error(key, key + " = " + value + " is out of range; use " + least + " to " + most);
            return fallback;
        }
        return value == null ? fallback : value.intValue();
    }

    /** Whole or not; null if it is absent or wrong. */
    public @Nullable Double number(String key, int least, int most) {
        Number value = typed(key, Number.class, "a number without quotes");
        if (value != null && !(value.doubleValue() >= least && value.doubleValue() <= most)) {
            error(key, key + " = " + value + " is out of range; use " + least + " to " + most);
            return null;
        }
        return value == null ? null : value.doubleValue();
    }

    public @Nullable TomlArray array(String key) {
        return typed(key, TomlArray.class, "a list in square brackets");
    }

    /** A list of exactly {@code count} strings, or else an empty one. */
    public List<Located> texts(String key, int count) {
        TomlArray array = array(key);
        if (array == null) {
            return List.of();
        }
        if (array.size() != count || !array.toList().stream().allMatch(String.class::isInstance)) {
            error(key, key + " must list " + count + " texts in quotes");
            return List.of();
        }
        List<Located> texts = new ArrayList<>();
        int at = line(key);
        for (int i = 0; i < count; i++) {
            // The parser places an element at the comma before it, which may be a line too early.
            at = Math.max(at, array.inputPositionOf(i).line());
            while (at < source.size() && !source.get(at - 1).contains(array.getString(i))) {
                at++;
            }
            texts.add(new Located(array.getString(i), at < source.size() ? at : line(key)));
        }
        return texts;
    }

    /** One text, or a list of them. */
    public List<String> oneOrMore(String key) {
        Object value = value(key);
        List<Object> given =
                value instanceof TomlArray array ? array.toList() : value == null ? List.of() : List.of(value);
        if (!given.stream().allMatch(String.class::isInstance)) {
            error(key, key + " must be text in quotes, or a list of such texts");
            return List.of();
        }
        return given.stream().map(String.class::cast).distinct().toList();
    }

    /** A list of at most {@code most} tables. */
    public List<Section> tables(String key, int most) {
        TomlArray array = array(key);
        if (array == null) {
            return List.of();
        }
        if (array.size() > most || !array.toList().stream().allMatch(TomlTable.class::isInstance)) {
            error(key, key + " must list up to " + most + " tables, each in { }");
            return List.of();
        }
        List<Section> tables = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            TomlTable child = array.getTable(i);
            int at = child.keySet().stream()
                    .map(inner -> child.inputPositionOf(List.of(inner)))
                    .mapToInt(position -> position == null ? line(key) : position.line())
                    .min()
                    .orElse(line(key));
            tables.add(new Section(key, titleOf(key), child, at, source, findings));
        }
        listed.addAll(tables);
        return tables;
    }

    /** The values that nothing has asked for, which then count as known. */
    public Map<String, Object> rest() {
        Map<String, Object> rest = new TreeMap<>();
        for (String key : keys()) {
            if (!known.contains(key)) {
                rest.put(key, Objects.requireNonNull(value(key)));
            }
        }
        return rest;
    }

    /** Several features may read one table. */
    public @Nullable Section section(String key) {
        TomlTable child = typed(key, TomlTable.class, "a table, headed [" + titleOf(key) + "]");
        return child == null
                ? null
                : children.computeIfAbsent(
                        key, absent -> new Section(key, titleOf(key), child, line(key), source, findings));
    }

    /** The tables {@code [KEY.NAME]} in the file's order, at most {@code most} of them. */
    public List<Section> named(String key, int most) {
        Section group = section(key);
        List<Section> sections = new ArrayList<>();
        if (group == null) {
            return sections;
        }
        for (String child : group.keys()) {
            if (!(group.value(child) instanceof TomlTable)) {
                group.error(child, quote(child) + " must be in a table with a name, headed [" + group.title + ".NAME]");
                continue;
            }
            if (!isName(child)) {
                group.error(child, quote(child) + " is no name; use up to 32 letters, digits, - and _");
            } else if (child.equals("set")) {
                group.error(child, "a topic that ends in /set is a command; choose another name");
            } else if (sections.size() == most) {
                group.error(child, "there are more than " + most + " of [" + group.title + ".NAME]; remove some");
            }
            Section section = group.section(child);
            if (section != null) {
                sections.add(section);
            }
        }
        return sections;
    }

    /** Names become parts of topics, so they hold nothing that a broker reads specially. */
    public static boolean isName(String name) {
        return name.matches("[A-Za-z0-9][A-Za-z0-9_-]{0,31}");
    }

    /** Stops the table's other keys being reported, when an error has left it unclear which belong. */
    public void giveUp() {
        known.addAll(table.keySet());
    }

    /** Reports each key that nothing asked for, here and below. */
    void reportUnknownKeys() {
        for (String key : keys()) {
            if (!known.contains(key)) {
                String where = title.isEmpty() ? "" : " in [" + title + "]";
                error(key, "unknown key " + quote(key) + where + "; " + Nearest.hint(key, known, "remove it"));
            }
        }
        children.values().forEach(Section::reportUnknownKeys);
        listed.forEach(Section::reportUnknownKeys);
    }

    /** Every key that has been asked for, here and below, as in {@code radio.hf.ptt}. */
    Stream<String> knownKeys() {
        return Stream.concat(
                known.stream().map(this::titleOf),
                Stream.concat(children.values().stream(), listed.stream()).flatMap(Section::knownKeys));
    }

    List<String> keys() {
        return table.keySet().stream()
                .sorted(Comparator.comparingInt(this::line))
                .toList();
    }

    private String titleOf(String key) {
        return title.isEmpty() ? key : title + "." + key;
    }

    /** For a key that may have one of several types. */
    public @Nullable Object value(String key) {
        known.add(key);
        return table.get(List.of(key));
    }

    private <T> @Nullable T typed(String key, Class<T> type, String expected) {
        Object value = value(key);
        if (value != null && !type.isInstance(value)) {
            error(key, key + " must be " + expected);
            return null;
        }
        return type.cast(value);
    }
}
