package radio.shackhand.modem.uo11;

import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.Resampler;

/** Copies 1200 baud on 1200 and 2400 Hz, under a second behind the audio. */
final class Uo11Receiver implements Receiver {
    private final ToneHistory tones = new ToneHistory();
    private final Resampler resampler;
    private final CharacterFinder finder;
    private final CharacterReader reader;
    private final Squelch squelch;
    private final int rate;

    /** It starts late, so that no stage looks back past zero. */
    private long now = ToneHistory.KEPT;

    /** Any of {@code marks} may be the tone of a 1. */
    Uo11Receiver(int rate, int[] marks, TextSink text) {
        this.rate = rate;
        squelch = new Squelch(text);
        reader = new CharacterReader(tones, squelch);
        finder = new CharacterFinder(tones, marks, reader);
        resampler = new Resampler(rate, ToneHistory.RATE, this::resampled);
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    private void resampled(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            tones.add(now, Limits.orSilence(samples[i], Limits.VERY_LOUD));
            finder.advance(now);
            if (++now % CharacterFinder.PERIOD == 0) {
                reader.advance(now);
                squelch.advance(now - CharacterReader.PATIENCE);
            }
        }
    }

    @Override
    public void finish() {
        // A second of silence is longer than any stage waits.
        accept(new float[rate], rate);
        squelch.close();
    }

    @Override
    public boolean locked() {
        return squelch.open();
    }

    @Override
    public double centreHz() {
        return Uo11Mode.CENTRE_HZ;
    }

    @Override
    public double snrDb() {
        return locked() ? squelch.snrDb() : Double.NaN;
    }

    @Override
    public double baud() {
        return Uo11Mode.BAUD;
    }

    @Override
    public double shiftHz() {
        return Uo11Mode.SHIFT_HZ;
    }
}
