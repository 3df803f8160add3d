package radio.shackhand.agent;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.WorkerThread;
import radio.shackhand.agent.log.Journal;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Event;

/** A station with its threads and doors. Outputs go off before anything else starts, and before anything else stops. */
public final class Agent {
    private static final long STOP_MS = 2000;

    private final Outlet outlet = new Outlet(InstantSource.system());
    private final Station station;
    private final List<WorkerThread> devices;
    private final WorkerThread loop;
    private final WorkerThread journal;
    private final Doors doors;
    private final List<WorkerThread> doorThreads;
    private final SimDevices simulated;
    private final Shared carried;
    private boolean doorsStarted;

    /** What a stopped agent leaves to the next. It does not lead back to the station, which can so be freed first. */
    @ApiStatus.Internal
    public record Legacy(SimDevices simulated, Shared carried) {
        /** It must be built only after the one before has stopped. */
        public Agent next(StationConfig config) {
            return new Agent(config, null, line -> {}, simulated.rewired(config.devices()), carried);
        }
    }

    /** The narrator is told each event in plain words. */
    public Agent(StationConfig config, Consumer<String> narrator) {
        this(config, null, narrator);
    }

    /** The same, with the rotator behind other doors than its configuration's. */
    public Agent(StationConfig config, RotatorConfig.@Nullable Doors otherDoors, Consumer<String> narrator) {
        this(config, otherDoors, narrator, new SimDevices(config.devices(), Clock.SYSTEM), new Shared());
    }

    private Agent(
            StationConfig config,
            RotatorConfig.@Nullable Doors otherDoors,
            Consumer<String> narrator,
            SimDevices simulated,
            Shared carried) {
        this.simulated = simulated;
        this.carried = carried;
        station = new Station(config, simulated, outlet, Clock.SYSTEM, carried);
        devices = station.deviceWorkers().stream().map(WorkerThread::new).toList();
        loop = new WorkerThread(station);
        Journal log = new Journal(narrator);
        outlet.watch(log);
        journal = new WorkerThread(log);
        doors = new Doors(config, station, outlet, otherDoors);
        doorThreads = doors.workers.stream().map(WorkerThread::new).toList();
    }

    /** Returns once the station serves, or has given each missing part a fair try. */
    public void start() throws InterruptedException {
        startLoop();
        openDoors();
    }

    /** The first half of {@link #start}, which never waits. */
    @ApiStatus.Internal
    public void startLoop() {
        devices.forEach(WorkerThread::start);
        loop.start();
        journal.start();
    }

    @ApiStatus.Internal
    public void openDoors() throws InterruptedException {
        run(doors.beforeReady);
        // A client that sees "online" may key at once, which an unlocked synthesizer would refuse.
        station.awaitReady(3000);
        run(doors.beforeThreads);
        startDoorThreads();
        run(doors.afterThreads);
    }

    private synchronized void startDoorThreads() {
        if (!doorsStarted) {
            doorsStarted = true;
            doorThreads.forEach(WorkerThread::start);
        }
    }

    private static void run(List<Doors.Step> steps) throws InterruptedException {
        for (Doors.Step step : steps) {
            step.run();
        }
    }

    /** Returns the devices that did not confirm that their outputs are off. */
    public List<String> stop() {
        return stop(List.of());
    }

    /** The same. The events are emitted once the loop has ended, while every worker can still pass them on. */
    @ApiStatus.Internal
    public List<String> stop(List<Event> last) {
        stopAll(List.of(loop));
        last.forEach(outlet::emit);
        stopAll(devices);
        // A door may have taken its port before its thread started, and only that thread gives it back.
        doorThreads.forEach(WorkerThread::askToStop);
        startDoorThreads();
        stopAll(doorThreads);
        stopAll(List.of(journal));
        return station.unconfirmedDevices();
    }

    /** After a stop, lets go of the buses. If some workers are still running it names them instead. */
    @ApiStatus.Internal
    public List<String> release() {
        List<WorkerThread> owners = Stream.of(List.of(loop), devices, doorThreads)
                .flatMap(List::stream)
                .filter(thread -> !thread.mayLinger())
                .toList();
        stopAll(owners);
        List<String> running = owners.stream()
                .filter(thread -> !thread.awaitStop(1))
                .map(WorkerThread::name)
                .toList();
        if (running.isEmpty()) {
            station.closeBuses();
        }
        return running;
    }

    @ApiStatus.Internal
    public Legacy legacy() {
        return new Legacy(simulated, carried);
    }

    /** Whether every device and door has been opened, or has failed to open. */
    @ApiStatus.Internal
    public boolean tried() {
        return station.tried() && doors.tried.stream().allMatch(BooleanSupplier::getAsBoolean);
    }

    @ApiStatus.Internal
    public StationConfig config() {
        return doors.config;
    }

    private static void stopAll(List<WorkerThread> threads) {
        threads.forEach(WorkerThread::askToStop);
        long deadlineMs = Clock.SYSTEM.ms() + STOP_MS;
        threads.forEach(thread -> thread.awaitStop(Math.max(1, deadlineMs - Clock.SYSTEM.ms())));
    }

    /** The station's name and where it can be reached. */
    public String addresses() {
        return "station " + doors.config.site().name()
                + Stream.concat(doors.addresses.stream(), doors.links.stream())
                        .map(Supplier::get)
                        .collect(Collectors.joining());
    }

    /** Returns at once if there is no broker. */
    public void awaitBroker() throws InterruptedException {
        run(doors.connected);
    }

    /** Every watcher is told, even before the start. */
    @ApiStatus.Internal
    public void emit(Event event) {
        outlet.emit(event);
    }

    public Map<String, Record> states() {
        return outlet.states();
    }

    public Station station() {
        return station;
    }
}
