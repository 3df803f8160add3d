package radio.shackhand.modem.ctcss;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.modem.Signal;

/** A transmission with a tone under it. It lasts at least 0.4 s, as a quick press of a handheld's PTT does. */
@ApiStatus.Internal
public final class CtcssSignal implements Signal {
    /** 500 Hz of deviation, beside keys that peak at half scale with 3 kHz. */
    private static final double AMPLITUDE = 0.083;

    private final Signal voice;
    private final double radiansPerSample;
    private final long length;
    private long position;

    public CtcssSignal(Signal voice, double hz, int rate) {
        this.voice = voice;
        radiansPerSample = 2 * Math.PI * hz / rate;
        length = Math.max(voice.length(), rate * 2L / 5);
    }

    @Override
    public int read(float[] into, int count) {
        int made = (int) Math.min(count, length - position);
        int voiced = voice.read(into, made);
        for (int i = 0; i < made; i++, position++) {
            into[i] = (i < voiced ? into[i] : 0) + (float) (AMPLITUDE * Math.sin(radiansPerSample * position));
        }
        return made;
    }

    @Override
    public long length() {
        return length;
    }
}
