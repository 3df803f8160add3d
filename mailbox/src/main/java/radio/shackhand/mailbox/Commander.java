package radio.shackhand.mailbox;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The commanding station. It repeats each command until it is read back, since a refusal cannot be told from garble,
 * and sends SP and TEXT as a pair.
 */
final class Commander {
    enum Step {
        SIGN_ON,
        SP,
        TEXT,
        OVER,
        DONE
    }

    static final int TRIES = 5;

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

    /** Only the station that called offers OVER, or two mailboxes would hand the link to and fro for ever. */
    private final boolean called;

    private final Set<Long> refused = new HashSet<>();
    private Step step = Step.SIGN_ON;
    private String command = "";
    private @Nullable Message offered;
    private int tries;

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
    }

    /** Our first command. After the partner's OVER we are done at once if there is nothing for it. */
    String start() {
        return called ? issue(Step.SIGN_ON, partner + " DE " + own) : next();
    }

    String hear(String reply) {
        try {
            if (succeeded(reply)) {
                return advance();
            }
            if (offered != null && mailbox.deliveries.withdrawn(offered)) {
                leaveUnanswered(offered);
                return next();
            }
            askedToWait |= reply.contains(Replies.TRY_LATER);
            if (++tries == TRIES) {
                return giveUp(Names.quote(reply.strip()));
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
            return step == Step.TEXT && offered != null && mailbox.deliveries.withdrawn(offered);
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
        // A partner with nothing to send may answer OVER by ending the link.
        if (step != Step.DONE && step != Step.OVER) {
            trouble = why;
        }
        step = Step.DONE;
        offered = null;
        if (unfinished != null) {
            mailbox.deliveries.cutOff(unfinished.number());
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

    private boolean succeeded(String reply) {
        List<String> words = RequestParser.words(reply);
        return switch (step) {
            // Both callsigns, since a stranger with the same selcal would read ours back just as well.
            case SIGN_ON -> Collections.indexOfSubList(words, List.of(own, "DE", partner)) >= 0;
            case SP -> ReadBack.confirms(reply, command);
            case TEXT -> words.indexOf("TEXT") == 0;
            case OVER -> words.indexOf("OVER") == 0;
            case DONE -> false;
        };
    }

    private String advance() throws MailException {
        if (step == Step.SP) {
            if (mailbox.deliveries.withdrawn(Objects.requireNonNull(offered))) {
                return next();
            }
            return issue(
                    Step.TEXT,
                    "TEXT\n" + TextForm.write(Objects.requireNonNull(offered).content()));
        }
        if (step == Step.OVER) {
            return done();
        }
        if (step == Step.TEXT) {
            mailbox.deliveries.acknowledged(Objects.requireNonNull(offered), partner);
            passed++;
        }
        signedOn = true;
        return next();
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
                String objection = Spelling.objection(message.content());
                if (objection == null) {
                    int size = TextForm.write(message.content()).length() + OVERHEAD;
                    return characters > 0 && characters + size > CHARACTERS_A_CONTACT
                            ? handOver()
                            : offer(message, size);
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

    private String offer(Message message, int size) {
        Envelope envelope = message.content().envelope();
        offered = message;
        characters += size;
        return issue(
                Step.SP,
                "SP " + envelope.to() + " AT "
                        + Objects.requireNonNullElse(envelope.at(), partner).replace("#", "")
                        + " FROM " + envelope.from()
                        + (envelope.bid() == null ? "" : " BID " + Names.bidOnAir(envelope.bid())));
    }

    private String handOver() {
        offered = null;
        return called ? issue(Step.OVER, "OVER") : done();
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
        tries = 0;
        wholeTexts = next == Step.TEXT ? 1 : 0;
        askedToWait = false;
        return text;
    }
}
