package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tomlj.TomlArray;
import radio.shackhand.agent.config.StationConfig.Audio;
import radio.shackhand.agent.config.StationConfig.Radio;
import radio.shackhand.controllers.radio.Band;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Reads the {@code [radio.NAME]} tables, and finds radios by name for the rest. */
final class RadioReader {
    private static final int MOST_RADIOS = 8;
    private static final Pattern AUDIO = Pattern.compile("([^:]+)(?::(left|right))?", Pattern.CASE_INSENSITIVE);

    private final List<Radio> radios = new ArrayList<>();
    private final Map<String, Section> sections = new LinkedHashMap<>();
    private @Nullable String tuned;

    RadioReader(Section root, DeviceReader devices, LineReader lines) {
        for (Section section : root.named("radio", MOST_RADIOS)) {
            sections.put(section.name(), section);
            radios.add(new Radio(
                    section.name(),
                    lines.read(section, "ptt", LineReader.Role.SWITCH, LineReader.PTT + section.name()),
                    audio(section, devices),
                    new Transmitter.Timing(
                            section.whole("lead_ms", 0, 2000, 50),
                            section.whole("tail_ms", 0, 2000, 50),
                            1000 * section.whole("timeout_seconds", 1, 3600, 180),
                            1000 * section.whole("rest_seconds", 1, 3600, 30)),
                    bands(section),
                    dial(section, devices)));
        }
    }

    List<Radio> all() {
        return List.copyOf(radios);
    }

    /** The radio that a table's {@code radio} key names, which must have the key {@code needs} unless that is null. */
    @Nullable
    String named(Section user, @Nullable String needs) {
        return named(user, "radio", needs);
    }

    @Nullable
    String named(Section user, String key, @Nullable String needs) {
        String name = user.text(key);
        Section radio = name == null ? null : sections.get(name);
        if (name != null && radio == null) {
            user.findings()
                    .missing(
                            user.line(key),
                            "there is no radio " + quote(name) + "; "
                                    + Nearest.hint(name, sections.keySet(), "add a [radio.NAME] table"));
        } else if (radio != null && needs != null && !radio.has(needs)) {
            user.findings().missing(user.line(key), "this needs " + needs + " in [radio." + name + "]; add it there");
        }
        return name;
    }

    /** Names the radio that the synthesizer tunes. */
    void tunedBy(@Nullable String synthesized) {
        tuned = synthesized;
    }

    /** Limits that nothing enforces would only mislead. {@code selected} is the radio with a channel selector. */
    void refuseBandsWithoutDial(@Nullable String selected) {
        sections.forEach((name, section) -> {
            if (section.has("dial") && name.equals(tuned)) {
                section.error("dial", name + " is tuned by [synthesizer] too; keep one of the two");
            }
            if (section.has("transmit_khz") && !section.has("dial") && !name.equals(tuned) && !name.equals(selected)) {
                section.findings()
                        .missing(
                                section.line("transmit_khz"),
                                "the frequency of " + name
                                        + " is unknown, so transmit_khz cannot be enforced; give it a dial, name it in"
                                        + " [synthesizer], or remove this line");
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
    boolean keyedByCat(@Nullable String name) {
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

    private static List<Band> bands(Section section) {
        TomlArray array = section.array("transmit_khz");
        if (array == null) {
            return List.of();
        }
        List<Band> bands = new ArrayList<>();
        for (Object element : array.toList()) {
            if (element instanceof TomlArray pair
                    && pair.size() == 2
                    && pair.get(0) instanceof Long low
                    && pair.get(1) instanceof Long high
                    && low > 0
                    && low <= high
                    && high <= Integer.MAX_VALUE) {
                bands.add(new Band(low.intValue(), high.intValue()));
            }
        }
        if (bands.isEmpty() || bands.size() != array.size()) {
            section.error(
                    "transmit_khz", "transmit_khz must list pairs of whole kHz, low then high, such as [[7000, 7300]]");
        }
        return List.copyOf(bands);
    }
}
