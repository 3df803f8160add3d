package radio.shackhand.hw.audio.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.BeforeProperty;

class MangledAudioTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<byte[]> FILES = new ArrayList<>();

    private final float[][] block = new float[8][500];

    @BeforeProperty
    void makeFiles() throws Exception {
        FILES.clear();
        Path directory = Files.createTempDirectory("mangled");
        for (String kind :
                List.of("-b 16 @a.wav", "-b 24 @a.wav", "-e float @a.wav", "@a.aiff", "@a.aifc", "@a.flac")) {
            Audio.run(directory, "sox", "-V1 -R -r 8000 -c 2 -n " + kind + " synth 300s sine 700 pinknoise");
            Path file = directory.resolve(kind.substring(kind.indexOf('@') + 1));
            FILES.add(Files.readAllBytes(file));
            Files.delete(file);
        }
        Files.delete(directory);
    }

    @Property(tries = 5_000, seed = "1")
    void aMangledFileGivesSoundSamplesOrANamedFailure(
            @ForAll @IntRange(max = 5) int kind,
            @ForAll @Size(min = 1, max = 5) List<@IntRange(max = 200) Integer> places,
            @ForAll long seed) {
        var random = new Random(seed);
        byte[] file = FILES.get(kind).clone();
        for (int place : places) {
            file[place] = (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
        }
        int length = random.nextInt(4) == 0 ? random.nextInt(file.length) : file.length;
        long before = THREADS.getCurrentThreadAllocatedBytes();
        try {
            count(new ByteArrayInputStream(file, 0, length));
        } catch (IOException e) {
            assertThat(e).hasMessageStartingWith("mangled: ").hasMessageContaining("; ");
        }
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(8 << 20);
    }

    @Property(tries = 200, seed = "2")
    void bytesThatTrickleInGiveTheSameSamples(@ForAll @IntRange(max = 5) int kind, @ForAll long seed)
            throws IOException {
        var random = new Random(seed);
        var trickle = new ByteArrayInputStream(FILES.get(kind)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, 1 + random.nextInt(7)));
            }
        };
        assertThat(Audio.read(AudioReader.open(trickle, "pipe"))).hasSize(600).isEqualTo(Audio.read(FILES.get(kind)));
    }

    @Example
    void memoryDoesNotGrowWithLength() throws IOException {
        byte[] second = new byte[16_000];
        Arrays.fill(second, (byte) 1);
        List<InputStream> parts = new ArrayList<>();
        parts.add(new ByteArrayInputStream(Audio.bytes(Audio.wavStart(1, 1, 16, 2), "data", 0)));
        for (int i = 0; i < 1_000; i++) {
            parts.add(new ByteArrayInputStream(second));
        }
        long before = THREADS.getCurrentThreadAllocatedBytes();
        long frames = count(new SequenceInputStream(Collections.enumeration(parts)));
        assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(2 << 20);
        assertThat(frames).isEqualTo(8_000_000);
    }

    private long count(InputStream in) throws IOException {
        long frames = 0;
        try (AudioReader reader = AudioReader.open(in, "mangled")) {
            for (int count = reader.read(block, 500); count > 0; count = reader.read(block, 500)) {
                frames += count;
                for (int channel = 0; channel < reader.channels(); channel++) {
                    for (int i = 0; i < count; i++) {
                        if (!(Math.abs(block[channel][i]) <= 1)) {
                            throw new AssertionError("a sample of " + block[channel][i]);
                        }
                    }
                }
            }
        }
        return frames;
    }
}
