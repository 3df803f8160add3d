package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;

@Command(name = "decode", description = "Prints what an audio file says.")
final class DecodeCommand extends Subcommand {
    @Mixin
    ModeOptions options = new ModeOptions();

    @Parameters(index = "1", paramLabel = "FILE", description = AudioInput.HELP)
    Path file = Path.of("-");

    private boolean printed;

    @Override
    public Integer call() throws IOException, UsageException {
        Mode mode = options.mode();
        try (AudioInput audio = AudioInput.open(file, err())) {
            decode(mode, audio, out());
        }
        return 0;
    }

    private void decode(Mode mode, AudioInput audio, PrintWriter out) throws IOException, UsageException {
        var chooser = new ChannelChooser(audio.rate(), character -> {
            out.print(character);
            printed = true;
        });
        Receiver[] receivers = new Receiver[audio.channels()];
        try {
            for (int channel = 0; channel < receivers.length; channel++) {
                receivers[channel] = mode.receiver(audio.rate(), options.tuning(), chooser.sink(channel));
            }
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
        try {
            for (int frames; (frames = audio.read()) > 0; ) {
                chooser.advance(frames);
                for (int channel = 0; channel < receivers.length; channel++) {
                    receivers[channel].accept(audio.samples(channel), frames);
                }
                // A live stream is printed as it comes; checking also flushes.
                if (printed && out.checkError()) {
                    throw new IOException("cannot write to standard output; check its reader or its disk");
                }
                printed = false;
            }
        } finally {
            // Even a file that breaks off gives up what it held.
            for (Receiver receiver : receivers) {
                receiver.finish();
            }
            chooser.finish();
            out.flush();
        }
    }
}
