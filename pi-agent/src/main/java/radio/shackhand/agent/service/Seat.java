package radio.shackhand.agent.service;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.ConfigException;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.controllers.Event;

/** Holds the process's one agent. A change of agent and the last stop never overlap. */
@ApiStatus.Internal
public final class Seat {
    /** Makes the next agent, and does not start it. */
    @FunctionalInterface
    interface Builder {
        Agent build(Agent.Legacy legacy) throws ConfigException, IOException;
    }

    /** The agent may still hold a device, or have an output on, so that no other may run in this process. */
    static final class StuckException extends Exception {
        StuckException(String message) {
            super(message);
        }
    }

    /** How long a reload may be without a control loop, once every output is off, and still count as alive. */
    private static final int CHANGE_MS = 15_000;

    private final Object trial = new Object();
    private volatile @Nullable Agent agent;
    private volatile long excusedToMs = Long.MIN_VALUE;
    private Agent.Legacy legacy;
    private volatile boolean closed;
    private boolean onTrial;
    private volatile @Nullable Throwable crash;

    public Seat(Agent agent) {
        this.agent = agent;
        legacy = agent.legacy();
    }

    /** Empty only for a moment in a reload. */
    public Optional<Agent> agent() {
        return Optional.ofNullable(agent);
    }

    /** What the watchdog is told. */
    boolean alive() {
        return agent().filter(one -> one.station().ticking()).isPresent() || Clock.SYSTEM.ms() < excusedToMs;
    }

    /** Stops the agent for good. Returns the devices that did not confirm that their outputs are off. */
    public List<String> close(List<Event> last) {
        closed = true;
        synchronized (this) {
            return agent().map(one -> one.stop(last)).orElse(List.of());
        }
    }

    /** Stops the agent, and starts the loop of the next, which is then on trial. If the builder throws there is none. */
    synchronized Agent change(Builder builder)
            throws StuckException, ConfigException, IOException, InterruptedException {
        requireOpen();
        vacate();
        excusedToMs = Clock.SYSTEM.ms() + CHANGE_MS;
        synchronized (trial) {
            onTrial = true;
            crash = null;
        }
        Agent next = builder.build(legacy);
        agent = next;
        legacy = next.legacy();
        next.startLoop();
        return next;
    }

    private void vacate() throws StuckException {
        Agent old = agent;
        if (old == null) {
            return;
        }
        old.stop();
        List<String> running = old.release();
        if (!running.isEmpty()) {
            throw new StuckException(String.join(", ", running) + " would not stop");
        }
        List<String> unconfirmed = old.station().unconfirmedDevices();
        if (!unconfirmed.isEmpty()) {
            throw new StuckException(String.join(", ", unconfirmed) + " did not confirm that its outputs are off");
        }
        agent = null;
    }

    void requireOpen() throws InterruptedException {
        if (closed) {
            throw new InterruptedException();
        }
    }

    /** Whether a thread's death only fails the agent on trial. Otherwise it must end the process. */
    public boolean absorbs(Throwable uncaught) {
        synchronized (trial) {
            crash = onTrial && crash == null ? uncaught : crash;
            return onTrial;
        }
    }

    Optional<Throwable> crash() {
        return Optional.ofNullable(crash);
    }

    /** Ends the trial, unless a thread has died in it. */
    boolean accept() {
        synchronized (trial) {
            onTrial = crash != null;
            if (!onTrial) {
                excusedToMs = Long.MIN_VALUE;
                agent().ifPresent(one -> one.station().handover().accept());
            }
            return !onTrial;
        }
    }
}
