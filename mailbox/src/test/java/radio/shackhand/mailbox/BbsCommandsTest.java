package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.mailbox.Message.State.QUEUED;
import static radio.shackhand.mailbox.Message.State.REMOVED;
import static radio.shackhand.mailbox.Message.State.WAITING;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands that every BBS has. */
class BbsCommandsTest {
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
        var wire = new Wire(PacketSession.answering(node.mailbox, Wire.port("F6FBB"), station, 0));
        wire.say();
        return wire;
    }

    private Draft last() throws MailException {
        return node.all().get(node.all().size() - 1).content();
    }

    @Test
    void aPersonListsReadsAndKillsOnlyTheirOwn() throws MailException {
        node.post("G4ABC", null, "first");
        node.post("W1AW", null, "not yours");
        node.post("G4ABC", null, "third");
        node.post("G4ABC", "FRA", "in transit");
        Wire wire = connect("G4ABC-2");
        assertThat(List.of(wire.say("l"), wire.say("LM"), wire.say("ll 9")))
                .containsOnly(
                        "2 MESSAGES FOR YOU\n3 TO G4ABC FROM G9ZZZ: TITLE\n1 TO G4ABC FROM G9ZZZ: TITLE\nDE N0CALL>\n");
        assertThat(wire.say("LL 1")).contains("\n3 TO").doesNotContain("\n1 TO");
        for (String wrong : List.of("R 2", "K 2", "SR 2", "R 4", "K 4", "R 9", "R", "K", "SR")) {
            assertThat(wire.say(wrong)).startsWith("ERROR");
        }
        assertThat(wire.say("KM")).startsWith("NO MESSAGES REMOVED. 2 NOT YET READ");
        assertThat(wire.say("r3")).contains("TITLE\nthird\n");
        assertThat(wire.say("LM")).contains("3 TO G4ABC FROM G9ZZZ: TITLE (READ)");
        assertThat(wire.say("RM")).contains("first").doesNotContain("third");
        wire.session.close("the link was lost");

        Wire later = connect("G4ABC");
        assertThat(later.say("KM")).startsWith("1 MESSAGE REMOVED. 1 NOT YET READ");
        assertThat(later.say("K 1")).startsWith("1 MESSAGE REMOVED");
        assertThat(node.states()).containsExactly(REMOVED, WAITING, REMOVED, QUEUED);
        assertThat(later.say("J")).contains("G4ABC 2026-03-01 1200Z vhf");
        assertThat(later.say("I")).startsWith("INFO");
    }

    @Test
    void aLongReadingComesInParts() throws MailException {
        for (int i = 0; i < 12; i++) {
            node.post("G4ABC", null, i < 2 ? "電".repeat(7900) : "short");
        }
        Wire wire = connect("G4ABC");
        assertThat(wire.say("RM")).contains("OR RM FOR 10 MORE");
        assertThat(wire.say("RM")).contains("END OF 10 MESSAGES");
        assertThat(wire.say("RM", "KM")).contains("NO MORE MESSAGES", "12 MESSAGES REMOVED");
    }

    @Test
    void theLineAfterSpIsTheTitle() throws MailException {
        Wire wire = connect("G4ABC");
        for (String title : List.of(
                "Sked",
                "QSL",
                "I am home",
                "SP contest log",
                "S meter",
                "/about",
                "Hello de G4ABC",
                "Info wanted",
                "KM",
                "[A-B$]",
                "Texture")) {
            assertThat(wire.say("s w1aw-7")).startsWith("SP W1AW\n").endsWith("ENTER THE TITLE:\nDE N0CALL>\n");
            assertThat(wire.say(title)).startsWith("ENTER THE MESSAGE");
            assertThat(wire.say("B", "", "TEXT", "/ex")).startsWith("TEXT STORED OK");
            assertThat(last()).isEqualTo(Draft.of(new Envelope("W1AW", null, "G4ABC", null), title, "B\n\nTEXT"));
        }
        assertThat(wire.say("SP W1AW", "/EX", "LM")).contains("NOTHING IS STORED", "NO MESSAGES FOR YOU");
        assertThat(wire.say("SP W1AW", "SP W1AW @ MARS", "Hello")).contains("NO ROUTE", "NOT UNDERSTOOD");
    }

    @Test
    void whatACallerCouldDoBetweenSpAndTextStillWorks() throws MailException {
        Wire wire = connect("G4ABC");
        wire.say("SP W1AX", "SP W1AW AT", "SP W1AW", "", "HELP", "?", "L", "LIST", "QTC", "INFO", "N0CALL DE G4ABC");
        assertThat(wire.say("TEXT Hello", "Hank", "/EX")).startsWith("TEXT STORED OK");
        assertThat(last()).isEqualTo(Draft.of(new Envelope("W1AW", null, "G4ABC", null), "Hello", "Hank"));
        wire.say("SP W1AW", "B");
        assertThat(wire.then).isEqualTo(Turn.Then.END);
    }

    @Test
    void aCommandThatDoesSomethingIsNoTitle() throws Exception {
        Files.writeString(Files.createDirectories(node.folder.resolve("info")).resolve("rig.txt"), "100 W");
        node.mailbox.guard(new Secrets(Map.of("G4ABC", "correct horse battery")));
        Wire unproved = connect("G4ABC");
        assertThat(unproved.say("SP W1AW", "PROOF AAAAAAAAAA")).contains("WRONG ANSWER");
        assertThat(unproved.say("Proof of concept")).startsWith("ENTER THE MESSAGE");
        node.mailbox.guard(Secrets.NONE);

        node.post("G4ABC", null, "first");
        Wire wire = connect("G4ABC");
        wire.say("SP W1AW");
        assertThat(wire.say("QTC", "QSL")).contains("1 MESSAGE REMOVED");
        assertThat(wire.say("QSL")).startsWith("QSL OK");
        assertThat(wire.say("info rig")).contains("100 W");
        assertThat(wire.say("OVER")).startsWith("OVER NIL");
        assertThat(wire.say("DE G4ABC")).startsWith("G4ABC DE N0CALL");
        assertThat(wire.say("N0CALL-1 DE G4ABC")).startsWith("G4ABC DE N0CALL");
        assertThat(wire.say("SP BOB")).startsWith("SP BOB");
        wire.say("TEXT Hello", "Hank", "/EX");
        assertThat(last()).isEqualTo(Draft.of(new Envelope("BOB", null, "G4ABC", null), "Hello", "Hank"));
    }

    @Test
    void textShowsThatTheLineBeforeItWasAnIdleCommand() throws MailException {
        Wire wire = connect("G4ABC");
        var envelope = new Envelope("W1AW", null, "G4ABC", null);
        for (String idle : List.of("QSL", "MBX DE G4ABC")) {
            wire.say("SP W1AW", idle, "TEXT Hello", "Text me", "/EX");
            assertThat(last()).isEqualTo(Draft.of(envelope, "Hello", "Text me"));
        }
        wire.say("SP W1AW", "Sked", "Text me", "/EX");
        assertThat(last()).isEqualTo(Draft.of(envelope, "Sked", "Text me"));
    }

    @Test
    void noSpellingOfListShowsOthersMailToOneWhoIsLoggedIn() throws MailException {
        node.post("W1AW", null, "not yours");
        var wire = new Wire(PacketSession.loggedIn(node.mailbox, Wire.port(), "G4ABC", false, 0));
        assertThat(wire.say("list", "LIST ZB", "LIST+B")).doesNotContain("W1AW", "ERROR");
    }

    @Test
    void aReplyGoesToTheBbsWhereTheMessageBegan() throws MailException {
        var envelope = new Envelope("G4ABC", null, "F5XYZ", null);
        String headers = "R:260301/1200Z 7@F6FBB.FRA.EU\nR:260301/1100Z @:F5BBS.#PAR.FRA.EU #:12 [Paris]";
        node.mailbox.post(new Draft(envelope, Draft.Kind.PERSONAL, "x".repeat(55) + "📻📻", headers, "Salut"), "F6FBB");
        node.mailbox.post(Draft.of(envelope, "RE: Sked", "Salut"), "F6FBB");
        node.mailbox.post(Draft.of(envelope, "Here", "Salut"), "F5XYZ");
        Wire wire = connect("G4ABC");
        wire.say("SR 1", "Merci", "/EX");
        assertThat(last().envelope().at()).isEqualTo("F5BBS.#PAR.FRA.EU");
        assertThat(last().title()).isEqualTo("Re: " + "x".repeat(55));
        assertThat(wire.say("R 2", "K 2", "SR", "Merci", "/EX")).contains("SP F5XYZ AT F6FBB\nRe: Sked\n");
        wire.say("SR 3", "Merci", "/EX");
        assertThat(last()).isEqualTo(Draft.of(new Envelope("F5XYZ", null, "G4ABC", null), "Re: Here", "Merci"));
    }

    @Test
    void aBbsThatTakesUsForAPersonIsNamedAsTheCause() throws MailException {
        for (String answer : List.of("", "Invalid Command\rde F6FBB>\r")) {
            var wire = new Wire(PacketSession.loggedIn(node.mailbox, Wire.port("F6FBB"), "F6FBB", true, 0));
            assertThat(wire.say("[BPQ-6.0.25.1-HM$]", "Please enter your Name", ">"))
                    .isEqualTo("N0CALL\n");
            assertThat(wire.say("Hello N0CALL", "de F6FBB>")).startsWith("[SHACKHAND");
            wire.nowMs = 30_000;
            wire.raw(answer);
            wire.session.close("the link was lost");
            assertThat(node.mailbox.partners().get(0).lastResult()).endsWith("flag N0CALL as a BBS");
        }
    }

    @Test
    void nothingThatAStrangerTypesShowsOrMovesGuardedMail() throws MailException {
        node.mailbox.guard(new Secrets(Map.of("K1ABC", "correct horse battery")));
        node.mailbox.post(Draft.of(new Envelope("K1ABC", null, "G4ABC", null), "private", "private"), "G4ABC");
        Message before = node.mailbox.get(1);
        var random = new SplittableRandom(Long.getLong("seed", 1));
        String[] lines =
                ("L|LM|LL 9|R 1|RM|K 1|KM|SR|SR 1|QTC|QSL|LIST|OVER|J|I|SP K1ABC|S|TEXT|/EX|/EX||PROOF AAAAAAAAAA"
                                + "|N0CALL DE K1ABC|N0CALL DE K1ABC/P|N0CALL DE G4ABC|;FW: K1ABC|;PR: 1|R 99999999999999999999"
                                + "|[X-1-B2FHM$]|FF|F>")
                        .split("\\|", -1);
        for (int contact = 0; contact < 50; contact++) {
            Wire wire = connect(
                    List.of("K1ABC", "K1ABC-1", "G4ABC", "F6FBB", "NODE").get(contact % 5));
            for (int i = 0; i < 20; i++) {
                String noise = random.nextInt(8) == 0 ? Character.toString(random.nextInt(256)) : "";
                assertThat(wire.say(lines[random.nextInt(lines.length)] + noise))
                        .doesNotContain("private");
            }
        }
        assertThat(node.mailbox.get(1)).isEqualTo(before);
        assertThat(node.events).noneMatch(event -> event.type() == MailEvent.Type.FAULT);
    }
}
