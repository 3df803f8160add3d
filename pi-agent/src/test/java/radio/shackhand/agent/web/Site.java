package radio.shackhand.agent.web;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.config.ConfigReader;
import radio.shackhand.agent.config.DemoConfig;
import radio.shackhand.agent.config.PasswordHash;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.json.Json;
import radio.shackhand.controllers.Origin;
import radio.shackhand.mailbox.Draft;
import radio.shackhand.mailbox.Envelope;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Message;
import radio.shackhand.testkit.Await;

/** The demo's station, running in this process on loopback with no broker. */
final class Site implements AutoCloseable {
    static final String PASSWORD = "grüne Röhre: 807";
    static final String USERS = user("alice", "operator") + user("victor", "viewer");

    final int port = freePort();
    final StationConfig config;
    Agent agent;
    final List<String> log = new CopyOnWriteArrayList<>();

    /** {@code http} is added to that table. */
    Site(Path folder, String http) throws ConfigException, InterruptedException {
        this(folder, http, UnaryOperator.identity());
    }

    Site(Path folder, String http, UnaryOperator<String> edit) throws ConfigException, InterruptedException {
        String text = DemoConfig.text(folder, true)
                .replace("broker = \"embedded\"", "broker = \"none\"")
                .replaceAll("(?m)^rotctld_port.*", "")
                .replaceAll("(?m)^port = 8073.*", Matcher.quoteReplacement("port = " + port + "\n" + http));
        config = ConfigReader.parse(edit.apply(text), folder.resolve("test.toml"));
        agent = new Agent(config, log::add);
    }

    Site start() throws InterruptedException {
        agent.start();
        until(
                "the mailbox opens",
                () -> config.mailbox() == null || state("mailbox").contains("'available':true"));
        return this;
    }

    /** The bench's usual path fades, and in real time a fade may fall on any letter. */
    void clearThePath() throws Exception {
        order("bench/path", "{'fading':'none','snr_db':30}");
    }

    /** Stops the station, and starts another on the same port and folder. */
    void restart() throws InterruptedException {
        agent.stop();
        agent = new Agent(config, log::add);
        start();
    }

    private static String user(String name, String role) {
        return "[http.user.%s]\nrole = \"%s\"\npassword_hash = \"%s\"\n"
                .formatted(
                        name,
                        role,
                        PasswordHash.of(PASSWORD, PasswordHash.FEWEST_ROUNDS).text());
    }

    static int freePort() {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A command by another door, with ' for each double quote. */
    void order(String path, String payload) {
        byte[] bytes = payload.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
        agent.station().inbox().submit(new Origin("test", "tester"), path, () -> Json.readCommand(bytes));
    }

    String state(String path) {
        return Json.text(agent.states().get(path)).replace('"', '\'');
    }

    /** As the simulated relay sees its own coil. */
    boolean closed(String relay) {
        return state("bench/wires").contains("'" + relay + "':true");
    }

    /** As if Pat had sent a web page as an attachment. */
    void addMailWithPage() throws MailException {
        byte[] b2f = "Body: 0\r\nFile: 8 <b>x\" y.html\r\n\r\n\r\n<script>".getBytes(StandardCharsets.US_ASCII);
        var draft = Draft.of(new Envelope("W1AW", null, "K2PAT", null), "Page", "");
        Instant now = Instant.now();
        try (Mailbox mailbox = Mailbox.open(config.mailbox().folder(), () -> now, event -> {})) {
            mailbox.keepParcel(b2f);
            mailbox.adopt(List.of(new Message(
                    0, draft, Message.State.WAITING, null, null, "", now, now, null, Message.Parcel.of(b2f))));
        }
    }

    static void until(String what, Callable<Boolean> done) throws InterruptedException {
        Await.until(what, done);
    }

    @Override
    public void close() {
        agent.stop();
    }
}
