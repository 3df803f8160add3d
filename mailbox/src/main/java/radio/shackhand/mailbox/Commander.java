package radio.shackhand.mailbox;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The commanding station. It repeats each command until it is read back, since a refusal cannot be told from garble,
 * and sends SP and TEXT as a pair. To a partner that takes exact mail, it sends parts in place of TEXT.
 */
final class Commander {
    enum Step {
        SIGN_ON,
        PROOF,
        SP,
        TEXT,
        PART,
        OVER,
        DONE
    }

    static final int TRIES = 5;

    /** Enough for the longest part to halve to the shortest, and then be tried as often as a command. */
    private static final int PART_TRIES = 12;

    /** Some 25 minutes of AMTOR, so that both directions fit in one contact. */
    private static final int CHARACTERS_A_CONTACT = 9000;

    /** What the commands and replies round one text come to. */
    private static final int OVERHEAD = 200;

    /** After this many, the trouble is more likely the path or the partner than the messages. */
    private static final int REFUSALS_A_CONTACT = 3;

    private final Mailbox mailbox;
    private final String own;
    private final String partner;
    private final Proofs proofs;
    private final ExactAgreement agreement;

    /** Only the station that called offers OVER, or two mailboxes would hand the link to and fro for ever. */
    private final boolean called;

    private final Set<Long> refused = new HashSet<>();
    private Step step = Step.SIGN_ON;
    private String command = "";
    private @Nullable Message offered;
    private int tries;

    /** Null unless the message on offer goes as exact mail. */
    private @Nullable ExactSender sender;

    private int partLength = ExactSender.LONGEST_PART;
    private @Nullable String challenge;
    private int proofTries;

    /** The partner wants a proof that we cannot give, so OVER would be refused. */
    private boolean barred;

    /** How often the text on offer has gone out whole. */
    private int wholeTexts;

    private boolean askedToWait;
    private int characters;
    private int passed;
    private boolean signedOn;
    private String trouble = "";

    Commander(Mailbox mailbox, String own, String partner, boolean called, Proofs proofs) {
        this.proofs = proofs;
        this.mailbox = mailbox;
        this.own = own;
        this.partner = partner;
        this.called = called;
        signedOn = !called;
        agreement = new ExactAgreement(mailbox, partner);
    }

    String signOn() {
        return issue(Step.SIGN_ON, partner + " DE " + own);
    }

    /** Our first command after the partner's OVER. We are done at once if there is nothing for it. */
    String takeOver(String over) {
        agreement.hear(over);
        return next();
    }

    String hear(String reply) {
        try {
            if (succeeded(reply)) {
                return advance(reply);
            }
            if (step == Step.PROOF) {
                // It may be the challenge that was garbled.
                return signOnAgain("it did not take our proof, or gave a wrong one; both need the same secret");
            }
            ExactSender exact = sender;
            int held = exact == null ? -1 : exact.held(reply);
            wholeTexts = held < 0 ? wholeTexts : 0;
            if (offered != null && mailbox.deliveries.withdrawn(offered)) {
                leaveUnanswered(offered);
                return next();
            }
            askedToWait |= reply.contains(Replies.TRY_LATER);
            if (exact != null && held > exact.furthest()) {
                tries = 0;
            } else if (++tries >= (step == Step.PART && !askedToWait ? PART_TRIES : TRIES)) {
                return giveUp(Names.quote(reply.strip()));
            }
            if (exact != null && (held >= 0 || step == Step.PART)) {
                return part(exact, held);
            }
            wholeTexts += step == Step.TEXT ? 1 : 0;
            return command;
        } catch (MailException e) {
            return failed(e);
        }
    }

    /** Whether the text that is going out has been withdrawn. */
    boolean textWithdrawn() {
        try {
            return (step == Step.TEXT || step == Step.PART) && offered != null && mailbox.deliveries.withdrawn(offered);
        } catch (MailException e) {
            // The store is next needed for the partner's answer, which reports the fault.
            return false;
        }
    }

    /** Our last over did not get as far as its end, so the partner has not taken it. */
    void cutShort() {
        wholeTexts = Math.max(0, wholeTexts - 1);
    }

    /** The partner has answered OVER with a command of its own. */
    void relieved() {
        step = Step.DONE;
    }

    /** The contact ends here, whatever was under way. */
    void stop(String why) throws MailException {
        Message unfinished = offered;
        // One that can resume keeps its place, or the partner would be left with the start of every message.
        boolean resumes = step == Step.PART;
        // A partner with nothing to send may answer OVER by ending the link.
        if (step != Step.DONE && step != Step.OVER) {
            trouble = why;
        }
        step = Step.DONE;
        offered = null;
        if (unfinished != null) {
            if (!resumes) {
                mailbox.deliveries.cutOff(unfinished.number());
            }
            leaveUnanswered(unfinished);
        }
    }

    private void leaveUnanswered(Message message) throws MailException {
        if (wholeTexts > 0) {
            mailbox.deliveries.unanswered(message, partner);
        }
    }

    Step step() {
        return step;
    }

    String partner() {
        return partner;
    }

    boolean signedOn() {
        return signedOn;
    }

    boolean untroubled() {
        return trouble.isEmpty();
    }

    String result() {
        return (signedOn ? "passed " + passed + (untroubled() ? "" : "; ") : "") + trouble;
    }

    private boolean succeeded(String reply) throws MailException {
        if (sender != null) {
            return sender.stored(reply);
        }
        List<String> words = RequestParser.words(reply);
        return switch (step) {
            // Both callsigns, since a stranger with the same selcal would read ours back just as well.
            case SIGN_ON -> Collections.indexOfSubList(words, List.of(own, "DE", partner)) >= 0;
            case PROOF -> proofs.accepted(partner, reply);
            case SP -> ReadBack.confirms(reply, command);
            case TEXT -> words.indexOf("TEXT") == 0;
            case OVER -> words.indexOf("OVER") == 0;
            case PART, DONE -> false;
        };
    }

    private String advance(String reply) throws MailException {
        if (step == Step.SIGN_ON) {
            signedOn = true;
            agreement.hear(reply);
            return prove(reply);
        }
        if (step == Step.OVER) {
            return done();
        }
        Message message = offered;
        if (message != null && step == Step.SP && sender == null) {
            return text(message, reply);
        }
        if (message != null) {
            mailbox.deliveries.acknowledged(message, partner);
            passed++;
        }
        return next();
    }

    /** Both stations prove themselves, since whoever answers our call is given the queue. */
    private String prove(String greeting) throws MailException {
        String asked = Proofs.challengeIn(greeting);
        // A partner that has taken our proof asks no more, though we may have missed its own.
        challenge = asked != null ? asked : challenge;
        String proof = challenge == null ? null : proofs.command(partner, challenge);
        if (proof != null) {
            return issue(Step.PROOF, proof);
        }
        if (!proofs.entitled(partner)) {
            return signOnAgain("it sent no challenge, so it cannot prove its callsign; it needs the secret too");
        }
        if (challenge != null) {
            barred = true;
            trouble = "it keeps our mail until we prove our callsign; give this partner its secret_file";
        }
        return next();
    }

    private String signOnAgain(String why) {
        if (++proofTries < TRIES) {
            return signOn();
        }
        trouble = why;
        barred = challenge != null;
        return handOver();
    }

    /** What follows the read-back of a standard SP, which is the partner's last chance to ask for exact mail. */
    private String text(Message message, String readBack) throws MailException {
        agreement.hear(readBack.replace(command, ""));
        if (agreement.agreed() || mailbox.deliveries.withdrawn(message)) {
            return next();
        }
        if (!agreement.believeSilence()) {
            return command;
        }
        String objection = Spelling.objection(message.plain());
        if (objection != null) {
            mailbox.deliveries.unfit(message.number(), objection);
            return next();
        }
        String text = TextForm.write(message.plain());
        characters += text.length();
        return issue(Step.TEXT, "TEXT\n" + text);
    }

    /** @param held how much the partner has, or -1 if its reply could not be read */
    private String part(ExactSender exact, int held) {
        if (held >= 0 && characters >= CHARACTERS_A_CONTACT) {
            return handOver();
        }
        step = Step.PART;
        command = held < 0 ? exact.askAgain() : exact.partFrom(held);
        partLength = exact.partLength();
        characters += command.length();
        wholeTexts += exact.sentToEnd() ? 1 : 0;
        return command;
    }

    private String giveUp(String reply) throws MailException {
        Message message = offered;
        if (message == null) {
            trouble = step == Step.SIGN_ON ? "wrong station, or too much garble: it said " + reply : trouble;
            return done();
        }
        trouble = partner + " would not take it, and said " + reply;
        if (askedToWait) {
            // Its mail for us may be what fills it.
            return handOver();
        }
        mailbox.deliveries.refused(message.number(), trouble);
        refused.add(message.number());
        return refused.size() < REFUSALS_A_CONTACT ? next() : handOver();
    }

    private String next() {
        try {
            for (Message message = firstQueued(); message != null; message = firstQueued()) {
                String objection = message.needsB2f();
                if (objection == null) {
                    return fits(message) ? offer(message) : handOver();
                }
                mailbox.deliveries.unfit(message.number(), objection);
            }
            return handOver();
        } catch (MailException e) {
            return failed(e);
        }
    }

    private @Nullable Message firstQueued() throws MailException {
        if (!proofs.entitled(partner)) {
            trouble = "it did not prove its callsign, so it was given no mail";
            return null;
        }
        return mailbox.messages.queuedFor(partner, refused.size() + 1).stream()
                .filter(message -> !refused.contains(message.number()))
                .findFirst()
                .orElse(null);
    }

    /** An exact message needs only a start in this contact, and one that cannot be spelt only its offer. */
    private boolean fits(Message message) {
        Draft draft = message.plain();
        int text = agreement.agreed() || Spelling.objection(draft) != null
                ? 0
                : TextForm.write(draft).length();
        return characters == 0 || characters + text + OVERHEAD < CHARACTERS_A_CONTACT;
    }

    private String offer(Message message) throws MailException {
        Envelope envelope = message.content().envelope();
        offered = message;
        characters += OVERHEAD;
        if (agreement.agreed()) {
            agreement.remember();
            var exact = new ExactSender(message.plain(), partLength);
            issue(Step.SP, exact.offer());
            sender = exact;
            return command;
        }
        return issue(
                Step.SP,
                "SP " + envelope.to() + " AT "
                        + Objects.requireNonNullElse(envelope.at(), partner).replace("#", "")
                        + " FROM " + envelope.from()
                        + (envelope.bid() == null ? "" : " BID " + Names.bidOnAir(envelope.bid())));
    }

    private String handOver() {
        offered = null;
        return called && !barred ? issue(Step.OVER, agreement.agreed() ? "OVER " + ExactOffer.WORD : "OVER") : done();
    }

    private String failed(MailException e) {
        mailbox.fault(e);
        trouble = String.valueOf(e.getMessage());
        return done();
    }

    private String done() {
        offered = null;
        return issue(Step.DONE, "");
    }

    private String issue(Step next, String text) {
        step = next;
        command = text;
        sender = null;
        tries = 0;
        wholeTexts = next == Step.TEXT ? 1 : 0;
        askedToWait = false;
        return text;
    }
}
