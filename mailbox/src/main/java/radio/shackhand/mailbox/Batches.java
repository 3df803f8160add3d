package radio.shackhand.mailbox;

import radio.shackhand.mailbox.PacketRole.Broken;

/**
 * FBB's and Winlink's forwarding, once the SIDs have crossed. The stations take turns, the caller first. In its turn each
 * proposes a batch and sends what is accepted, or says FF for none; and FQ answers FF. What it returns is raw, with CR
 * for line ends.
 */
final class Batches {
    /** What the other station may be given now. */
    enum Allowed {
        NOTHING,
        ITS_OWN_MAIL,
        ITS_QUEUE_TOO
    }

    @FunctionalInterface
    interface Allowance {
        Allowed now() throws MailException;
    }

    /**
     * After a batch of which nothing is accepted the turn passes, but Pat 0.13 has it stay. So with any Pat we keep
     * silent then, and speak only if it does not. Its own next line would follow its FS at once.
     */
    private static final long AFTER_ITS_ANSWER_MS = 4000;

    /** Its next line would follow our FS by a round trip. */
    private static final long AFTER_OUR_ANSWER_MS = 20_000;

    private static final long NEVER = Long.MAX_VALUE;

    private final BatchSender sender;
    private final BatchReceiver receiver;
    private final Peer peer;
    private final Allowance allowance;
    private long speakAtMs = NEVER;
    private boolean saidNone;
    private boolean done;

    Batches(Mailbox mailbox, String address, Peer peer, Allowance allowance) {
        this.peer = peer;
        this.allowance = allowance;
        sender = new BatchSender(mailbox, address, peer);
        receiver = new BatchReceiver(mailbox, peer);
    }

    /** The caller's first turn. */
    String open() throws MailException {
        return turn(false);
    }

    /** Whether that byte is for {@link #hear(byte)}, and no part of a line. */
    boolean takes(byte next) {
        return receiver.takes(next);
    }

    String hear(byte next) throws MailException, Broken {
        receiver.add(next);
        return receiver.expectsMessage() ? "" : turn(false);
    }

    String hear(String line, long nowMs) throws MailException, Broken {
        if (receiver.expectsMessage() && peer.protocol() == Forwarding.FBB) {
            receiver.add(line);
            return receiver.expectsMessage() ? "" : turn(false);
        }
        String said = line.strip();
        if (said.isEmpty() || said.startsWith(";")) {
            return "";
        }
        speakAtMs = NEVER;
        saidNone = false;
        if (sender.awaitsAnswer() && said.startsWith("FS ")) {
            String messages = sender.answer(said.substring(3));
            if (messages.isEmpty() && peer.isPat()) {
                speakAtMs = nowMs + AFTER_ITS_ANSWER_MS;
            }
            return messages;
        }
        if (sender.awaitsAnswer() || receiver.expectsMessage()) {
            throw unexpected(said);
        }
        return theirTurn(line, said, nowMs);
    }

    String tick(long nowMs) throws MailException {
        if (nowMs < speakAtMs) {
            return "";
        }
        speakAtMs = NEVER;
        return turn(false);
    }

    boolean compressed() {
        return peer.protocol().has(Forwarding.B0);
    }

    boolean done() {
        return done;
    }

    /** Whether the other station may simply disconnect now. */
    boolean atRest() {
        return saidNone;
    }

    /** Whether messages of ours may still be on their way out. */
    boolean sending() {
        return sender.awaitsReceipt();
    }

    /** The contact ends here, whatever was under way. */
    void stop() throws MailException {
        sender.stop();
        receiver.stop();
    }

    int passed() {
        return sender.passed();
    }

    int taken() {
        return receiver.taken();
    }

    /** Empty if all went well. */
    String trouble() {
        return sender.trouble().isEmpty() ? receiver.trouble() : sender.trouble();
    }

    private String theirTurn(String line, String said, long nowMs) throws MailException, Broken {
        Proposal proposal = Proposal.read(said, peer.station());
        if (proposal != null) {
            sender.acknowledged();
            receiver.consider(proposal, line);
            return "";
        }
        if (said.startsWith("F>") && receiver.midBatch()) {
            String answer = receiver.answer(said.substring(2).strip());
            if (receiver.expectsMessage()) {
                return answer;
            }
            speakAtMs = nowMs + (peer.isPat() ? AFTER_OUR_ANSWER_MS : 0);
            return answer + tick(nowMs);
        }
        if (receiver.midBatch() || !(said.equals("FF") || said.equals("FQ"))) {
            throw unexpected(said);
        }
        sender.acknowledged();
        done = said.equals("FQ");
        return done ? "" : turn(true);
    }

    private String turn(boolean itHasNone) throws MailException {
        Allowed allowed = allowance.now();
        String batch = allowed == Allowed.NOTHING ? "" : sender.propose(allowed == Allowed.ITS_QUEUE_TOO);
        saidNone = batch.isEmpty();
        done = saidNone && itHasNone;
        return done ? "FQ\r" : saidNone ? "FF\r" : batch;
    }

    private Broken unexpected(String said) {
        return new Broken("it said " + Names.quote(said)
                + (said.startsWith("***")
                        ? ""
                        : ", which is not " + peer.protocol() + " forwarding; see that it knows us as a BBS"));
    }
}
