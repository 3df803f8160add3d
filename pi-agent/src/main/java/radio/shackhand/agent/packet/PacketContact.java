package radio.shackhand.agent.packet;

import org.jspecify.annotations.Nullable;
import radio.shackhand.mailbox.Mailbox;
import radio.shackhand.mailbox.PacketSession;
import radio.shackhand.mailbox.Turn;

/** A dialogue on a circuit, with a store of its own so that it meets a repaired file afresh. */
final class PacketContact {
    private static final int CALL_MS = 3 * 60_000;
    private static final int MOST_UNSENT = PacketSession.LONGEST_BATCH;

    private final Mailbox mailbox;
    private final PacketSession session;
    private final Circuit circuit;
    private final @Nullable CallPlan plan;
    private final long startedMs;

    /** {@code plan} is that of the partner that we called, if we did. */
    PacketContact(Mailbox mailbox, PacketSession session, Circuit circuit, @Nullable CallPlan plan, long nowMs) {
        this.mailbox = mailbox;
        this.session = session;
        this.circuit = circuit;
        this.plan = plan;
        startedMs = nowMs;
    }

    String station() {
        return circuit.station();
    }

    boolean outgoing() {
        return plan != null;
    }

    /** Returns whether it is over, and has been recorded. */
    boolean service(long nowMs) {
        if (circuit.progressed()) {
            session.progressed(nowMs);
        }
        if (circuit.connected()) {
            Turn turn = session.received(circuit.read(), nowMs);
            circuit.binary(session.binary());
            circuit.write(turn.bytes());
            if (turn.then() == Turn.Then.ABORT || circuit.unsent() > MOST_UNSENT) {
                drop("it does not take what we send");
            } else if (turn.then() == Turn.Then.END) {
                circuit.ask(Circuit.Intent.FINISH);
            }
        } else if (nowMs - startedMs > CALL_MS) {
            drop("no answer");
        }
        String ending = circuit.ending();
        if (ending == null) {
            return false;
        }
        boolean well = session.close(ending);
        mailbox.close();
        if (plan != null) {
            plan.ended(well, nowMs);
        }
        return true;
    }

    private void drop(String why) {
        circuit.ask(Circuit.Intent.DROP);
        circuit.end(why);
    }
}
