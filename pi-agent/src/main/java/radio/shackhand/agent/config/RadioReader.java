package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import radio.shackhand.agent.config.StationConfig.Audio;
import radio.shackhand.agent.config.StationConfig.Radio;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Reads the {@code [radio.NAME]} tables, and finds radios by name for the rest. */
@ApiStatus.Internal
public final class RadioReader {
    private static final int MOST_RADIOS = 8;
    private static final Pattern AUDIO = Pattern.compile("([^:]+)(?::(left|right))?", Pattern.CASE_INSENSITIVE);

    private final List<Radio> radios = new ArrayList<>();
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private @Nullable String tuned;
    private @Nullable String selected;

    RadioReader(Section root, DeviceReader devices, LineReader lines) {
        for (Section section : root.named("radio", MOST_RADIOS)) {
            sections.put(section.name(), section);
            Line ptt = lines.read(section, "ptt", LineReader.Role.PTT, "the PTT of " + section.name());
            radios.add(new Radio(
                    section.name(),
                    ptt,
                    audio(section, devices),
                    new Transmitter.Timing(
                            section.whole("lead_ms", 0, 2000, 50),
                            section.whole("tail_ms", 0, 2000, 50),
                            1000 * section.whole("timeout_seconds", 1, 3600, 180),
                            1000 * section.whole("rest_seconds", 1, 3600, 30)),
                    bands(section, "transmit_khz", "[[7000, 7300]]"),
                    bands(section, "automatic_khz", "[[7100, 7105]]"),
                    dial(section, devices),
                    fixedHz(section),
                    new StationConfig.Voice(
                            section.whole("morse_wpm", 10, 20, 20),
                            section.whole("tone_level_percent", 1, 100, 50) / 100f,
                            60_000 * section.whole("identify_minutes", 0, 60, 10),
                            1000 * section.whole("identify_after_seconds", 1, 300, 30)),
                    dataInput(section, ptt)));
        }
    }

    private static boolean dataInput(Section section, @Nullable Line ptt) {
        boolean byCat = ptt != null && ptt.device().type() == DeviceType.RIGCTLD;
        if (section.has("ptt_input") && !byCat && (ptt != null || !section.has("ptt"))) {
            section.error("ptt_input", "ptt_input is for a radio whose ptt is on a rigctld device; remove it");
        } else if (byCat && section.has("audio") && !section.has("ptt_input")) {
            section.warning(
                    "ptt",
                    "keyed by CAT, many Kenwoods send their microphone and not the sound card; add ptt_input ="
                            + " \"data\" to [radio." + section.name()
                            + "], or \"microphone\" if the audio does go in there");
        }
        return section.word("ptt_input", "microphone", "data").equals("data");
    }

    public List<Radio> all() {
        return List.copyOf(radios);
    }

    public Section table(String radio) {
        return Objects.requireNonNull(sections.get(radio));
    }

    Collection<Section> sections() {
        return sections.values();
    }

    public @Nullable Radio find(@Nullable String name) {
        return radios.stream()
                .filter(radio -> radio.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    /** The radio that the key names, which must be one that can be tuned; by default the first such. */
    public @Nullable String tunable(Section user, String key) {
        List<String> tunable = radios.stream()
                .filter(radio -> radio.dial() != null || radio.name().equals(tuned))
                .map(Radio::name)
                .toList();
        String name = named(user, key, null);
        if (sections.containsKey(name) && !tunable.contains(name)) {
            user.error(key, "nothing tunes " + name + "; give it a dial, or name it in [synthesizer]");
        }
        return name != null || tunable.isEmpty() ? name : tunable.get(0);
    }

    /** The radio that a table's {@code radio} key names, which must have the key {@code needs} unless that is null. */
    public @Nullable String named(Section user, @Nullable String needs) {
        return named(user, "radio", needs);
    }

    public @Nullable String named(Section user, String key, @Nullable String needs) {
        String name = user.text(key);
        check(user, key, name, needs);
        return name;
    }

    /** The same, for a key that may list several. */
    public List<String> allNamed(Section user, String key, String needs) {
        List<String> names = user.oneOrMore(key);
        names.forEach(name -> check(user, key, name, needs));
        return names;
    }

    private void check(Section user, String key, @Nullable String name, @Nullable String needs) {
        Section radio = name == null ? null : sections.get(name);
        if (name != null && radio == null) {
            user.lacks(
                    key,
                    "there is no radio " + quote(name) + "; "
                            + Nearest.hint(name, sections.keySet(), "add a [radio.NAME] table"));
        } else if (radio != null && needs != null && !radio.has(needs)) {
            user.lacks(key, "this needs " + needs + " in [radio." + name + "]; add it there");
        }
    }

    /** Names the radio that the synthesizer tunes. */
    public void tunedBy(@Nullable String synthesized) {
        tuned = synthesized;
    }

    /** Names the radio that has a channel selector. */
    public void hasSelector(String radio) {
        selected = radio;
    }

    /** Whether anything tunes it, or it has a fixed frequency. Ask once the synthesizer and the scanner are read. */
    public boolean frequencyKnown(String radio) {
        return tunable(radio) || table(radio).has("frequency_khz");
    }

    private boolean tunable(String radio) {
        return table(radio).has("dial") || radio.equals(tuned) || radio.equals(selected);
    }

    /** Limits that nothing enforces would only mislead. */
    void refuseBandsWithoutDial() {
        sections.forEach((name, section) -> {
            if (section.has("dial") && name.equals(tuned)) {
                section.error("dial", name + " is tuned by [synthesizer] too; keep one of the two");
            }
            if (tunable(name) && section.has("frequency_khz")) {
                section.error("frequency_khz", "frequency_khz is for a radio that nothing tunes; remove it");
            }
            for (String key : List.of("transmit_khz", "automatic_khz")) {
                if (section.has(key) && !frequencyKnown(name)) {
                    section.lacks(
                            key,
                            "the frequency of " + name + " is unknown, so " + key
                                    + " cannot be enforced; give it a dial or a fixed frequency_khz, name it in"
                                    + " [synthesizer], or remove this line");
                }
            }
        });
    }

    private @Nullable Device dial(Section section, DeviceReader devices) {
        String name = section.text("dial");
        Device device = name == null ? null : devices.find(name, section.line("dial"));
        if (device != null && device.type() != DeviceType.RIGCTLD) {
            section.error("dial", device.name() + " tunes nothing; name a device with type = \"rigctld\"");
        }
        for (Radio other : radios) {
            if (device != null && device.equals(other.dial())) {
                section.error(
                        "dial", device.name() + " already tunes " + other.name() + "; run one rigctld for each radio");
            }
        }
        return device;
    }

    /** Whether that radio is keyed through rigctld. */
    public boolean keyedByCat(@Nullable String name) {
        return radios.stream()
                .anyMatch(radio -> radio.name().equals(name)
                        && radio.ptt() != null
                        && radio.ptt().device().type() == DeviceType.RIGCTLD);
    }

    private @Nullable Audio audio(Section section, DeviceReader devices) {
        String text = section.text("audio");
        if (text == null) {
            return null;
        }
        Matcher form = AUDIO.matcher(text);
        if (!form.matches()) {
            section.error("audio", quote(text) + " names no audio; write DEVICE, DEVICE:left or DEVICE:right");
            return null;
        }
        Device card = devices.find(form.group(1), section.line("audio"));
        if (card == null) {
            return null;
        }
        if (card.type() != DeviceType.SOUND) {
            section.error("audio", card.name() + " is not a sound card; name a device with type = \"sound\"");
        }
        Audio audio = new Audio(card, "right".equalsIgnoreCase(form.group(2)) ? 1 : 0);
        for (Radio other : radios) {
            if (audio.equals(other.audio())) {
                section.error(
                        "audio",
                        text + " is already the audio of " + other.name() + "; use the other side or another card");
            }
        }
        return audio;
    }

    private static long fixedHz(Section section) {
        Double khz = section.number("frequency_khz", 1, 999_999_999);
        return khz == null ? 0 : Math.round(1000 * khz);
    }

    /** Pairs of kHz; empty if the key is absent. */
    public static List<Band> bands(Section section, String key, String example) {
        TomlArray array = section.array(key);
        if (array == null) {
            return List.of();
        }
        List<Band> bands = new ArrayList<>();
        for (Object element : array.toList()) {
            if (element instanceof TomlArray pair
                    && pair.size() == 2
                    && pair.get(0) instanceof Number low
                    && pair.get(1) instanceof Number high
                    && low.doubleValue() > 0
                    && low.doubleValue() <= high.doubleValue()
                    && high.doubleValue() <= Integer.MAX_VALUE) {
                bands.add(new Band(low.doubleValue(), high.doubleValue()));
            }
        }
        if (bands.isEmpty() || bands.size() != array.size()) {
            section.error(key, key + " must list pairs of kHz, low then high, such as " + example);
        }
        return List.copyOf(bands);
    }
}
