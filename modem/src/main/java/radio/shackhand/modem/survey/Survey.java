package radio.shackhand.modem.survey;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.dsp.SampleRing;

/** Watches audio of any length, and keeps the excerpt with the clearest tone in any channel, to say what it is. */
@ApiStatus.Internal
public final class Survey {
    static final int RATE = 8000;

    /** 16 s. */
    private static final int EXCERPT = 1 << 17;

    private static final int SHORTEST = RATE / 2;

    /** -80 dB of full scale, which is just over 16-bit dither. */
    private static final float SILENCE = 1e-4f;

    private static final float FULL_SCALE = 0.99f;

    /** A sine that only just fits has 9 % of its samples near full scale. */
    private static final double CLIPPED_SHARE = 0.12;

    private final Channel[] channels;
    private float[] excerpt = new float[0];
    private double prominence = -1;
    private float peak;

    private final class Channel {
        final SampleRing ring = new SampleRing(EXCERPT);
        final Resampler resampler;
        long sounding;
        long clipped;
        float last;

        Channel(int rate) {
            resampler = new Resampler(rate, RATE, (samples, count) -> {
                for (int i = 0; i < count; i++) {
                    ring.add(samples[i]);
                    if (ring.end() % EXCERPT == 0) {
                        consider(ring);
                    }
                }
            });
        }
    }

    public Survey(int rate, int channelCount) {
        channels = new Channel[channelCount];
        for (int i = 0; i < channelCount; i++) {
            channels[i] = new Channel(rate);
        }
    }

    public void accept(int channel, float[] samples, int count) {
        Channel heard = channels[channel];
        for (int i = 0; i < count; i++) {
            float size = Math.abs(samples[i]);
            peak = Math.max(peak, size);
            heard.sounding += size > SILENCE ? 1 : 0;
            // Two in a row, since every crest of a sine may fall on a sample.
            heard.clipped += size > FULL_SCALE && heard.last > FULL_SCALE ? 1 : 0;
            heard.last = size;
        }
        heard.resampler.accept(samples, count);
    }

    /** Whether some channel is often at full scale. */
    public boolean clipped() {
        return List.of(channels).stream().anyMatch(channel -> channel.clipped > CLIPPED_SHARE * channel.sounding);
    }

    /** Ends the survey. It may run every mode's receiver over the excerpt. */
    public Finding finish() {
        for (Channel channel : channels) {
            consider(channel.ring);
        }
        if (excerpt.length < SHORTEST) {
            return new Finding("less than half a second of audio", List.of());
        }
        return peak <= SILENCE ? new Finding("only silence", List.of()) : Verdict.on(excerpt);
    }

    private void consider(SampleRing ring) {
        float[] latest = new float[(int) Math.min(EXCERPT, ring.end())];
        ring.copy(ring.end() - latest.length, latest);
        double found = new Spectrum(latest).prominence();
        if (found > prominence) {
            prominence = found;
            excerpt = latest;
        }
    }
}
