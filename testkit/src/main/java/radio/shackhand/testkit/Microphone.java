package radio.shackhand.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.Map;

/** Hears what is played on a {@link NullSink}, through ALSA's own {@code arecord}. */
public final class Microphone implements AutoCloseable {
    public static final int RATE = 48_000;

    private final Process recorder;
    private final DataInputStream sound;

    public Microphone(Map<String, String> environment, String device) throws IOException {
        var builder = new ProcessBuilder(
                Peers.require("arecord"), "-q", "-D" + device, "-traw", "-fS16_BE", "-r" + RATE, "-B200000", "-F10000");
        builder.environment().putAll(environment);
        recorder = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
        sound = new DataInputStream(recorder.getInputStream());
    }

    /** Forgets what it has heard so far, of which the sound server may hold seconds. */
    public void catchUp() throws IOException {
        long start;
        do {
            sound.skipNBytes(sound.available() / 2 * 2L);
            start = System.nanoTime();
            sound.skipNBytes(2 * RATE / 10);
        } while (System.nanoTime() - start < 80_000_000);
        sound.skipNBytes(sound.available() / 2 * 2L);
    }

    /** The next {@code ms} of sound, from -1 to 1. */
    public float[] next(int ms) throws IOException {
        float[] samples = new float[RATE / 1000 * ms];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = sound.readShort() / 32_768f;
        }
        return samples;
    }

    /** The part of the next {@code ms} of sound's power, from 0 to 1, that lies in steady tones of these frequencies. */
    public double shareOf(int ms, int... tonesHz) throws IOException {
        float[] samples = next(ms);
        double power = 0;
        for (float sample : samples) {
            power += sample * sample;
        }
        double tones = 0;
        for (int hz : tonesHz) {
            double real = 0;
            double imaginary = 0;
            for (int i = 0; i < samples.length; i++) {
                real += samples[i] * Math.cos(2 * Math.PI * hz * i / RATE);
                imaginary += samples[i] * Math.sin(2 * Math.PI * hz * i / RATE);
            }
            tones += 2 * (real * real + imaginary * imaginary) / samples.length;
        }
        return power == 0 ? 0 : tones / power;
    }

    @Override
    public void close() {
        recorder.destroyForcibly().onExit().join();
    }
}
