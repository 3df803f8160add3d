package radio.shackhand.modem.dtmf;

import java.util.Arrays;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.dsp.Limits;

/** Hears DTMF keys. One press is one {@link KeyListener#pressed}, within 45 ms of the start of a clean key. */
public final class DtmfReceiver implements Receiver {
    private static final int KEPT = ToneBank.OLDEST * ToneBank.HOP + KeyScorer.LOOK_BACK;

    /** Puts the corner near 2 Hz, so that a card's offset cannot outweigh a quiet key. */
    private static final float OFFSET_FOLLOW = 1f / 16;

    /** Noise can cost a real key one hop's suspicion. */
    private static final int QUIET_HOPS = 2;

    private final KeyListener listener;
    private final Downsampler downsampler;
    private final ToneBank bank = new ToneBank();
    private final PressFinder finder = new PressFinder();
    private final HeldKey held = new HeldKey();
    private final float[] audio = new float[KEPT + 200 * ToneBank.HOP];
    private int end = KEPT;
    private int hopEnd = KEPT + ToneBank.HOP;
    private long hop;
    private long suspectedToHop;
    private float offset;

    /** @param rate from 8 to 384 kHz */
    public DtmfReceiver(int rate, KeyListener listener) {
        Limits.checkRate("DTMF", rate);
        this.listener = listener;
        downsampler = new Downsampler(rate, this::gather);
    }

    @Override
    public void accept(float[] samples, int count) {
        downsampler.accept(samples, count);
    }

    /**
     * Whether no key is down, and the last 10 ms sounded like none. A key that is only now starting then needs at least
     * 25 ms more audio to be pressed.
     */
    public boolean quiet() {
        return !held.down() && hop >= suspectedToHop;
    }

    /** Releases a key that is still down. More audio may follow, as when a sound card returns. */
    @Override
    public void finish() {
        // The last part of a hop may be what a short key still lacks.
        Arrays.fill(audio, end, hopEnd, offset);
        end = hopEnd;
        step();
        release();
    }

    private void gather(float[] samples, int count) {
        for (int from = 0; from < count; ) {
            int taken = Math.min(count - from, hopEnd - end);
            System.arraycopy(samples, from, audio, end, taken);
            from += taken;
            end += taken;
            if (end == hopEnd) {
                step();
            }
        }
    }

    private void step() {
        removeOffset();
        bank.advance(audio, end);
        if (held.follow(bank)) {
            release();
        }
        int suspect = bank.suspect();
        if (suspect != KeyTones.NONE && held.couldBeNew(suspect, bank)) {
            suspectedToHop = hop + 1 + QUIET_HOPS;
        }
        if (hop < suspectedToHop) {
            seek();
        }
        hop++;
        if (end == audio.length) {
            System.arraycopy(audio, end - KEPT, audio, 0, KEPT);
            end = KEPT;
        }
        hopEnd = end + ToneBank.HOP;
    }

    private void seek() {
        int key = bank.lasting();
        if (key == KeyTones.NONE || !held.couldBeNew(key, bank)) {
            return;
        }
        int age = bank.age(key);
        if (finder.pressed(key, age, held.endedAbout(age), hop, audio, end)) {
            press(key, finder.lowPower(), finder.highPower());
        }
    }

    private void removeOffset() {
        float sum = 0;
        float size = 0;
        // In pairs, so that each sum waits on its own last result half as often.
        for (int i = end - ToneBank.HOP; i < end; i += 2) {
            float x = audio[i] - offset;
            float y = audio[i + 1] - offset;
            audio[i] = x;
            audio[i + 1] = y;
            sum += x + y;
            size += Math.abs(x) + Math.abs(y);
        }
        if (Limits.usable(size, Limits.LOUD * ToneBank.HOP)) {
            offset += OFFSET_FOLLOW * sum / ToneBank.HOP;
            // Silence would otherwise take it into the denormal range, where arithmetic is slow.
            offset = Math.abs(offset) < 1e-9f ? 0 : offset;
        } else {
            Arrays.fill(audio, end - ToneBank.HOP, end, 0);
        }
    }

    private void press(int key, float lowPower, float highPower) {
        release();
        held.press(key, lowPower, highPower, bank);
        listener.pressed(
                KeyTones.label(key),
                KeyScorer.decibels(2 * (lowPower + highPower)),
                KeyScorer.decibels(highPower / lowPower));
    }

    private void release() {
        if (held.down()) {
            held.release();
            listener.released(KeyTones.label(held.key()));
        }
    }
}
