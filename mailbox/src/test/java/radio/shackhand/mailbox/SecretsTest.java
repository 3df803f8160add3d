package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.mailbox.Message.State.FORWARDED;
import static radio.shackhand.mailbox.Message.State.HELD;
import static radio.shackhand.mailbox.Message.State.QUEUED;
import static radio.shackhand.mailbox.Message.State.REMOVED;
import static radio.shackhand.mailbox.Message.State.WAITING;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mail for a callsign with a secret reaches nobody else. */
class SecretsTest {
    private static final String SECRET = "correct horse battery";
    private static final String SID = "[RLI-1-H$]";

    @TempDir
    Path folder;

    private Node node;

    @BeforeEach
    void open() throws MailException {
        node = new Node(folder, Routes.of("N0CALL").via("K1BBS", List.of()).via("F6FBB", List.of()));
        node.mailbox.guard(new Secrets(Map.of("K1ABC", SECRET, "K1BBS", SECRET)));
    }

    @AfterEach
    void close() {
        node.close();
    }

    private Wire connect(String station) throws MailException {
        return new Wire(PacketSession.answering(node.mailbox, Wire.port("K1BBS", "F6FBB"), station, 0));
    }

    private static String challenge(String greeting) {
        return Objects.requireNonNull(Proofs.challengeIn(greeting), greeting);
    }

    private static String proof(String caller, String greeting) {
        var proof = new StringBuilder("PROOF ");
        HexFormat.of()
                .formatHex(Secrets.hmac(SECRET, "N0CALL DE " + caller + " " + challenge(greeting)), 0, 5)
                .chars()
                .forEach(digit -> proof.append((char) ('A' + Character.digit(digit, 16))));
        return proof.toString();
    }

    @Test
    void aPersonProvesItAndARecordingDoesNot() throws MailException {
        node.post("K1ABC", null, "private");
        Wire owner = connect("K1ABC-7");
        String recorded = proof("K1ABC", owner.say());
        assertThat(owner.say(recorded)).startsWith("PROOF OK\n1 MESSAGE FOR YOU");

        Wire listener = connect("K1ABC-2");
        assertThat(listener.say(recorded, "QTC", "QSL", "LIST", "L", "LM", "LL 5", "R 1", "RM", "SR 1", "K 1", "KM"))
                .contains("WRONG ANSWER")
                .doesNotContain("TITLE", "private", "FOR YOU\n");
        assertThat(node.states()).containsExactly(WAITING);
        assertThat(owner.say("LIST", "QTC", "QSL")).contains("G9ZZZ: TITLE", "private");
        assertThat(node.states()).containsExactly(REMOVED);
    }

    @Test
    void noOtherNameOrLinkLeadsToIt() throws MailException {
        node.post("K1ABC", null, "private");
        node.post("K1ABC/P", null, "private");
        node.post("W1AW", "K1BBS", "private");
        for (String claimed : List.of("K1ABC", "K1ABC/P", "K1BBS")) {
            Dialogue amtor = node.signedOn(claimed);
            for (String command : List.of("QTC", "QSL", "LIST", "OVER")) {
                assertThat(amtor.hear(command).text()).doesNotContain("TITLE", "W1AW");
            }
            Wire other = connect("G4ABC");
            assertThat(other.say("N0CALL DE " + claimed, "QTC", "QSL")).doesNotContain("TITLE");
        }
        Wire partner = connect("K1BBS");
        partner.say(proof("K1BBS", partner.say()));
        assertThat(partner.say("N0CALL DE K1ABC", "QTC", "LIST")).doesNotContain("TITLE");
        var user = new Wire(PacketSession.loggedIn(node.mailbox, Wire.port(), "G4ABC", false, 0));
        assertThat(user.say("N0CALL DE K1ABC", "QTC", "LIST")).doesNotContain("TITLE");

        Wire impostor = connect("K1BBS-1");
        assertThat(impostor.say(SID, "F>")).doesNotContain("W1AW");
        impostor.session.close("");
        assertThat(node.mailbox.partners().get(1).lastResult()).contains("did not prove its callsign");
        assertThat(node.states()).containsExactly(WAITING, WAITING, QUEUED);
    }

    @Test
    void itIsNotQueuedForAPartnerThatAnyoneCanClaimToBe() throws MailException {
        node.post("K1ABC", "F6FBB", "private");
        node.post("K1ABC", "K1BBS", "private");
        assertThat(node.states()).containsExactly(HELD, QUEUED);
        node.mailbox.guard(new Secrets(Map.of("K1ABC", SECRET)));
        assertThat(node.mailbox.get(2).reason()).contains("anyone can call as K1BBS");
    }

    @Test
    void aStrangerWhoOffersItsBidBackCannotStopIt() throws MailException {
        String bid = node.post("W1AW", "K1BBS", "private").content().envelope().bid();
        node.post("W1AW", "K1BBS", "untouched");
        connect("G4ABC").say(SID, "SP W1AW @ K1BBS < G9ZZZ $" + bid, "Forged", "/EX");
        assertThat(node.states()).containsExactly(QUEUED, QUEUED);

        var partner = new Wire(PacketSession.loggedIn(node.mailbox, Wire.port("K1BBS"), "K1BBS", false, 0));
        assertThat(partner.say(SID, "F>", "OK", ">", "OK", ">")).contains("$" + bid, "private", "untouched");
        // It may truly have looped, and then no other mailbox would keep it.
        assertThat(node.states()).containsExactly(HELD, FORWARDED);
        assertThat(node.mailbox.get(1).reason()).isEqualTo("loop: it came back from G4ABC; K1BBS has had it");
    }

    @Test
    void aWrongProofIsToldOnceInAContact() throws MailException {
        List<String> told = new ArrayList<>();
        node.mailbox.onWrongProof(told::add);
        Wire owner = connect("K1ABC");
        owner.say(proof("K1ABC", owner.say()));
        connect("G4ABC").say("PROOF AAAAAAAAAA");
        assertThat(told).isEmpty();
        connect("K1ABC-3").say("N0CALL DE G4ABC", "PROOF A", "N0CALL DE K1ABC", "PROOF A", "PROOF B");
        connect("K1BBS").say(SID, ";PR: 12345678");
        node.signedOn("K1ABC/P").hear("PROOF AAAAAAAAAA");
        assertThat(told).containsExactly("K1ABC", "K1BBS", "K1ABC");
    }

    @Test
    void aProgramWithoutTheSecretsGivesItToNobody() throws MailException {
        node.post("K1ABC", null, "private");
        node.restart();
        Wire wire = connect("K1ABC");
        assertThat(wire.say(proof("K1ABC", wire.say()), "QTC")).doesNotContain("private");
        node.mailbox.guard(Secrets.NONE);
        assertThat(connect("K1ABC").say("QTC")).contains("private");
    }

    @Test
    void aWinlinkProgramProvesItAfterItsSid() throws MailException {
        // The example in wl2k-go's tests.
        assertThat(WinlinkProof.of("23753528", "FOOBAR")).isEqualTo("72768415");
        node.post("W1AW", "K1BBS", "private");
        Wire wire = connect("K1BBS");
        String greeting = wire.say();
        assertThat(greeting).contains("\n;PQ: " + challenge(greeting) + "\n");
        String recorded = ";PR: " + WinlinkProof.of(challenge(greeting), SECRET);
        assertThat(connect("K1BBS").say(SID, recorded, "F>"))
                .contains("SECURE LOGIN FAILED")
                .doesNotContain("W1AW");
        assertThat(wire.say(SID, recorded, "F>")).contains("SP W1AW");
    }

    @Test
    void twoNodesProveItToEachOtherOrNameWhatIsWrong() throws MailException {
        try (var other = new Node(folder, Routes.of("K1BBS").via("N0CALL", List.of()))) {
            node.post("W1AW", "K1BBS", "out");
            other.post("G4ABC", "N0CALL", "back");
            assertThat(call(node, other)).contains("cannot prove it");
            assertThat(node.states()).containsExactly(QUEUED);
            other.mailbox.guard(new Secrets(Map.of("N0CALL", "some other long secret")));
            assertThat(call(node, other)).contains("its secret is not ours");
            assertThat(other.states()).containsExactly(QUEUED);

            other.mailbox.guard(new Secrets(Map.of("N0CALL", SECRET)));
            assertThat(call(node, other)).isEqualTo("passed 1, took 1");
            assertThat(node.states()).containsExactly(FORWARDED, WAITING);
            other.mailbox.guard(Secrets.NONE);
            assertThat(call(other, node)).contains("set secret_file");
        }
    }

    @Test
    void ourOwnProofCannotBePassedBackToUs() throws MailException {
        node.post("W1AW", "K1BBS", "private");
        Wire incoming = connect("K1BBS");
        var outgoing = new Wire(PacketSession.calling(node.mailbox, Wire.port("K1BBS"), "K1BBS", 0));
        String[] ours = outgoing.say(SID, "CHALLENGE " + challenge(incoming.say()), ">")
                .strip()
                .split(" ", -1);
        assertThat(incoming.say("PROOF " + ours[1] + " " + ours[2])).startsWith("ERROR");
        assertThat(outgoing.say("PROOF OK " + ours[1], ">", ">")).doesNotContain("W1AW");
    }

    private static String call(Node from, Node to) throws MailException {
        var caller = PacketSession.calling(from.mailbox, Wire.port(to.callsign), to.callsign, 0);
        var called = PacketSession.answering(to.mailbox, Wire.port(from.callsign), from.callsign, 0);
        for (byte[] bytes = called.tick(0).bytes(); bytes.length > 0; ) {
            bytes = called.received(caller.received(bytes, 0).bytes(), 0).bytes();
        }
        caller.close("the link was lost");
        called.close("the link was lost");
        return from.mailbox.partners().stream()
                .filter(each -> each.callsign().equals(to.callsign))
                .findFirst()
                .orElseThrow()
                .lastResult();
    }
}
