package radio.shackhand.testkit;

import java.util.Arrays;
import org.jetbrains.annotations.ApiStatus;

/**
 * A receiver's automatic gain control. The gain falls within milliseconds to hold a peak at {@link #PEAK}, stays there
 * for the hang time, then recovers at a steady rate in decibels until the signal, or the noise, is as loud again.
 */
@ApiStatus.Internal
public final class ReceiverAgc {
    public static final double PEAK = 0.25;

    private static final double ATTACK_SECONDS = 0.001;

    private final double attack;
    private final double recovery;
    private final long hangSamples;
    private final double knee;
    private double level;
    private long hangLeft;

    /**
     * @param recoveryDbPerSecond about 200 for a radio's fast setting, and 20 for its slow one
     * @param knee the input peak below which the gain rises no further; under the noise, the noise is lifted in every gap
     */
    public ReceiverAgc(int rate, double recoveryDbPerSecond, double hangMs, double knee) {
        attack = 1 - Math.exp(-1 / (ATTACK_SECONDS * rate));
        recovery = Math.pow(10, -recoveryDbPerSecond / 20 / rate);
        hangSamples = Math.round(hangMs * rate / 1000);
        this.knee = knee;
        level = knee;
    }

    /** While its own station sends, the receiver is muted, but its AGC still hears a signal of this peak. */
    public void mute(float[] samples, int count, double ownPeak) {
        Arrays.fill(samples, 0, count, (float) ownPeak);
        pass(samples, count);
        Arrays.fill(samples, 0, count, 0);
        hangLeft = hangSamples;
    }

    /** Changes the samples in place. The start of a loud signal overshoots, and is clipped at 1. */
    public void pass(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            double size = Math.abs(samples[i]);
            if (size > level) {
                level += attack * (size - level);
                hangLeft = hangSamples;
            } else if (hangLeft > 0) {
                hangLeft--;
            } else {
                level = Math.max(knee, level * recovery);
            }
            samples[i] = (float) Math.max(-1, Math.min(1, samples[i] * PEAK / level));
        }
    }
}
