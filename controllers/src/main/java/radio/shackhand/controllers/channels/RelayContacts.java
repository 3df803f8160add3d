package radio.shackhand.controllers.channels;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A channel's relay. It follows what is wanted of it only when moving is safe, however the wish came about. */
final class RelayContacts implements Snapshot.Part {
    private record Opposite(RelayContacts contacts, int deadMs) {}

    private static final long NEVER = Long.MIN_VALUE / 2;

    private final @Nullable Output line;
    private final boolean button;
    private final int settleMs;
    private final boolean kept;
    private final transient List<Opposite> opposites = new ArrayList<>();
    private final List<Transmitter> switched = new ArrayList<>();
    private final Set<String> heldOpenBy = new HashSet<>();
    private final Set<String> heldClosedBy = new HashSet<>();
    private boolean wished;
    private boolean closed;
    private boolean atRest = true;
    private long restingSinceMs = NEVER;

    /** A {@code button} opens at once even under power, since holding it would step a frequency on and on. */
    RelayContacts(@Nullable Output line, boolean button, int settleMs, boolean kept) {
        this.line = line;
        this.button = button;
        this.settleMs = settleMs;
        this.kept = kept;
    }

    void opposes(RelayContacts other, int deadMs) {
        opposites.add(new Opposite(other, deadMs));
    }

    boolean opposed() {
        return !opposites.isEmpty();
    }

    void switches(Transmitter radio) {
        switched.add(radio);
        radio.waitFor(nowMs -> closed == wanted() && restingFor(nowMs) >= settleMs);
    }

    void wish(boolean close, long nowMs) {
        wished = close;
        tick(nowMs);
    }

    /** Overrides the wish on behalf of one radio's sequencer, or stops doing so. */
    void hold(String radio, boolean close, boolean held, long nowMs) {
        Set<String> holders = close ? heldClosedBy : heldOpenBy;
        if (held) {
            holders.add(radio);
        } else {
            holders.remove(radio);
        }
        tick(nowMs);
    }

    void tick(long nowMs) {
        boolean wanted = wanted();
        if (wanted != closed && (wanted ? mayClose(nowMs) : button || !available() || cold(nowMs))) {
            closed = wanted;
            atRest = false;
            if (line != null) {
                line.set(closed);
            }
        }
        boolean confirmed = confirmed(closed);
        if (confirmed && !atRest) {
            restingSinceMs = nowMs;
        }
        atRest = confirmed;
    }

    private boolean wanted() {
        // A device that comes back must not find itself told to close, unless the relay is kept.
        return (kept || available()) && heldOpenBy.isEmpty() && (wished || !heldClosedBy.isEmpty());
    }

    private boolean mayClose(long nowMs) {
        for (Opposite opposite : opposites) {
            if (opposite.contacts().closed || opposite.contacts().restingFor(nowMs) < opposite.deadMs()) {
                return false;
            }
        }
        return cold(nowMs);
    }

    private boolean cold(long nowMs) {
        for (Transmitter radio : switched) {
            if (radio.coldForMs(nowMs) < settleMs) {
                return false;
            }
        }
        return true;
    }

    /** How long the device has confirmed the present position; negative if it has not. */
    private long restingFor(long nowMs) {
        return atRest ? nowMs - restingSinceMs : -1;
    }

    boolean confirmed(boolean position) {
        return closed == position
                && (line == null || (position ? line.available() && line.settled() : !line.mayBeOn()));
    }

    boolean inPlace() {
        return confirmed(wanted());
    }

    /** What the device last confirmed; null while it is lost. */
    @Nullable
    Boolean position() {
        return available() ? (closed ? confirmed(true) : mayBeClosed()) : null;
    }

    boolean opening() {
        return !wanted() && mayBeClosed();
    }

    boolean mayBeClosed() {
        return closed || (line != null && line.mayBeOn());
    }

    boolean available() {
        return line == null || line.available();
    }

    boolean heldOpen() {
        return !heldOpenBy.isEmpty();
    }

    List<Transmitter> switched() {
        return switched;
    }

    /** An opposite must still wait out its dead time, which starts afresh if the reload itself opens this one. */
    void carry(Carry carry) {
        boolean rested = carry.keep("rested", atRest && !closed);
        restingSinceMs = carry.keep("restingSinceMs", restingSinceMs);
        if (carry.restoring()) {
            atRest &= rested;
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        wished = snapshot.keep("wished", wished);
        closed = snapshot.keep("closed", closed);
        atRest = snapshot.keep("atRest", atRest);
        restingSinceMs = snapshot.keep("restingSinceMs", restingSinceMs);
        snapshot.keepAll("heldOpenBy", heldOpenBy, String.class);
        snapshot.keepAll("heldClosedBy", heldClosedBy, String.class);
    }
}
