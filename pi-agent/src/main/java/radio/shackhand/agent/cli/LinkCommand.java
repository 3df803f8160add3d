package radio.shackhand.agent.cli;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import radio.shackhand.controllers.Payload;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.TextFile;
import radio.shackhand.modem.amtor.AmtorText;
import radio.shackhand.modem.arq.ArqListener;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqOutcome;
import radio.shackhand.modem.arq.ArqSettings;
import radio.shackhand.modem.arq.ArqState;
import radio.shackhand.modem.arq.Selcal;

@Command(
        name = "link",
        description = "Runs one AMTOR ARQ contact on standard input and output.",
        footer = "The audio is signed 16-bit little-endian mono at 8 kHz: 40 samples are written, then 40 are read.")
final class LinkCommand extends Subcommand {
    private static final int STEP = 40;

    /** About two days of sending. */
    private static final int LARGEST_FILE = 1_000_000;

    @Option(
            names = "--selcal",
            required = true,
            paramLabel = "ABCD",
            description = "Four letters, seven, or an MMSI. Give it twice to have both kinds.")
    List<String> selcals = new ArrayList<>();

    @Option(names = "--call", paramLabel = "WXYZ", description = "The station to call; without it, stands by.")
    @Nullable
    String called;

    @Option(
            names = {"--centre", "--center"},
            required = true,
            paramLabel = "HZ",
            description = "The frequency midway between the tones.")
    double centreHz;

    @Option(names = "--sideband", required = true, paramLabel = "usb|lsb", description = "The radio's sideband.")
    String sideband = "";

    @Option(names = "--send", paramLabel = "FILE", description = "What to send; +? hands over.")
    @Nullable
    Path send;

    @Option(names = "--received", paramLabel = "FILE", description = "Where what is copied goes.")
    @Nullable
    Path received;

    @Mixin
    MailboxOptions mailbox = new MailboxOptions();

    @Option(names = "--answerback", paramLabel = "TEXT", description = "The reply to WRU (default: the selcal).")
    @Nullable
    String answerback;

    InputStream audioIn = new FileInputStream(FileDescriptor.in);
    OutputStream audioOut = new FileOutputStream(FileDescriptor.out);

    private final StringBuilder copied = new StringBuilder();
    private int acknowledged;
    private @Nullable ArqOutcome outcome;

    @Override
    public Integer call() throws IOException, MailException, UsageException {
        if (mailbox.given() ? send != null : send == null || received == null) {
            throw new UsageException("give --send FILE and --received FILE, or else --mailbox CALLSIGN and --data DIR");
        }
        ArqModem modem = modem();
        String failure;
        try (LinkOperator operator = send != null
                        ? new TextOperator(modem, textToSend(send))
                        : mailbox.open(modem, called != null, err());
                Writer copy = received == null ? Writer.nullWriter() : openReceived(received)) {
            exchange(modem, operator, copy);
            failure = outcome == ArqOutcome.CLEAN ? operator.finish() : failure();
        }
        if (failure == null) {
            return 0;
        }
        err().println("shackhand: " + failure);
        return Main.FAILED;
    }

    private ArqModem modem() throws UsageException {
        if (!List.of("usb", "lsb").contains(sideband.toLowerCase(Locale.ROOT))) {
            throw new UsageException("there is no sideband " + Payload.quote(sideband) + "; use usb or lsb");
        }
        try {
            List<Selcal> own = selcals.stream().map(Selcal::parse).toList();
            ArqSettings settings = ArqSettings.of(own.get(0), centreHz)
                    .withSelcals(own)
                    .withUpperSideband(sideband.equalsIgnoreCase("usb"));
            var modem = new ArqModem(answerback == null ? settings : settings.withAnswerback(answerback), new Copy());
            if (called != null) {
                modem.call(Selcal.parse(called));
            }
            return modem;
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static String textToSend(Path send) throws UsageException {
        byte[] bytes;
        try (InputStream file = Files.newInputStream(send)) {
            bytes = file.readNBytes(LARGEST_FILE + 1);
        } catch (IOException e) {
            throw new UsageException("cannot read " + send + "; give --send a text file, which may be empty");
        }
        if (bytes.length > LARGEST_FILE) {
            throw new UsageException(send + " is over 1 MB, which takes two days to send; send it in parts");
        }
        try {
            return AmtorText.fold(TextFile.decode(bytes));
        } catch (CharacterCodingException e) {
            throw new UsageException(send + " is not UTF-8 text, nor UTF-16 with a byte-order mark; save it as one");
        }
    }

    private Writer openReceived(Path received) throws UsageException {
        try {
            if (send != null && Files.isRegularFile(received) && Files.isSameFile(send, received)) {
                throw new UsageException("--received would overwrite " + send + "; give it a file of its own");
            }
            if (mailbox.owns(received)) {
                throw new UsageException("--received would overwrite the mailbox; give it a file of its own");
            }
            return Files.newBufferedWriter(received);
        } catch (IOException e) {
            throw new UsageException(
                    "cannot write " + received + "; choose a folder that exists and that you may write to");
        }
    }

    private void exchange(ArqModem modem, LinkOperator operator, Writer copy) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * STEP).order(ByteOrder.LITTLE_ENDIAN);
        float[] block = new float[STEP];
        for (long samples = 0; outcome == null; samples += STEP) {
            operator.step(copied, acknowledged, samples * 1000 / ArqModem.RATE);
            copied.setLength(0);
            acknowledged = 0;
            modem.transmit(block, STEP);
            for (int i = 0; i < STEP; i++) {
                bytes.putShort(Short.BYTES * i, (short) Math.round(block[i] * Short.MAX_VALUE));
            }
            if (!swap(bytes.array())) {
                // A station that has heard its end acknowledged may close the pipe before our cycle is over.
                modem.inputLost(modem.state() == ArqState.ENDING ? ArqModem.RATE : 0);
                return;
            }
            for (int i = 0; i < STEP; i++) {
                block[i] = bytes.getShort(Short.BYTES * i) / 32768f;
            }
            modem.receive(block, STEP);
            if (!copied.isEmpty()) {
                write(copy);
            }
        }
    }

    /** Sends one step of audio and takes the next in its place. A pipe that has closed is the end of the audio. */
    private boolean swap(byte[] step) {
        try {
            audioOut.write(step);
            audioOut.flush();
            return audioIn.readNBytes(step, 0, step.length) == step.length;
        } catch (IOException e) {
            return false;
        }
    }

    /** At once, since the other station is about to be told that this text has arrived. */
    private void write(Writer copy) throws IOException {
        try {
            copy.append(copied.toString().replace(String.valueOf(AmtorText.BLANK), ""))
                    .flush();
        } catch (IOException e) {
            throw new IOException("cannot write " + received + " (" + e.getMessage() + "); check its disk", e);
        }
    }

    private String failure() {
        if (outcome == null) {
            return "the audio ended before a contact did; keep both pipes open until this command exits";
        }
        if (outcome == ArqOutcome.ABORTED) {
            return "the other station would not give up the link when its time ran out, and was cut off";
        }
        return outcome == ArqOutcome.NEVER_MADE
                ? "no link was made; check the selcal, the centre frequency and the sideband"
                : "the link was lost; call again when the path is better";
    }

    private final class Copy implements ArqListener {
        @Override
        public void received(char character) {
            copied.append(character);
        }

        @Override
        public void acknowledged(char character) {
            acknowledged++;
        }

        @Override
        public void stateChanged(ArqState state) {}

        @Override
        public void ended(ArqOutcome how, String unsent) {
            outcome = how;
        }
    }
}
