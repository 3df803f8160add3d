package radio.shackhand.mailbox;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.amtor.AmtorText;

/** One contact, in which the two stations may change roles once, at OVER. */
final class Contact implements Dialogue {
    /** More than a partner spends on all the messages that it will see refused in one contact. */
    private static final int MOST_ERRORS = 20;

    private final Mailbox mailbox;
    private final String own;
    private final String link;
    private final Answerer answerer;
    private final Proofs proofs;
    private final boolean calling;
    private @Nullable Commander commander;
    private String ending = "";
    private boolean over;
    private boolean closed;

    private Contact(Mailbox mailbox, String own, @Nullable String partner, String link) {
        this.mailbox = mailbox;
        this.own = own;
        this.link = link;
        calling = partner != null;
        proofs = new Proofs(mailbox, own, calling);
        answerer = new Answerer(mailbox, own, partner, true, proofs);
        commander = partner == null ? null : new Commander(mailbox, own, partner, true, proofs);
    }

    static Contact answering(Mailbox mailbox, String own, String link) {
        return new Contact(mailbox, own, null, link);
    }

    static Contact calling(Mailbox mailbox, String own, String partner, String link) {
        return new Contact(mailbox, own, partner, link);
    }

    @Override
    public Turn open() {
        return calling && commander != null ? Turn.say(commander.signOn()) : Turn.NOTHING;
    }

    @Override
    public Turn hear(String copied) {
        if (over) {
            return Turn.last("");
        }
        String text = printed(copied);
        Request part = answerer.awaitsPart() ? ExactReceiver.parse(copied) : null;
        Request request = part != null ? part : read(text);
        Commander ours = commander;
        if (ours != null && ours.step() == Commander.Step.OVER && isCommand(request)) {
            ours.relieved();
        }
        if (ours != null && ours.step() != Commander.Step.DONE) {
            String command = ours.hear(text);
            return ours.step() == Commander.Step.DONE ? farewell("") : Turn.say(command);
        }
        return respond(request, text);
    }

    /** Outside exact mail a blank means nothing, though some stations mark their small letters with it. */
    static String printed(String copied) {
        return copied.replace(String.valueOf(AmtorText.BLANK), "");
    }

    private static Request read(String text) {
        ExactOffer offer = ExactOffer.parse(text);
        if (offer != null) {
            return new Request.Exact(offer);
        }
        return RequestParser.words(text).equals(List.of("OVER", ExactOffer.WORD))
                ? Request.Word.OVER
                : RequestParser.parse(text);
    }

    /** The link was lost in the middle of this over, which a later contact may take up. */
    void keepUnfinished(String copied) {
        try {
            answerer.keepUnfinished(copied);
        } catch (MailException e) {
            mailbox.fault(e);
        }
    }

    @Override
    public void cutShort() {
        answerer.forgetReading();
        if (commander != null) {
            commander.cutShort();
        }
    }

    /** Whether the over that is going out holds a message that the operator has since withdrawn. */
    boolean textWithdrawn() {
        return commander != null && commander.textWithdrawn();
    }

    @Override
    public Turn abandon(String why) {
        ending = why;
        return farewell(why.toUpperCase(Locale.ROOT) + "\n");
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        over = true;
        try {
            Commander ours = commander;
            if (ours != null) {
                ours.stop(!ending.isEmpty() ? ending : ours.signedOn() ? "the link was lost" : "no answer");
                mailbox.logbook.called(ours.partner(), ours.untroubled(), ours.result());
            }
            // Only now, so that a garbled callsign which the caller put right is not logged.
            String station = answerer.caller();
            if (station != null && (ours == null || ours.signedOn())) {
                mailbox.logbook.heard(station, link);
            }
        } catch (MailException e) {
            mailbox.fault(e);
        }
    }

    private Turn respond(Request request, String text) {
        String caller = answerer.caller();
        if (request == Request.Word.BYE) {
            return farewell("BYE\n");
        }
        if (request == Request.Word.OVER && caller != null && !calling) {
            var ours = new Commander(mailbox, own, caller, false, proofs);
            String command = ours.takeOver(text);
            if (ours.step() != Commander.Step.DONE) {
                commander = ours;
                return Turn.say(command);
            }
        }
        String reply = answerer.answer(request);
        // A mailbox that missed it at sign-on sees it again before it sends a text. Only a mailbox gives a BID.
        boolean opening =
                request instanceof Request.SignOn || (request instanceof Request.Send send && send.bid() != null);
        if (opening && answerer.errorsInARow() == 0) {
            reply += "\n" + ExactOffer.ANNOUNCEMENT;
        }
        // Any reply may be our last, since the caller ends the link, so each gives our callsign.
        return answerer.errorsInARow() < MOST_ERRORS ? Turn.say(reply + "\nDE " + own) : abandon("too many errors");
    }

    /** The answer to OVER is the partner's first command. Anything else is garble, and OVER is sent again. */
    private static boolean isCommand(Request request) {
        return request instanceof Request.Send
                || request instanceof Request.Exact
                || (request instanceof Request.SignOn signOn && signOn.plain());
    }

    private Turn farewell(String words) {
        over = true;
        return Turn.last(words + "DE " + own + " SK\n");
    }
}
