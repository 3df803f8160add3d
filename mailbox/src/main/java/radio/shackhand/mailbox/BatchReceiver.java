package radio.shackhand.mailbox;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.PacketRole.Broken;
import radio.shackhand.mailbox.fbb.Lzhuf;
import radio.shackhand.mailbox.fbb.Malformed;
import radio.shackhand.mailbox.fbb.Transfer;

/** Answers a batch of proposals, and stores each message once it has passed its checks. */
final class BatchReceiver {
    /** @param start what came of it in an earlier contact, raw */
    private record Wanted(Proposal proposal, String start) {}

    private final Mailbox mailbox;
    private final Peer peer;
    private final Intake intake;
    private final List<Proposal> proposals = new ArrayList<>();
    private final StringBuilder batch = new StringBuilder();
    private final Queue<Wanted> wanted = new ArrayDeque<>();
    private PacketText text = new PacketText();
    private @Nullable Transfer transfer;
    private String trouble = "";
    private int taken;

    BatchReceiver(Mailbox mailbox, Peer peer) {
        this.mailbox = mailbox;
        this.peer = peer;
        intake = new Intake(mailbox, peer.station(), peer.charset());
    }

    /** {@code line} is as it came, for the checksum. */
    void consider(Proposal proposal, String line) throws Broken {
        if (proposals.size() == BatchSender.MOST_IN_BATCH) {
            throw new Broken("a batch has over " + BatchSender.MOST_IN_BATCH + " proposals");
        }
        proposals.add(proposal);
        batch.append(line).append('\r');
    }

    boolean midBatch() {
        return !proposals.isEmpty();
    }

    /** Takes what follows {@code F>}, and returns our answer. */
    String answer(String checksum) throws MailException, Broken {
        if (!checksum.isEmpty()
                && !(checksum.matches("\\p{XDigit}{1,2}")
                        && Integer.parseInt(checksum, 16) == Transfer.checksum(batch))) {
            throw new Broken("checksum error in the proposals");
        }
        var comments = new StringBuilder();
        var signs = new StringBuilder();
        for (Proposal proposal : proposals) {
            signs.append(judge(proposal, comments));
        }
        proposals.clear();
        batch.setLength(0);
        expectNext();
        return comments + "FS " + signs + "\r";
    }

    boolean expectsMessage() {
        return !wanted.isEmpty();
    }

    boolean takes(byte next) {
        return transfer != null && transfer.takes(next);
    }

    /** A byte that it {@link #takes}. */
    void add(byte next) throws MailException, Broken {
        Transfer open = Objects.requireNonNull(transfer);
        Proposal proposal = wanted.element().proposal();
        String raw;
        try {
            if (!open.add(next)) {
                return;
            }
            String packed = Objects.requireNonNullElse(joined(open, true), "");
            raw = Lzhuf.unpack(packed, peer.protocol().has(Forwarding.B1), largest(proposal));
        } catch (Malformed e) {
            // The fault may lie in the part that we kept.
            transfer = null;
            mailbox.partials.drop(peer.station(), name(proposal));
            throw new Broken(String.valueOf(e.getMessage()));
        }
        Offer offer = proposal.offer();
        if (offer == null) {
            new B2Intake(mailbox, peer.station(), peer.charset()).take(proposal.bid(), raw);
        } else {
            intake.take(offer, open.title().replaceAll("\\p{Cntrl}", " ") + "\n" + raw);
        }
        stored();
        mailbox.partials.drop(peer.station(), name(proposal));
    }

    /** A line of a message that is not compressed. */
    void add(String line) throws MailException, Broken {
        boolean ended = text.add(line);
        if (text.tooLong()) {
            throw new Broken("a message is over " + PacketText.LONGEST + " bytes");
        }
        if (ended) {
            intake.take(Objects.requireNonNull(wanted.element().proposal().offer()), text.text());
            stored();
        }
    }

    /** The contact ends here. What has come of a message is kept, to resume from. */
    void stop() throws MailException {
        Transfer open = transfer;
        String start = open == null || !peer.protocol().has(Forwarding.B1) ? null : joined(open, false);
        if (start != null && start.length() > Lzhuf.PREFIX) {
            mailbox.partials.save(peer.station(), name(wanted.element().proposal()), PacketCharset.bytes(start));
        }
    }

    int taken() {
        return taken;
    }

    /** Empty if all went well. */
    String trouble() {
        return trouble;
    }

    /** A station forgets what we answer with a minus, and Pat with an R too, so what we cannot take is put off. */
    private String judge(Proposal proposal, StringBuilder comments) throws MailException {
        Offer offer = proposal.offer();
        boolean file = peer.protocol().has(Forwarding.B0) && proposal.line().startsWith("FB");
        if (file || (offer == null && peer.protocol() != Forwarding.B2F)) {
            return "=";
        }
        if (offer != null && offer.kind() == null) {
            return peer.protocol().has(Forwarding.B1) ? "R" : "-";
        }
        if (wanted.stream().anyMatch(each -> each.proposal().bid().equalsIgnoreCase(proposal.bid()))) {
            return "=";
        }
        try {
            if (offer == null ? !wantsParcel(proposal) : !intake.wants(offer)) {
                return "-";
            }
        } catch (MailException e) {
            if (e.kind() != MailException.Kind.FULL) {
                throw e;
            }
            mailbox.fault(e);
            trouble = String.valueOf(e.getMessage());
            comments.append("; Mailbox full, try later\r");
            return "=";
        }
        if (proposal.size() > largest(proposal)) {
            trouble = "message " + Names.quote(proposal.bid()) + " is over " + largest(proposal) + " bytes";
            comments.append("; Too large: " + trouble + "\r");
            return "=";
        }
        // Pat cannot read two offsets in one answer.
        boolean mayResume = peer.protocol().has(Forwarding.B1)
                && wanted.stream().allMatch(each -> each.start().isEmpty());
        String start = mayResume ? PacketCharset.raw(mailbox.partials.load(peer.station(), name(proposal))) : "";
        wanted.add(new Wanted(proposal, start));
        return start.isEmpty() ? "+" : "!" + start.length();
    }

    private boolean wantsParcel(Proposal proposal) throws MailException {
        if (mailbox.sorter.givenBy(proposal.bid(), proposal.size(), peer.station())) {
            return false;
        }
        mailbox.checkRoom();
        mailbox.parcels.checkRoom((int) Math.min(proposal.size(), largest(proposal)));
        return true;
    }

    /** All the data that we have of the message, or null if this transfer does not continue the earlier one. */
    private @Nullable String joined(Transfer open, boolean complete) {
        String data = open.data();
        String start = wanted.element().start();
        if (open.offset() == 0) {
            return data;
        }
        if (open.offset() != start.length()) {
            return null;
        }
        if (data.regionMatches(0, start, 0, Lzhuf.PREFIX)) {
            return start + data.substring(Lzhuf.PREFIX);
        }
        // Pat does not repeat the prefix. If the message has changed instead, its CRC will show it.
        return complete || data.length() >= Lzhuf.PREFIX ? start + data : null;
    }

    private void stored() {
        wanted.remove();
        taken++;
        expectNext();
    }

    private void expectNext() {
        text = new PacketText();
        Wanted next = wanted.peek();
        // Data that does not compress grows a little.
        transfer = next == null || !peer.protocol().has(Forwarding.B0)
                ? null
                : new Transfer(largest(next.proposal()) * 9 / 8 - next.start().length());
    }

    private int largest(Proposal proposal) {
        if (proposal.offer() != null) {
            return PacketText.LONGEST;
        }
        return peer.client() ? Message.Parcel.MOST_BYTES : Message.Parcel.MOST_BYTES_RELAYED;
    }

    private static String name(Proposal proposal) {
        return "fbb:" + Intake.start(proposal.line(), 120);
    }
}
