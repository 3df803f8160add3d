package radio.shackhand.modem.dtmf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;

/** Test audio at 8 kHz, mixed by time in milliseconds without the product's own generator. */
final class Audio {
    static final String KEYS = "123A456B789C*0#D";
    private static final int[] LOW_HZ = {697, 770, 852, 941};
    private static final int[] HIGH_HZ = {1209, 1336, 1477, 1633};

    final float[] samples;
    private final Random random;

    Audio(int ms) {
        this(ms, 1);
    }

    Audio(int ms, long seed) {
        samples = new float[8 * ms];
        random = new Random(seed);
    }

    static int lowHz(char key) {
        return LOW_HZ[KEYS.indexOf(key) / 4];
    }

    static int highHz(char key) {
        return HIGH_HZ[KEYS.indexOf(key) % 4];
    }

    Audio tone(double hz, double db, int atMs, int ms) {
        double phase = 2 * Math.PI * random.nextDouble();
        for (int i = 8 * atMs; i < 8 * (atMs + ms); i++) {
            samples[i] += (float) (Math.pow(10, db / 20) * Math.sin(phase + 2 * Math.PI * hz * i / 8000));
        }
        return this;
    }

    Audio key(char key, double eachDb, int atMs, int ms) {
        return tone(lowHz(key), eachDb, atMs, ms).tone(highHz(key), eachDb, atMs, ms);
    }

    /** White noise with the power of a sine at that level. */
    Audio noise(double db, int atMs, int ms) {
        for (int i = 8 * atMs; i < 8 * (atMs + ms); i++) {
            samples[i] += (float) (Math.pow(10, db / 20) * Math.sqrt(0.5) * random.nextGaussian());
        }
        return this;
    }

    /** Noise all through, which de-emphasis has made fall by 6 dB an octave from 300 Hz. */
    Audio fmNoise(double db) {
        double pole = Math.exp(-2 * Math.PI * 300 / 8000);
        double scale = Math.pow(10, db / 20) * Math.sqrt(0.5 * (1 - pole * pole));
        double noise = 0;
        for (int i = 0; i < samples.length; i++) {
            noise = pole * noise + scale * random.nextGaussian();
            samples[i] += (float) noise;
        }
        return this;
    }

    String decode() {
        return decode(samples, 8000).strip();
    }

    static String decode(float[] samples, int rate) {
        StringBuilder text = new StringBuilder();
        Receiver receiver = new DtmfMode().receiver(rate, Tuning.AUTOMATIC, text::append);
        for (int from = 0; from < samples.length; from += 333) {
            float[] block = Arrays.copyOfRange(samples, from, Math.min(samples.length, from + 333));
            receiver.accept(block, block.length);
        }
        receiver.finish();
        return text.toString();
    }

    static float[] render(Signal signal) {
        float[] samples = new float[(int) signal.length() + 1];
        return Arrays.copyOf(samples, signal.read(samples, samples.length));
    }

    /** Headerless signed 16-bit little-endian samples. */
    static float[] read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        float[] samples = new float[bytes.remaining() / 2];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = bytes.getShort() / 32768f;
        }
        return samples;
    }

    static void write(Path file, float[] samples) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (float sample : samples) {
            int value = Math.round(sample * 32767);
            bytes.write(value);
            bytes.write(value >> 8);
        }
        Files.write(file, bytes.toByteArray());
    }
}
