package radio.shackhand.controllers.channels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Confirmable;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Output;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.ShowsUnknown;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Step;
import radio.shackhand.controllers.transmitter.Transmitter;

/** A relay, a radio's PTT, or both together. One that keys a radio is on only while that radio's gate allows. */
public final class Channel implements Controller, Confirmable {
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
     * @param settleMs how long its contacts take to move, which is kept between them and the PTT of a radio it switches
     * @param kept whether all-off and a restart leave it as it was
     */
    public record Settings(String name, Kind kind, int pulseMs, long longestOnMs, int settleMs, boolean kept) {
        public static final int USUAL_SETTLE_MS = 30;

        public Settings(String name, Kind kind, int pulseMs, long longestOnMs) {
            this(name, kind, pulseMs, longestOnMs, USUAL_SETTLE_MS);
        }

        public Settings(String name, Kind kind, int pulseMs, long longestOnMs, int settleMs) {
            this(name, kind, pulseMs, longestOnMs, settleMs, false);
        }
    }

    /** A controller that works the channel too, and so must know of other orders. It may refuse one to switch on. */
    @FunctionalInterface
    public interface Minder {
        void before(boolean on, long nowMs) throws Refusal;
    }

    /**
     * The published state.
     *
     * @param closed where its device has confirmed the relay to be; null while the device is lost
     * @param kept whether all-off and a restart leave it as it was
     */
    public record State(
            Action state, boolean available, @Nullable Boolean closed, boolean kept) implements ShowsUnknown {
        public State(Action state, boolean available, @Nullable Boolean closed) {
            this(state, available, closed, false);
        }

        public State(Action state, boolean available) {
            this(state, available, available ? state == Action.ON : null);
        }
    }

    /** Renewed at every tick, so it runs out only if the channel stops being ticked. */
    private static final int LEASE_MS = 3000;

    private final Settings settings;
    private final RelayContacts contacts;
    private final @Nullable Transmitter transmitter;
    private final Events events;
    private final Holder holder;
    private final List<Channel> opposites = new ArrayList<>();
    private Minder minder = (wanted, nowMs) -> {};
    private transient boolean sequenced;
    private boolean on;
    private long onSinceMs;
    private long pulseEndsMs;

    public Channel(Settings settings, @Nullable Output line, @Nullable Transmitter transmitter, Events events) {
        this.settings = settings;
        contacts = new RelayContacts(line, settings.kind() == Kind.MOMENTARY, settings.settleMs(), settings.kept());
        this.transmitter = transmitter;
        this.events = events;
        holder = Holder.channel(settings.name());
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint("channel/" + settings.name(), this::state, this::parse)
                .with(
                        sequenced
                                ? new Entity.Words("state", "state")
                                : momentary() ? new Entity.Button("pulse", "ON") : Entity.Toggle.onOff("", "state")));
    }

    /** Says that it retunes that radio or switches its antenna, so that it never moves under power. */
    public void switches(Transmitter radio) {
        if (!contacts.switched().contains(radio)) {
            contacts.switches(radio);
            radio.inhibitWhen(Transmitter.Inhibit.coded(this::stirs));
        }
    }

    /** Says that it shorts that radio's antenna while it is on, or while it is off. It switches the radio too. */
    @ApiStatus.Internal
    public void grounds(Transmitter radio, boolean whenOn) {
        switches(radio);
        Optional<String> grounded =
                Optional.of(holder + " grounds it; switch that " + (whenOn ? "off" : "on") + " first");
        radio.inhibitWhen(Code.WRONG_STATE, () -> on == whenOn ? grounded : Optional.empty());
        // The station's own PTT waits for the contacts, but another's does not.
        radio.forbidOthersWhen(() -> confirmed(!whenOn) ? Optional.empty() : grounded);
    }

    private Optional<Refusal> stirs() {
        if (!contacts.available()) {
            return Optional.of(new Refusal(
                    Code.DEVICE_LOST,
                    "the device of " + holder + ", which switches it, is not working; see the faults"));
        }
        return momentary() && on ? Optional.of(new Refusal(Code.BUSY, holder + " is switching it")) : Optional.empty();
    }

    /** Neither can be switched on while the other is, and each closes only {@code deadMs} after the other has opened. */
    public void opposes(Channel other, int deadMs) {
        opposites.add(other);
        other.opposites.add(this);
        contacts.opposes(other.contacts, deadMs);
        other.contacts.opposes(contacts, deadMs);
    }

    /** Makes it a step of that radio's sequence. One that the sequencer closes takes no other orders. */
    public Step step(Transmitter radio, boolean closes, int waitMs) {
        sequenced |= closes;
        radio.inhibitWhen(
                Code.DEVICE_LOST,
                () -> contacts.available()
                        ? Optional.empty()
                        : Optional.of("the device of " + holder + ", in its sequence, is not working; see the faults"));
        return new Sequenced(contacts, radio.name(), closes, waitMs);
    }

    /** Switches it for another controller, as a command would. */
    public void set(boolean closed, long nowMs) throws Refusal {
        obey(closed ? Action.ON : Action.OFF, false, nowMs);
    }

    /** Switches it for its group, which may do so while a holder waits for PTT. The contacts still move only when cold. */
    void follow(boolean closed, long nowMs) {
        on = closed;
        pulseEndsMs = Long.MAX_VALUE;
        contacts.wish(closed, nowMs);
    }

    RelayContacts contacts() {
        return contacts;
    }

    int settleMs() {
        return settings.settleMs();
    }

    /** Starts a kept channel on, whether or not its device is open yet. */
    @ApiStatus.Internal
    public void resume(long nowMs) {
        on = true;
        pulseEndsMs = Long.MAX_VALUE;
        close(nowMs);
    }

    /** Whether it is switched on. Its relay may still be waiting out a dead time. */
    public boolean on() {
        return on;
    }

    /** Whether its device is working. */
    public boolean available() {
        return contacts.available();
    }

    /** Whether it keys a radio, or is limited or opposed as a motor is. */
    public boolean mustNotStayOn() {
        return transmitter != null || settings.longestOnMs() > 0 || !opposites.isEmpty();
    }

    /** Whether it must not stay on, and its device was lost while it may have been closed. */
    public boolean runsAway() {
        return mustNotStayOn() && doubt().isPresent();
    }

    @Override
    public boolean awaitsDevice() {
        return contacts.opening();
    }

    @Override
    public Optional<String> doubt() {
        return !contacts.available() && contacts.mayBeClosed() && !(kept() && on)
                ? Optional.of(holder + " may still be on")
                : Optional.empty();
    }

    @Override
    public boolean kept() {
        return settings.kept();
    }

    /** The minder is told before every command and every {@link #set}. */
    public void mindedBy(Minder other) {
        minder = other;
    }

    public String name() {
        return settings.name();
    }

    /** Whether its device has confirmed that it is closed, or that it is open. */
    public boolean confirmed(boolean closed) {
        return on == closed && contacts.confirmed(closed);
    }

    /** Refuses, in the name of {@code who}, while a radio that it switches is in use. */
    void checkCold(String who) throws Refusal {
        for (Transmitter radio : contacts.switched()) {
            if (radio.live()) {
                throw new Refusal(
                        Code.BUSY,
                        who + " switches " + radio.name()
                                + (radio.heldForBursts()
                                        ? ", which a link holds; end the link first"
                                        : ", which is transmitting; unkey it first"));
            }
        }
    }

    private void checkInterlocks(boolean wanted) throws Refusal {
        if (wanted == on) {
            return;
        }
        // Letting go of a button is never refused.
        if (wanted || !momentary()) {
            checkCold(holder.toString());
        }
        if (wanted && (sequenced || contacts.heldOpen())) {
            throw new Refusal(
                    sequenced ? Code.NOT_ALLOWED : Code.BUSY,
                    sequenced
                            ? holder + " is worked by a sequencer; key the radio instead"
                            : holder + " is held off while a radio transmits; unkey it first");
        }
        for (Channel opposite : opposites) {
            if (wanted && opposite.on) {
                throw new Refusal(
                        Code.BUSY, holder + " opposes " + opposite.holder + ", which is on; switch that off first");
            }
        }
    }

    /** What pressing its key asks. */
    public Command press() {
        return command(momentary() ? Action.ON : Action.TOGGLE, true);
    }

    /** What letting go of its key asks, if anything. */
    public @Nullable Command release() {
        return momentary() && on ? command(Action.OFF, false) : null;
    }

    @Override
    public void tick(long nowMs) {
        contacts.tick(nowMs);
        if (!on) {
            return;
        }
        if (nowMs >= pulseEndsMs) {
            switchOff(nowMs);
        } else if (!contacts.available() && !kept()) {
            drop("its device is not working", nowMs);
        } else if (settings.longestOnMs() > 0 && nowMs - onSinceMs >= settings.longestOnMs()) {
            drop("it has been on for its longest time, " + settings.longestOnMs() / 1000 + " s", nowMs);
        } else if (transmitter != null && !transmitter.renew(holder, LEASE_MS, nowMs)) {
            drop(transmitter.name() + " was unkeyed: " + transmitter.lastUnkey(), nowMs);
        } else {
            close(nowMs);
        }
    }

    @Override
    public void allOff(long nowMs) {
        if (!kept()) {
            switchOff(nowMs);
        }
    }

    @Override
    @ApiStatus.Internal
    public Optional<String> ordered() {
        return Optional.of((on ? Action.ON : Action.OFF).name());
    }

    private boolean momentary() {
        return settings.kind() == Kind.MOMENTARY;
    }

    private State state() {
        return new State(
                on || contacts.mayBeClosed() ? Action.ON : Action.OFF,
                contacts.available(),
                contacts.position(),
                kept());
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        Action action = payload.choice("state", Action.class);
        if (action == Action.OFF) {
            return StopAndRest.of(command(action, false), payload, "state");
        }
        payload.allowOnly("state");
        return command(action, false);
    }

    private Command command(Action action, boolean held) {
        return SimpleCommand.of(holder + " " + action, nowMs -> obey(action, held, nowMs))
                .stopping(action == Action.OFF)
                .confirmedBy(this);
    }

    private void obey(Action action, boolean held, long nowMs) throws Refusal {
        tick(nowMs);
        boolean wanted = action == Action.ON || (action == Action.TOGGLE && !on);
        long sinceMs = on ? onSinceMs : nowMs;
        minder.before(wanted, nowMs);
        checkInterlocks(wanted);
        if (wanted) {
            switchOn(held, nowMs);
            // A motor that is taken over from the rotator has not stopped, so its time runs on.
            onSinceMs = sinceMs;
        } else {
            switchOff(nowMs);
        }
    }

    private void switchOn(boolean held, long nowMs) throws Refusal {
        if (!contacts.available()) {
            throw new Refusal(Code.DEVICE_LOST, "the device of " + holder + " is not working; see the faults");
        }
        if (transmitter != null) {
            transmitter.key(holder, LEASE_MS, nowMs);
        }
        on = true;
        pulseEndsMs = momentary() && !held ? nowMs + settings.pulseMs() : Long.MAX_VALUE;
        close(nowMs);
    }

    /** A relay that goes with PTT may key something too, so it waits for whatever PTT waits for. */
    private void close(long nowMs) {
        contacts.wish(transmitter == null || transmitter.cleared(), nowMs);
    }

    private void switchOff(long nowMs) {
        on = false;
        contacts.wish(false, nowMs);
        if (transmitter != null && transmitter.heldBy(holder)) {
            transmitter.release(holder + " went off", nowMs);
        }
    }

    private void drop(String reason, long nowMs) {
        switchOff(nowMs);
        events.emit(Event.of("channel-dropped")
                .with("channel", settings.name())
                .with("reason", reason)
                .withDoubt(doubt()));
    }

    /** Opposed channels with no limit, such as two antennas, may be on for ever, and are no motor. */
    @Override
    public Optional<String> barsReload() {
        return on && !opposites.isEmpty() && (momentary() || settings.longestOnMs() > 0)
                ? Optional.of(holder + " is running a motor; stop it first")
                : Optional.empty();
    }

    @Override
    public void carry(Carry carry) {
        if (contacts.opposed()) {
            contacts.carry(carry.of("channel", name()));
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Channel");
        snapshot.part("contacts", contacts);
        on = snapshot.keep("on", on);
        onSinceMs = snapshot.keep("onSinceMs", onSinceMs);
        pulseEndsMs = snapshot.keep("pulseEndsMs", pulseEndsMs);
    }

    private record Sequenced(RelayContacts contacts, String radio, boolean closes, int waitMs) implements Step {
        @Override
        public void set(boolean done, long nowMs) {
            contacts.hold(radio, closes, done, nowMs);
        }

        @Override
        public boolean confirmed(boolean done) {
            // Undone, it goes back to whatever else is wanted of it, which may be another radio's sequence.
            return done ? contacts.confirmed(closes) : contacts.inPlace();
        }
    }
}
