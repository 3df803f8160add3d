package radio.shackhand.mailbox;

import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Offers a partner's queue. A message leaves it only at the prompt that follows its text, or a NO for its BID. */
final class PacketSender implements PacketRole {
    private static final int REFUSALS_A_CONTACT = 3;
    private static final Pattern YES = Pattern.compile("O|OK\\b.*");

    /** Stricter than a first letter, since a greeting such as "No new mail" would put every later answer out of step. */
    private static final Pattern NO = Pattern.compile("(NO?|R|REJ(ECT(ED)?)?) *([-:(].*)?");

    /** FBB also says NO to what it cannot read, and that message would be lost if it counted as passed on. */
    private static final Pattern HAS_IT = Pattern.compile("NO?(\\W++([BM]ID\\W*|.*(DUP|ALREADY).*))?");

    private static final Pattern LATER = Pattern.compile("L|LATER\\b.*");

    /** A node on the way has lost the BBS, so the next prompt is the node's own. */
    private static final Pattern BACK_AT_NODE = Pattern.compile("RECONNECTED TO|RETURNED TO NODE|DISCONNECTED");

    private final Mailbox mailbox;
    private final PacketForm form;
    private final String partner;
    private final PacketCharset charset;
    private final BooleanSupplier timeLeft;
    private final Set<Long> passedOver = new HashSet<>();
    private @Nullable Message offered;
    private boolean answered;
    private boolean deferred;
    private String objection = "";
    private String trouble = "";
    private int passed;

    /** {@code address} is our own, for the route header. */
    PacketSender(Mailbox mailbox, String address, String partner, PacketCharset charset, BooleanSupplier timeLeft) {
        this.mailbox = mailbox;
        form = new PacketForm(address, partner, charset);
        this.partner = partner;
        this.charset = charset;
        this.timeLeft = timeLeft;
    }

    /** The next offer, or nothing if we are done. */
    String next() throws MailException {
        offered = null;
        answered = false;
        deferred = false;
        objection = "";
        while (passedOver.size() < REFUSALS_A_CONTACT && timeLeft.getAsBoolean()) {
            Message message = mailbox.messages.queuedFor(partner, passedOver.size() + 1).stream()
                    .filter(each -> !passedOver.contains(each.number()))
                    .findFirst()
                    .orElse(null);
            if (message == null) {
                break;
            }
            String unfit = form.objection(message);
            if (unfit == null) {
                offered = message;
                return Offer.write(message.content(), partner) + "\n";
            }
            mailbox.deliveries.unfit(message.number(), unfit);
        }
        return "";
    }

    @Override
    public String hear(String line) throws MailException, Broken {
        Message message = Objects.requireNonNull(offered);
        String said = charset.read(line).strip().toUpperCase(Locale.ROOT);
        if (BACK_AT_NODE.matcher(said).find()) {
            throw new Broken("the link was lost: " + Names.quote(said));
        }
        if (!answered) {
            return judge(message, said);
        }
        if (PacketText.isPrompt(said)) {
            settle(message);
            return next();
        }
        if (YES.matcher(said).matches() && !objection.isEmpty()) {
            throw new Broken("its answers are out of step");
        }
        if (said.startsWith("***") || said.contains("CANCEL")) {
            objection = said;
        }
        return "";
    }

    @Override
    public boolean done() {
        return offered == null;
    }

    /** The contact ends here, whatever was under way. */
    void stop() throws MailException {
        if (offered != null) {
            mailbox.deliveries.cutOff(offered.number());
        }
        if (offered != null && answered && objection.isEmpty()) {
            mailbox.deliveries.unanswered(offered, partner);
        }
    }

    int passed() {
        return passed;
    }

    /** Empty if all went well. */
    String trouble() {
        return trouble;
    }

    private String judge(Message message, String said) throws MailException, Broken {
        if (said.startsWith("***")) {
            throw new Broken("it said " + Names.quote(said));
        }
        if (YES.matcher(said).matches()) {
            if (mailbox.deliveries.withdrawn(message)) {
                // The protocol cannot take an offer back, but a BBS forgets one whose link is lost.
                throw new Broken("message withdrawn");
            }
            answered = true;
            return form.safe(message);
        }
        deferred = LATER.matcher(said).matches();
        if (HAS_IT.matcher(said).matches()) {
            answered = true;
        } else if (deferred || NO.matcher(said).matches()) {
            answered = true;
            objection = said;
        }
        return "";
    }

    private void settle(Message message) throws MailException {
        if (objection.isEmpty()) {
            mailbox.deliveries.acknowledged(message, partner);
            passed++;
            return;
        }
        trouble = partner + " would not take it, and said " + Names.quote(objection);
        passedOver.add(message.number());
        if (deferred) {
            mailbox.deliveries.cutOff(message.number());
        } else {
            mailbox.deliveries.refused(message.number(), trouble);
        }
    }
}
