package radio.shackhand.agent;

import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.config.StationConfig;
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

    /** The narrator is told each event in plain words. */
    public Agent(StationConfig config, Consumer<String> narrator) {
        this(config, null, narrator);
    }

    /** The same, with the rotator behind other doors than its configuration's. */
    public Agent(StationConfig config, RotatorConfig.@Nullable Doors otherDoors, Consumer<String> narrator) {

        station = new Station(config, new SimDevices(config.devices(), Clock.SYSTEM), outlet, Clock.SYSTEM);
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
        devices.forEach(WorkerThread::start);
        loop.start();
        journal.start();
        run(doors.beforeReady);
        // A client that sees "online" may key at once, which an unlocked synthesizer would refuse.
        station.awaitReady(3000);
        run(doors.beforeThreads);
        doorThreads.forEach(WorkerThread::start);
        run(doors.afterThreads);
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
        stopAll(doorThreads);
        stopAll(List.of(journal));
        return station.unconfirmedDevices();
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
