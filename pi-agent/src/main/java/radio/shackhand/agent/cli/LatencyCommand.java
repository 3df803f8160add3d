package radio.shackhand.agent.cli;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import radio.shackhand.agent.audio.Loopback;
import radio.shackhand.agent.config.ModemReader;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.hw.audio.JavaSoundCard;
import radio.shackhand.modem.arq.ArqSettings;
import radio.shackhand.modem.arq.Selcal;

@Command(
        name = "latency",
        description = "Measures a sound card for ARQ. Unplug the radio, and join the card's output to its input.")
final class LatencyCommand extends Subcommand {
    private static final int CHIRPS = 40;

    @Parameters(paramLabel = "CARD", description = "An ALSA id, a USB socket such as usb:1-1.2, or default.")
    String card = "";

    @Option(names = "--right", description = "Uses the right channel.")
    boolean right;

    @Option(names = "--buffer-ms", paramLabel = "N", description = "The buffer_ms to try (${DEFAULT-VALUE}).")
    int bufferMs = ModemReader.BUFFER_MS;

    @Override
    public Integer call() throws IOException, UsageException {
        if (bufferMs < ModemReader.LEAST_BUFFER_MS || bufferMs > ModemReader.MOST_BUFFER_MS) {
            throw new UsageException(
                    "--buffer-ms must be from " + ModemReader.LEAST_BUFFER_MS + " to " + ModemReader.MOST_BUFFER_MS);
        }
        err().println("sending " + CHIRPS + " chirps, which takes 20 s");
        List<Double> delays = Loopback.measure(new JavaSoundCard(card), right ? 1 : 0, bufferMs, CHIRPS, Clock.SYSTEM);
        if (delays.size() < CHIRPS / 4) {
            err().println("shackhand: " + delays.size() + " chirps came back; join the output to the input and turn"
                    + " up the card's mixer, or try a larger --buffer-ms");
            return Main.FAILED;
        }
        double median = delays.get(delays.size() / 2);
        out().printf(
                        Locale.ROOT,
                        "round trip %.1f ms, from %.1f to %.1f%n",
                        median,
                        delays.get(0),
                        delays.get(delays.size() - 1));
        out().println(delays.size() + " of " + CHIRPS + " chirps were sent in time and came back");
        int cardDelayMs = (int) Math.max(0, Math.round(median) - bufferMs);
        try {
            ArqSettings settings = ArqSettings.of(new Selcal("TEST"), 1700)
                    .withLatencySamples(ModemReader.samples(bufferMs + cardDelayMs));
            out().println("buffer_ms = " + bufferMs);
            out().println("card_delay_ms = " + cardDelayMs);
            out().println("range " + settings.rangeKm() + " km with the default lead");
            return 0;
        } catch (IllegalArgumentException e) {
            err().println("shackhand: " + e.getMessage());
            return Main.FAILED;
        }
    }
}
