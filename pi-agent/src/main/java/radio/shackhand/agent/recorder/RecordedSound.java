package radio.shackhand.agent.recorder;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import radio.shackhand.agent.config.CodedAudio;
import radio.shackhand.agent.config.StationConfig;

/** Decides which of a station's receivers are kept, and holds their rings. */
final class RecordedSound {
    /** Beyond the window, so that a slow disk is not overtaken. */
    private static final int SPARE_SECONDS = 30;

    private final Map<String, SoundRing> rings = new LinkedHashMap<>();
    private final StationConfig config;

    RecordedSound(StationConfig config) {
        this.config = config;
    }

    static List<StationConfig.Audio> kept(StationConfig config) {
        return Stream.of(
                        config.modem() == null ? null : config.modem().radio(),
                        config.keypad() == null ? null : config.keypad().radio())
                .filter(Objects::nonNull)
                .map(radio -> Objects.requireNonNull(config.radio(radio).audio()))
                .filter(audio -> !CodedAudio.mayReach(config, audio))
                .distinct()
                .toList();
    }

    SoundRing add(String card) {
        List<Integer> channels = kept(config).stream()
                .filter(audio -> audio.card().name().equals(card))
                .map(StationConfig.Audio::channel)
                .toList();
        var ring = new SoundRing(channels, 60 * config.recorder().minutes() + SPARE_SECONDS);
        rings.put(card, ring);
        return ring;
    }

    Map<String, SoundRing> rings() {
        return rings;
    }
}
