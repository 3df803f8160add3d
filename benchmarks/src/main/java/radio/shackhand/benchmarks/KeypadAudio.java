package radio.shackhand.benchmarks;

import java.io.IOException;
import java.nio.ShortBuffer;
import java.util.SplittableRandom;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.dtmf.DtmfSignal;

/** A quarter of an hour of one thing that a control receiver hears, and the keys that are in it. */
final class KeypadAudio {
    static final int SECONDS = 900;

    private static final int RATE = 8000;

    /** 45 dB under a full-scale sine, and so over the receiver's least level: no pause is skipped as silence. */
    private static final double HISS = 0.004;

    private final String name;
    private final float[] samples;
    private final String keys;

    private KeypadAudio(String name, float[] samples, String keys) {
        this.name = name;
        this.samples = samples;
        this.keys = keys;
    }

    static KeypadAudio speech() throws IOException {
        return recorded("Speech", Clips.speech(1));
    }

    static KeypadAudio music() throws IOException {
        return recorded("Music", Clips.music(1));
    }

    /** An open squelch. */
    static KeypadAudio noise() {
        return new KeypadAudio("Noise", withNoise(new float[SECONDS * RATE], 0.15), "");
    }

    /** Five keys a second without a break. */
    static KeypadAudio dialling() {
        var keys = new StringBuilder();
        new SplittableRandom(1).ints(5 * SECONDS, 0, 16).forEach(key -> keys.append("123A456B789C*0#D".charAt(key)));
        float[] samples = new float[SECONDS * RATE];
        new DtmfSignal(keys.toString(), RATE, 100, 100).read(samples, samples.length);
        return new KeypadAudio("Keys", withNoise(samples, HISS), keys.toString());
    }

    /** The receiver's worst: key 5 keeps starting and is never confirmed, because a third note starts with it. */
    static KeypadAudio chord() {
        float[] samples = new float[SECONDS * RATE];
        for (int hz : new int[] {770, 1336, 2200}) {
            for (int i = 0; i < samples.length; i++) {
                double amplitude = i % (RATE / 2) < 0.4 * RATE ? 0.15 : 0;
                samples[i] += (float) (amplitude * Math.sin(2 * Math.PI * hz * (i % RATE) / RATE));
            }
        }
        return new KeypadAudio("A chord on a key", withNoise(samples, HISS), "");
    }

    String name() {
        return name;
    }

    String keys() {
        return keys;
    }

    /** As a sound card at this rate would deliver it. */
    short[] pcm(int rate) {
        ShortBuffer pcm = ShortBuffer.allocate(SECONDS * rate);
        new Resampler(RATE, rate, (block, count) -> {
                    for (int i = 0; i < count; i++) {
                        pcm.put((short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, block[i]))));
                    }
                })
                .accept(samples, samples.length);
        return pcm.array();
    }

    private static KeypadAudio recorded(String name, Clips clips) {
        return new KeypadAudio(name, withNoise(clips.take(SECONDS * RATE), HISS), "");
    }

    private static float[] withNoise(float[] samples, double rms) {
        var random = new SplittableRandom(2);
        for (int i = 0; i < samples.length; i++) {
            samples[i] += (float) (rms * random.nextGaussian());
        }
        return samples;
    }
}
