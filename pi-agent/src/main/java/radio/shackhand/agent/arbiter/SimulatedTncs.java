package radio.shackhand.agent.arbiter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.NodeWorker;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.Device;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.node.Firmware;
import radio.shackhand.sim.node.SimNode;
import radio.shackhand.sim.node.SimNode.Coupler;
import radio.shackhand.sim.node.Traffic;

/** The bench's packet node: the article's controller for a monitor to watch, or bare gates for the arbiter to work. */
final class SimulatedTncs {
    private enum Load {
        NONE(Traffic.NONE),
        LIGHT(Traffic.random(75)),
        FULL(Traffic.FULL_CHANNEL),
        MAILBOX(Traffic.MAILBOX);

        @SuppressWarnings("ImmutableEnumChecker")
        final Traffic traffic;

        Load(Traffic traffic) {
            this.traffic = traffic;
        }
    }

    private static final long SEED = 1990;
    private static final int REPORT_MS = 1000;

    private final SimNode node;
    private final List<Worker> workers;
    private SimNode.Figures figures;
    private long reportedMs;

    private SimulatedTncs(StationConfig.Arbiter arbiter, List<SimNode.Port> ports, SimDevices devices) {
        boolean driven = arbiter.scan() != null;
        node = new SimNode(ports, driven ? Coupler.WIRES : Coupler.EPLD, arbiter.baud(), SEED, devices.clock()::nanos);
        for (int port : node.ports()) {
            node.set(port, (!driven ? Load.LIGHT : port == 8 ? Load.MAILBOX : Load.FULL).traffic);
        }
        Device tap = arbiter.tap();
        if (tap != null && tap.simulated()) {
            node.tap(devices.tap(tap.name())::arrive);
            devices.chip(tap.name()).follow(node::catchUp);
        }
        // A monitor takes its times from the edges' stamps, so the loop's own ticks will do.
        workers = driven ? List.of(new NodeWorker(node, devices.clock())) : List.of();
        figures = node.figures();
        reportedMs = devices.clock().ms();
    }

    /** Null unless some port has both its lines on simulated devices. */
    static @Nullable SimulatedTncs of(StationConfig.@Nullable Arbiter arbiter, SimDevices devices) {
        if (arbiter == null) {
            return null;
        }
        List<SimNode.Port> ports = new ArrayList<>();
        for (StationConfig.Port port : arbiter.ports()) {
            Wire rts = devices.wire(port.rts());
            Wire cts = devices.wire(port.cts());
            if (rts != null && cts != null) {
                ports.add(new SimNode.Port(port.number(), rts, cts));
            }
        }
        return ports.isEmpty() ? null : new SimulatedTncs(arbiter, ports, devices);
    }

    SimNode node() {
        return node;
    }

    List<Worker> workers() {
        return workers;
    }

    Endpoint endpoint() {
        return new Endpoint("bench/tncs", () -> figures, this::parse);
    }

    void tick(long nowMs) {
        if (workers.isEmpty()) {
            node.catchUp();
        }
        if (nowMs - reportedMs >= REPORT_MS) {
            reportedMs = nowMs;
            figures = node.figures();
        }
    }

    private Command parse(Payload payload) throws Refusal {
        payload.allowOnly("port", "traffic", "response_ms");
        List<Integer> ports = payload.has("port") ? List.of(port(payload)) : node.ports();
        Load load =
                payload.has("traffic") || !payload.has("response_ms") ? payload.choice("traffic", Load.class) : null;
        double ms = payload.has("response_ms") ? payload.number("response_ms") : 0;
        if (payload.has("response_ms") && (ms < 0.1 || ms > 100)) {
            throw new Refusal(Code.OUT_OF_RANGE, "response_ms must be from 0.1 to 100");
        }
        String change = (load == null ? "" : ", traffic " + load.name().toLowerCase(Locale.ROOT))
                + (ms == 0 ? "" : ", answering in " + ms + " ms");
        return SimpleCommand.of(
                "set the TNCs on " + ports + change,
                nowMs -> ports.forEach(port -> {
                    if (load != null) {
                        node.set(port, load.traffic);
                    }
                    if (ms > 0) {
                        node.set(port, Firmware.FAST.answeringIn((long) (ms * 1e6)));
                    }
                }));
    }

    /** The port that a command names. */
    int port(Payload payload) throws Refusal {
        int port = payload.whole("port", 1, 8);
        if (!node.ports().contains(port)) {
            throw new Refusal(Code.NOT_CONFIGURED, "this bench has no TNC on port " + port);
        }
        return port;
    }
}
