package radio.shackhand.mailbox;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.PacketRole.Broken;
import radio.shackhand.mailbox.fbb.B2Message;
import radio.shackhand.mailbox.fbb.Lzhuf;
import radio.shackhand.mailbox.fbb.Malformed;
import radio.shackhand.mailbox.fbb.Transfer;

/**
 * Proposes batches and sends what is accepted. A message leaves the store's care only when the other station says that
 * it has it already, or takes its own turn after the whole batch. What it returns is raw, with CR for line ends.
 */
final class BatchSender {
    /** @param title null if the data is lines of text */
    private record Item(
            Message message, String proposal, @Nullable String title, String data) {}

    static final int MOST_IN_BATCH = 5;

    /** FBB's own figure. Nothing is acknowledged until the batch is over. */
    private static final int BATCH_BYTES = 10_000;

    /** After this many cut contacts a message goes alone, in case it is the cause. */
    private static final int TRIES_IN_COMPANY = 2;

    private static final int MOST_PASSED_OVER = 20;
    private static final int LONGEST_TITLE = 80;
    private static final Pattern ANSWER = Pattern.compile("[!A][0-9]{1,7}|\\S");

    private final Mailbox mailbox;
    private final Peer peer;
    private final PacketForm form;
    private final B2Form b2Form;
    private final Set<Long> passedOver = new HashSet<>();
    private final List<Item> proposed = new ArrayList<>();
    private final List<Message> sent = new ArrayList<>();
    private String trouble = "";
    private int passed;

    /** {@code address} is our own, for the route header. */
    BatchSender(Mailbox mailbox, String address, Peer peer) {
        this.mailbox = mailbox;
        this.peer = peer;
        form = new PacketForm(address, peer.station(), peer.charset());
        b2Form = new B2Form(mailbox, address, peer);
    }

    /**
     * The next batch, or nothing if there is no more.
     *
     * @param queue whether it may have what is queued for it, as well as a client's own mail
     */
    String propose(boolean queue) throws MailException {
        int bytes = 0;
        while (proposed.size() < MOST_IN_BATCH && passedOver.size() < MOST_PASSED_OVER) {
            Message message = next(queue);
            if (message == null) {
                break;
            }
            boolean alone = mailbox.messages.tries(message.number()) >= TRIES_IN_COMPANY;
            if (alone && !proposed.isEmpty()) {
                break;
            }
            Item item = item(mailbox.deliveries.withBid(message));
            if (item != null) {
                bytes += item.data().length();
                if (bytes > BATCH_BYTES && !proposed.isEmpty()) {
                    break;
                }
                proposed.add(item);
                if (alone) {
                    break;
                }
            }
        }
        String lines = proposed.stream().map(item -> item.proposal() + "\r").collect(Collectors.joining());
        return lines.isEmpty() ? "" : lines + String.format(Locale.ROOT, "F> %02X\r", Transfer.checksum(lines));
    }

    /** Takes what follows {@code FS}, and returns the messages that it asks for. */
    String answer(String signs) throws MailException, Broken {
        List<String> answers = ANSWER.matcher(signs.toUpperCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
        if (answers.size() != proposed.size() || !answers.stream().allMatch(each -> each.matches("[-+=YNLHRE]|..+"))) {
            throw new Broken("its answer " + Names.quote("FS " + signs) + " does not fit our proposals");
        }
        var out = new StringBuilder();
        List<Message> going = new ArrayList<>();
        for (String answer : answers) {
            Item item = proposed.get(going.size());
            switch (answer) {
                case "-", "N" -> settle(item.message());
                case "=", "L", "R", "E" -> passOver(item.message(), answer);
                default -> {
                    out.append(transfer(item, answer.length() > 1 ? Integer.parseInt(answer.substring(1)) : 0));
                    going.add(item.message());
                    continue;
                }
            }
            proposed.remove(going.size());
        }
        proposed.clear();
        sent.addAll(going);
        return out.toString();
    }

    /** The other station has taken its turn, so it has stored the batch. */
    void acknowledged() throws MailException {
        while (!sent.isEmpty()) {
            settle(sent.get(0));
            sent.remove(0);
        }
    }

    boolean awaitsAnswer() {
        return !proposed.isEmpty();
    }

    boolean awaitsReceipt() {
        return !sent.isEmpty();
    }

    /** The contact ends here, whatever was under way. */
    void stop() throws MailException {
        for (Item item : proposed) {
            mailbox.deliveries.cutOff(item.message().number());
        }
        for (Message message : sent) {
            mailbox.deliveries.cutOff(message.number());
            mailbox.deliveries.unanswered(message, peer.station());
        }
    }

    int passed() {
        return passed;
    }

    /** Empty if all went well. */
    String trouble() {
        return trouble;
    }

    private @Nullable Message next(boolean queue) throws MailException {
        int limit = passedOver.size() + proposed.size() + 1;
        List<Message> due = new ArrayList<>(queue ? mailbox.messages.queuedFor(peer.station(), limit) : List.of());
        if (peer.client()) {
            due.addAll(mailbox.messages.waitingLeastTried(peer.station(), limit));
        }
        return due.stream()
                .filter(each -> !passedOver.contains(each.number()))
                .filter(each ->
                        proposed.stream().noneMatch(item -> item.message().number() == each.number()))
                .findFirst()
                .orElse(null);
    }

    /** Null if it has been held instead. */
    private @Nullable Item item(Message message) throws MailException {
        String objection = plainObjection(message);
        // Only FBB's form keeps bytes whose character set nobody has named.
        boolean asItCame = message.original() != null && !peer.client() && objection == null;
        if (peer.protocol() == Forwarding.B2F && !asItCame) {
            try {
                return b2Item(message);
            } catch (Malformed e) {
                objection = "cannot read this B2F message: " + e.getMessage();
            }
        }
        if (objection != null) {
            mailbox.deliveries.unfit(message.number(), objection);
            // In case it has not moved, having been changed meanwhile.
            if (!mailbox.deliveries.withdrawn(message)) {
                passedOver.add(message.number());
            }
            return null;
        }
        if (peer.protocol() == Forwarding.FBB) {
            String text = form.safe(message).replace('\n', '\r');
            return new Item(message, Proposal.write(message.content(), peer, text.length()), null, text);
        }
        String[] parts = form.exact(message).split("\n", 2);
        String text = parts[1].replace("\n", "\r\n");
        return new Item(
                message,
                Proposal.write(message.content(), peer, text.length()),
                parts[0],
                Lzhuf.pack(text, peer.protocol().has(Forwarding.B1)));
    }

    private @Nullable String plainObjection(Message message) {
        String objection = form.objection(message);
        int longest = peer.isShackhand() ? Transfer.LONGEST_TITLE : LONGEST_TITLE;
        return objection == null
                        && peer.protocol().has(Forwarding.B0)
                        && form.exact(message).indexOf('\n') > longest
                ? "its title is over the " + longest + " bytes that " + peer.station() + " takes; shorten it"
                : objection;
    }

    private Item b2Item(Message message) throws MailException, Malformed {
        B2Message whole = b2Form.of(message);
        String raw = whole.write();
        String packed = Lzhuf.pack(raw, true);
        String proposal = "FC EM " + whole.first("Mid") + " " + raw.length() + " " + packed.length() + " 0";
        // This title is only for show, and must be ASCII.
        return new Item(message, proposal, message.content().title().replaceAll("[^ -~]", "?"), packed);
    }

    private String transfer(Item item, int offset) throws MailException, Broken {
        if (mailbox.deliveries.withdrawn(item.message())) {
            // The protocol cannot take a proposal back, but a BBS forgets one whose link is lost.
            throw new Broken("message withdrawn");
        }
        String title = item.title();
        boolean resumable = peer.protocol().has(Forwarding.B1)
                && offset >= Lzhuf.PREFIX
                && offset <= item.data().length();
        return title == null ? item.data() : Transfer.write(title, item.data(), resumable ? offset : 0);
    }

    private void settle(Message message) throws MailException {
        if (message.state() == Message.State.WAITING) {
            mailbox.deliveries.fetched(message, peer.station());
        } else {
            mailbox.deliveries.acknowledged(message, peer.station());
        }
        passed++;
    }

    private void passOver(Message message, String answer) throws MailException {
        passedOver.add(message.number());
        if (answer.equals("=") || answer.equals("L")) {
            trouble = peer.station() + " put message " + message.number() + " off until later";
            mailbox.deliveries.cutOff(message.number());
        } else {
            trouble = peer.station() + (answer.equals("R") ? " rejected it" : " found an error in its address");
            mailbox.deliveries.refused(message.number(), trouble);
        }
    }
}
