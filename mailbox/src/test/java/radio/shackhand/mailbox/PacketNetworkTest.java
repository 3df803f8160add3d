package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded with {@code -Dseed=N}. */
class PacketNetworkTest {
    private static final int MESSAGES = 300;
    private static final List<String> AREAS = List.of("GBR", "SWE", "USA");

    /** Whatever means something in the protocol. */
    private static final List<String> PIECES = List.of(
            "\n",
            "\n",
            "\n",
            "\r",
            "/ex",
            "/EX",
            "/abort",
            "\u001a",
            ">",
            "F>",
            "OK",
            "NO - BID",
            "*** DONE",
            "SP W1AW @ GBR < K1ABC $X1",
            "[FBB-7-$]",
            "R:260301/1200Z 1@GB7PLX",
            "text",
            " ",
            "\u00e9\u20ac",
            "TEXT ",
            "SYSOP",
            "@",
            "<",
            "$",
            "\0",
            "QTC",
            "SB ALL");

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private final List<Node> nodes = new ArrayList<>();
    private int cuts;

    @BeforeEach
    void open(@TempDir Path folder) throws MailException {
        List<String> calls = List.of("GB7PLX", "SM6GXQ", "KS5V");
        for (int here = 0; here < 3; here++) {
            Routes routes = Routes.of(calls.get(here));
            for (int there = 0; there < 3; there++) {
                routes = routes.via(calls.get(here + Integer.signum(there - here)), List.of(AREAS.get(there)));
            }
            nodes.add(new Node(folder, routes));
            nodes.get(here).skipSyncs();
        }
    }

    @AfterEach
    void close() {
        nodes.forEach(Node::close);
    }

    @Test
    void messagesArriveOnceEachAndWholeThoughLinksAreCutAndNodesCrash() throws MailException {
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < MESSAGES; i++) {
            int from = random.nextInt(3);
            int to = (from + 1 + random.nextInt(2)) % 3;
            var envelope = new Envelope("U" + i + "T", "BBS.#X." + AREAS.get(to), "U" + i + "F", null);
            Draft draft = Draft.of(envelope, "Number " + i, awkward(12));
            nodes.get(from).mailbox.post(draft, null);
            expected.add(label(to, draft, Math.abs(to - from)));
            contact();
        }
        for (int contacts = 0; !messages(Message.State.QUEUED).isEmpty(); contacts++) {
            assertThat(contacts).isLessThan(2000);
            contact();
        }
        assertThat(messages(Message.State.WAITING)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(messages(Message.State.HELD)).isEmpty();
        assertThat(cuts).isGreaterThan(100);
    }

    @Test
    void noInputThrowsOrFaultsTheStore() throws MailException {
        Node node = nodes.get(0);
        for (int i = 0; i < 300; i++) {
            node.post("W1AW", "USA", "text");
            var wire = new Wire(
                    random.nextBoolean()
                            ? PacketSession.answering(node.mailbox, Wire.port("SM6GXQ"), "SM6GXQ", 0)
                            : PacketSession.calling(node.mailbox, Wire.port(), "SM6GXQ", 0));
            for (int line = 0; line < 60; line++) {
                assertThat(wire.say(awkward(1 + random.nextInt(3)))).doesNotContain("\0", "\n/ex", "\n/EX");
            }
            wire.session.close("lost");
        }
        assertThat(node.events).extracting(MailEvent::type).doesNotContain(MailEvent.Type.FAULT);
    }

    private String awkward(int pieces) {
        return random.ints(pieces, 0, PIECES.size()).mapToObj(PIECES::get).collect(Collectors.joining());
    }

    /** Control characters are dropped on the way, and a line that would be an order gains a space. */
    private static String label(int node, Draft draft, long headers) {
        Envelope envelope = draft.envelope();
        String text = draft.text().replaceAll("[\0\u001a ]", "").stripTrailing();
        return List.of(node, envelope.to(), envelope.at(), envelope.from(), draft.title(), headers, text)
                .toString();
    }

    private List<String> messages(Message.State state) throws MailException {
        List<String> labels = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            for (Message message : nodes.get(i).mailbox.messages.newest(state, Long.MAX_VALUE, 2 * MESSAGES)) {
                labels.add(label(
                        i,
                        message.content(),
                        message.content().headers().lines().count()));
            }
        }
        return labels;
    }

    private void contact() throws MailException {
        List<Node> ends = new ArrayList<>(List.of(nodes.get(1), nodes.get(2 * random.nextInt(2))));
        Collections.rotate(ends, random.nextInt(2));
        String caller = ends.get(0).callsign;
        var sessions = List.of(
                PacketSession.calling(ends.get(0).mailbox, Wire.port(), ends.get(1).callsign, 0),
                PacketSession.answering(ends.get(1).mailbox, Wire.port(caller), caller, 0));
        String said = sessions.get(1).tick(0).text();
        int left = random.nextInt(900);
        for (int hearer = 0; !said.isEmpty() && left > 0; hearer = 1 - hearer) {
            byte[] bytes = said.getBytes(StandardCharsets.UTF_8);
            var reply = new StringBuilder();
            for (int at = 0; at < bytes.length && left > 0; ) {
                int size = Math.min(left, random.nextInt(1, bytes.length - at + 1));
                reply.append(sessions.get(hearer)
                        .received(Arrays.copyOfRange(bytes, at, at + size), 0)
                        .text());
                at += size;
                left -= size;
            }
            said = reply.toString();
        }
        cuts += left == 0 ? 1 : 0;
        int crashed = left == 0 ? random.nextInt(8) : -1;
        for (int end = 0; end < 2; end++) {
            if (end == crashed) {
                ends.get(end).restart();
                ends.get(end).skipSyncs();
            } else {
                sessions.get(end).close("the link was lost");
            }
        }
    }
}
