package radio.shackhand.agent.rigctld;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Bind;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.DeviceType;
import radio.shackhand.agent.config.MqttReader;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.TcpDoor;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.programs.Programs;
import radio.shackhand.controllers.radio.Dial;
import radio.shackhand.controllers.radio.Emission;
import radio.shackhand.controllers.transmitter.Transmitter;

/** Serves Hamlib's rigctld protocol for each radio that has a {@code rigctld_port}. */
@ApiStatus.Internal
public final class RigctldFeature implements ReadsConfig, Wires, Wires.Serves {
    static final int MOST_CLIENTS = 16;

    /** {@code audioHz} is the highest audio frequency that a program is taken to send. */
    record Port(String radio, String bind, int number, int audioHz) {}

    @Override
    public void read(Reading reading) {
        for (StationConfig.Radio radio : reading.radios.all()) {
            Section table = reading.radios.table(radio.name());
            var address = Bind.address(table, "rigctld_bind");
            var port = new Port(
                    radio.name(),
                    address == null ? MqttReader.LOOPBACK : address.getHostAddress(),
                    table.whole("rigctld_port", 0, 65_535, 0),
                    table.whole("rigctld_audio_hz", 400, 20_000, 3000));
            if (table.has("rigctld_port")) {
                check(port, table, reading);
                reading.share(port);
            }
            for (String key : List.of("rigctld_bind", "rigctld_audio_hz")) {
                if (table.has(key) && !table.has("rigctld_port")) {
                    table.error(key, key + " does nothing without a port; add rigctld_port = 4534, or remove it");
                }
            }
        }
    }

    private static void check(Port port, Section table, Reading reading) {
        reading.listeners.add(table, "rigctld_port", "the rigctld port of " + port.radio(), port.bind(), port.number());
        for (Device device : reading.devices.all()) {
            boolean here = device.place().equals("localhost") || Bind.isLoopback(device.place());
            if (device.type() == DeviceType.RIGCTLD && here && device.address() == port.number()) {
                table.error(
                        "rigctld_port",
                        "port " + port.number() + " is where Hamlib's own rigctld serves " + device.name()
                                + "; choose another, such as 4534");
            }
        }
        if (!Bind.isLoopback(port.bind())) {
            table.warning(
                    "rigctld_bind",
                    "rigctld has no login, so anyone who can reach " + port.bind() + " can transmit on "
                            + port.radio());
        }
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keepNamed("radio").forEach(radio -> radio.remove("rigctld_bind"));
    }

    @Override
    public void wire(Parts parts) {
        for (Port port : parts.config.all(Port.class)) {
            String radio = port.radio();
            StationConfig.Modem modem = parts.config.modem();
            Boolean lower = (modem != null && modem.radio().equals(radio)) ? modem.lowerSideband() : null;
            Programs programs = parts.add(new Programs(
                    radio,
                    parts.transmitters.get(radio),
                    parts.dials.get(radio),
                    outOfBand(port, lower, parts),
                    parts.outlet));
            var connections = new Connections(radio, parts.clock, parts.loop, parts.tape);
            parts.hearing.add(nowMs -> connections.tell(programs, nowMs));
            parts.share(connections);
            parts.share(new SharedRadio(port, connections, Boolean.TRUE.equals(lower) ? "LSB" : "USB", parts));
        }
    }

    /** Where neither the radio nor {@code [modem]} tells the sideband, both must fit. */
    private static Transmitter.Inhibit outOfBand(Port port, @Nullable Boolean lower, Parts parts) {
        Dial dial = parts.dials.get(port.radio());
        var bands = parts.config.radio(port.radio()).bands();
        if (dial == null || bands.isEmpty()) {
            return Optional::empty;
        }
        List<Emission> sides = (lower == null ? List.of(false, true) : List.of(lower))
                .stream()
                        .map(side -> new Emission(dial, side, () -> port.audioHz() / 2))
                        .toList();
        return () -> sides.stream()
                .flatMap(side -> side.outside(bands, "transmit_khz", 0, port.audioHz()).stream())
                .findFirst();
    }

    @Override
    public void addDoors(Doors doors) {
        for (SharedRadio radio : doors.station.all(SharedRadio.class)) {
            String name = Programs.path(radio.port.radio());
            var door = new TcpDoor(
                    name,
                    new TcpDoor.Settings(radio.port.bind(), radio.port.number(), false, MOST_CLIENTS, true),
                    address -> new Rigctld(radio, radio.connections.open(address), doors.station::ticking),
                    fault -> doors.station.doorFault(name, fault),
                    Clock.SYSTEM);
            doors.workers.add(door);
            doors.beforeThreads.add(door::open);
            doors.addresses.add(door::announcement);
        }
    }
}
