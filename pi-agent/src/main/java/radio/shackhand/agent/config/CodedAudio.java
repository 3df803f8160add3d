package radio.shackhand.agent.config;

import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig.Audio;

/** The sound that must not leave the station: a one-time code that the station missed is still good. */
@ApiStatus.Internal
public final class CodedAudio {
    private CodedAudio() {}

    /** The side of a card on which one-time codes arrive. */
    public static @Nullable Audio of(StationConfig config) {
        StationConfig.Keypad keypad = config.keypad();
        return keypad == null || keypad.access().open()
                ? null
                : config.radio(keypad.radio()).audio();
    }

    /** Codes may leak into the other side of their card. */
    public static boolean mayReach(StationConfig config, Audio audio) {
        Audio coded = of(config);
        return coded != null && audio.card().equals(coded.card());
    }
}
