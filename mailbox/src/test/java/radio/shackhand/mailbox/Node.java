package radio.shackhand.mailbox;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A mailbox in a folder, with a clock that the test moves. */
final class Node implements AutoCloseable {
    final String callsign;
    final Path folder;
    final List<MailEvent> events = new ArrayList<>();
    Instant now = Instant.parse("2026-03-01T12:00:00Z");
    Mailbox mailbox;

    Node(Path parent, Routes routes) throws MailException {
        callsign = routes.callsign();
        folder = parent.resolve(callsign);
        mailbox = Mailbox.openOrReplace(folder, () -> now, events::add);
        mailbox.configure(routes);
        mailbox.keepHouse();
    }

    /** Whatever a dialogue had in hand is dropped unclosed, as in a crash. */
    void restart() throws MailException {
        mailbox.close();
        mailbox = Mailbox.openOrReplace(folder, () -> now, events::add);
    }

    /** For a test that cuts no power, in which the syncs would take most of the time. */
    void skipSyncs() throws MailException {
        mailbox.database.script("PRAGMA synchronous = OFF");
    }

    Message post(String to, String at, String text) throws MailException {
        return mailbox.post(Draft.of(new Envelope(to, at, "G9ZZZ", null), "TITLE", text), null)
                .orElseThrow();
    }

    List<Message> all() throws MailException {
        List<Message> all = new ArrayList<>();
        mailbox.forEach(all::add);
        return all;
    }

    List<Message.State> states() throws MailException {
        return all().stream().map(Message::state).toList();
    }

    Dialogue signedOn(String caller) throws MailException {
        Dialogue dialogue = mailbox.answer("amtor");
        dialogue.hear(callsign + " DE " + caller);
        return dialogue;
    }

    void passDays(int days) throws MailException {
        for (int day = 0; day < days; day++) {
            now = now.plus(Duration.ofDays(1));
            mailbox.keepHouse();
        }
    }

    /**
     * Calls another node in the standard dialogue, and returns the overs as sent. The path may change an over, or drop
     * the link with null.
     */
    List<String> call(Node other, UnaryOperator<String> path) throws MailException {
        try (Dialogue ours = mailbox.forward(other.callsign, "amtor");
                Dialogue theirs = other.mailbox.answer("amtor")) {
            return converse(ours, theirs, over -> path.apply(over.replace(ExactOffer.ANNOUNCEMENT, "")));
        }
    }

    List<String> call(Node other) throws MailException {
        return call(other, over -> over);
    }

    static List<String> converse(Dialogue first, Dialogue second, UnaryOperator<String> path) {
        List<String> overs = new ArrayList<>();
        for (Turn turn = first.open(); turn.then() == Turn.Then.CARRY_ON; ) {
            overs.add(turn.text());
            String heard = path.apply(turn.text());
            if (heard == null) {
                break;
            }
            turn = (overs.size() % 2 == 1 ? second : first).hear(heard);
        }
        return overs;
    }

    @Override
    public void close() {
        mailbox.close();
    }
}
