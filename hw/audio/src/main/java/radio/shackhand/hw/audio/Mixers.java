package radio.shackhand.hw.audio;

import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Line;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;

/**
 * Finds Java's handle on an ALSA device.
 *
 * <p>Java lists the devices again only when their count changes, and asks each for its formats only once. So a card
 * that returns quickly under a new number, or that was busy when first seen, would stay lost until a restart, and
 * one that takes another's number would inherit its formats.
 */
final class Mixers {
    static final Line.Info CAPTURE = new Line.Info(TargetDataLine.class);
    static final Line.Info PLAYBACK = new Line.Info(SourceDataLine.class);

    private static final Map<Integer, AlsaCard> SEEN = new HashMap<>();

    private Mixers() {}

    /** The card's first device with such a line, or ALSA's default device if no card is given. */
    static synchronized @Nullable Mixer find(@Nullable AlsaCard card, Line.Info line) {
        Pattern name = Pattern.compile(card == null ? ".*\\[default]" : ".*\\[plughw:" + card.number() + ",[0-9,]+]");
        AlsaCard before = card == null ? null : SEEN.put(card.number(), card);
        if (before != null && !before.equals(card)) {
            forget();
        }
        try {
            Mixer mixer = search(name, line);
            if (mixer != null) {
                return mixer;
            }
        } catch (RuntimeException spoilt) {
            // A card that goes while Java is listing them leaves a hole in the list.
        }
        return forget() ? search(name, line) : null;
    }

    private static @Nullable Mixer search(Pattern name, Line.Info line) {
        for (Mixer.Info info : AudioSystem.getMixerInfo()) {
            if (name.matcher(info.getName()).matches()) {
                Mixer mixer = AudioSystem.getMixer(info);
                if (mixer.isLineSupported(line)) {
                    return mixer;
                }
            }
        }
        return null;
    }

    /** Empties Java's list, for which there is no public way. Lines that are open are not affected. */
    private static boolean forget() {
        try {
            Class<?> provider = Class.forName("com.sun.media.sound.DirectAudioDeviceProvider");
            Field list = provider.getDeclaredField("infos");
            Class<?> type = Class.forName("sun.misc.Unsafe");
            Field instance = type.getDeclaredField("theUnsafe");
            instance.setAccessible(true);
            Object unsafe = instance.get(null);
            Object base = type.getMethod("staticFieldBase", Field.class).invoke(unsafe, list);
            Object offset = type.getMethod("staticFieldOffset", Field.class).invoke(unsafe, list);
            synchronized (provider) {
                type.getMethod("putObject", Object.class, long.class, Object.class)
                        .invoke(unsafe, base, offset, null);
            }
            return true;
        } catch (ReflectiveOperationException | RuntimeException e) {
            return false;
        }
    }
}
