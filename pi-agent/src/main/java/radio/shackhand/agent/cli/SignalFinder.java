package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dtmf.DtmfMode;
import radio.shackhand.modem.fec.FecMode;

/** Finds the channel of a file that has something to hear, which need not be the loudest. */
final class SignalFinder {
    private static final int LONGEST_SECONDS = 120;

    /** More than a false key or two. */
    private static final int ENOUGH = 8;

    private SignalFinder() {}

    /** The channel that gives the most keys or text near the start, or else the loudest. */
    static int channelOf(Path path) throws IOException {
        // Its flaws are told when it is played.
        try (AudioInput file = AudioInput.open(path.toAbsolutePath(), new PrintWriter(Writer.nullWriter()))) {
            int[] printed = new int[file.channels()];
            double[] energy = new double[file.channels()];
            List<List<Receiver>> receivers = new ArrayList<>();
            for (int channel = 0; channel < printed.length; channel++) {
                int counted = channel;
                receivers.add(List.<Mode>of(new DtmfMode(), new FecMode()).stream()
                        .map(mode -> mode.receiver(file.rate(), Tuning.AUTOMATIC, character -> printed[counted]++))
                        .toList());
            }
            int best = 0;
            long left = (long) LONGEST_SECONDS * file.rate();
            for (int frames; left > 0 && printed[best] < ENOUGH && (frames = file.read()) > 0; left -= frames) {
                for (int channel = 0; channel < printed.length; channel++) {
                    float[] samples = file.samples(channel);
                    for (int i = 0; i < frames; i++) {
                        energy[channel] += samples[i] * samples[i];
                    }
                    for (Receiver receiver : receivers.get(channel)) {
                        receiver.accept(samples, frames);
                    }
                    boolean louder = printed[channel] == printed[best] && energy[channel] > energy[best];
                    best = louder || printed[channel] > printed[best] ? channel : best;
                }
            }
            return best;
        }
    }
}
