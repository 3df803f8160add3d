package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.audio.AudioTap;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Bell;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LineDevice;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;

/** The control loop: inputs, commands, controllers, outputs, state. It owns every controller and never blocks. */
public final class Station implements Worker, Snapshot.Part {

    /** A command waits this long for the last one's outputs, so that "unkey, then tune" works sent back to back. */
    private static final int SETTLE_MS = 20;

    /** By now the devices have switched off by themselves, and the controllers must agree with them. */
    private static final int STALL_MS = 1900;

    /** If the whole process stalled, old commands are still in its sockets, and look new as they come in. */
    private static final int DISTRUST_MS = 1000;

    private static final int STOP_MS = 1500;
    private static final int WAITING_MS = 10;
    private static final Pattern DEVICE_FAULT = Pattern.compile("(device|audio|dial)/.*");

    private final Clock clock;
    private final Tape tape;
    private final Outlet outlet;
    private final TickInterval pace = new TickInterval();
    private final Confirmations confirmations = new Confirmations();
    private final Parts parts;
    private final Hardware hardware;
    private final Wiring wiring;
    private final Bench bench;
    private final transient List<Endpoint> endpoints = new ArrayList<>();
    /** The bench is the world outside, which no lock-out binds. */
    private final CommandPath benchCommands;

    private final Handover handover;
    private final CountDownLatch ready = new CountDownLatch(1);

    private transient volatile boolean tried;
    private volatile long lastTickMs = Long.MAX_VALUE;
    private long distrustedToMs = Long.MIN_VALUE;

    public Station(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock) {
        this(config, simulated, outlet, clock, new Shared());
    }

    /** Each station that a process builds in turn is given the same {@code carried}. */
    @ApiStatus.Internal
    public Station(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock, Shared carried) {
        this(
                config,
                simulated,
                outlet,
                clock,
                Feature.with(Wires.Records.class).stream()
                        .flatMap(feature -> feature.tape(config, outlet, clock).stream())
                        .findFirst()
                        .orElse(Tape.NONE),
                carried);
    }

    Station(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock, Tape tape) {
        this(config, simulated, outlet, clock, tape, new Shared());
    }

    private Station(StationConfig config, SimDevices simulated, Outlet outlet, Clock clock, Tape tape, Shared carried) {
        this.tape = tape;
        this.clock = clock;
        this.outlet = outlet;
        benchCommands = new CommandPath(outlet);
        parts = new Parts(config, simulated, outlet, clock, tape, carried);
        hardware = parts.hardware;
        wiring = new Wiring(parts);
        bench = new Bench(config, simulated, outlet, clock.ms());
        endpoints.addAll(wiring.endpoints);
        endpoints.addAll(bench.endpoints());
        parts.directory.addAll(bench.endpoints());
        wiring.record(this);
        handover = new Handover(parts, bench, carried);
    }

    @Override
    public long service() {
        long nowMs = clock.ms();
        if (handover.halted() || handover.awaitsDevices(nowMs)) {
            return WAITING_MS;
        }
        tape.begin(nowMs);
        tape.aside(() -> bench.tick(nowMs));
        hardware.poll(nowMs);
        if (nowMs > lastTickMs && nowMs - lastTickMs > STALL_MS) {
            recoverFromStall(nowMs);
        }
        lastTickMs = nowMs;
        wiring.tick(nowMs);
        parts.hearing.forEach(ear -> ear.accept(nowMs));
        for (Inbox.Waiting next;
                (next = parts.inbox.next(hardware.settled() ? nowMs + 1 : nowMs - SETTLE_MS, nowMs)) != null; ) {
            obey(next, nowMs);
            wiring.tick(nowMs);
        }
        confirmations.tick(nowMs);
        tape.aside(() -> reportDoors(nowMs));
        finishTick(nowMs);
        parts.afterPublishing.forEach(tape::aside);
        tape.end();
        handover.answer(nowMs);
        tried = tried || hardware.tried();
        if (ready.getCount() > 0 && tried && parts.ready.stream().allMatch(BooleanSupplier::getAsBoolean)) {
            ready.countDown();
        }
        long nextMs = pace.nextMs(wiring.active(), outlet.emitted(), hardware.stirred(), nowMs);
        hardware.rest(pace.resting(nowMs), pace.asleep(nowMs));
        for (LongUnaryOperator deadline : parts.deadlines) {
            nextMs = Math.min(nextMs, deadline.applyAsLong(nowMs));
        }
        return nextMs - nowMs;
    }

    private void reportDoors(long nowMs) {
        parts.inbox.reportFlood(nowMs);
        parts.doorFaults.forEach((source, fault) -> fault.ifPresentOrElse(
                message -> parts.faults.raise(source, message), () -> parts.faults.clear(source)));
    }

    private void obey(Inbox.Waiting next, long nowMs) {
        Runnable obey = () -> {
            Optional<Refusal> refusal = execute(next, nowMs);
            if (refusal.isEmpty()
                    && (next.command().onlyStops() || next.command().readsBack())) {
                confirmations.add(next.command(), next::tell, nowMs);
            } else {
                next.tell(refusal);
            }
        };
        if (parts.inbox.unrecorded(next)) {
            tape.aside(obey);
        } else {
            obey.run();
        }
    }

    private Optional<Refusal> execute(Inbox.Waiting next, long nowMs) {
        if (next.sinceMs() < distrustedToMs && !next.command().onlyStops()) {
            var stalled = new Refusal(Code.STALE, "the station had stalled; send it again");
            outlet.emit(Event.refused(next.origin(), next.command(), stalled));
            return Optional.of(stalled);
        }
        return (next.path().startsWith("bench/") ? benchCommands : parts.commands)
                .attempt(next.origin(), next.command(), nowMs);
    }

    private void recoverFromStall(long nowMs) {

        parts.atStall.forEach(first -> first.accept(nowMs));
        distrustedToMs = nowMs + DISTRUST_MS;
        var origin = new Origin("agent", "a stall of " + (nowMs - lastTickMs) + " ms");
        Runnable stopAll = () -> parts.commands.execute(origin, parts.allOff, nowMs);
        for (UnaryOperator<Runnable> around : parts.aroundStall) {
            stopAll = around.apply(stopAll);
        }
        stopAll.run();
    }

    private void finishTick(long nowMs) {
        hardware.flush(nowMs);
        for (Endpoint endpoint : endpoints) {
            if (endpoint.state() != null) {
                outlet.publish(endpoint.path(), endpoint.state().get());
            }
        }
    }

    /** Switches off all that is not kept, and waits briefly for the devices so that the last state published is true. */
    @Override
    public void stop() {
        tape.close();
        long startMs = clock.ms();
        try {
            handover.restore();
            parts.inbox.close().forEach(stop -> obey(stop, startMs));
            handover.save();
        } finally {
            switchOff(startMs);
        }
    }

    private void switchOff(long startMs) {
        parts.commands.execute(new Origin("agent", "shutdown"), parts.allOff, startMs);
        for (int waitedMs = 0; waitedMs < STOP_MS; waitedMs++) {
            boolean off = wiring.windDown(clock.ms());
            hardware.flush(clock.ms());
            hardware.poll(clock.ms());
            if (off && hardware.settled()) {
                break;
            }
            parts.loop.await(1);
        }
        parts.atStop.forEach(last -> last.accept(clock.ms()));
        confirmations.giveUp(clock.ms());
        finishTick(clock.ms());
    }

    /** Raises a door's fault, or clears it. Any thread may call. */
    public void doorFault(String source, Optional<String> message) {
        parts.mustOpen.add(source);
        parts.doorFault(source, message);
    }

    /** The same for a worker that the station can do without, so that a reload does not fall back for it. */
    @ApiStatus.Internal
    public void workerFault(String source, Optional<String> message) {
        parts.doorFault(source, message);
    }

    /** The faults of the doors, and of the devices that cannot be used. Any thread may ask. */
    @ApiStatus.Internal
    public List<Faults.Fault> unopened() {
        List<Faults.Fault> open =
                outlet.states().get("faults") instanceof Faults.State state ? state.faults() : List.of();
        return open.stream()
                .filter(fault -> parts.mustOpen.contains(fault.source())
                        || DEVICE_FAULT.matcher(fault.source()).matches())
                .toList();
    }

    /** Whether every device has been opened, or has failed to open. Any thread may ask. */
    @ApiStatus.Internal
    public boolean tried() {
        return tried;
    }

    @ApiStatus.Internal
    public Handover handover() {
        return handover;
    }

    /** The process's one object of that type, in which a door keeps what outlasts a reload. Ask as the door is built. */
    @ApiStatus.Internal
    public <T> T lasting(Class<T> type, Supplier<T> fresh) {
        return parts.lasting(type, fresh);
    }

    /** Once every worker has stopped. */
    @ApiStatus.Internal
    public void closeBuses() {
        hardware.closeBuses();
    }

    /** Waits until every device has been tried and the synthesizer has locked. Returns whether that happened. */
    public boolean awaitReady(long ms) throws InterruptedException {
        return ready.await(ms, TimeUnit.MILLISECONDS);
    }

    /** The devices that have not confirmed that every output is off. */
    public List<String> unconfirmedDevices() {
        return hardware.lineDevices().stream()
                .filter(device -> !device.confirmedOff())
                .map(LineDevice::name)
                .toList();
    }

    public List<Worker> deviceWorkers() {
        return Stream.of(hardware.workers(), parts.workers, bench.workers())
                .flatMap(List::stream)
                .toList();
    }

    public List<Endpoint> endpoints() {
        return List.copyOf(endpoints);
    }

    /** Whether the loop is running, and so whether the published state is current. Any thread may ask. */
    public boolean ticking() {
        long lastMs = lastTickMs;
        return lastMs != Long.MAX_VALUE && clock.ms() - lastMs <= STALL_MS;
    }

    /** What the modem's radio hears, if there is a modem. */
    public Optional<AudioTap> modemAudio() {
        return parts.find(AudioTap.class);
    }

    /** The parts of a type that features have shared. */
    @ApiStatus.Internal
    public <T> List<T> all(Class<T> type) {
        return parts.all(type);
    }

    public Inbox inbox() {
        return parts.inbox;
    }

    public Bench bench() {
        return bench;
    }

    @Override
    public String name() {
        return "control";
    }

    @Override
    public Bell bell() {
        return parts.loop;
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Station");
        lastTickMs = snapshot.keep("lastTickMs", lastTickMs);
        distrustedToMs = snapshot.keep("distrustedToMs", distrustedToMs);
    }
}
