package radio.shackhand.sim.parts;

import radio.shackhand.sim.chips.Wire;

/** A retriggerable timer on the heartbeat line. It runs out whether the line stops high or low. */
public final class SimHardwareTimer {
    private static final long HOLD_NANOS = 1_000_000_000;

    private final Wire heartbeat;
    private boolean level;
    private long endsNanos = Long.MIN_VALUE;
    private boolean fed;

    public SimHardwareTimer(Wire heartbeat) {
        this.heartbeat = heartbeat;
    }

    public void step(long nanos) {
        if (heartbeat.active() != level) {
            level = !level;
            endsNanos = nanos + HOLD_NANOS;
        }
        fed = nanos < endsNanos;
    }

    public boolean fed() {
        return fed;
    }
}
