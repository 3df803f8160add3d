package radio.shackhand.controllers.channels;

import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A relay, a radio's PTT, or both together. One that keys a radio is on only while that radio's gate allows. */
public final class Channel implements Controller {
    /** Whether a channel stays on by itself. */
    public enum Kind {
        TOGGLE,
        MOMENTARY
    }

    /** What a command asks. */
    public enum Action {
        ON,
        OFF,
        TOGGLE
    }

    /**
     * A channel's settings.
     *
     * @param pulseMs how long a momentary channel closes for a command, which has no release
     * @param longestOnMs when it switches itself off; 0 for never
     */
    public record Settings(String name, Kind kind, int pulseMs, long longestOnMs) {}

    /** The published state. */
    public record State(Action state, boolean available) {}

    /** Renewed at every tick, so it runs out only if the channel stops being ticked. */
    private static final int LEASE_MS = 3000;

    private final Settings settings;
    private final @Nullable Output line;
    private final @Nullable Transmitter transmitter;
    private final Events events;
    private final String holder;
    private @Nullable Transmitter switched;
    private boolean on;
    private long onSinceMs;
    private long pulseEndsMs;

    public Channel(Settings settings, @Nullable Output line, @Nullable Transmitter transmitter, Events events) {
        this.settings = settings;
        this.line = line;
        this.transmitter = transmitter;
        this.events = events;
        holder = "channel " + settings.name();
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("channel/" + settings.name(), this::state, this::parse));
    }

    /** Says that it retunes or switches that radio, so that it cannot be worked while a link holds the radio. */
    public void switches(Transmitter radio) {
        switched = radio;
    }

    /** Switches it for another controller, as a command would. */
    public void set(boolean closed, long nowMs) throws Refusal {
        new Switch(this, closed ? Action.ON : Action.OFF, false).apply(nowMs);
    }

    /** Whether its device has confirmed that it is closed, or that it is open. */
    public boolean confirmed(boolean closed) {
        return on == closed && (line == null || (closed ? line.available() && line.settled() : !line.mayBeOn()));
    }

    private void checkNoLink(boolean wanted) throws Refusal {
        // Letting go of a button is never refused.
        if (switched != null && switched.heldForBursts() && wanted != on && (wanted || !momentary())) {
            throw new Refusal(holder + " switches " + switched.name() + ", which a link holds; end the link first");
        }
    }

    /** What pressing its key asks. */
    public Command press() {
        return new Switch(this, momentary() ? Action.ON : Action.TOGGLE, true);
    }

    /** What letting go of its key asks, if anything. */
    public @Nullable Command release() {
        return momentary() && on ? new Switch(this, Action.OFF, false) : null;
    }

    @Override
    public void tick(long nowMs) {
        if (!on) {
            return;
        }
        if (nowMs >= pulseEndsMs) {
            switchOff(nowMs);
        } else if (line != null && !line.available()) {
            drop("its device is not working", nowMs);
        } else if (settings.longestOnMs() > 0 && nowMs - onSinceMs >= settings.longestOnMs()) {
            drop("it has been on for its longest time, " + settings.longestOnMs() / 1000 + " s", nowMs);
        } else if (transmitter != null && !transmitter.renew(holder, LEASE_MS, nowMs)) {
            drop(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
        }
    }

    @Override
    public void allOff(long nowMs) {
        switchOff(nowMs);
    }

    private boolean momentary() {
        return settings.kind() == Kind.MOMENTARY;
    }

    private State state() {
        boolean closed = on || (line != null && line.mayBeOn());
        return new State(closed ? Action.ON : Action.OFF, line == null || line.available());
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        Action action = payload.choice("state", Action.class);
        if (action != Action.OFF) {
            payload.allowOnly("state");
        }
        return new Switch(this, action, false);
    }

    private void switchOn(boolean held, long nowMs) throws Refusal {
        if (line != null && !line.available()) {
            throw new Refusal("the device of " + holder + " is not working; see the faults");
        }
        if (transmitter != null) {
            transmitter.key(holder, LEASE_MS, nowMs);
        }
        if (!on) {
            onSinceMs = nowMs;
        }
        on = true;
        pulseEndsMs = momentary() && !held ? nowMs + settings.pulseMs() : Long.MAX_VALUE;
        if (line != null) {
            line.set(true);
        }
    }

    private void switchOff(long nowMs) {
        on = false;
        if (line != null) {
            line.set(false);
        }
        if (transmitter != null && transmitter.heldBy(holder)) {
            transmitter.unkey(holder + " went off", nowMs);
        }
    }

    private void drop(String reason, long nowMs) {
        switchOff(nowMs);
        events.emit(Event.of("channel-dropped").with("channel", settings.name()).with("reason", reason));
    }

    record Switch(Channel channel, Action action, boolean held) implements Command {
        @Override
        public String describe() {
            return channel.holder + " " + action;
        }

        @Override
        public void apply(long nowMs) throws Refusal {
            channel.tick(nowMs);
            boolean wanted = action == Action.ON || (action == Action.TOGGLE && !channel.on);
            channel.checkNoLink(wanted);
            if (wanted) {
                channel.switchOn(held, nowMs);
            } else {
                channel.switchOff(nowMs);
            }
        }

        @Override
        public boolean onlyStops() {
            return action == Action.OFF;
        }
    }
}
