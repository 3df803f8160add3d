package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import radio.shackhand.mailbox.fbb.Lzhuf;
import radio.shackhand.mailbox.fbb.Transfer;

/** Seeded with {@code -Dseed=N}, and made longer with {@code -Drounds=N}. */
class BatchForwardingTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 6);
    private static final String PAT = ";FW: K2PAT\r[Pat-0.13.1-B2FHM$]\r; N0CALL DE K2PAT (FN42)";
    private static final String FBB = "[FBB-7.0.11-AB1FHMRX$]";

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private Node here;
    private Node there;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        here = new Node(folder, Routes.of("N0CALL").via("F6FBB", List.of("FRA")));
        there = new Node(folder, Routes.of("F6FBB").via("F6FBB", List.of("FRA")).via("N0CALL", List.of()));
        for (Node node : List.of(here, there)) {
            node.mailbox.database.script("PRAGMA synchronous = OFF");
        }
    }

    @AfterEach
    void close() {
        here.close();
        there.close();
    }

    private static PacketPort port(Forwarding widest) {
        return new PacketPort(
                "vhf", "", Set.of("N0CALL", "F6FBB"), Wire.NOBODY, Map.of(), Forwarding.B2F, Map.of("N0CALL", widest));
    }

    private static String raw(Turn turn) {
        return PacketCharset.raw(turn.bytes());
    }

    private String noise(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return PacketCharset.raw(bytes);
    }

    /** Calls there, and returns all that was sent. The path may change a turn; one that it shortens is the last. */
    private String call(Forwarding protocol, UnaryOperator<String> path) throws MailException {
        var ends = List.of(
                PacketSession.calling(here.mailbox, port(Forwarding.B2F), "F6FBB", 0),
                PacketSession.answering(there.mailbox, port(protocol), "N0CALL", 0));
        var all = new StringBuilder();
        String said = raw(ends.get(1).tick(0));
        for (int hearer = 0; !said.isEmpty(); hearer = 1 - hearer) {
            String heard = path.apply(said);
            all.append(heard);
            String reply = raw(ends.get(hearer).received(PacketCharset.bytes(heard), 0));
            said = heard.length() < said.length() ? "" : reply;
        }
        ends.forEach(end -> end.close("the link was lost"));
        return all.toString();
    }

    private String call(Forwarding protocol) throws MailException {
        return call(protocol, turn -> turn);
    }

    private Wire calledBy(Node node, String station, String sid) throws MailException {
        var wire = new Wire(PacketSession.answering(node.mailbox, port(Forwarding.B2F), station, 0));
        assertThat(wire.say(sid)).startsWith("[SHACKHAND-1.0-B2FHM$]\n").containsOnlyOnce(">\n");
        return wire;
    }

    private static String winlink(String header, String body, String file) {
        return "Mid: ABC123\r\nDate: 2026/03/01 11:00\r\nFrom: K2PAT\r\n" + header.replace("\n", "\r\n") + "\r\nBody: "
                + body.length() + "\r\nFile: " + file.length() + " ../=?utf-8?q?pl=C3=A2n?=.bin\r\n\r\n" + body + "\r\n"
                + file + "\r\n";
    }

    private static String proposal(String bid, String message) {
        return "FC EM " + bid + " " + message.length() + " "
                + Lzhuf.pack(message, true).length() + " 0\rF>";
    }

    private void fromPat(String bid, String message) throws MailException {
        Wire pat = calledBy(here, "K2PAT", PAT);
        assertThat(pat.say(proposal(bid, message))).isEqualTo("FS +\n");
        assertThat(pat.raw(Transfer.write("T", Lzhuf.pack(message, true), 0))).isEqualTo("FF\n");
    }

    private String toPat(Node node, String station) throws Exception {
        Wire pat = calledBy(node, station, PAT);
        assertThat(pat.say("FF")).startsWith("FC EM ");
        var transfer = new Transfer(300_000);
        for (byte next : pat.session.received(PacketCharset.bytes("FS +\r"), 0).bytes()) {
            transfer.add(next);
        }
        assertThat(pat.say("FF")).isEqualTo("FQ\n");
        return Lzhuf.unpack(transfer.data(), true, 300_000);
    }

    private static List<String> summary(Node node) throws MailException {
        return node.all().stream()
                .map(each -> (each.state() + " " + each.content().envelope().to() + " " + each.reason()).strip())
                .toList();
    }

    @Test
    void theSidsChooseTheProtocol() throws MailException {
        Map<String, String> answers = Map.of(
                "HM$", "HM$]\n",
                "BHM$", "HM$]\n",
                "FHM$", "FHM$]\nFF\n",
                "BFHM$", "BFHM$]\nFF\n",
                "AB1FHMRX$", "B1FHM$]\nFF\n",
                "B12FWIHJM$", "B2FHM$]\nFF\n");
        for (String flags : answers.keySet()) {
            var wire = new Wire(PacketSession.calling(here.mailbox, port(Forwarding.B2F), "F6FBB", 0));
            assertThat(wire.say("[FBB-5.1-" + flags + "]", ">")).isEqualTo("[SHACKHAND-1.0-" + answers.get(flags));
        }
    }

    @Test
    void aLinkOfTextOffersPlainBatchesOnlyWhereLinBpqCannotMeetThem() throws MailException {
        var tnc = new PacketPort(
                "tnc", "", Set.of(), Wire.NOBODY, Map.of(), Forwarding.FBB, Map.of("K1BBS", Forwarding.B1));
        assertThat(new Wire(PacketSession.calling(here.mailbox, tnc, "F6FBB", 0)).say(FBB, ">"))
                .contains("-FHM$]");
        assertThat(new Wire(PacketSession.calling(here.mailbox, tnc, "F6FBB", 0)).say("[BPQ-6.0-B1FWIHJM$]", ">"))
                .contains("-HM$]");
        assertThat(new Wire(PacketSession.answering(here.mailbox, tnc, "F6FBB", 0)).say())
                .contains("-HM$]");
        assertThat(new Wire(PacketSession.answering(here.mailbox, tnc, "K1BBS", 0)).say())
                .contains("-FHM$]");
    }

    @Test
    void aPartnerCanBeHeldToRliAndPatThenSaysWhyItLeaves() throws MailException {
        var held = new PacketPort(
                "vhf", "", Set.of(), Wire.NOBODY, Map.of(), Forwarding.B2F, Map.of("F6FBB", Forwarding.RLI));
        assertThat(new Wire(PacketSession.answering(here.mailbox, held, "F6FBB-1", 0)).say(FBB))
                .startsWith("[SHACKHAND-1.0-HM$]\n")
                .endsWith("\n>\n");
        var wire = new Wire(PacketSession.calling(here.mailbox, held, "F6FBB", 0));
        wire.say(PAT + ">", "*** Remote does not support B2 Forwarding Protocol");
        wire.session.close("the link was lost");
        assertThat(here.mailbox.partners().get(0).lastResult()).contains("RLI", "does not support B2");
    }

    @ParameterizedTest
    @EnumSource(names = {"FBB", "B0", "B1", "B2F"})
    void mailCrossesOnceAndUnchangedThoughLinksAreCutAndBlocksSpoiled(Forwarding protocol) throws MailException {
        List<String> pieces = new ArrayList<>(
                List.of("\n", "\n", " ", "F>", "FF", "R:260301/1200Z 1@X", "é€", "Привет", "日本語", "=?utf-8?q?x?="));
        if (protocol != Forwarding.FBB) {
            pieces.addAll(List.of("/EX", "\u001a", "\0", "\u0001", "*** DONE"));
        }
        List<String> posted = new ArrayList<>();
        for (int round = 0;
                round < ROUNDS
                        || here.mailbox.count(Message.State.QUEUED) > 0
                        || there.mailbox.count(Message.State.QUEUED) > 0;
                round++) {
            assertThat(round).isLessThan(2 * ROUNDS + 50);
            for (int i = 0; round < ROUNDS && i < 2; i++) {
                String text = random.ints(random.nextInt(300), 0, pieces.size())
                        .mapToObj(pieces::get)
                        .collect(Collectors.joining());
                boolean out = random.nextBoolean();
                var envelope = new Envelope("W1AW", out ? "F6FBB.#31.FRA" : "N0CALL", "G4ABC", null);
                var draft = new Draft(envelope, Draft.Kind.values()[i], "Тема " + "語".repeat(50) + round, "", text);
                (out ? here : there).mailbox.post(draft, null);
                posted.add(label(draft));
            }
            call(protocol, turn -> {
                int at = random.nextInt(turn.length());
                // The title in a header, and plain text, have no check but the link's own.
                boolean spoil =
                        turn.startsWith("\u0001") && turn.indexOf("\u00000\0\u0002") < at && protocol == Forwarding.B2F;
                return switch (random.nextInt(10)) {
                    case 0 -> turn.substring(0, at);
                    case 1, 2 ->
                        spoil ? turn.substring(0, at) + (char) (turn.charAt(at) ^ 4) + turn.substring(at + 1) : turn;
                    default -> turn;
                };
            });
        }
        List<String> arrived = new ArrayList<>();
        for (Node node : List.of(here, there)) {
            node.all().stream()
                    .filter(each -> each.state() != Message.State.FORWARDED)
                    .forEach(each -> arrived.add(label(each.content()) + each.reason()));
        }
        assertThat(arrived).containsExactlyInAnyOrderElementsOf(posted);
    }

    private static String label(Draft draft) {
        return List.of(draft.envelope().at(), draft.kind(), draft.title(), draft.text())
                .toString();
    }

    @ParameterizedTest
    @EnumSource(names = {"B1", "B2F"})
    void aCutMessageResumesAfterARestartAndASpoiledStartIsThrownAway(Forwarding protocol) throws MailException {
        String text = random.ints(8000, 'A', 'Z').mapToObj(Character::toString).collect(Collectors.joining());
        UnaryOperator<String> cut = turn -> turn.substring(0, Math.min(turn.length(), 2100));
        here.post("F6ABC", "FRA", text);
        call(protocol, cut);
        there.restart();
        assertThat(call(protocol, cut)).contains("FS !2000\r");
        assertThat(call(protocol)).contains("FS !4000\r").hasSizeLessThan(1600);

        here.post("F6ABC", "FRA", text);
        call(
                protocol,
                cut.andThen(turn -> turn.length() < 2100 ? turn : turn.substring(0, 900) + "??" + turn.substring(902))
                        ::apply);
        assertThat(call(protocol)).contains("FS !2000\r", "*** CHECKSUM ERROR");
        assertThat(here.mailbox.get(2).state()).isEqualTo(Message.State.QUEUED);
        assertThat(call(protocol)).contains("FS +\r");
        assertThat(there.all()).extracting(each -> each.content().text()).containsExactly(text, text);
        assertThat(there.mailbox.database.number("SELECT count(*) FROM partial"))
                .isZero();
    }

    @Test
    void eachAnswerHasItsMeaningAndOnlyTheNextTurnIsAReceipt() throws MailException {
        for (int i = 0; i < 5; i++) {
            here.post("F6ABC", "FRA", "text");
        }
        Wire wire = calledBy(here, "F6FBB", FBB);
        assertThat(wire.say("FF")).matches("(FA P G9ZZZ FRA F6ABC \\w{5}-N0CALL \\d+\n){5}F> \\p{XDigit}{2}\n");
        assertThat(wire.say("FS NLRHY")).containsPattern("(?s)TITLE.*TITLE");
        assertThat(wire.say("Reconnected to HILL")).isEmpty();
        assertThat(wire.then).isEqualTo(Turn.Then.ABORT);
        assertThat(wire.session.close("lost")).isFalse();
        assertThat(summary(here))
                .containsExactly(
                        "FORWARDED F6ABC",
                        "QUEUED F6ABC",
                        "QUEUED F6ABC F6FBB rejected it",
                        "QUEUED F6ABC",
                        "QUEUED F6ABC");
        wire = calledBy(here, "F6FBB", FBB);
        assertThat(wire.say("FF", "FS -")).contains("DOES NOT FIT");
        wire.session.close("lost");
        assertThat(calledBy(here, "K1BBS", FBB).say("FF")).isEqualTo("FQ\n");

        wire = calledBy(here, "F6FBB", FBB);
        assertThat(wire.say("FF")).as("tried twice, so alone").hasLineCount(2);
        here.mailbox.kill(2);
        assertThat(wire.say("FS +")).isEqualTo("*** MESSAGE WITHDRAWN. DE N0CALL SK\n");
    }

    @Test
    void whatWeCannotTakeIsPutOffAndNeverRefused() throws MailException {
        assertThat(calledBy(here, "F6FBB", FBB)
                        .say("FA B F6ABC WW ALL 1_F 9", "FA P F6ABC N0CALL W1AW 2_F 64001", "FB P A B C 3_F 9", "F>"))
                .isEqualTo("; Too large: message '2_F' is over 64000 bytes\nFS R==\nFF\n");
        assertThat(calledBy(here, "F6FBB", FBB).say("FA P F6ABC N0CALL W1AW 2_F 9", "F> 00"))
                .startsWith("*** CHECKSUM ERROR");
        assertThat(calledBy(here, "K2PAT", PAT).say("FC EM BIG 250001 9 0", "F>"))
                .endsWith("\nFS =\n");
        here.mailbox.setQuota(1);
        here.post("W1AW", null, "fills it");
        assertThat(calledBy(here, "K2PAT", PAT).say("FC EM X 9 9 0", "F>")).endsWith("full, try later\nFS =\n");
    }

    @Test
    void afterABatchOfRepeatsWeSpeakOnlyIfPatDoesNot() throws MailException {
        String message = winlink("To: W1AW", "Hi", "x");
        fromPat("ABC123", message);
        Wire older = calledBy(here, "K2PAT", PAT);
        assertThat(older.say(proposal("ABC123", message))).isEqualTo("FS -\n");
        assertThat(older.say("FF")).isEqualTo("FQ\n");
        Wire newer = calledBy(here, "K2PAT", PAT);
        newer.say(proposal("ABC123", message));
        assertThat(newer.session.tick(20_000).text()).isEqualTo("FF\r");
        assertThat(here.all()).hasSize(1);
    }

    @Test
    void eachAddresseeGetsOneCopyWithTheListTheCharsetAndTheFile() throws Exception {
        String file = noise(2000);
        String header = "To: SMTP:F6ABC@F6FBB.FRA\nTo: W1AW\nCc: w1aw@winlink.org\nCc: SMTP:bob@example.fra\n"
                + "Subject: " + "long ".repeat(14) + "title\nContent-Type: text/plain; charset=koi8-r";
        String message = winlink(header, "\u00c4\u00c1\r\n", file);
        fromPat("ABC123", message);
        call(Forwarding.B2F);
        assertThat(summary(here))
                .containsExactly(
                        "FORWARDED F6ABC",
                        "WAITING W1AW",
                        "HELD SMTP no route to 'SMTP:bob@example.fra': Internet mail is not carried");
        assertThat(summary(there)).containsExactly("WAITING F6ABC");
        assertThat(there.mailbox.get(1).content().headers()).isEqualTo("R:260301/1200Z 1@N0CALL");
        assertThat(there.mailbox.get(1).plain().text())
                .startsWith("To: SMTP:F6ABC@F6FBB.FRA, W1AW\nCc: w1aw@winlink.org, SMTP:bob@example.fra\nSubject: long")
                .endsWith("title\n\nда");
        assertThat(there.mailbox.attachment(1, 1)).isEqualTo(new Attachment("_._plân.bin", file));
        assertThat(toPat(there, "F6ABC").split("\r\n")).containsExactlyInAnyOrder(message.split("\r\n"));
        assertThat(toPat(here, "W1AW").replaceFirst("Mid: .*", "Mid: ABC123")).isEqualTo(message);
        assertThat(summary(there)).containsExactly("REMOVED F6ABC collected by F6ABC");
    }

    @ParameterizedTest
    @EnumSource(names = {"RLI", "B1"})
    void whatANarrowerLinkWouldCutIsHeldAndGoesWholeLater(Forwarding protocol) throws MailException {
        fromPat("A", winlink("To: F6ABC@FRA", "Hi", "file"));
        fromPat("B", "From: K2PAT\r\nTo: F6ABC@FRA\r\nBody: 8001\r\n\r\n" + "x".repeat(8001));
        fromPat("C", "From: K2PAT\r\nTo: F6ABC@FRA\r\nCc: F6XYZ@FRA\r\nBody: 2\r\n\r\nHi");
        call(protocol);
        assertThat(summary(here).subList(0, 2))
                .containsExactly(
                        "HELD F6ABC only B2F can carry its attachment, and F6FBB was reached without it",
                        "HELD F6ABC only B2F can carry its text of over 8000 characters, and F6FBB was reached without it");
        assertThat(there.all())
                .extracting(each -> each.content().text())
                .hasSize(2)
                .containsOnly("To: F6ABC@FRA\nCc: F6XYZ@FRA\n\nHi");
        here.mailbox.restore(2, null);
        call(Forwarding.B2F);
        assertThat(there.mailbox.attachment(3, 1).raw()).hasSize(8001);
    }

    @Test
    void whatCannotBeDeliveredIsHeldWholeAndABadDateIsMended() throws Exception {
        fromPat("A", "Body: 9\r\n\r\nshort");
        fromPat("B", winlink("To: W1AW\n".repeat(50) + "Cc: K1ABC", "Hi", "file"));
        fromPat("C", "To: W1AW\r\nDate: 2026/02/30 11:00\r\nBody: 2\r\n\r\nHi");
        assertThat(summary(here))
                .containsExactly(
                        "HELD SYSOP cannot read this B2F message: its Body and File lines do not match its length",
                        "HELD SYSOP it has 51 addressees, and may have 1 to 50",
                        "WAITING W1AW");
        assertThat(here.mailbox.attachment(1, 1)).isEqualTo(new Attachment("message.b2f", "Body: 9\r\n\r\nshort"));
        assertThat(toPat(here, "W1AW")).contains("Date: 2026/03/01 12:00\r\n");

        assertThatThrownBy(() -> here.mailbox.parcels.checkRoom(50_000_000)).hasMessageContaining("kill old");
        here.mailbox.kill(1);
        here.mailbox.kill(2);
        here.mailbox.parcels.checkRoom(50_000_000);
    }

    @Test
    void aBidThatItsSenderUsesAgainIsHeldAndNotPassedOffAsARepeat() throws MailException {
        fromPat("1_K2PAT", winlink("To: W1AW", "Before the BBS was installed again", "x"));
        String second = winlink("To: K1ABC", "After", "x");
        fromPat("1_K2PAT", second);
        fromPat("1_k2pat", second);
        assertThat(summary(here))
                .containsExactly("WAITING W1AW", "HELD K1ABC its BID, 1_K2PAT, belongs to another message");
    }

    @Test
    void internetMailIsHeldOnceWhateverTheRoutesAndKeepsItsAddressee() throws MailException {
        here.mailbox.configure(Routes.of("N0CALL").via("F6FBB", List.of("FRA", "NET")));
        fromPat("A", "To: SMTP:k1abc@arrl.net\r\nCc: SMTP:bob@example.org\r\nBody: 2\r\n\r\nHi");
        fromPat("B", "To: SMTP:bob@example.org\r\nBody: 2\r\n\r\nHi");
        assertThat(summary(here))
                .containsExactly(
                        "HELD SMTP no route to 'SMTP:k1abc@arrl.net, SMTP:bob@example.org': Internet mail is not carried",
                        "HELD SMTP no route to 'SMTP:bob@example.org': Internet mail is not carried");
        for (Forwarding protocol : List.of(Forwarding.RLI, Forwarding.B2F)) {
            here.mailbox.restore(2, "FRA");
            call(protocol);
        }
        assertThat(there.all())
                .extracting(each -> each.plain().text())
                .containsExactly("To: SMTP:bob@example.org\n\nHi", "To: SMTP:bob@example.org\n\nHi");
    }

    @Test
    void aTextThatItsCharsetDoesNotFitIsNeverPassedOnChanged() throws MailException {
        String start = "From: K2PAT\r\nTo: F6ABC@FRA\r\nBody: 3\r\n";
        fromPat("A", start + "Content-Type: text/plain; charset=utf-8\r\n\r\nf\u00fcr");
        fromPat("B", start + "\r\nf\u0081r");
        fromPat("C", start + "Content-Type: text/plain; charset=ISO-8859-1\r\n\r\n5 \u0080");
        call(Forwarding.RLI);
        assertThat(here.states()).containsExactly(Message.State.HELD, Message.State.HELD, Message.State.FORWARDED);
        assertThat(here.mailbox.attachment(1, 1).raw()).isEqualTo("f\u00fcr");
        here.post("F6ABC", "FRA", "5 \u0080");
        call(Forwarding.B2F);
        assertThat(there.all()).extracting(each -> each.content().text()).containsExactly("5 €", "5 \u0080");
    }

    @ParameterizedTest
    @EnumSource(names = {"RLI", "B1", "B2F"})
    void aBbsTitleOfOverSixtyCharactersIsNotLost(Forwarding protocol) throws MailException {
        String title = "0123456789".repeat(7);
        Wire bbs = calledBy(here, "K1BBS", FBB);
        bbs.say("FA P K1ABC FRA F6ABC 1_K1BBS 4", "F>");
        bbs.raw(Transfer.write(title, Lzhuf.pack("Hi\r\n", true), 0));
        call(protocol);
        assertThat(there.mailbox.get(1).content().text()).isEqualTo("Subject: " + title + "\n\nHi");
        assertThat(there.mailbox.get(1).original()).startsWith(title + "\n").endsWith("\n\nHi\n");
    }

    @Test
    void aRestoreKeepsCopiesThatDifferOnlyInTheirAttachments(@TempDir Path saved) throws Exception {
        fromPat("A", winlink("To: W1AW\nCc: K1ABC", "Photo", "one"));
        fromPat("B", winlink("To: W1AW\nCc: K1ABC", "Photo", "two"));
        MailBackup.write(here.folder, saved);
        MailBackup.restore(saved, there.folder, note -> {});
        MailBackup.restore(saved, there.folder, note -> {});
        assertThat(summary(there)).isEqualTo(summary(here));
        assertThat(there.mailbox.attachment(4, 1).raw()).isEqualTo("two");
    }

    @Test
    void bytesInAnUnnamedCodePageCrossUnchanged() throws MailException {
        new Wire(PacketSession.answering(here.mailbox, Wire.port(), "K1BBS", 0))
                .say("[OLD-1-$]", "SP F6ABC @ FRA", "f\u0081r", "", "\u0081\u00e1", "/EX");
        call(Forwarding.B2F);
        assertThat(there.mailbox.get(1).original()).isEqualTo("f\u0081r\nR:260301/1200Z 1@N0CALL\n\n\u0081\u00e1\n");
    }

    @Test
    void aParcelIsCheckedBackedUpSalvagedAndPurged(@TempDir Path saved, @TempDir Path merged) throws Exception {
        String file = noise(9000);
        fromPat("A", winlink("To: W1AW\nTo: K1ABC", "Hi", file));
        MailBackup.write(here.folder, saved);
        Mailbox.open(merged, () -> here.now, event -> {}).close();
        MailBackup.restore(saved, merged, note -> {});
        try (Mailbox other = Mailbox.open(merged, () -> here.now, event -> {})) {
            assertThat(other.attachment(2, 1).raw()).isEqualTo(file);
        }

        here.mailbox.keepHouse();
        spoilStore(file);
        assertThat(Mailbox.damage(here.folder).orElseThrow()).startsWith("all mail was recovered");
        assertThat(here.mailbox.attachment(1, 1).raw()).isEqualTo(file);

        here.mailbox.clearDamage();
        Files.delete(Backups.in(here.folder));
        spoilStore(file);
        assertThat(Mailbox.damage(here.folder).orElseThrow()).startsWith("mail was lost (2 messages)");
        assertThat(summary(here)).contains("HELD W1AW the store was damaged, and this message has lost its attachment");

        fromPat("B", winlink("To: W1AW", "Hi", file));
        here.mailbox.kill(3);
        here.passDays(32);
        assertThat(here.mailbox.database.number("SELECT count(*) FROM parcel")).isZero();
    }

    private void spoilStore(String file) throws Exception {
        here.close();
        Path store = StoreFile.in(here.folder);
        String bytes = PacketCharset.raw(Files.readAllBytes(store));
        Files.write(store, PacketCharset.bytes(bytes.replace(file.substring(8000, 8008), "SPOILED!")));
        assertThatThrownBy(() -> StoreCheck.whole(store)).hasMessageContaining("fails its checksum");
        here.restart();
    }

    @Test
    void noMessageThrowsOrIsLostHoweverItsHeaderIsSpoiled() throws MailException {
        List<String> pieces = List.of(
                "\r\nTo: ",
                "\r\nCc: ",
                "\r\nSubject: ",
                "\r\nX-Route: ",
                "\r\nType: Bulletin",
                "\r\nFile: 1 ",
                "W1AW",
                "@",
                "FRA",
                "SMTP:",
                "-1",
                "=?utf-8?b?Cg==?=",
                "\r\nContent-Type: charset=",
                "utf-16",
                "\0",
                "\u0085",
                "x".repeat(3000),
                "\r\nX-Original-To: ",
                "\r\n ");
        for (int round = 0; round < 2 * ROUNDS; round++) {
            String header =
                    random.ints(8, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            long before = here.mailbox.count(Message.State.HELD)
                    + here.mailbox.count(Message.State.WAITING)
                    + here.mailbox.count(Message.State.QUEUED);
            fromPat(
                    "M" + round,
                    "Mid: " + round + "\r\nBody: 2\r\nTo: " + (round % 2 == 0 ? "F6ABC@FRA\r\nX: " : "") + header
                            + "\r\n\r\nHi");
            List<Message> stored = here.mailbox.messages.after(0, 100).stream()
                    .filter(each -> each.state().live())
                    .toList();
            assertThat((long) stored.size()).isGreaterThan(before);
            for (Message message : stored) {
                assertThat(here.mailbox.attachments(message).isEmpty()).isEqualTo(message.needsB2f() == null);
            }
            call(Forwarding.values()[random.nextInt(5)]);
            here.mailbox.database.write(() -> here.mailbox.database.update("DELETE FROM message"));
        }
        assertThat(here.events).extracting(MailEvent::type).doesNotContain(MailEvent.Type.FAULT);
    }

    @Test
    void noDialogueThrowsOrFaultsTheStore() throws MailException {
        List<String> lines = List.of(
                "FF",
                "FS +",
                "FS -",
                "FS !7",
                "FS A9999999",
                "FS +=",
                "FS ",
                "F>",
                "F>",
                "F> 1FF",
                "FC EM A 9 9 0",
                "FC EM B 9999999999 0",
                "FA P A B C D 1",
                "FB T @ < $ \u00e9 1",
                "FA \u0085 A B C D 1",
                "; hi",
                "",
                "T\r\u001a",
                Transfer.write("\u0085", Lzhuf.pack("Body: 0\r\n\r\n", true), 0),
                Transfer.write("\t", Lzhuf.pack("", false), 0));
        here.post("F6ABC", "FRA", "text");
        for (int round = 0; round < 8 * ROUNDS; round++) {
            Wire wire = calledBy(here, "F6FBB", Forwarding.values()[1 + random.nextInt(4)].sid());
            while (wire.then == Turn.Then.CARRY_ON) {
                wire.say(lines.get(random.nextInt(lines.size())));
            }
            wire.session.close("lost");
            here.mailbox.restore(1, "FRA");
        }
        assertThat(here.events).extracting(MailEvent::type).doesNotContain(MailEvent.Type.FAULT);
    }
}
