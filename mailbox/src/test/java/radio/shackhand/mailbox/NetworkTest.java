package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Three nodes in a chain, in the standard dialogue, on a path far worse than AMTOR's. */
class NetworkTest {
    private static final int MESSAGES = 1000;
    private static final String ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 \n-?:().,'=/+";
    private static final List<String> AREAS = List.of("GBR", "SWE", "USA");

    private final SplittableRandom random = new SplittableRandom(Long.getLong("seed", 1));
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> mishaps = new TreeMap<>();

    @Test
    void aThousandMessagesArriveOnceEachWhereTheyShould(@TempDir Path folder) throws MailException {
        nodes.add(new Node(folder, home("GB7PLX", "GBR").via("SM6GXQ", List.of("SWE", "USA"))));
        nodes.add(new Node(
                folder, home("SM6GXQ", "SWE").via("GB7PLX", List.of("GBR")).via("KS5V", List.of("USA"))));
        nodes.add(new Node(folder, home("KS5V", "USA").via("SM6GXQ", List.of("GBR", "SWE"))));
        for (Node node : nodes) {
            node.skipSyncs();
        }
        List<String> expected = new ArrayList<>();
        for (int i = 0; i < MESSAGES; i++) {
            int from = random.nextInt(3);
            int to = (from + 1 + random.nextInt(2)) % 3;
            var envelope = new Envelope("U" + i + "TO", "BBS" + i % 7 + "." + AREAS.get(to), "U" + i + "FM", null);
            nodes.get(from).mailbox.post(Draft.of(envelope, "NUMBER " + i, "WX FINE, 2+? 73"), null);
            expected.add(label(nodes.get(to), envelope));
            if (i % 3 == 0) {
                contact();
            }
        }
        for (int contacts = 0; queued() > 0; contacts++) {
            assertThat(contacts).isLessThan(5000);
            contact();
        }

        List<String> arrived = new ArrayList<>();
        for (Node node : nodes) {
            assertThat(node.mailbox.count(Message.State.HELD)).isZero();
            assertThat(node.events).extracting(MailEvent::type).doesNotContain(MailEvent.Type.FAULT);
            node.all().stream()
                    .filter(message -> message.state() == Message.State.WAITING)
                    .forEach(
                            message -> arrived.add(label(node, message.content().envelope())));
            node.close();
        }
        Collections.sort(arrived);
        Collections.sort(expected);
        assertThat(arrived).isEqualTo(expected);
        assertThat(mishaps)
                .hasSize(4)
                .allSatisfy((kind, count) -> assertThat(count).isGreaterThan(30));
    }

    private static Routes home(String callsign, String area) {
        return Routes.of(callsign).via(callsign, List.of(area));
    }

    private static String label(Node node, Envelope envelope) {
        return node.callsign + " " + envelope.to() + " " + envelope.at() + " " + envelope.from();
    }

    private long queued() throws MailException {
        long queued = 0;
        for (Node node : nodes) {
            queued += node.mailbox.count(Message.State.QUEUED);
        }
        return queued;
    }

    /** As on ARQ, the link turns round at the first +? to be copied, and what is still queued waits for the next over. */
    private void contact() throws MailException {
        List<Node> ends = new ArrayList<>(List.of(nodes.get(1), nodes.get(2 * random.nextInt(2))));
        Collections.rotate(ends, random.nextInt(2));
        var sessions = List.of(
                new AmtorSession(ends.get(0).mailbox.forward(ends.get(1).callsign, "amtor"), 0),
                new AmtorSession(ends.get(1).mailbox.answer("amtor"), 0));
        var queues = List.of(new StringBuilder(sessions.get(0).tick(0).text()), new StringBuilder());
        int crashed = -1;
        char last = 0;
        var said = new StringBuilder();
        for (int sender = 0; !queues.get(sender).isEmpty(); ) {
            if (random.nextInt(1200) == 0) {
                crashed = random.nextInt(3) - 1;
                note(crashed < 0 ? "drop" : "restart");
                break;
            }
            char sent = queues.get(sender).charAt(0);
            queues.get(sender).deleteCharAt(0);
            queues.get(sender).append(sessions.get(sender).acknowledged(1, 0).text());
            said.append(sent);
            // Neither end learns that the other takes exact mail.
            boolean hidden = said.indexOf(ExactOffer.WORD, said.length() - ExactOffer.WORD.length()) >= 0;
            String copied = hidden ? "-" : garble(sent);
            if (sent == '?' && last == '+' && random.nextInt(50) == 0) {
                copied = "B+?";
            } else if (sent == '?' && queues.get(sender).isEmpty() && !(last + copied).endsWith("+?")) {
                // The link stays put, so the sender's modem says +? again.
                copied += "+?";
            }
            int receiver = 1 - sender;
            queues.get(receiver)
                    .append(sessions.get(receiver).received(copied, 0).text());
            if ((last + copied).contains("+?")) {
                sender = receiver;
            }
            last = copied.isEmpty() ? last : copied.charAt(copied.length() - 1);
        }
        for (int end = 0; end < 2; end++) {
            if (end == crashed) {
                ends.get(end).restart();
                ends.get(end).skipSyncs();
            } else {
                sessions.get(end).close();
            }
        }
    }

    private String garble(char sent) {
        if (random.nextInt(200) != 0) {
            return String.valueOf(sent);
        }
        if (random.nextInt(30) == 0) {
            note("false changeover");
            return sent + "+?";
        }
        note("garble");
        String wrong = String.valueOf(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
        return List.of(wrong, "", sent + wrong).get(random.nextInt(3));
    }

    private void note(String mishap) {
        mishaps.merge(mishap, 1, Integer::sum);
    }
}
