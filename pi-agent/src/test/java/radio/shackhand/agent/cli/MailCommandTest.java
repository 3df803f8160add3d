package radio.shackhand.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class MailCommandTest {
    private record Result(int status, String out, String err) {}

    private static final String LINK = "link --centre 1700 --sideband usb --selcal ";

    @TempDir
    Path folder;

    /** In the line, @ is the test's folder and ~ a space within an argument. */
    private Result run(String line, InputStream in, OutputStream audio) {
        var out = new StringWriter();
        var err = new StringWriter();
        CommandLine main = Main.commandLine().setOut(new PrintWriter(out, true)).setErr(new PrintWriter(err, true));
        LinkCommand link = main.getSubcommands().get("link").getCommand();
        link.audioIn = in;
        link.audioOut = audio;
        MailSendCommand send =
                main.getSubcommands().get("mail").getSubcommands().get("send").getCommand();
        send.in = in;
        int status = main.execute(Arrays.stream(line.split(" "))
                .map(word -> word.replace('~', ' ').replace("@", folder + "/"))
                .toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    private Result run(String line) {
        return run(line, InputStream.nullInputStream(), OutputStream.nullOutputStream());
    }

    private Result run(String line, Pipe from, Pipe to) {
        try (InputStream in = Channels.newInputStream(from.source());
                OutputStream out = Channels.newOutputStream(to.sink())) {
            return run(line, in, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Result> contact(String caller, String called) throws IOException {
        Pipe there = Pipe.open();
        Pipe back = Pipe.open();
        var answer =
                CompletableFuture.supplyAsync(() -> run(LINK + called, there, back), task -> new Thread(task).start());
        return List.of(run(LINK + caller, back, there), answer.join());
    }

    private JsonNode list(String options) throws IOException {
        return new ObjectMapper()
                .readTree(run("mail list --json --data " + options).out());
    }

    @Test
    void aCallerLeavesMailAndCollectsHisOwn() throws IOException {
        run("mail send --data @box --to G9ZZZ --from K1ABC --title Hi --text Sked~at~9");
        Files.writeString(folder.resolve("say"), "GB7PLX DE G9ZZZ+?SP K1ABC+?TEXT RE HI\nOK+?QTC+?QSL+?");
        assertThat(contact("GZZZ --call GPLX --send @say --received @heard", "GPLX --mailbox GB7PLX --data @box"))
                .extracting(Result::status)
                .containsOnly(0);
        assertThat(Files.readString(folder.resolve("heard")))
                .containsSubsequence("G9ZZZ DE GB7PLX", "1 MESSAGE", "TEXT STORED OK", "SKED AT 9", "QSL OK");
        assertThat(list("@box"))
                .singleElement()
                .satisfies(message -> assertThat(Stream.of("to", "from", "title", "text")
                                .map(key -> message.get(key).asText()))
                        .containsExactly("K1ABC", "G9ZZZ", "RE HI", "OK"));
    }

    @Test
    void anAttachmentIsListedSavedExportedAndNeverImportedWithoutItsBytes() throws IOException {
        byte[] b2f = "To: W1AW\r\nCc: K1ABC\r\nBody: 2\r\nFile: 3 ../a:.bin\r\n\r\nHi\r\n\0\r\u00ff\r\n"
                .getBytes(StandardCharsets.ISO_8859_1);
        Files.writeString(
                folder.resolve("in"), """
                [{"to":"W1AW","from":"K2PAT","created":"2026-03-01T12:00:00Z","title":"T","text":"Hi","b2f":"%s"}]
                """.formatted(Base64.getEncoder().encodeToString(b2f)));
        run("mail import --data @a @in");
        run("mail export --data @a @out");
        assertThat(run("mail import --data @b @out").out()).startsWith("1 imported");
        assertThat(run("mail read 1 --data @b").out()).contains("Cc: K1ABC\nAttachment 1: _._a_.bin, 3 bytes\n");
        assertThat(run("mail read 1 --json --data @b").out()).contains("[{\"name\":\"_._a_.bin\",\"bytes\":3}]");
        assertThat(run("mail attachment 1 1 @saved --data @b").status()).isZero();
        assertThat(folder.resolve("saved")).hasBinaryContent(new byte[] {0, '\r', -1});
        assertThat(run("mail attachment 1 1 @saved --data @b").err()).contains("exists already");
        assertThat(run("mail attachment 1 2 --data @b").err()).contains("no attachment 2");
        Files.writeString(folder.resolve("listed"), list("@b").toString());
        assertThat(run("mail import --data @c @listed").err()).contains("a listing lacks part");
    }

    @Test
    void twoMailboxesExchangeMailOverAudio() throws IOException {
        run(LINK + "GPLX --mailbox GB7PLX --data @a --route KS5V=USA");
        run(LINK + "KKSV --mailbox KS5V --data @b --route GB7PLX=GBR --route KS5V=USA");
        run("mail send --data @a --to W1AW --at W1AW.USA --title Out --text x");
        run("mail send --data @b --to G3AA --at GB7PLX --title Back --text y");
        assertThat(contact(
                        "GPLX --call KKSV --partner KS5V --mailbox GB7PLX --data @a", "KKSV --mailbox KS5V --data @b"))
                .extracting(Result::status)
                .containsOnly(0);
        assertThat(list("@a").findValuesAsText("title")).containsExactly("Back");
        assertThat(list("@b").findValuesAsText("title")).containsExactly("Out");
        assertThat(run("mail status --data @a").out()).contains("partner KS5V: 0 queued", "passed 1", "heard KS5V");
    }

    @Test
    void aRealProcessPrintsItsResultAndNothingElse() throws IOException {
        run("mail send --data @box --to K1ABC --title T --text x");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "mail",
                        "list",
                        "--json",
                        "--data",
                        folder + "/box")
                .redirectErrorStream(true)
                .start();
        assertThat(process.getInputStream())
                .hasContent(run("mail list --json --data @box").out());
    }

    @Test
    void killedMailCanBeReadAndRestored() throws IOException {
        var text = new ByteArrayInputStream("Café\r\n\u001b[2J\r\n".getBytes(StandardCharsets.UTF_16));
        run("mail send --data @box --to k1abc --title T", text, OutputStream.nullOutputStream());
        assertThat(run("mail kill --data @box 1 2").status()).isEqualTo(2);
        assertThat(list("@box")).hasSize(1);
        run("mail kill --data @box 1");
        assertThat(list("@box")).isEmpty();
        assertThat(run("mail read --data @box 1").out()).contains("removed", "K1ABC", "Café\n?[2J");
        run("mail restore --data @box 1");
        assertThat(list("@box").findValuesAsText("text")).containsExactly("Café\n\u001b[2J");
    }

    @Test
    void theSenderIsToldHowAmtorWouldSpellIt() {
        Result result = run("mail send --data @box --to K1ABC --title T --text Pay~$50");
        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("AMTOR", "'PAY DOLLAR 50'");
    }

    @Test
    void theBytesThatABbsSentSurviveAnImportAndAnExport() throws IOException {
        Files.writeString(folder.resolve("in"), """
                [{"to":"K1ABC","from":"F6ABC","created":"2026-03-01T12:00:00Z","title":"T","text":"f\\ufffdr",
                  "original":"T\\n\\nf\\u0081r\\n"}]""");
        run("mail import --data @box @in");
        assertThat(list("@box").findValuesAsText("original")).containsExactly("T\n\nf\u0081r\n");
    }

    @Test
    void aDeletedStoreIsNeverShownAsAnEmptyOne() throws IOException {
        run("mail send --data @box --to K1ABC --title T --text x");
        Files.delete(folder.resolve("box/mailbox.db"));
        for (String line : List.of("mail list", "mail send --to K1ABC --title T --text x")) {
            assertThat(run(line + " --data @box").err()).contains("it has gone", "mail repair");
        }
        assertThat(run("mail repair --data @box").status()).isOne();
        assertThat(run("mail list --data @box").err()).contains("mail was lost (1 message)", "mail clear-fault");
        assertThat(run("mail status --data @box").status()).isOne();
        assertThat(run("mail clear-fault --data @box").out()).startsWith("cleared: mail was lost");
        assertThat(run("mail status --data @box").status()).isZero();
    }

    @Test
    void anExportImportsOnceWithItsStates() throws IOException {
        run("mail send --data @a --to K1ABC --title One --text 1 --bid 1_X");
        run("mail send --data @a --to K1ABC --title Two --text 2");
        run("mail kill --data @a 2");
        run("mail export --data @a @all.json");
        assertThat(run("mail import --data @b @all.json").out()).startsWith("2 imported, 0 here");
        assertThat(run("mail import --data @b @all.json").out()).startsWith("0 imported, 2 here");
        for (String key : List.of("state", "bid", "created", "text")) {
            assertThat(list("@b --all").findValuesAsText(key))
                    .isEqualTo(list("@a --all").findValuesAsText(key));
        }
    }

    @ParameterizedTest
    @CsvSource({"K2ABC, K2 ABC, line 3: 'K2 ABC' is not", "\"at\", \"att\", no key 'att'", "], '', bad JSON"})
    void aBadImportChangesNothing(String right, String wrong, String message) throws IOException {
        run("mail send --data @a --to K1ABC --title One --text 1");
        run("mail send --data @a --to K2ABC --title Two --text 2");
        Files.writeString(
                folder.resolve("bad"), run("mail export --data @a").out().replace(right, wrong));
        Result result = run("mail import --data @b @bad");
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
        assertThat(folder.resolve("b")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "mail list --data @typo, there is no mailbox",
        "mail send --data @box --to K1~ABC --title T --text x, is not a callsign",
        "mail send --data @box --to K1ABC --at MARS --title T --text x, has a route",
        "mail send --data @box --to K1ABC --title T --file @box/mailbox.db, send it in parts",
        "mail read --data @box 9, there is no message 9",
        "mail export --data @box @box/mailbox.db, exists already",
        "mail backup --data @box @no/such, cannot write",
        "--mailbox GB7PLX, needs both",
        "--mailbox MAILBOX --data @box, is not a callsign",
        "--mailbox GB7PLX --data @box --call KKSV --partner KS5V, is not a partner",
        "--mailbox GB7PLX --data @box --route KS5V=USA --route W1AW=USA, give it one route",
        "--mailbox GB7PLX --data @box --received @box/mailbox.db, would overwrite",
        "--mailbox GB7PLX --data @box --received @box/mailbox.receipt, would overwrite",
        "--mailbox GB7PLX --data @box/mailbox.db, cannot keep mail"
    })
    void wrongUsageIsNamedAndLosesNothing(String line, String message) throws IOException {
        run("mail send --data @box --to K1ABC --title T --text x");
        Result result = run(line.startsWith("mail") ? line : LINK + "GPLX " + line);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(list("@box")).hasSize(1);
    }
}
