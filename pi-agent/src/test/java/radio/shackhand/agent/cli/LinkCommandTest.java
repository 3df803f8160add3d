package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Routes;

class LinkCommandTest {
    private static final String CALLER =
            "--selcal KXYZ --call WABC --centre 1700 --sideband lsb --send @a --received @ra";
    private static final String CALLED = "--selcal wabc --centre 1700 --sideband lsb --send @b --received @rb";

    private record Result(int status, String err) {}

    @TempDir
    Path folder;

    @BeforeEach
    void writeTexts() throws IOException {
        Files.writeString(folder.resolve("a"), "Hello\r\n1+?73");
        Files.writeString(folder.resolve("b"), "QSL+?");
    }

    private Result link(String options, InputStream in, OutputStream out) {
        var err = new StringWriter();
        CommandLine line = Main.commandLine().setErr(new PrintWriter(err, true));
        LinkCommand command = line.getSubcommands().get("link").getCommand();
        command.audioIn = in;
        command.audioOut = out;
        String[] arguments = ("link " + options).split(" ");
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = arguments[i].replace("@", folder + "/");
        }
        return new Result(line.execute(arguments), err.toString());
    }

    private Result link(String options, Pipe from, Pipe to) {
        try (InputStream in = Channels.newInputStream(from.source());
                OutputStream out = Channels.newOutputStream(to.sink())) {
            return link(options, in, out);
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void twoStationsJoinedByBarePipesHoldAContact() throws IOException {
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        var called = CompletableFuture.supplyAsync(() -> link(CALLED, there, back), task -> new Thread(task).start());

        assertThat(link(CALLER, back, there)).isEqualTo(new Result(0, ""));
        assertThat(called.join()).isEqualTo(new Result(0, ""));
        assertThat(Files.readString(folder.resolve("rb"))).isEqualTo("HELLO\n1+?73");
        assertThat(Files.readString(folder.resolve("ra"))).isEqualTo("QSL+?");
    }

    @Test
    void twoMailboxesPassExactMail() throws IOException, MailException {
        Draft sent = Draft.of(new Envelope("K1ABC", "W1ABC", "G3XYZ", "1_X"), "Grüße", "5 mW+? \n\nNNNN");
        try (Mailbox mailbox = Mailbox.open(folder.resolve("ma"), InstantSource.system(), event -> {})) {
            mailbox.configure(Routes.of("K1XYZ").via("W1ABC", List.of()));
            mailbox.post(sent, null);
        }
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        var called = CompletableFuture.supplyAsync(
                () -> link(CALLED.replace("--send @b", "--mailbox W1ABC --data @mb"), there, back),
                task -> new Thread(task).start());

        assertThat(link(CALLER.replace("--send @a", "--mailbox K1XYZ --data @ma --partner W1ABC"), back, there)
                        .status())
                .isZero();
        assertThat(called.join().status()).isZero();
        assertThat(Files.readString(folder.resolve("rb"))).contains("\n5 MW+=? \n\nNNNN\n");
        try (Mailbox mailbox = Mailbox.open(folder.resolve("mb"), InstantSource.system(), event -> {})) {
            assertThat(mailbox.get(1).content()).isEqualTo(sent);
        }
    }

    @Test
    void anUnansweredCallFails() {
        Result result = link(CALLER, new ByteArrayInputStream(new byte[16_000 * 60]), OutputStream.nullOutputStream());
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("no link was made");
    }

    @Test
    void standbyIsSilentAndOneStepAheadUntilTheInputEnds() {
        var out = new ByteArrayOutputStream();
        assertThat(link(CALLED, new ByteArrayInputStream(new byte[800]), out).status())
                .isEqualTo(1);
        assertThat(out.toByteArray()).isEqualTo(new byte[880]);
    }

    @ParameterizedTest
    @CsvSource({
        "KXYZ, K1, a selcal is four letters",
        "WABC, PEARDBY, seven-letter identity",
        "1700, 17, from 300 to 3000",
        "lsb, am, use usb or lsb",
        "@a, @missing, cannot read",
        "@ra, @no/such, cannot write",
        "@ra, @a, would overwrite"
    })
    void wrongUsageIsNamedBeforeAnyAudio(String right, String wrong, String message) {
        var out = new ByteArrayOutputStream();
        Result result = link(CALLER.replace(right, wrong), InputStream.nullInputStream(), out);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(out.size()).isZero();
    }
}
