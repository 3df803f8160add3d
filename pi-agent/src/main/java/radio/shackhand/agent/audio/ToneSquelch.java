package radio.shackhand.agent.audio;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Snapshot;

/** A CTCSS tone as the keypad's squelch line. Its {@link KeypadEar} works it, on the control loop. */
@ApiStatus.Internal
public final class ToneSquelch implements Input, Snapshot.Part {
    private final double hz;
    private final Events events;
    private boolean active;

    public ToneSquelch(double hz, Events events) {
        this.hz = hz;
        this.events = events;
    }

    double hz() {
        return hz;
    }

    void set(boolean there) {
        active = there;
    }

    /** The key is not named, since it may be part of a code. */
    void keyDropped() {
        events.emit(Event.of("no-tone").with("ctcss_hz", hz));
    }

    @Override
    public boolean active() {
        return active;
    }

    /** Always, since no key is heard either while the card is lost. */
    @Override
    public boolean available() {
        return true;
    }

    @Override
    public void listen(Listener listener) {
        throw new UnsupportedOperationException("the keypad polls its squelch");
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        active = snapshot.keep("active", active);
    }
}
