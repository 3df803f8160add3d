package radio.shackhand.agent.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import radio.shackhand.hw.audio.file.WavWriter;
import radio.shackhand.modem.Signal;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.ax25.FrameReceiver;
import radio.shackhand.modem.biphase.BiphaseMode;
import radio.shackhand.modem.biphase.TncAudio;

@Command(name = "convert", description = "Turns a TNC's 1200 baud AFSK audio into biphase with the same frames.")
final class ConvertCommand extends Subcommand {
    private static final int MOST_FRAMES = 10_000;
    private static final int GAP_MS = 500;

    @Parameters(index = "0", paramLabel = "FROM", description = AudioInput.HELP)
    Path from = Path.of("-");

    @Parameters(index = "1", paramLabel = "TO", description = "The WAV file to write; - for standard output.")
    Path to = Path.of("-");

    /** One channel's frames, gathered by the transmission that held them. */
    private static final class Heard {
        final List<List<byte[]>> overs = new ArrayList<>();
        final FrameReceiver receiver;
        int frames;
        private boolean parted = true;

        Heard(int rate) {
            receiver = TncAudio.receiver(rate, this::add);
        }

        private void add(byte[] bytes, int length) {
            if (parted) {
                overs.add(new ArrayList<>());
            }
            overs.get(overs.size() - 1).add(Arrays.copyOf(bytes, length));
            frames++;
            parted = false;
        }

        void accept(float[] samples, int count) {
            receiver.accept(samples, count);
            parted |= !receiver.carrier();
        }
    }

    @Override
    public Integer call() throws IOException, UsageException {
        int rate;
        Heard heard;
        try (AudioInput audio = AudioInput.open(from, err())) {
            rate = audio.rate();
            heard = hear(audio);
        }
        if (heard.frames == 0) {
            err().println("no frame was found, so nothing was written; the audio must be 1200 baud AFSK on 1200 and"
                    + " 2200 Hz");
            return Main.FAILED;
        }
        var mode = new BiphaseMode();
        write(
                heard.overs.stream()
                        .map(frames -> mode.frameSignal(frames, mode.leadMs(), rate, Tuning.AUTOMATIC))
                        .toList(),
                rate);
        err().println("converted " + heard.frames + (heard.frames == 1 ? " frame" : " frames"));
        return 0;
    }

    /** The channel with the most frames. */
    private static Heard hear(AudioInput audio) throws IOException, UsageException {
        List<Heard> channels = Stream.generate(() -> new Heard(audio.rate()))
                .limit(audio.channels())
                .toList();
        for (int count; (count = audio.read()) > 0; ) {
            for (int channel = 0; channel < channels.size(); channel++) {
                channels.get(channel).accept(audio.samples(channel), count);
                if (channels.get(channel).frames > MOST_FRAMES) {
                    throw new UsageException("the audio has over " + MOST_FRAMES + " frames; convert it in parts");
                }
            }
        }
        channels.forEach(channel -> channel.receiver.finish());
        return channels.stream()
                .max(Comparator.comparingInt(channel -> channel.frames))
                .orElseThrow();
    }

    private void write(List<Signal> signals, int rate) throws IOException {
        float[] gap = new float[rate * GAP_MS / 1000];
        float[] block = new float[4096];
        long length = signals.stream()
                .mapToLong(signal -> signal.length() + gap.length)
                .sum();
        try (WavWriter wav = to.toString().equals("-")
                ? WavWriter.create(new FileOutputStream(FileDescriptor.out), rate, length)
                : WavWriter.create(to, rate, length)) {
            for (Signal signal : signals) {
                for (int count; (count = signal.read(block, block.length)) > 0; ) {
                    wav.write(block, count);
                }
                wav.write(gap, gap.length);
            }
        }
    }
}
