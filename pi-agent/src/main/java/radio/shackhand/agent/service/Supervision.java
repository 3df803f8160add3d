package radio.shackhand.agent.service;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.Agent;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.WorkerThread;

/** A running station's part in being supervised: a record for the {@link StopStep}, and word to systemd. */
public final class Supervision {
    private final Seat seat;
    private final Map<String, String> environment = System.getenv();
    private final StationLock lock;

    /** Records the outputs, so it comes before the agent starts. */
    public Supervision(Agent agent, StationConfig config, Path file) {
        this(new Seat(agent), StationLock.record(config, file));
        report(agent);
    }

    @ApiStatus.Internal
    public Supervision(Seat seat, StationLock lock) {
        this.seat = seat;
        this.lock = lock;
    }

    /** Gives an agent a fault if its outputs are not recorded. */
    @ApiStatus.Internal
    public void report(Agent agent) {
        lock.unrecorded()
                .ifPresent(why -> agent.station()
                        .doorFault(
                                "stop-step",
                                Optional.of("the outputs in use are not recorded, so after a crash `off` must go by the"
                                        + " configuration: " + why + "; make room there, and restart")));
    }

    private String status() {
        return seat.agent()
                .map(agent -> agent.addresses()
                        + (agent.station().unopened().stream()
                                        .anyMatch(fault -> fault.source().equals(Reload.NAME))
                                ? ", on its last good configuration"
                                : ""))
                .orElse("reloading");
    }

    /** Once the agent serves. */
    public void ready() {
        String socket = environment.getOrDefault("NOTIFY_SOCKET", "");
        if (!socket.isEmpty()) {
            String limit = environment.getOrDefault("WATCHDOG_USEC", "");
            new WorkerThread(new Watchdog(new Notifier(socket), this::status, seat::alive, limit)).start();
        }
    }

    /** Once the agent has stopped. Under systemd the stop step follows, and the record is left to it. */
    public void stopped() {
        if (!environment.containsKey("RUNTIME_DIRECTORY")
                && seat.agent().stream()
                        .allMatch(agent -> agent.station().unconfirmedDevices().isEmpty())) {
            lock.discardRecord();
        }
    }
}
