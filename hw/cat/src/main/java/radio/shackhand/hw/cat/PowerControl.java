package radio.shackhand.hw.cat;

import java.io.IOException;
import java.util.function.LongSupplier;
import org.jetbrains.annotations.ApiStatus;

/** Switches a radio on or off, and judges by whether it then answers. One that is off is asked only now and then. */
@ApiStatus.Internal
public final class PowerControl {
    /** Between looks for a radio that has been switched on by hand. */
    private static final int LOOK_MS = 30_000;

    private static final int RETRY_MS = 1000;
    private static final int STARTS_MS = 15_000;
    private static final int STOPS_MS = 5000;
    private static final int MOST_CONNECTIONS = 3;

    private final Rig rig;
    private final LongSupplier clockMs;
    private boolean switching;
    private boolean on;
    private boolean sent;
    private int connections;

    /** It was switched off on purpose, and has not answered since. */
    private boolean resting;

    private boolean silent;
    private long untilMs;
    private long dueMs;

    public PowerControl(Rig rig, LongSupplier clockMs) {
        this.rig = rig;
        this.clockMs = clockMs;
    }

    public void begin(boolean wanted) {
        on = wanted;
        switching = true;
        sent = false;
        silent = false;
        connections = 0;
        dueMs = clockMs.getAsLong();
    }

    /** For a radio that an earlier run switched off. */
    public void assumeOff() {
        resting = true;
        dueMs = clockMs.getAsLong();
    }

    /** Whether nothing else may be asked of the radio. */
    public boolean asleep() {
        return switching || resting;
    }

    public boolean switching() {
        return switching;
    }

    /** Whether it is confirmed off. */
    public boolean off() {
        return resting && silent;
    }

    public long dueMs() {
        return dueMs;
    }

    /** Makes one request, which may take half a minute. If it throws, the caller calls {@link #lost}. */
    public void step() throws IOException {
        if (switching && !sent) {
            rig.switchPower(on);
            sent = true;
            untilMs = clockMs.getAsLong() + (on ? STARTS_MS : STOPS_MS);
        } else {
            boolean answers = rig.answers();
            if (!switching || answers == on || clockMs.getAsLong() >= untilMs) {
                end(answers);
                silent = !answers;
                return;
            }
        }
        dueMs = clockMs.getAsLong() + RETRY_MS;
    }

    /** rigctld may hang up on a client whose radio is silent. */
    public void lost() {
        silent = false;
        dueMs = clockMs.getAsLong() + RETRY_MS;
        if (!switching || ++connections == MOST_CONNECTIONS) {
            end(false);
        }
    }

    private void end(boolean answers) {
        resting = !answers && (resting || (sent && !on));
        switching = false;
        dueMs = clockMs.getAsLong() + LOOK_MS;
    }
}
