package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import radio.shackhand.hw.audio.file.AudioReader;
import radio.shackhand.modem.dsp.Resampler;

/** An audio file as receivers need it: at 8 kHz or more, and with each channel a real sound. */
final class AudioInput implements AutoCloseable {
    static final String HELP = "WAV, AIFF or FLAC; with ffmpeg, MP3, Ogg, Opus or M4A too. - reads standard input.";

    private static final int LOWEST_RATE = 8000;

    /** Where the dial's own frequency is heard in the second channel of an I/Q recording. */
    private static final int DIAL_HZ = 1500;

    private final AudioReader file;
    private final PrintWriter err;
    private final float[][] raw;
    private final float[][] block;
    private final Resampler[] resamplers;
    private int count;
    private int phase;

    private AudioInput(AudioReader file, PrintWriter err) {
        this.file = file;
        this.err = err;
        // Short blocks let a caller follow a carrier.
        raw = new float[file.channels()][file.rate() / 100];
        block = new float[raw.length][2 * raw[0].length + 1];
        resamplers = new Resampler[raw.length];
        for (int channel = 0; channel < raw.length; channel++) {
            float[] into = block[channel];
            resamplers[channel] = new Resampler(file.rate(), rate(), (samples, made) -> {
                System.arraycopy(samples, 0, into, count, made);
                count += made;
            });
        }
    }

    /** @param err is told on closing of anything in the file that was missing or damaged */
    static AudioInput open(Path path, PrintWriter err) throws IOException {
        return new AudioInput(
                path.toString().equals("-") ? AudioReader.open(System.in, "standard input") : AudioReader.open(path),
                err);
    }

    int rate() {
        return Math.max(LOWEST_RATE, file.rate());
    }

    int channels() {
        return raw.length;
    }

    /** Reads up to 10 ms, and returns how many {@link #samples} each channel now has: 0 at the end. */
    int read() throws IOException {
        int frames = file.read(raw, raw[0].length);
        if (file.quadrature()) {
            moveDialUp(frames);
        }
        for (int channel = 0; channel < raw.length; channel++) {
            count = 0;
            resamplers[channel].accept(raw[channel], frames);
        }
        return count;
    }

    float[] samples(int channel) {
        return block[channel];
    }

    /** I alone is what both sidebands sound like, but folds a signal that is on the dial's frequency onto itself. */
    private void moveDialUp(int frames) {
        for (int i = 0; i < frames; i++) {
            double angle = 2 * Math.PI * phase / file.rate();
            raw[1][i] = (float) (Math.sqrt(0.5) * (raw[0][i] * Math.cos(angle) - raw[1][i] * Math.sin(angle)));
            phase = (phase + DIAL_HZ) % file.rate();
        }
    }

    @Override
    public void close() {
        file.close();
        file.warnings().forEach(warning -> err.println("shackhand: " + warning));
    }
}
