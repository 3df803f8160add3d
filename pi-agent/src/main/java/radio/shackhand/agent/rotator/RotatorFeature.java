package radio.shackhand.agent.rotator;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.KeypadOffers;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.station.Doors;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.OutputWatch.Watched;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.channels.Channel;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.rotator.AxisSettings;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Rotator;

/** Turns an antenna by two pairs of channels, and serves trackers and loggers. */
@ApiStatus.Internal
public final class RotatorFeature implements ReadsConfig, Wires, Wires.Serves, Simulates, Narrates {

    @Override
    public void read(Reading reading) {
        RotatorConfig config = RotatorReader.read(reading.root, reading.channels, reading.devices, reading.lines);
        if (config == null) {
            return;
        }
        reading.share(config);
        reading.workedChannels.addAll(config.channels());
        config.doors()
                .ports()
                .forEach((protocol, port) -> reading.listeners.add(
                        "rotator", protocol.word(), config.doors().bind(), port.number()));
        offerKeys(config, reading.keys);
    }

    /** An axis without a calibrated sensor can only be jogged. */
    private static void offerKeys(RotatorConfig config, KeypadOffers keys) {
        for (Plane plane : Plane.values()) {
            var aim = new Action.Value("rotator", plane.word());
            List<Action> actions = keys.addValue(plane == Plane.AZIMUTH ? "3" : "4", 3, plane.word(), aim, 0);
            RotatorConfig.Axis axis = config.axes().get(plane);
            if (axis == null || axis.settings().volts() == null) {
                keys.unlisted.addAll(actions);
            }
        }
        keys.commands.add(new Entry("50", "stop the rotator", new Action.Word("rotator", "STOP", Cue.OFF)));
        var park = new Action.Word("rotator", "PARK", Cue.ON);
        keys.commands.add(new Entry("51", "park the rotator", park));
        List<AxisSettings> parked = config.axes().values().stream()
                .map(RotatorConfig.Axis::settings)
                .filter(axis -> axis.park() != null)
                .toList();
        if (parked.isEmpty() || parked.stream().anyMatch(axis -> axis.volts() == null)) {
            keys.unlisted.add(park);
        }
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("rotator").forEach(RecordedTables::forgetHostName);
    }

    @Override
    public void wire(Parts parts) {
        RotatorConfig config = parts.config.rotator();
        if (config == null) {
            return;
        }
        Map<Plane, Rotator.Drive> drives = new EnumMap<>(Plane.class);
        config.axes().forEach((plane, axis) -> {
            Channel lowering = parts.channel(axis.lowering());
            Channel raising = parts.channel(axis.raising());
            lowering.opposes(raising, config.deadMs());
            Analog sensor = axis.sensor() == null ? null : parts.hardware.analog(axis.sensor());
            drives.put(plane, new Rotator.Drive(axis.settings(), lowering, raising, sensor));
        });
        Rotator rotator = parts.add(new Rotator(drives, parts.faults, parts.outlet));
        parts.watch(new Watched("rotator/relays", rotator), config.channels());
        parts.atStop.add(rotator::reportStops);
    }

    @Override
    public void addDoors(Doors doors) {
        RotatorConfig config = doors.config.rotator();
        if (config != null) {
            var steering = new RotatorDoors(
                    config,
                    Objects.requireNonNullElse(doors.rotatorPorts, config.doors()),
                    doors.station,
                    doors.outlet);
            doors.workers.addAll(steering.workers());
            doors.beforeThreads.add(steering::listen);
            doors.addresses.add(steering::addresses);
        }
    }

    @Override
    public void simulate(BenchParts bench) {
        if (bench.config.rotator() != null) {
            var mast = new SimulatedRotator(bench.config.rotator(), bench);
            bench.endpoints.addAll(mast.endpoints());
            bench.ticks.add(mast::tick);
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say(
                "rotator-stopped",
                event -> event.get("doubt").isEmpty()
                        ? "the rotator stopped: {reason}"
                        : "the rotator was told to stop: {reason}");
    }
}
