package radio.shackhand.mailbox;

import java.util.List;
import java.util.Objects;

/** Records what became of messages that were read out or offered. Each call is one write. */
record Deliveries(Database database, Settings settings, Messages messages, Bids bids) {
    /** Garble alone seldom beats every retry of one contact, let alone of this many. */
    static final int REFUSALS = 3;

    static final String KILLED = "killed by the operator";

    /** Returns how many were still waiting. One that the link could give only in part is held. */
    int collected(List<Long> numbers, String caller, boolean amtor) throws MailException {
        return database.write(() -> {
            int removed = 0;
            for (long number : numbers) {
                if (isIn(number, Message.State.WAITING)) {
                    Message message = messages.get(number);
                    String objection = message.needsB2f();
                    if (objection == null && amtor) {
                        objection = Spelling.objection(message.plain());
                    }
                    if (objection == null) {
                        messages.move(number, Message.State.REMOVED, null, "collected by " + caller);
                    } else {
                        messages.hold(number, caller + " could read only part of it: " + objection);
                    }
                    removed++;
                } else {
                    noteIfKilled(number, caller);
                }
            }
            return removed;
        });
    }

    /** Its addressee's own program has the whole of it. */
    void fetched(Message offered, String caller) throws MailException {
        database.write(() -> {
            if (isIn(offered.number(), Message.State.WAITING)) {
                messages.move(offered.number(), Message.State.REMOVED, null, "collected by " + caller);
            } else {
                noteIfKilled(offered.number(), caller);
            }
            return true;
        });
    }

    private void noteIfKilled(long number, String caller) throws MailException {
        if (isIn(number, Message.State.REMOVED) && messages.get(number).reason().equals(KILLED)) {
            messages.change(number, "reason = ?", KILLED + ", but " + caller + " had read it");
        }
    }

    /** Mail that waits here may have no BID, and a proposal needs one. */
    Message withBid(Message message) throws MailException {
        if (message.content().envelope().bid() != null) {
            return message;
        }
        return database.write(() -> {
            bids.ensure(
                    message.number(), Objects.requireNonNull(settings.routes()).callsign());
            return messages.get(message.number());
        });
    }

    /** Whether the operator has removed, held or readdressed it since it was offered, so that its text must not go. */
    boolean withdrawn(Message offered) throws MailException {
        return messages.find(offered.number())
                .filter(now -> now.state() == offered.state() && sameEnvelope(now, offered))
                .filter(now -> Objects.equals(now.partner(), offered.partner()))
                .isEmpty();
    }

    /** The partner has it, whatever the operator did while it was on the air. */
    void acknowledged(Message offered, String partner) throws MailException {
        long number = offered.number();
        database.write(() -> {
            Message now = messages.get(number);
            bids.spend(number);
            if (sameEnvelope(now, offered)
                    && now.state() == Message.State.QUEUED
                    && now.reason().startsWith(Sorter.CAME_BACK)) {
                messages.hold(number, now.reason() + "; " + partner + " has had it");
                return true;
            }
            if (sameEnvelope(now, offered) && now.state() != Message.State.HELD) {
                String late = now.state() == Message.State.REMOVED ? "it had gone before it was removed" : "";
                messages.move(number, Message.State.FORWARDED, partner, late);
                messages.tell(MailEvent.Type.FORWARDED, number, "to " + partner + (late.isEmpty() ? "" : "; " + late));
                return true;
            }
            note(now, "a copy had gone to " + partner);
            if (now.state() == Message.State.QUEUED) {
                // Under the old BID it would be thrown away as a repeat.
                bids.ensure(number, Objects.requireNonNull(settings.routes()).callsign());
            }
            return true;
        });
    }

    /** The text has gone with no answer. One that is still queued is offered again, which settles it. */
    void unanswered(Message offered, String partner) throws MailException {
        database.write(() -> {
            if (withdrawn(offered)) {
                bids.spend(offered.number());
                note(messages.get(offered.number()), "a copy may have reached " + partner);
            }
            return true;
        });
    }

    private void note(Message message, String news) throws MailException {
        messages.change(
                message.number(), "reason = ?", (message.reason().isEmpty() ? "" : message.reason() + "; ") + news);
    }

    private static boolean sameEnvelope(Message one, Message other) {
        return one.content().envelope().equals(other.content().envelope());
    }

    /** The partner's link cannot carry it. */
    void unfit(long number, String reason) throws MailException {
        database.write(() -> {
            if (isIn(number, Message.State.QUEUED)) {
                messages.hold(number, reason);
            }
            return true;
        });
    }

    void cutOff(long number) throws MailException {
        database.write(() -> {
            messages.change(number, "tries = tries + 1");
            return true;
        });
    }

    void refused(long number, String reason) throws MailException {
        database.write(() -> {
            if (isIn(number, Message.State.QUEUED)) {
                messages.change(number, "tries = tries + 1, refusals = refusals + 1, reason = ?", reason);
            }
            if (database.number("SELECT refusals FROM message WHERE number = ?", number) >= REFUSALS) {
                // The BID itself may be what the partner objects to.
                bids.spend(number);
                messages.hold(number, reason);
            }
            return true;
        });
    }

    private boolean isIn(long number, Message.State state) throws MailException {
        return database.number("SELECT 1 FROM message WHERE number = ? AND state = ?", number, state) == 1;
    }
}
