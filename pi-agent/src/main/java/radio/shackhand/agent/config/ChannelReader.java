package radio.shackhand.agent.config;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import radio.shackhand.agent.config.StationConfig.Relay;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;

/** Reads the {@code [channel.NAME]} tables. */
final class ChannelReader {
    private static final int MOST_CHANNELS = 64;

    private ChannelReader() {}

    static List<Section> tables(Section root) {
        return root.named("channel", MOST_CHANNELS);
    }

    static List<Relay> read(Section root, RadioReader radios, LineReader lines, KeypadOffers keys) {
        List<Relay> channels = new ArrayList<>();
        for (Section section : tables(root)) {
            String use = "channel " + section.name();
            boolean momentary = section.word("kind", "toggle", "momentary").equals("momentary");
            boolean kept = section.flag("keep");
            if (!section.has("line") && !section.has("radio")) {
                section.missing("a line to switch, a radio to key, or both");
            }
            var relay = new Relay(
                    new Channel.Settings(
                            section.name(),
                            momentary ? Channel.Kind.MOMENTARY : Channel.Kind.TOGGLE,
                            section.whole("pulse_ms", 20, 60_000, 500),
                            1000L * section.whole("max_on_seconds", 0, 604_800, momentary ? 60 : 0),
                            section.whole("settle_ms", 0, 1000, Channel.Settings.USUAL_SETTLE_MS),
                            kept),
                    KeypadOffers.key(section, "key"),
                    lines.read(section, "line", kept ? LineReader.Role.KEPT : LineReader.Role.SWITCH, use),
                    radios.named(section, "ptt"),
                    Stream.of("switches", "grounds")
                            .flatMap(key -> radios.allNamed(section, key, "ptt").stream())
                            .distinct()
                            .toList());
            if (relay.radio() != null && !relay.switches().isEmpty()) {
                section.error("switches", "a channel cannot both key a radio and switch one; make it two channels");
            }
            channels.add(relay);
            keys.numbered.add(new KeypadOffers.Numbered(
                    section,
                    KeypadOffers.CHANNELS,
                    new Entry("", use, new Action.Press(section.name())),
                    digits -> KeypadOffers.onOff(digits, "channel/" + section.name(), section.name())));
        }
        return List.copyOf(channels);
    }
}
