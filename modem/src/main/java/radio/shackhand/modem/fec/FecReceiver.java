package radio.shackhand.modem.fec;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Resampler;

/**
 * Finds and copies Mode B. Text follows the audio by about two seconds, and is printed from inside {@link #accept}.
 * Everything, the getters too, belongs to the one thread that calls it.
 */
public final class FecReceiver implements Receiver {
    /** Work is paced by samples, not by calls, so the text does not depend on the size of the blocks. */
    private static final int TICK = 128;

    private final Spectrogram spectra = new Spectrogram();
    private final Blanker blanker = new Blanker(this::take);
    private final Resampler resampler;
    private final Watch watch;
    private int sinceTick;

    /** Prints selective calls to anyone. */
    public FecReceiver(int rate, Tuning tuning, TextSink text) {
        this(rate, tuning, text, null);
    }

    /** With a selcal of four or seven letters, selective calls to other stations are not printed. */
    public FecReceiver(int rate, Tuning tuning, TextSink text, @Nullable String selcal) {
        FecFormat.check(rate, tuning);
        watch = new Watch(spectra, Expected.of(tuning), text, selcal == null ? null : FecFormat.checkSelcal(selcal));
        resampler = new Resampler(rate, Spectrogram.RATE, blanker::accept);
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    @Override
    public void finish() {
        float[] silence = new float[Blanker.DELAY + Spectrogram.SIZE];
        resampler.accept(silence, resampler.delay());
        blanker.accept(silence, silence.length);
        watch.finish();
    }

    /** Whether a transmission is being copied. It stays true through a fade of up to three seconds. */
    public boolean locked() {
        return watch.locked();
    }

    /** Midway between the two tones, or NaN when not locked. */
    public double centreHz() {
        return locked() ? watch.centreHz() : Double.NaN;
    }

    /** The signal against the noise in 2500 Hz, or NaN when not locked. */
    public double snrDb() {
        return locked() ? watch.snrDb() : Double.NaN;
    }

    /** Whether B is the lower tone, as on lower sideband. False when not locked. */
    public boolean inverted() {
        return locked() && watch.inverted();
    }

    private void take(float[] samples, int count) {
        spectra.add(samples, count);
        sinceTick += count;
        if (sinceTick >= TICK) {
            sinceTick = 0;
            watch.tick();
        }
    }
}
