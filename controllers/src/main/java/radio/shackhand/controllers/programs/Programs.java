package radio.shackhand.controllers.programs;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Confirmable;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.PttRelease;
import radio.shackhand.controllers.radio.Tune;
import radio.shackhand.controllers.transmitter.Holder;
import radio.shackhand.controllers.transmitter.Transmitter;

/**
 * The programs that are connected to one radio's rigctld port. Only a command keys, and the lease that it takes is
 * renewed for as long as the door says that the program is there and still asks for PTT.
 */
@ApiStatus.Internal
public final class Programs implements Controller {
    public static final String DOOR = Origin.PROGRAM;

    /** From a request to key until PTT is told to close, whatever it has to wait for. */
    public static final int WAIT_MS = 2000;

    public static final int LEASE_MS = 1500;

    private static final String LATE = "it was not ready within " + WAIT_MS / 1000 + " s";

    /** A program that takes turns, as FT8 does, is still at work between its overs. */
    private static final int AT_WORK_MS = 120_000;

    /** What {@code action} can say. */
    public enum Action {
        KEY,
        UNKEY,
        /** Takes the dial to where a program's split transmits, or back, on a radio with no split of its own. */
        SHIFT,
        RESUME
    }

    /**
     * The published state.
     *
     * @param waiting the client that has the radio while PTT has yet to close
     * @param held the clients that all-off has stopped
     */
    public record State(
            List<String> clients,
            @Nullable String keyedBy,
            @Nullable String waiting,
            List<String> held) {}

    private final String radio;
    private final @Nullable Transmitter transmitter;
    private final transient @Nullable Dial dial;
    private final transient Transmitter.Inhibit outOfBand;
    private final Events events;
    private final Set<String> clients = new TreeSet<>();
    private final Set<String> asking = new TreeSet<>();
    private final Set<String> held = new TreeSet<>();
    private final Map<String, Long> lastKeyedMs = new TreeMap<>();
    private @Nullable String holder;
    private long keyByMs;
    private long allOffAtMs = Long.MIN_VALUE / 2;

    /** {@code outOfBand} judges whatever audio a program may send. */
    public Programs(
            String radio,
            @Nullable Transmitter transmitter,
            @Nullable Dial dial,
            Transmitter.Inhibit outOfBand,
            Events events) {
        this.radio = radio;
        this.transmitter = transmitter;
        this.dial = dial;
        this.outOfBand = outOfBand;
        this.events = events;
        if (transmitter != null) {
            transmitter.inhibitWhen(Code.OUT_OF_BAND, () -> holding() ? outOfBand.reason() : Optional.empty());
        }
    }

    public static String path(String radio) {
        return DOOR + "/" + radio;
    }

    private static Holder asHolder(String client) {
        return new Holder(DOOR + " client " + client);
    }

    private boolean holding() {
        return transmitter != null && holder != null && transmitter.heldBy(asHolder(holder));
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(path(radio), this::state, this::parse)
                .with(new Entity.Button("resume", Action.RESUME.name())));
    }

    private State state() {
        String client = holding() ? holder : null;
        boolean closed = transmitter != null && transmitter.closed();
        return new State(List.copyOf(clients), closed ? client : null, closed ? null : client, List.copyOf(held));
    }

    /** Takes the door's word on who is connected, and on which of those ask for PTT. */
    public void hear(List<String> connected, List<String> askingNow, long nowMs) {
        clients.clear();
        clients.addAll(connected);
        asking.clear();
        asking.addAll(askingNow);
        if (transmitter != null && holder != null && holding()) {
            if (asking.contains(holder)) {
                transmitter.renew(asHolder(holder), LEASE_MS, nowMs);
            } else {
                transmitter.release(
                        clients.contains(holder) ? "its program no longer asks for PTT" : "its program has gone",
                        nowMs);
            }
        }
        held.retainAll(clients);
        lastKeyedMs.keySet().retainAll(clients);
    }

    @Override
    public void tick(long nowMs) {
        if (transmitter == null || holder == null) {
            return;
        }
        lastKeyedMs.put(holder, nowMs);
        if (!holding()) {
            holder = null;
        } else if (!transmitter.cleared() && nowMs >= keyByMs) {
            transmitter.release(LATE, nowMs);
            events.emit(Event.refused(new Origin(DOOR, holder), describeKey(), late(radio)));
        }
    }

    @Override
    public void allOff(long nowMs) {
        allOffAtMs = nowMs;
        // One that is still waiting for its turn must not key after it.
        held.addAll(asking);
        lastKeyedMs.forEach((client, keyedMs) -> {
            if (nowMs - keyedMs <= AT_WORK_MS) {
                held.add(client);
            }
        });
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("action");
        Action action = payload.choice("action", Action.class);
        if (action == Action.RESUME) {
            payload.allowOnly("action");
            return SimpleCommand.of("let programs key " + radio + " again", nowMs -> held.clear());
        }
        payload.allowOnly("action", "client", "asked_ms", "hz");
        String client = payload.text("client");
        if (action == Action.KEY) {
            long byMs = (long) payload.number("asked_ms") + WAIT_MS;
            return SimpleCommand.of(describeKey(), (origin, nowMs) -> key(own(origin, client), byMs, nowMs));
        } else if (action == Action.SHIFT) {
            return shift(client, (long) payload.number("hz"), (long) payload.number("asked_ms"));
        }
        // Repeats of a stop merge by their description, and one client's must not stand for another's.
        return SimpleCommand.of(
                        "unkey " + radio + " if " + Payload.quote(client) + " has it",
                        (origin, nowMs) -> unkey(own(origin, client), nowMs))
                .stopping(true)
                .confirmedBy(transmitter == null ? new Confirmable() {} : new OwnRelease(transmitter));
    }

    /** The program did not ask for this tuning, so it must not close the antennas that an all-off has opened. */
    private Command shift(String client, long hz, long askedMs) throws Refusal {
        if (dial == null) {
            throw new Refusal(Code.NOT_CONFIGURED, "nothing tunes " + radio);
        }
        var tune = new Tune(dial, hz);
        return SimpleCommand.of(tune.describe() + " for a program's split", (origin, nowMs) -> {
                    requireUnheld(own(origin, client));
                    if (allOffAtMs >= askedMs) {
                        throw new Refusal(Code.WRONG_STATE, "all-off ended that over; tune " + radio + " yourself");
                    }
                    tune.apply(origin, nowMs);
                })
                .confirmedBy(tune);
    }

    private void requireUnheld(String client) throws Refusal {
        if (held.contains(client)) {
            throw new Refusal(
                    Code.WRONG_STATE, "all-off stopped this program; reconnect it, or send RESUME to " + path(radio));
        }
    }

    /** The refusal of a request to key whose time has run out. */
    public static Refusal late(String radio) {
        return new Refusal(
                Code.BUSY, radio + " cannot transmit: " + LATE + "; shorten the waits of its antennas and sequence");
    }

    /** Does not wait for a transmission that the station did not start. */
    private record OwnRelease(Transmitter transmitter) implements Confirmable {
        @Override
        public boolean awaitsDevice() {
            return transmitter.keyedHere() && transmitter.holder().isEmpty();
        }

        @Override
        public Optional<String> doubt() {
            return new PttRelease(transmitter).doubt();
        }
    }

    private String describeKey() {
        return "key " + radio + " for a program";
    }

    private String own(Origin origin, String client) throws Refusal {
        if (!origin.equals(new Origin(DOOR, client))) {
            throw new Refusal(Code.NOT_ALLOWED, "only a program at the port may send that; use radio/" + radio);
        }
        return client;
    }

    private void key(String client, long byMs, long nowMs) throws Refusal {
        if (transmitter == null) {
            throw new Refusal(Code.NOT_CONFIGURED, radio + " only receives; give it a ptt line in the configuration");
        }
        requireUnheld(client);
        if (nowMs >= byMs) {
            throw late(radio);
        }
        if (!asking.contains(client)) {
            throw new Refusal(Code.STALE, "the program has gone, or has stopped waiting; key it again");
        }
        // The gate's own reason comes first, since an unknown frequency is out of band too.
        Optional<String> outside = transmitter.inhibit(nowMs).isEmpty() ? outOfBand.reason() : Optional.empty();
        if (outside.isPresent()) {
            throw new Refusal(Code.OUT_OF_BAND, radio + " cannot transmit: " + outside.get());
        }
        boolean fresh = !transmitter.heldBy(asHolder(client));
        transmitter.key(asHolder(client), LEASE_MS, nowMs);
        holder = client;
        keyByMs = fresh ? byMs : keyByMs;
    }

    private void unkey(String client, long nowMs) {
        if (transmitter != null && transmitter.heldBy(asHolder(client))) {
            transmitter.release("its program let go", nowMs);
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Programs");
        snapshot.keepAll("clients", clients, String.class);
        snapshot.keepAll("asking", asking, String.class);
        snapshot.keepAll("held", held, String.class);
        snapshot.keepAll("lastKeyedMs", lastKeyedMs, Long.class);
        holder = snapshot.keepOrNull("holder", holder, String.class);
        keyByMs = snapshot.keep("keyByMs", keyByMs);
        allOffAtMs = snapshot.keep("allOffAtMs", allOffAtMs);
    }
}
