package radio.shackhand.agent.station;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.access.Keeper;
import radio.shackhand.agent.audio.Lane;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Card;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Dice;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.AllOff;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.OutputWatch.Watched;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.access.Latch;
import radio.shackhand.controllers.access.Lockout;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.transmitter.Transmitter;

/** What a feature's controllers are built from, and the lists by which they join the control loop. */
@ApiStatus.Internal
public final class Parts extends Shared {
    public final StationConfig config;
    public final SimDevices simulated;
    public final Outlet outlet;
    public final InstantSource wallClock;
    public final Clock clock;
    public final Tape tape;
    public final Bell loop = new Bell();
    public final Faults faults;
    public final Hardware hardware;
    public final Directory directory = new Directory();
    public final Inbox inbox;
    public final Keeper keeper;
    public final Lockout lockout;
    public final AllOff allOff;
    public final CommandPath commands;

    /** These three are by name. A radio with no PTT has no transmitter, and one of unknown frequency no dial. */
    public final Map<String, Transmitter> transmitters = new LinkedHashMap<>();

    public final Map<String, Dial> dials = new HashMap<>();
    public final Map<String, Channel> channels = new HashMap<>();

    /** Those that belong to no device. Each gets a thread. */
    public final List<Worker> workers = new ArrayList<>();

    /** Given the time after each tick, to take in what a sound card's thread has heard. */
    public final List<LongConsumer> hearing = new ArrayList<>();

    /** Run at the end of each pass, once the state is published. A replay does without them. */
    public final List<Runnable> afterPublishing = new ArrayList<>();

    /** Each says when it must next be ticked, if the usual rate is not enough. */
    public final List<LongUnaryOperator> deadlines = new ArrayList<>();

    /** The station is announced once all of these are true. */
    public final List<BooleanSupplier> ready = new ArrayList<>();

    /** Given the time after a stall, to drop what came in meanwhile. */
    public final List<LongConsumer> atStall = new ArrayList<>();

    /** After a stall, each is given the all-off that follows, and returns it with what it must do around it. */
    public final List<UnaryOperator<Runnable>> aroundStall = new ArrayList<>();

    public final List<Runnable> whenLockoutLifts = new ArrayList<>();

    /** Given the time as the station stops, once its outputs are off. */
    public final List<LongConsumer> atStop = new ArrayList<>();

    /** The sources of the faults that say that a port or a file cannot be opened. A reload that brings one has failed. */
    public final Set<String> mustOpen = ConcurrentHashMap.newKeySet();

    final List<Controller> controllers = new ArrayList<>();
    final Set<Controller> unrecorded = new HashSet<>();
    final List<Watched> watched = new ArrayList<>();
    final Set<String> watchedChannels = new HashSet<>();
    final Map<String, Optional<String>> doorFaults = new ConcurrentHashMap<>();
    final KeptLines kept;
    volatile boolean onTrial;
    private final Shared carried;
    private final Latch inhibit;

    Parts(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock, Tape tape) {
        this(config, simulated, outlet, clock, tape, new Shared());
    }

    /** {@code carried} outlives a reload. */
    Parts(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock, Tape tape, Shared carried) {
        this.config = config;
        this.simulated = simulated;
        this.outlet = outlet;
        this.clock = clock;
        this.tape = tape;
        this.carried = carried;
        wallClock = outlet.wallClock();
        faults = new Faults(outlet);
        keeper = new Keeper(tape.replaying() ? null : config.site().data(), faults, clock, loop);
        kept = new KeptLines(config, simulated, keeper.keptFiles(), carried);
        hardware = new Hardware(config, simulated, kept, faults, clock, loop, tape);
        inbox = new Inbox(directory, outlet, clock, loop, tape);
        allOff = new AllOff(controllers);
        workers.add(keeper);
        inhibit = add(keeper.latch(Card.INHIBIT));
        Line lockoutSwitch = config.interlocks().lockout();
        lockout = add(new Lockout(
                keeper.latch(Lockout.PATH),
                keeper.latch(Lockout.PATH + "-handheld"),
                lockoutSwitch == null ? null : hardware.input(lockoutSwitch),
                allOff::apply,
                () -> whenLockoutLifts.forEach(Runnable::run)));
        commands = new CommandPath(outlet, lockout::check);
    }

    /** Controllers tick in the order added, so each sees what those before it did in the same tick. */
    public <T extends Controller> T add(T controller) {
        controllers.add(controller);
        share(controller);
        return controller;
    }

    /** For a controller that only reports what another thread has decided. A replay does without it. */
    public <T extends Controller> T addUnrecorded(T controller) {
        unrecorded.add(controller);
        return add(controller);
    }

    /** Has a fault say when a lost device may have left these channels closed, in their owner's words and not their own. */
    public void watch(Watched owner, Collection<String> itsChannels) {
        watched.add(owner);
        watchedChannels.addAll(itsChannels);
    }

    /** Raises a worker's fault, or clears it. Any thread may call. */
    public void doorFault(String source, Optional<String> message) {
        doorFaults.put(source, message);
    }

    /** Whether every device has been tried, and every feature is {@link #ready}. */
    public boolean up() {
        return hardware.tried() && ready.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    /** Whether a reload may still put the last good station in this one's place. */
    public boolean onTrial() {
        return onTrial;
    }

    /** The process's one object of that type, which outlasts a reload. Ask as the station is built. */
    public <T> T lasting(Class<T> type, Supplier<T> fresh) {
        if (carried.find(type).isEmpty()) {
            carried.share(fresh.get());
        }
        return carried.find(type).orElseThrow();
    }

    public Channel channel(String name) {
        return Objects.requireNonNull(channels.get(name));
    }

    /** The sound of a radio that has audio. */
    public Lane lane(String radio) {
        StationConfig.Audio side = Objects.requireNonNull(config.radio(radio).audio());
        return hardware.card(side).lane(side.channel());
    }

    /** Seeded by the clock, so that stations differ and a run in simulated time repeats. */
    public Dice dice(String use) {
        return new Dice(clock.nanos() ^ (config.site().callsign() + use).hashCode());
    }

    Optional<String> inhibited() {
        return inhibit.on() ? Optional.of("every transmitter is inhibited; lift the inhibit first") : Optional.empty();
    }

    /** Why the station may not go on the air by itself. */
    public Optional<String> barred() {
        return inhibited().or(lockout::reason);
    }

    /** The same, with the code of each cause. */
    public Transmitter.Inhibit bars() {
        return Transmitter.Inhibit.of(Code.INHIBITED, this::inhibited)
                .or(Transmitter.Inhibit.of(Code.LOCKED_OUT, lockout::reason));
    }
}
