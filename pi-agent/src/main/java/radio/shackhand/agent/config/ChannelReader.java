package radio.shackhand.agent.config;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig.Keypad;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.controllers.channels.Channel;

/** Reads the {@code [keypad]} and {@code [channel.NAME]} tables, which share the sixteen keys. */
final class ChannelReader {
    private static final int MOST_CHANNELS = 64;

    private final Map<Character, String> keys = new HashMap<>();
    private final RadioReader radios;

    ChannelReader(RadioReader radios) {
        this.radios = radios;
    }

    @Nullable
    Keypad keypad(@Nullable Section section) {
        if (section == null) {
            return null;
        }
        // No default: the owner must choose to let anyone on the frequency in.
        section.require("access", "\"open\"").word("access", "open");
        String radio = radios.named(section.require("radio", "\"vhf\""), "audio");
        Character allOff = key(section, "all_off", "D", "all off");
        return radio == null || allOff == null ? null : new Keypad(radio, allOff);
    }

    List<Relay> channels(Section root, LineReader lines) {
        List<Relay> channels = new ArrayList<>();
        for (Section section : root.named("channel", MOST_CHANNELS)) {
            String use = "channel " + section.name();
            boolean momentary = section.word("kind", "toggle", "momentary").equals("momentary");
            if (!section.has("line") && !section.has("radio")) {
                section.missing("a line to switch, a radio to key, or both");
            }
            channels.add(new Relay(
                    new Channel.Settings(
                            section.name(),
                            momentary ? Channel.Kind.MOMENTARY : Channel.Kind.TOGGLE,
                            section.whole("pulse_ms", 20, 60_000, 500),
                            1000L * section.whole("max_on_seconds", 0, 604_800, momentary ? 60 : 0)),
                    key(section, "key", null, use),
                    lines.read(section, "line", LineReader.Role.SWITCH, use),
                    radios.named(section, "ptt"),
                    radios.named(section, "switches", "ptt")));
        }
        return List.copyOf(channels);
    }

    private @Nullable Character key(Section section, String name, @Nullable String fallback, String use) {
        String given = section.text(name);
        String text = given == null ? fallback : given;
        if (text == null) {
            return null;
        }
        if (!text.matches("[0-9A-Da-d*#]")) {
            section.error(name, quote(text) + " is no DTMF key; use one of 0 to 9, A to D, * and #");
            return null;
        }
        char key = Character.toUpperCase(text.charAt(0));
        String earlier = keys.putIfAbsent(key, use);
        if (earlier != null) {
            section.error(
                    name, "the key " + key + " is used twice: for " + earlier + " and for " + use + "; change one");
        }
        return key;
    }
}
