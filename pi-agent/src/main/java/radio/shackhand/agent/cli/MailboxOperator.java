package radio.shackhand.agent.cli;

import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.AmtorSession;
import radio.shackhand.mailbox.Dialogue;
import radio.shackhand.mailbox.MailException;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.Turn;
import radio.shackhand.modem.arq.ArqModem;
import radio.shackhand.modem.arq.ArqState;

/** Lets a mailbox work the link. The audio is in lock step, so it simply waits while the disk is synced. */
final class MailboxOperator implements LinkOperator {
    private final Mailbox mailbox;
    private final Dialogue dialogue;
    private final ArqModem modem;
    private final @Nullable String partner;
    private @Nullable AmtorSession session;

    MailboxOperator(Mailbox mailbox, Dialogue dialogue, ArqModem modem, @Nullable String partner) {
        this.mailbox = mailbox;
        this.dialogue = dialogue;
        this.modem = modem;
        this.partner = partner;
        modem.carryBlanks();
    }

    @Override
    public void step(CharSequence copied, int acknowledged, long nowMs) {
        if (session == null && modem.state() != ArqState.STANDBY) {
            session = new AmtorSession(dialogue, nowMs);
        }
        AmtorSession current = session;
        if (current != null) {
            obey(current.acknowledged(acknowledged, nowMs));
            obey(current.received(copied, nowMs));
        }
    }

    @Override
    public @Nullable String finish() throws MailException {
        hangUp();
        for (var status : mailbox.partners()) {
            if (status.callsign().equalsIgnoreCase(partner) && status.failures() > 0) {
                return "forwarding to " + status.callsign() + " fell short (" + status.lastResult()
                        + "); mail list shows what is left";
            }
        }
        return null;
    }

    @Override
    public void close() {
        hangUp();
        mailbox.close();
    }

    private void hangUp() {
        if (session != null) {
            session.close();
        }
        dialogue.close();
    }

    private void obey(Turn turn) {
        if (!turn.text().isEmpty()) {
            modem.send(turn.text());
        }
        if (turn.then() == Turn.Then.END) {
            modem.breakInAndEnd();
        } else if (turn.then() == Turn.Then.ABORT) {
            modem.abort();
        }
    }
}
