package radio.shackhand.controllers.radio;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.transmitter.Transmitter;

/**
 * Watches by CAT for a transmission that the station did not start. It may be a person's, so it is ended only when it is
 * forbidden. The heartbeat goes on even if that fails, since stopping it would drop relays under power.
 */
@ApiStatus.Internal
public final class ForeignPtt implements Controller {
    private static final int REPEAT_MS = 1000;

    /** Time for an order to be missed, repeated and read back. */
    private static final int PATIENCE_MS = 3000;

    private final Transmitter transmitter;
    private final CatDial.Vfo vfo;
    private final Faults faults;
    private final Events events;
    private boolean keyed;
    private boolean allOff;
    private String endingFor = "";
    private long endingSinceMs;
    private long nextOrderMs;

    public ForeignPtt(Transmitter transmitter, CatDial.Vfo vfo, Faults faults, Events events) {
        this.transmitter = transmitter;
        this.vfo = vfo;
        this.faults = faults;
        this.events = events;
        transmitter.keyedElsewhereWhen(vfo::keyedElsewhere);
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of();
    }

    @Override
    public void tick(long nowMs) {
        // Not while the holder waits for an antenna, when the meters say nothing of its over.
        if (transmitter.keyedHere() && transmitter.coldForMs(nowMs) < 0) {
            vfo.keyedHere(nowMs);
        }
        if (keyed != transmitter.keyedElsewhere()) {
            keyed = !keyed;
            allOff &= keyed;
            Event event = Event.of(keyed ? "keyed" : "unkeyed").with("radio", transmitter.name());
            events.emit(
                    keyed
                            ? event.with("by", Transmitter.SOMEONE_ELSE)
                            : event.with("reason", endingFor.isEmpty() ? "whoever keyed it let go" : endingFor));
        }
        Optional<String> forbidden =
                !keyed ? Optional.empty() : allOff ? Optional.of("all off") : transmitter.forbidsOthers();
        if (forbidden.isPresent()) {
            end(forbidden.get(), nowMs);
        } else if (!endingFor.isEmpty() && (!keyed || nowMs >= nextOrderMs)) {
            // Not before the last order could be read back, or its work would be put down to whoever keyed.
            endingFor = "";
            faults.clear(source());
        }
    }

    private void end(String reason, long nowMs) {
        if (endingFor.isEmpty()) {
            endingSinceMs = nowMs;
            nextOrderMs = nowMs;
        }
        endingFor = reason;
        if (nowMs >= nextOrderMs) {
            nextOrderMs = nowMs + REPEAT_MS;
            vfo.unkey();
        }
        if (nowMs - endingSinceMs >= PATIENCE_MS) {
            faults.raise(
                    source(),
                    transmitter.name() + " was keyed by " + Transmitter.SOMEONE_ELSE
                            + ", and has not obeyed the order to unkey (" + reason
                            + "); stop that program, check the microphone and the PTT wire, or cut the radio's power");
        }
    }

    private String source() {
        return "foreign-ptt/" + transmitter.name();
    }

    /** The order goes in any case, since the latest reading may be old, or hidden by the station's own PTT. */
    @Override
    public void allOff(long nowMs) {
        allOff = transmitter.keyedElsewhere();
        vfo.unkey();
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("ForeignPtt");
        keyed = snapshot.keep("keyed", keyed);
        allOff = snapshot.keep("allOff", allOff);
        endingFor = snapshot.keep("endingFor", endingFor);
        endingSinceMs = snapshot.keep("endingSinceMs", endingSinceMs);
        nextOrderMs = snapshot.keep("nextOrderMs", nextOrderMs);
    }
}
