package radio.shackhand.hw.audio.file;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import radio.shackhand.testkit.Peers;

/** Making and reading whole files. */
final class Audio {
    private Audio() {}

    /** Runs a peer, with each {@code @} in its arguments standing for the directory. */
    static void run(Path directory, String program, String arguments) throws IOException, InterruptedException {
        Peers.run(
                program,
                Arrays.stream(arguments.trim().split(" +"))
                        .map(word -> word.replace("@", directory + "/"))
                        .toArray(String[]::new));
    }

    /** The interleaved samples that sox finds in a file. */
    static float[] bySox(Path file) throws IOException, InterruptedException {
        Path raw = file.resolveSibling("reference.raw");
        Peers.run("sox", "-V1", "-D", file.toString(), "-t", "raw", "-e", "signed", "-b", "32", "-B", raw.toString());
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(raw));
        float[] samples = new float[bytes.remaining() / 4];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = bytes.getInt() * 0x1p-31f;
        }
        return samples;
    }

    static float[] read(Path file) throws IOException {
        return read(AudioReader.open(file));
    }

    static float[] read(byte[] file) throws IOException {
        return read(AudioReader.open(new ByteArrayInputStream(file), "test"));
    }

    /** The interleaved samples of a whole file, and its warnings, one on a line. */
    @SuppressWarnings("ArrayRecordComponent")
    record Heard(float[] samples, String warnings) {}

    static Heard hear(byte[] file) throws IOException {
        return hear(AudioReader.open(new ByteArrayInputStream(file), "test"));
    }

    static Heard hear(AudioReader reader) throws IOException {
        return new Heard(read(reader), String.join("\n", reader.warnings()));
    }

    /** The interleaved samples. */
    static float[] read(AudioReader reader) throws IOException {
        try (reader) {
            float[][] block = new float[reader.channels()][333];
            float[] all = new float[4096];
            int size = 0;
            for (int count = reader.read(block, 333); count > 0; count = reader.read(block, 333)) {
                all = size + count * block.length > all.length ? Arrays.copyOf(all, 2 * all.length) : all;
                for (int frame = 0; frame < count; frame++) {
                    for (float[] channel : block) {
                        all[size++] = channel[frame];
                    }
                }
            }
            return Arrays.copyOf(all, size);
        }
    }

    /** Joins text, bytes, and little-endian shorts, ints, longs and floats. */
    static byte[] bytes(Object... parts) {
        ByteBuffer out = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
        for (Object part : parts) {
            if (part instanceof String text) {
                out.put(text.getBytes(StandardCharsets.ISO_8859_1));
            } else if (part instanceof Short value) {
                out.putShort(value);
            } else if (part instanceof Integer value) {
                out.putInt(value);
            } else if (part instanceof Long value) {
                out.putLong(value);
            } else if (part instanceof Float value) {
                out.putFloat(value);
            } else {
                out.put((byte[]) part);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** A WAV file as far as the end of its format, at 8 kHz. */
    static byte[] wavStart(int tag, int channels, int bits, int frameBytes) {
        return bytes(
                "RIFF",
                0,
                "WAVEfmt ",
                16,
                (short) tag,
                (short) channels,
                8000,
                8000 * frameBytes,
                (short) frameBytes,
                (short) bits);
    }
}
