package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import radio.shackhand.modem.amtor.AmtorText;

class ForwardingTest {
    @TempDir
    Path folder;

    private Node a;
    private Node b;
    private Node c;

    /** The token RING goes round all three. */
    @BeforeEach
    void open() throws MailException {
        a = new Node(folder, Routes.of("GB7PLX").via("SM6GXQ", List.of("SWE", "RING", "BACK")));
        b = new Node(folder, Routes.of("SM6GXQ").via("GB7PLX", List.of("BACK")).via("KS5V", List.of("RING")));
        c = new Node(folder, Routes.of("KS5V").via("GB7PLX", List.of("RING")));
    }

    @AfterEach
    void close() {
        List.of(a, b, c).forEach(Node::close);
    }

    @Test
    void mailGoesBothWaysInOneContact() throws MailException {
        String bid =
                a.post("SM5AA", "SM6GXQ.#WEST", "THERE").content().envelope().bid();
        b.post("G3AA", "GB7PLX", "BACK");
        List<String> overs = a.call(b);
        assertThat(overs.get(2)).isEqualTo("SP SM5AA AT SM6GXQ.WEST FROM G9ZZZ BID " + bid);
        assertThat(overs)
                .extracting(over -> RequestParser.words(over).get(0))
                .containsExactly("SM6GXQ", "GB7PLX", "SP", "SP", "TEXT", "TEXT", "OVER", "SP", "SP", "TEXT", "TEXT");
        assertThat(a.states()).containsExactly(Message.State.FORWARDED, Message.State.WAITING);
        assertThat(b.states()).containsExactly(Message.State.FORWARDED, Message.State.WAITING);
        assertThat(a.mailbox.partners()).containsExactly(new PartnerStatus("SM6GXQ", 0, a.now, a.now, 0, "passed 1"));
    }

    @Test
    void theArticlesRepliesAreUnderstood() throws MailException {
        a.post("VK2SG", "SWE", "HELLO SID");
        Dialogue dialogue = a.mailbox.forward("SM6GXQ", "amtor");
        dialogue.open();
        String sp = dialogue.hear("GB7PLX DE SM6GXQ MAILBOX. CMD ").text();
        assertThat(dialogue.hear(sp + "X OK.").text()).isEqualTo(sp);
        assertThat(dialogue.hear(sp + " OK. ENTER TEXT + UR MSG ").text()).startsWith("TEXT\n");
        assertThat(dialogue.hear("TEXT RCVD OK. CMD? ").text()).isEqualTo("OVER");
    }

    @Test
    void aLostAcknowledgementNeitherLosesNorDoubles() throws MailException {
        a.post("SM5AA", "SM6GXQ", "ONCE");
        a.call(b, over -> over.startsWith("TEXT STORED") ? null : over);
        assertThat(a.states()).containsExactly(Message.State.QUEUED);
        assertThat(a.mailbox.partners().get(0).failures()).isEqualTo(1);
        assertThat(a.call(b)).anyMatch(over -> over.startsWith("TEXT IGNORED"));
        assertThat(a.states()).containsExactly(Message.State.FORWARDED);
        assertThat(b.states()).containsExactly(Message.State.WAITING);
    }

    @Test
    void twoErrorsThatCancelAreCaught() throws MailException {
        a.post("SM5AA", "SM6GXQ", "");
        var garbles = new ArrayList<>(List.of("SM5AA>SM5AAR", "SM5AAR>SM5AA"));
        a.call(b, over -> {
            String[] change = over.startsWith("SP") && !garbles.isEmpty()
                    ? garbles.remove(0).split(">")
                    : null;
            return change == null ? over : over.replace(change[0], change[1]);
        });
        assertThat(b.mailbox.get(1).content().envelope().to()).isEqualTo("SM5AA");
    }

    @Test
    void theWrongStationGetsNothing() throws MailException {
        a.post("SM5AA", "SM6GXQ", "PRIVATE");
        try (Dialogue ours = a.mailbox.forward("SM6GXQ", "amtor")) {
            assertThat(Node.converse(ours, c.mailbox.answer("amtor"), over -> over))
                    .hasSize(2 * Commander.TRIES)
                    .noneMatch(over -> over.startsWith("SP"));
        }
        assertThat(a.mailbox.partners().get(0).lastResult()).contains("wrong station", "DE KS5V");
        assertThat(a.mailbox.heard(5)).isEmpty();
    }

    @Test
    void aRefusedMessageIsHeldAndBlocksNoOther() throws MailException {
        a.post("SM5AA", "SWE", "THE PARTNER HAS NO ROUTE");
        a.post("SM5AA", "SM6GXQ", "GOOD");
        for (int i = 0; i < Deliveries.REFUSALS; i++) {
            assertThat(a.mailbox.get(1).state()).isEqualTo(Message.State.QUEUED);
            a.call(b);
        }
        assertThat(a.states()).containsExactly(Message.State.HELD, Message.State.FORWARDED);
        assertThat(a.mailbox.get(1).reason()).contains("NO ROUTE");
        a.mailbox.restore(1, "SM6GXQ.SWE");
        a.call(b);
        assertThat(b.all()).hasSize(2);
    }

    @Test
    void aFullPartnerIsWaitedForUntilTheMailIsStale() throws MailException {
        b.mailbox.setQuota(1);
        b.post("SM5AA", null, "FILLS IT");
        a.post("SM5AA", "SM6GXQ", "WAITS");
        for (int i = 0; i <= Deliveries.REFUSALS; i++) {
            a.call(b);
        }
        a.passDays(14);
        assertThat(a.states()).containsExactly(Message.State.QUEUED);
        a.passDays(1);
        assertThat(a.states()).containsExactly(Message.State.HELD);
    }

    @Test
    void aLoopIsHeldAndGetsThroughOnceMended() throws MailException {
        a.post("W1AW", "RING", "ROUND");
        a.call(b);
        b.call(c);
        c.call(a);
        assertThat(a.all()).singleElement().extracting(Message::reason).isEqualTo("loop: it came back from KS5V");
        c.mailbox.configure(Routes.of("KS5V").via("KS5V", List.of("RING")));
        a.mailbox.restore(1, null);
        a.call(b);
        b.call(c);
        assertThat(c.states()).containsExactly(Message.State.FORWARDED, Message.State.WAITING);
    }

    @Test
    void mailIsNeverSentBackWhereItCameFrom() throws MailException {
        a.post("W1AW", "BACK", "PING");
        a.call(b);
        assertThat(b.states()).containsExactly(Message.State.HELD);
    }

    @Test
    void routeHeadersCrossAndRevealALoop() throws MailException {
        String headers = "R:260301/1200Z 12@GB7XXX.GBR\nR:260228/0900Z @:SM6GXQ.SWE";
        var draft = new Draft(new Envelope("W1AW", "RING", "G3AA", null), Draft.Kind.PERSONAL, "T", headers, "BODY");
        a.mailbox.post(draft, "GB7XXX");
        a.call(b, AmtorText::fold);
        Message arrived = b.mailbox.get(1);
        assertThat(arrived.content().headers()).isEqualTo(headers);
        assertThat(arrived.content().text()).isEqualTo("BODY");
        assertThat(arrived.state()).isEqualTo(Message.State.HELD);
    }

    @Test
    void aNewStoreDoesNotUseOldBidsAgain() throws MailException {
        a.post("SM5AA", "SM6GXQ", "FIRST");
        a.call(b);
        try (var reborn = new Node(folder.resolve("new"), a.mailbox.routes().orElseThrow())) {
            reborn.now = a.now.plusSeconds(60);
            reborn.post("SM5AA", "SM6GXQ", "SECOND");
            reborn.call(b);
        }
        assertThat(b.all()).hasSize(2);
    }

    @Test
    void queuesFollowNewRoutes() throws MailException {
        a.post("W1AW", "RING", "");
        a.post("SM5AA", "SWE", "");
        a.mailbox.configure(Routes.of("GB7PLX").via("KS5V", List.of("RING")));
        assertThat(a.mailbox.get(1).partner()).isEqualTo("KS5V");
        assertThat(a.mailbox.get(2).state()).isEqualTo(Message.State.HELD);
        assertThat(a.mailbox.partners()).extracting(PartnerStatus::queued).containsExactly(1L);
    }
}
