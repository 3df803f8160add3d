package radio.shackhand.agent.rotator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.config.RotatorConfig.Protocol;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LineProtocol;
import radio.shackhand.agent.io.TcpDoor;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.agent.station.Outlet;
import radio.shackhand.agent.station.Station;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.RateLimit;
import radio.shackhand.hw.serial.JSerialCommDataPort;

/** Every door to the rotator that is configured. */
public final class RotatorDoors {
    /** Among all clients: a quarter of what the station takes, so that they cannot crowd out other doors. */
    private static final int COMMANDS_PER_SECOND = 25;

    static final int MOST_CLIENTS = 8;

    private final RotatorConfig config;
    private final Station station;
    private final Outlet outlet;
    private final RateLimit limit = RateLimit.perSecond(COMMANDS_PER_SECOND, COMMANDS_PER_SECOND);
    private final AtomicLong connections = new AtomicLong();
    private final List<TcpDoor> listeners = new ArrayList<>();
    private final List<Worker> workers = new ArrayList<>();

    /** It opens nothing yet. */
    public RotatorDoors(RotatorConfig config, RotatorConfig.Doors doors, Station station, Outlet outlet) {
        this.config = config;
        this.station = station;
        this.outlet = outlet;
        doors.ports().forEach((protocol, port) -> {
            String name = protocol.word();
            var settings = new TcpDoor.Settings(doors.bind(), port.number(), port.movable(), MOST_CLIENTS, false);
            listeners.add(
                    new TcpDoor(name, settings, who -> newProtocol(protocol, name, who), fault(name), Clock.SYSTEM));
        });
        workers.addAll(listeners);
        doors.serials().forEach((protocol, path) -> {
            String name = protocol.word() + "-serial";
            var port = new JSerialCommDataPort(path, doors.baud());
            workers.add(new SerialDoor(name, port, () -> newProtocol(protocol, name, path), fault(name), Clock.SYSTEM));
        });
    }

    private Consumer<Optional<String>> fault(String name) {
        return message -> station.doorFault(name, message);
    }

    private LineProtocol newProtocol(Protocol protocol, String name, String who) {
        String sender = name + "#" + connections.incrementAndGet();
        var session =
                new StationSession(config, station.inbox(), outlet, new Origin(protocol.word(), who), sender, limit);
        return protocol == Protocol.ROTCTLD ? new Rotctld(session) : new Gs232(session, protocol == Protocol.GS232B);
    }

    /** Takes the TCP ports, before the workers start, so that their addresses can be printed. */
    public void listen() {
        listeners.forEach(TcpDoor::open);
    }

    public List<Worker> workers() {
        return List.copyOf(workers);
    }

    /** A comma and an address for each port that it listens on. */
    public String addresses() {
        return listeners.stream().map(TcpDoor::announcement).collect(Collectors.joining());
    }
}
