package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PacketUserTest {
    private static final String SECRET = "correct horse battery";

    private final List<Assistants.News> news = new ArrayList<>();
    private final PacketPort port =
            new PacketPort("vhf", "", Set.of(), new Assistants(Map.of("K1ABC", SECRET), news::add));
    private Node node;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        node = new Node(folder, Routes.of("N0CALL").via("F6FBB", List.of("FRA")));
    }

    @AfterEach
    void close() {
        node.close();
    }

    private Wire connect(String station) throws MailException {
        return new Wire(PacketSession.answering(node.mailbox, port, station, 0));
    }

    private static String solve(String reply) throws GeneralSecurityException {
        Matcher challenge = Pattern.compile("CHALLENGE ([0-9]{15})\n").matcher(reply);
        assertThat(challenge.find()).as(reply).isTrue();
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(SECRET.getBytes(StandardCharsets.UTF_8), "HmacSHA256"));
        byte[] hash = mac.doFinal(challenge.group(1).getBytes(StandardCharsets.UTF_8));
        return "sysop " + HexFormat.of().formatHex(hash).substring(0, 10);
    }

    @Test
    void aPersonReadsAndLeavesMailWithAmtorsCommands() throws MailException {
        node.post("G4ABC", null, "Sunday\u0003\n/ex");
        Wire wire = connect("G4ABC-7");
        assertThat(wire.say()).contains("G4ABC DE N0CALL", "1 MESSAGE FOR YOU");
        assertThat(wire.say("qtc")).contains("Sunday\n /ex\n");
        assertThat(wire.say("qsl")).contains("1 MESSAGE REMOVED");
        assertThat(wire.say("sp f6abc @ mars")).contains("NO ROUTE");
        assertThat(wire.say("sb all")).contains("NO BULLETINS");
        assertThat(wire.say("sp f6abc@f6fbb < g4xyz $id1")).startsWith("SP F6ABC AT F6FBB FROM G4XYZ BID ID1\n");
        assertThat(wire.say("text Hello", "[NOT-A-SID$]", "bye", "ZB")).isEmpty();
        assertThat(wire.say("/ex")).startsWith("TEXT STORED OK");
        assertThat(wire.say("TEXT", "Hello", "\u001a")).startsWith("TEXT IGNORED");
        wire.say("b");
        assertThat(wire.then).isEqualTo(Turn.Then.END);
        wire.session.close("");
        assertThat(node.mailbox.get(2).content().text()).isEqualTo("[NOT-A-SID$]\nbye\nZB");
        assertThat(node.mailbox.heard(5)).extracting(Heard::callsign).containsExactly("G4ABC");
    }

    @Test
    void aTextIsNotAcknowledgedIntoAStoreThatWasReplaced() throws Exception {
        Wire wire = connect("G4ABC");
        wire.say("SP W1AW", "TEXT Hello");
        Mailbox old = node.mailbox;
        Files.move(StoreFile.in(node.folder), node.folder.resolve("aside"));
        node.mailbox = Mailbox.openOrReplace(node.folder, () -> node.now, event -> {});
        node.post("W1AW", null, "in the new store");
        assertThat(wire.say("/EX ")).startsWith("*** MAILBOX FAULT");

        wire.session.close("lost");
        old.close();
        try (Mailbox reader = Mailbox.open(node.folder, () -> node.now, event -> {})) {
            assertThat(reader.get(1).content().text()).isEqualTo("in the new store");
        }
    }

    @Test
    void anAliasMustSignOnAndAFloodIsCutOff() throws MailException {
        Wire alias = connect("NODE");
        assertThat(alias.say("[X-1-$]")).contains("QRZ?");
        assertThat(alias.say("N0CALL DE G4ABC")).contains("NO MESSAGES FOR YOU");
        assertThat(alias.raw("what\r".repeat(20))).contains("TOO MANY ERRORS");
        assertThat(connect("G4ABC").raw("help\r".repeat(1000))).startsWith("*** TOO MANY COMMANDS");
    }

    @Test
    void anAssistantsCommandIsNoTitle() throws Exception {
        node.post("F6ABC", "FRA", "the text");
        Wire wire = connect("K1ABC");
        assertThat(wire.say(solve(wire.say("SP W1AW", "SYSOP")))).startsWith("SYSOP OK");
        assertThat(wire.say("READ 1")).contains("the text");
        wire.say("TEXT Hello", "/EX");
        assertThat(node.mailbox.get(2).content().title()).isEqualTo("Hello");
    }

    @Test
    void anAssistantKeepsHouseOnlyAfterAnsweringTheChallenge() throws Exception {
        node.post("F6ABC", "FRA", "the text");
        node.mailbox.deliveries.unfit(1, "some reason");
        assertThat(connect("G4ABC").say("SYSOP", "KILL 1")).doesNotContain("CHALLENGE");
        Wire wire = connect("K1ABC-3");
        assertThat(wire.say("KILL 1", "READ 1", "LIST HELD")).doesNotContain("TITLE");
        assertThat(wire.say(solve(wire.say("SYSOP")))).startsWith("SYSOP OK");
        assertThat(wire.say("list held")).contains("1 TO F6ABC FROM G9ZZZ: TITLE\n  HELD AT FRA: some reason");
        assertThat(wire.say("list held 1")).doesNotContain("F6ABC");
        assertThat(wire.say("read 1")).contains("the text");
        assertThat(wire.say("kill 1")).contains("REMOVED");
        assertThat(wire.say("restore 1")).contains("QUEUED AT FRA");
        assertThat(wire.say("restore 1 @ n0call")).contains("WAITING AT N0CALL");
        for (String wrong : List.of("restore 1 at mars", "restore 1 at ?", "kill 9", "kill", "read 1 2", "list x")) {
            assertThat(wire.say(wrong)).startsWith("ERROR");
        }
        assertThat(news)
                .extracting(Assistants.News::what)
                .containsExactly("admitted", "killed", "restored", "restored");
    }

    @Test
    void aRecordedAnswerIsUselessAndGuessesSlowDownAcrossContacts() throws Exception {
        Wire first = connect("K1ABC");
        String recorded = solve(first.say("SYSOP"));
        first.say(recorded);

        long nowMs = 0;
        while (nowMs < 86_400_000) {
            var replay = new Wire(PacketSession.answering(node.mailbox, port, "K1ABC", nowMs));
            replay.nowMs = nowMs;
            assertThat(replay.say("SYSOP", recorded, "SYSOP", recorded)).doesNotContain("SYSOP OK");
            nowMs += 60_000;
        }
        assertThat(news.subList(1, news.size()))
                .hasSizeBetween(90, 105)
                .allMatch(each -> each.what().equals("refused"));

        var honest = new Wire(PacketSession.answering(node.mailbox, port, "K1ABC", nowMs + 900_000));
        honest.nowMs = nowMs + 900_000;
        assertThat(honest.say(solve(honest.say("SYSOP")))).startsWith("SYSOP OK");
    }
}
