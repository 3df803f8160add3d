package radio.shackhand.agent.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.survey.Finding;
import radio.shackhand.modem.survey.Survey;

@Command(name = "decode", description = "Prints what an audio file says.")
final class DecodeCommand extends Subcommand {
    @Mixin
    ModeOptions options = new ModeOptions();

    @Parameters(index = "1", paramLabel = "FILE", description = AudioInput.HELP)
    Path file = Path.of("-");

    private boolean printed;
    private boolean copied;

    @Override
    public Integer call() throws IOException, UsageException {
        Mode mode = options.mode();
        try (AudioInput audio = AudioInput.open(file, err())) {
            var survey = new Survey(audio.rate(), audio.channels());
            decode(mode, audio, survey, out());
            if (!copied) {
                explain(mode, survey);
            }
        }
        return 0;
    }

    private void explain(Mode mode, Survey survey) throws UsageException {
        Finding finding = survey.finish();
        err().println("shackhand: " + mode.name() + " copied nothing; the audio holds " + finding.seen());
        if (survey.clipped()) {
            err().println("shackhand: the audio is clipped; record it at a lower level");
        }
        boolean tried =
                finding.retry().equals(List.of(mode.name())) && options.tuning().equals(Tuning.AUTOMATIC);
        if (!finding.retry().isEmpty() && !tried) {
            err().println("shackhand: it is likely " + finding.retry().get(0) + "; try: shackhand decode "
                    + String.join(" ", finding.retry()) + " " + forShell(file.toString()));
        }
    }

    private static String forShell(String name) {
        String safe = name.matches("-.+") ? "./" + name : name;
        return safe.matches("[\\w./+-]+") ? safe : "'" + safe.replace("'", "'\\''") + "'";
    }

    private void decode(Mode mode, AudioInput audio, Survey survey, PrintWriter out)
            throws IOException, UsageException {
        var chooser = new ChannelChooser(audio.rate(), character -> {
            out.print(character);
            printed = true;
            copied |= !Character.isWhitespace(character);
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
                    if (!copied) {
                        survey.accept(channel, audio.samples(channel), frames);
                    }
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
