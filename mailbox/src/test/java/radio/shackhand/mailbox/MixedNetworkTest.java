package radio.shackhand.mailbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Three nodes in a chain, each contact by exact AMTOR, FBB's B1 or B2F at random, so that a message which is in doubt on
 * one link is offered again on another. They run in a process that is killed again and again. The seed fixes the mail
 * and the paths, but not the instant of a kill.
 */
class MixedNetworkTest {
    private static final List<String> CALLS = List.of("GB7PLX", "SM6GXQ", "KS5V");
    private static final List<String> AREAS = List.of("GBR", "SWE", "USA");
    private static final List<String> LINKS = List.of("AMTOR", "B1", "B2F");
    private static final int KILLS = 8;

    @Test
    @EnabledIfSystemProperty(named = "messages", matches = "[0-9]+", disabledReason = "long; give -Dmessages=1000")
    void everyMessageArrivesOnceAndUnchanged(@TempDir Path folder) throws Exception {
        int messages = Integer.getInteger("messages", 0);
        var random = new SplittableRandom(Long.getLong("seed", 1));
        List<List<Object>> expected = new ArrayList<>();
        try (var network = new Network(folder, random)) {
            for (int i = 0; i < messages; i++) {
                int from = random.nextInt(3);
                int to = (from + 1 + random.nextInt(2)) % 3;
                var envelope = new Envelope("U" + i + "T", "BBS.#X." + AREAS.get(to), "U" + i + "F", null);
                Draft draft = Samples.draft(random, envelope, random.nextInt(i % 50 == 0 ? 300 : 12));
                network.nodes.get(from).mailbox.post(draft, null);
                expected.add(label(CALLS.get(to), draft));
            }
        }

        Map<String, Integer> seen = new TreeMap<>();
        for (int life = 0; life <= KILLS; life++) {
            live(folder, random, life < KILLS ? random.nextInt(messages / 4) : Integer.MAX_VALUE, seen);
        }

        List<List<Object>> arrived = new ArrayList<>();
        try (var network = new Network(folder, random)) {
            for (Node node : network.nodes) {
                assertThat(Mailbox.damage(node.folder)).isEmpty();
                for (Message message : node.all()) {
                    assertThat(message.state()).as("%s", message).isIn(Message.State.WAITING, Message.State.FORWARDED);
                    if (message.state() == Message.State.WAITING) {
                        arrived.add(label(node.callsign, message.content()));
                    }
                }
            }
        }
        System.out.println(messages + " messages: " + seen);
        assertThat(arrived).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(seen).containsEntry("kill", KILLS).doesNotContainKey("fault");
        assertThat(seen).containsKeys("false changeover", "crash");
        for (String link : LINKS) {
            assertThat(seen.get("passed on " + link)).isGreaterThan(messages / 10);
            assertThat(seen).containsKeys("cut on " + link, "garble on " + link);
        }
    }

    private static List<Object> label(String node, Draft draft) {
        Envelope envelope = draft.envelope();
        return List.of(node, envelope.to() + "@" + envelope.at(), envelope.from(), draft.title(), draft.text());
    }

    /** Runs the network until it has told of that many happenings, and then kills it. */
    private static void live(Path folder, SplittableRandom random, int happenings, Map<String, Integer> seen)
            throws Exception {
        Process network = KillTest.start(Network.class, folder, String.valueOf(random.nextLong()));
        try (var in = network.inputReader()) {
            int count = 0;
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                seen.merge(line, 1, Integer::sum);
                if (count++ == happenings) {
                    LockSupport.parkNanos(random.nextInt(20_000_000));
                    network.toHandle().destroyForcibly();
                    seen.merge("kill", 1, Integer::sum);
                }
            }
            assertThat(network.waitFor()).as("after %s", seen).isIn(0, 128 + 9);
        } finally {
            network.destroyForcibly();
        }
    }

    /** Works until no mail is queued, and prints a line for each thing that happens. */
    static final class Network implements AutoCloseable {
        private static final int MOST_CONTACTS = 20_000;
        private static final Secrets SECRETS =
                new Secrets(Map.of("GB7PLX", "correct horse battery", "SM6GXQ", "correct horse battery"));

        private final List<Node> nodes = new ArrayList<>();
        private final SplittableRandom random;

        Network(Path folder, SplittableRandom random) throws MailException {
            this.random = random;
            for (int here = 0; here < 3; here++) {
                Routes routes = Routes.of(CALLS.get(here));
                for (int there = 0; there < 3; there++) {
                    routes = routes.via(CALLS.get(here + Integer.signum(there - here)), List.of(AREAS.get(there)));
                }
                nodes.add(prepared(new Node(folder, routes)));
            }
        }

        public static void main(String[] arguments) throws MailException {
            try (var network = new Network(Path.of(arguments[0]), new SplittableRandom(Long.parseLong(arguments[1])))) {
                for (int contacts = 0; network.hasMailQueued() && contacts < MOST_CONTACTS; contacts++) {
                    network.contact();
                }
            }
        }

        /** The first two share a secret. */
        private static Node prepared(Node node) throws MailException {
            node.skipSyncs();
            node.mailbox.guard(node.callsign.equals("KS5V") ? Secrets.NONE : SECRETS);
            return node;
        }

        private boolean hasMailQueued() throws MailException {
            long queued = 0;
            for (Node node : nodes) {
                queued += node.mailbox.count(Message.State.QUEUED);
            }
            return queued > 0;
        }

        private void contact() throws MailException {
            List<Node> ends = new ArrayList<>(List.of(nodes.get(1), nodes.get(2 * random.nextInt(2))));
            Collections.rotate(ends, random.nextInt(2));
            String link = LINKS.get(random.nextInt(LINKS.size()));
            List<Runnable> closers = new ArrayList<>();
            boolean whole = link.equals("AMTOR")
                    ? onAmtor(ends.get(0), ends.get(1), closers)
                    : onPacket(ends.get(0), ends.get(1), Forwarding.valueOf(link), closers);
            tell("cut on " + link, whole ? 0 : 1);
            int crashed = whole ? -1 : random.nextInt(12);
            for (int end = 0; end < 2; end++) {
                Node node = ends.get(end);
                if (end == crashed) {
                    tell("crash", 1);
                    node.restart();
                    prepared(node);
                } else {
                    closers.get(end).run();
                }
                tell("passed on " + link, count(node, MailEvent.Type.FORWARDED));
                tell("fault", count(node, MailEvent.Type.FAULT) + count(node, MailEvent.Type.REPLACED));
                node.events.clear();
            }
        }

        private boolean onAmtor(Node caller, Node called, List<Runnable> closers) throws MailException {
            var ours = new AmtorSession(caller.mailbox.forward(called.callsign, "amtor"), 0);
            var theirs = new AmtorSession(called.mailbox.answer("amtor"), 0);
            closers.addAll(List.of(ours::close, theirs::close));
            var path = new ArqPath(random);
            path.garbleOneIn = 400;
            boolean whole = path.run(ArqPath.End.of(ours), ArqPath.End.of(theirs), random.nextInt(10_000));
            path.mishaps.forEach((kind, count) -> tell(kind.equals("garble") ? "garble on AMTOR" : kind, count));
            return whole;
        }

        private boolean onPacket(Node caller, Node called, Forwarding protocol, List<Runnable> closers)
                throws MailException {
            var port = new PacketPort("vhf", "", Set.copyOf(CALLS), Wire.NOBODY, Map.of(), protocol, Map.of());
            var ends = List.of(
                    PacketSession.calling(caller.mailbox, port, called.callsign, 0),
                    PacketSession.answering(called.mailbox, port, caller.callsign, 0));
            ends.forEach(end -> closers.add(() -> end.close("the link was lost")));
            byte[] said = ends.get(1).tick(0).bytes();
            int left = random.nextInt(6000);
            for (int hearer = 0; said.length > 0 && left > 0; hearer = 1 - hearer) {
                // AX.25 checks its frames, so the only garble is that for which the transfer has its own checks.
                if (said[0] == 1 && random.nextInt(8) == 0) {
                    int block = 2 + (said[1] & 0xff);
                    said[block + 2 + random.nextInt(1 + ((said[block + 1] - 1) & 0xff))] ^=
                            (byte) random.nextInt(1, 256);
                    tell("garble on " + protocol, 1);
                }
                byte[] heard = Arrays.copyOf(said, Math.min(left, said.length));
                left -= heard.length;
                said = ends.get(hearer).received(heard, 0).bytes();
            }
            return left > 0;
        }

        private static long count(Node node, MailEvent.Type type) {
            return node.events.stream().filter(event -> event.type() == type).count();
        }

        private static void tell(String happening, long times) {
            System.out.print((happening + "\n").repeat((int) times));
        }

        @Override
        public void close() {
            nodes.forEach(Node::close);
        }
    }
}
