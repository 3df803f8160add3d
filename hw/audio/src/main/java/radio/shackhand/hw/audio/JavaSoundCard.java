package radio.shackhand.hw.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.jspecify.annotations.Nullable;

/**
 * A real sound card, through Java Sound and ALSA.
 *
 * <p>While sending, write after every read, if only zero frames. A read that follows no write is taken as the end of the audio, and silence
 * is queued behind it.
 */
public final class JavaSoundCard implements SoundCard {
    /** Enough to ride out a garbage collection or a slow decoder. It adds no delay while it is not needed. */
    private static final int CAPTURE_BUFFER_MS = 500;

    /** The least, 20 ms, runs dry whenever the sender is a few milliseconds late. Playing starts at once either way. */
    private static final int PLAYBACK_BUFFER_MS = 120;

    /** Audio that has left ALSA's buffer is still queued in the USB controller. */
    private static final int CARD_IN_FLIGHT_MS = 20;

    /** The default device is usually a mixer or a sound server, with a queue of its own. */
    private static final int DEFAULT_IN_FLIGHT_MS = 80;

    private static final String IF_HELD = "if another program (such as PipeWire) holds it, stop that, or share it: link"
            + " this user's ~/.asoundrc to /usr/share/shackhand/shared-sound.conf, restart, and give the other program"
            + " sysdefault:CARD=ID (see docs/reference/sharing-sound.md)";

    private final String name;
    private final Path root;

    /** Takes an ALSA card id such as {@code Device}, a USB socket such as {@code usb:1-1.2}, or {@code default}. */
    public JavaSoundCard(String name) {
        this(name, Path.of("/"));
    }

    JavaSoundCard(String name, Path root) {
        this.name = name;
        this.root = root;
    }

    @Override
    public SoundStream open(int inputs, int outputs) throws IOException {
        if (inputs < 1 || inputs > 2 || outputs < 0 || outputs > 2) {
            throw new IllegalArgumentException(inputs + " inputs and " + outputs + " outputs");
        }
        AlsaCard card = name.equals("default") ? null : AlsaCard.find(root.resolve("sys"), name);
        List<Integer> rates = card == null
                ? CardRates.PREFERRED
                : CardRates.of(root.resolve("proc/asound/card" + card.number() + "/stream0"), outputs > 0);
        try {
            return open(card, rates, inputs, outputs);
        } catch (LineUnavailableException | RuntimeException e) {
            throw new IOException("cannot open the sound card " + name + " (" + e.getMessage() + "); " + IF_HELD, e);
        } catch (LinkageError e) {
            throw new IOException(
                    "cannot open the sound card " + name + " because Java's sound library does not load (" + e
                            + "); install libasound2 and a full Java runtime",
                    e);
        }
    }

    private SoundStream open(@Nullable AlsaCard card, List<Integer> rates, int inputs, int outputs)
            throws IOException, LineUnavailableException {
        var in = (TargetDataLine) line(card, Mixers.CAPTURE, "input");
        var out = outputs == 0 ? null : (SourceDataLine) line(card, Mixers.PLAYBACK, "output");
        int inChannels = channels(in, inputs, "input");
        int outChannels = out == null ? 0 : channels(out, outputs, "output");
        int inFlightMs = card == null ? DEFAULT_IN_FLIGHT_MS : CARD_IN_FLIGHT_MS;
        for (int attempt = 0; ; attempt++) {
            int rate = rates.get(attempt);
            SoundStream stream = null;
            try {
                in.open(format(rate, inChannels), rate * CAPTURE_BUFFER_MS / 1000 * 2 * inChannels);
                if (out != null) {
                    out.open(format(rate, outChannels), rate * PLAYBACK_BUFFER_MS / 1000 * 2 * outChannels);
                }
                stream = new LineStream(
                        rate,
                        new Capture(name, in, inputs),
                        out == null ? null : new Playback(name, out, outputs, inFlightMs));
                return stream;
            } catch (LineUnavailableException e) {
                if (attempt == rates.size() - 1) {
                    throw e;
                }
            } finally {
                if (stream == null) {
                    in.close();
                    if (out != null) {
                        out.close();
                    }
                }
            }
        }
    }

    private Line line(@Nullable AlsaCard card, Line.Info kind, String direction)
            throws IOException, LineUnavailableException {
        Mixer mixer = Mixers.find(card, kind);
        if (mixer == null) {
            throw new IOException("the sound card " + name + " offers no " + direction
                    + "; check that it is there and has one, and that this user is in the audio group; " + IF_HELD);
        }
        return mixer.getLine(kind);
    }

    /** Stereo whenever the card has it: asked for mono, ALSA would mix two radios together. */
    private int channels(DataLine line, int needed, String direction) throws IOException {
        if (((DataLine.Info) line.getLineInfo()).isFormatSupported(format(48_000, 2))) {
            return 2;
        }
        if (needed > 1) {
            throw new IOException(
                    "the sound card " + name + " has only a mono " + direction + "; use the left channel");
        }
        return 1;
    }

    private static AudioFormat format(int rate, int channels) {
        return new AudioFormat((float) rate, 16, channels, true, false);
    }
}
