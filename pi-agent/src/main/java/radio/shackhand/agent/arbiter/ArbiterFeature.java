package radio.shackhand.agent.arbiter;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.NodeBench;
import radio.shackhand.agent.bench.Simulates;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.ScanWorker;
import radio.shackhand.agent.io.TapWorker;
import radio.shackhand.agent.station.Hardware;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.arbiter.Arbiter;
import radio.shackhand.controllers.arbiter.ArbiterMonitor;
import radio.shackhand.controllers.arbiter.Scan;
import radio.shackhand.controllers.arbiter.Tap;
import radio.shackhand.sim.node.SimNode.Health;

/** Gives up to eight TNCs their turns on one line, or watches a controller that does. */
@ApiStatus.Internal
public final class ArbiterFeature implements ReadsConfig, Wires.Borrows, Wires, Simulates {

    @Override
    public void read(Reading reading) {
        reading.share(ArbiterReader.read(reading.root.section("arbiter"), reading.devices, reading.lines));
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keep("arbiter");
    }

    @Override
    public Map<Line, String> borrowedLines(StationConfig config) {
        StationConfig.Arbiter arbiter = config.arbiter();
        return arbiter == null || arbiter.scan() == null
                ? Map.of()
                : arbiter.ports().stream()
                        .flatMap(port -> Stream.of(port.rts(), port.cts()))
                        .collect(Collectors.toMap(line -> line, line -> "arbiter"));
    }

    @Override
    public void wire(Parts parts) {
        StationConfig.Arbiter arbiter = parts.config.arbiter();
        if (arbiter == null) {
            return;
        }
        List<Integer> numbers =
                arbiter.ports().stream().map(StationConfig.Port::number).toList();
        Scan.Timing timing = arbiter.scan();
        Tap.Turns turns = timing == null ? monitor(arbiter, parts) : arbitrate(arbiter, numbers, timing, parts);
        Device tap = arbiter.tap();
        if (tap != null) {
            var reader = new TapWorker(parts.hardware.tap(tap, arbiter.baud()), parts.clock);
            parts.workers.add(reader);
            parts.addUnrecorded(new Tap(numbers, arbiter.baud(), reader, turns, parts.faults, parts.clock.ms()));
        }
    }

    private static Tap.Turns monitor(StationConfig.Arbiter arbiter, Parts parts) {
        Hardware hardware = parts.hardware;
        List<ArbiterMonitor.Port> ports = arbiter.ports().stream()
                .map(port ->
                        new ArbiterMonitor.Port(port.number(), hardware.input(port.rts()), hardware.input(port.cts())))
                .toList();
        return parts.add(new ArbiterMonitor(ports, arbiter.stuckMs(), parts.faults, parts.clock.ms()));
    }

    private static Tap.Turns arbitrate(
            StationConfig.Arbiter arbiter, List<Integer> numbers, Scan.Timing timing, Parts parts) {
        List<ScanWorker.Port> ports = arbiter.ports().stream()
                .map(port -> new ScanWorker.Port(
                        port.number(), parts.hardware.borrowed(port.rts()), parts.hardware.borrowed(port.cts())))
                .toList();
        var scan = new ScanWorker(ports, timing, parts.clock);
        parts.workers.add(scan);
        parts.addUnrecorded(new Arbiter(numbers, scan, parts.faults, parts.clock.ms()));
        return scan;
    }

    @Override
    public void simulate(BenchParts bench) {
        SimulatedTncs tncs = SimulatedTncs.of(bench.config.arbiter(), bench.devices);
        addMishap(bench, tncs, "stick", Health.STUCK);
        addMishap(bench, tncs, "babble", Health.BABBLING);
        addMishap(bench, tncs, "unstick", Health.WELL);
        if (tncs != null) {
            bench.share(new NodeBench(tncs.node()));
            bench.endpoints.add(tncs.endpoint());
            bench.workers.addAll(tncs.workers());
            bench.ticks.add(tncs::tick);
        }
    }

    private static void addMishap(BenchParts bench, @Nullable SimulatedTncs tncs, String verb, Health health) {
        bench.faultOrders.put(verb, payload -> {
            if (tncs == null) {
                throw new Refusal(Code.NOT_CONFIGURED, "this bench has no TNCs");
            }
            int port = tncs.port(payload);
            return SimpleCommand.of(
                    verb + " the TNC on port " + port, nowMs -> tncs.node().set(port, health));
        });
    }
}
