package radio.shackhand.agent.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import radio.shackhand.hw.cat.CatPort;
import radio.shackhand.hw.cat.Meters;
import radio.shackhand.hw.cat.PowerControl;
import radio.shackhand.hw.cat.PttControl;
import radio.shackhand.hw.cat.Rig;
import radio.shackhand.hw.cat.Survey;

/**
 * Holds the one connection to a rigctld, and shares it between the radio's PTT and its dial. PTT goes first. With two
 * connections, Hamlib 4.5.4 does not recover from a radio that was switched off.
 */
final class RigWorker implements Worker {
    /** Hamlib may take 2 s to repeat a request that was garbled. */
    private static final long HUNG_MS = 3000;

    /** Between tries to reach a radio that may be keyed. */
    private static final long URGENT_MS = 50;

    private final String name;
    private final Rig rig;
    private final Clock clock;
    private final Bell loop;
    private final Bell bell = new Bell();
    private final Backoff backoff = new Backoff();
    private @Nullable RigPtt ptt;
    private @Nullable RigDial dial;
    private boolean connected;
    private volatile boolean looking;
    private volatile long busySinceMs = Long.MAX_VALUE;

    RigWorker(String name, CatPort port, Clock clock, Bell loop) {
        this.name = name;
        this.clock = clock;
        this.loop = loop;
        rig = new Rig(port);
    }

    /** Has it key the radio. This comes before {@link #dial}, and both before it is serviced. */
    RigPtt ptt(boolean dataInput) {
        ptt = new RigPtt(this, new PttControl(rig, dataInput, clock::ms), clock, loop);
        return ptt;
    }

    RigDial dial() {
        dial = new RigDial(
                new Survey(rig, ptt == null, clock::ms),
                new Meters(rig, clock::ms),
                new PowerControl(rig, clock::ms),
                clock,
                bell,
                loop);
        return dial;
    }

    boolean hung(long nowMs) {
        long since = busySinceMs;
        return since != Long.MAX_VALUE && nowMs - since > HUNG_MS;
    }

    @Override
    public long service() {
        if (dial != null && (ptt == null || ptt.mayBeOn() == 0) && dial.sleeps()) {
            return sleep(dial);
        }
        if (!connected && !urgent() && backoff.waitMs(clock.ms()) > 0) {
            return backoff.waitMs(clock.ms());
        }
        try {
            if (!connected) {
                connect();
            }
            return work();
        } catch (IOException e) {
            disconnect(String.valueOf(e.getMessage()));
            return URGENT_MS;
        } finally {
            busySinceMs = Long.MAX_VALUE;
        }
    }

    /** A radio that is off on purpose is left alone, and its silence is no failure. */
    private long sleep(RigDial sleeper) {
        PowerControl power = sleeper.power();
        if (ptt != null) {
            ptt.asleep(true);
        }
        if (power.dueMs() > clock.ms()) {
            return power.dueMs() - clock.ms();
        }
        looking = true;
        try {
            if (!connected) {
                rig.connect();
                connected = true;
            }
            power.step();
        } catch (IOException e) {
            connected = false;
            power.lost();
        }
        looking = false;
        // One that has woken is met afresh, as after any outage.
        connected &= power.asleep();
        if (!connected) {
            rig.close();
        }
        if (ptt != null) {
            ptt.asleep(power.asleep());
        }
        sleeper.afterPowerStep();
        return 0;
    }

    /** Whether a question is out to a radio that is off. Hamlib may take half a minute over it. */
    boolean looking() {
        return looking;
    }

    private boolean urgent() {
        return (ptt != null && ptt.mayBeOn() != 0) || (dial != null && dial.owesUnkey());
    }

    private void connect() throws IOException {
        busySinceMs = clock.ms();
        rig.open();
        connected = true;
        if (ptt != null) {
            ptt.connected();
        }
        if (dial != null) {
            dial.connected();
        }
    }

    /** Makes the requests that are due, and returns the wait for the next. */
    private long work() throws IOException {
        for (long startMs = clock.ms(); ; ) {
            long pttMs = ptt == null ? Long.MAX_VALUE : ptt.dueMs();
            long dialMs = dial == null || (ptt != null && ptt.needsTheLine()) ? Long.MAX_VALUE : dial.dueMs();
            long nowMs = clock.ms();
            busySinceMs = nowMs;
            // It returns once time has passed, so that its thread can see an order to stop.
            if (nowMs > startMs || Math.min(pttMs, dialMs) > nowMs) {
                return Math.max(0, Math.min(pttMs, dialMs) - nowMs);
            } else if (ptt != null && pttMs <= nowMs) {
                ptt.step();
            } else if (dial != null) {
                dial.step();
            }
            // Hamlib giving up on a silent radio is no sign that it is back.
            if (ptt != null && hung(clock.ms())) {
                ptt.lost("it does not answer; check rigctld and the radio");
            }
        }
    }

    private void disconnect(String why) {
        connected = false;
        rig.close();
        backoff.failed(clock.ms());
        if (ptt != null) {
            ptt.lost(why);
        }
        if (dial != null) {
            dial.disconnected(why);
        }
    }

    @Override
    public void stop() {
        String failure = null;
        try (rig) {
            if (ptt != null && ptt.mayBeOn() != 0) {
                if (!connected) {
                    rig.open();
                }
                rig.key(false);
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        }
        connected = false;
        if (ptt != null) {
            ptt.stopped(failure);
        }
    }

    @Override
    public String name() {
        return (ptt == null ? "dial-" : "lines-") + name;
    }

    @Override
    public Bell bell() {
        return bell;
    }
}
