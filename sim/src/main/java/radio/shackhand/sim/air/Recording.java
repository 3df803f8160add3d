package radio.shackhand.sim.air;

import java.io.IOException;
import java.util.function.Consumer;
import radio.shackhand.hw.audio.file.AudioReader;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.dsp.Resampler;

/** One channel of an audio file, as it arrives at a receiver. */
public final class Recording implements Signal {
    private static final int BLOCK = 256;

    private final AudioReader file;
    private final Consumer<IOException> onError;
    private final float[][] block;
    private final int channel;
    private final Resampler resampler;
    private final float[] ready = new float[SimRadio.RATE];
    private int readyCount;
    private boolean ended;

    /** Closes the file at its end, or after handing an error to {@code onError}, which is also told of its flaws. */
    public Recording(AudioReader file, int channel, Consumer<IOException> onError) {
        this.file = file;
        this.onError = onError;
        block = new float[file.channels()][BLOCK];
        this.channel = channel;
        resampler = new Resampler(file.rate(), SimRadio.RATE, (samples, count) -> {
            System.arraycopy(samples, 0, ready, readyCount, count);
            readyCount += count;
        });
    }

    @Override
    public int read(float[] into, int count) {
        try {
            while (readyCount < count && !ended) {
                fill();
            }
        } catch (IOException e) {
            ended = true;
            file.close();
            onError.accept(e);
        }
        int given = Math.min(count, readyCount);
        System.arraycopy(ready, 0, into, 0, given);
        readyCount -= given;
        System.arraycopy(ready, given, ready, 0, readyCount);
        return given;
    }

    private void fill() throws IOException {
        int frames = file.read(block, BLOCK);
        resampler.accept(block[channel], frames);
        if (frames == 0) {
            ended = true;
            file.close();
            file.warnings().forEach(warning -> onError.accept(new IOException(warning)));
        }
    }

    /** A file is not measured before it is played, so this is as long as a signal can be. */
    @Override
    public long length() {
        return Long.MAX_VALUE;
    }
}
