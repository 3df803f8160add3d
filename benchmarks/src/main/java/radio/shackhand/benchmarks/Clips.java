package radio.shackhand.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.UnsupportedAudioFileException;

/** Debian's recordings for Asterisk, which are 16-bit mono at 8 kHz, one after another without end. */
final class Clips implements Supplier<float[]> {
    private final List<Path> files = new ArrayList<>();
    private int played;

    private Clips(String name, String debianPackage, long seed) throws IOException {
        Path folder = Path.of("/usr/share/asterisk", name);
        if (Files.isDirectory(folder)) {
            try (Stream<Path> all = Files.walk(folder)) {
                all.filter(file -> file.toString().endsWith(".wav")
                                && !file.toString().contains("/silence/"))
                        .sorted()
                        .forEach(files::add);
            }
        }
        if (files.isEmpty()) {
            throw new IOException("no audio in " + folder + "; install " + debianPackage);
        }
        Collections.shuffle(files, new Random(seed));
    }

    /** A seeded draw from every voice that is installed. */
    static Clips speech(long seed) throws IOException {
        return new Clips("sounds", "asterisk-core-sounds-en-wav", seed);
    }

    static Clips music(long seed) throws IOException {
        return new Clips("moh", "asterisk-moh-opsound-wav", seed);
    }

    /** How many times every clip has been played. */
    int rounds() {
        return played / files.size();
    }

    /** The next clips, cut to this many samples. */
    float[] take(int count) {
        FloatBuffer samples = FloatBuffer.allocate(count);
        while (samples.hasRemaining()) {
            float[] clip = get();
            samples.put(clip, 0, Math.min(clip.length, samples.remaining()));
        }
        return samples.array();
    }

    @Override
    public float[] get() {
        Path file = files.get(played++ % files.size());
        try (var in = AudioSystem.getAudioInputStream(file.toFile())) {
            ShortBuffer pcm = ByteBuffer.wrap(in.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            float[] samples = new float[pcm.remaining()];
            for (int i = 0; i < samples.length; i++) {
                samples[i] = pcm.get() / 32768f;
            }
            return samples;
        } catch (IOException | UnsupportedAudioFileException e) {
            throw new UncheckedIOException(new IOException("cannot read " + file, e));
        }
    }
}
