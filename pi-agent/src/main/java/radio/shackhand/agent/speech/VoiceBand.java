package radio.shackhand.agent.speech;

import static radio.shackhand.agent.audio.SpeechLane.RATE;

import java.io.IOException;
import java.nio.FloatBuffer;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.hw.audio.file.AudioReader;
import radio.shackhand.modem.dsp.Hann;
import radio.shackhand.modem.dsp.Resampler;

/** Fits speech to an FM transmitter: 300 to 3000 Hz, at one loudness, with no peak over full scale. */
final class VoiceBand {
    private static final int MOST_SAMPLES = Announcer.LONGEST_SPEECH_MS / 1000 * RATE;

    /** Each edge is 250 Hz wide, so the highest CTCSS tone is well down and the first formant is kept. */
    private static final float[] KERNEL = bandPass(350, 2950, 257);

    /** Speech peaks 16 to 20 dB over its mean. With the mean at -12 dB, the limiter only rounds the loudest vowels. */
    private static final double MEAN = 0.25;

    /** Leaves room for the peaks between samples. */
    private static final float CEILING = 0.9f;

    /** The limiter's gain moves slowly enough to spread nothing out of the band: 6 dB in 3 ms down, and in 30 ms up. */
    private static final float ATTACK = (float) Math.pow(2, 1 / (0.003 * RATE));

    private static final float RELEASE = (float) Math.pow(2, 1 / (0.030 * RATE));

    /** This far under the peak is silence. */
    private static final float SILENCE = 0.01f;

    private VoiceBand() {}

    /** Gives it at the lane's rate, less the silence at its ends. {@code name} is for messages. */
    static short[] shape(AudioReader sound, String name) throws IOException {
        float[] samples = filter(read(sound, name));
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        if (!(peak > 0.001f)) {
            throw new IOException(name + " gave only silence; check that its voice can read the text");
        }
        int first = -1;
        int last = 0;
        int sounding = 0;
        double energy = 0;
        for (int i = 0; i < samples.length; i++) {
            if (Math.abs(samples[i]) >= SILENCE * peak) {
                first = first < 0 ? i : first;
                last = i;
                sounding++;
                energy += samples[i] * samples[i];
            }
        }
        return limit(samples, first, last + 1 - first, (float) (MEAN / Math.sqrt(energy / sounding)));
    }

    private static FloatBuffer read(AudioReader sound, String name) throws IOException {
        FloatBuffer all = FloatBuffer.allocate(MOST_SAMPLES + RATE);
        var resampler = new Resampler(sound.rate(), RATE, (samples, count) -> all.put(samples, 0, count));
        float[][] block = new float[1][1024];
        for (int count; (count = sound.read(block, block[0].length)) > 0; ) {
            resampler.accept(block[0], count);
            if (all.position() > MOST_SAMPLES) {
                throw new IOException(name + " gave more than " + MOST_SAMPLES / RATE
                        + " s of sound; shorten the text, or check speech_command");
            }
        }
        return all.flip();
    }

    private static float[] filter(FloatBuffer sound) {
        float[] in = sound.array();
        float[] out = new float[sound.limit() + KERNEL.length];
        for (int i = 0; i < sound.limit(); i++) {
            for (int tap = 0; tap < KERNEL.length; tap++) {
                out[i + tap] += in[i] * KERNEL[tap];
            }
        }
        return out;
    }

    private static short[] limit(float[] samples, int first, int count, float gain) {
        float[] gains = new float[count];
        float allowed = gain;
        for (int i = count - 1; i >= 0; i--) {
            allowed = Math.min(Math.min(gain, allowed * ATTACK), CEILING / Math.abs(samples[first + i]));
            gains[i] = allowed;
        }
        short[] limited = new short[count];
        for (int i = 0; i < count; i++) {
            allowed = Math.min(gains[i], allowed * RELEASE);
            limited[i] = (short) Math.round(Short.MAX_VALUE * allowed * samples[first + i]);
        }
        return limited;
    }

    private static float[] bandPass(double lowHz, double highHz, int taps) {
        float[] kernel = Hann.symmetric(taps, 1);
        for (int tap = 0; tap < taps; tap++) {
            int offset = tap - taps / 2;
            double angle = 2 * Math.PI * offset / RATE;
            kernel[tap] *= (float)
                    (offset == 0
                            ? 2 * (highHz - lowHz) / RATE
                            : (Math.sin(angle * highHz) - Math.sin(angle * lowHz)) / (Math.PI * offset));
        }
        return kernel;
    }
}
