package radio.shackhand.agent.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.feature.Feature;
import radio.shackhand.agent.io.Worker;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.sim.air.DistantStation;
import radio.shackhand.sim.air.SimRadio;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.parts.SimHardwareTimer;
import radio.shackhand.sim.parts.SimMc145163;

/** Whatever hangs on the simulated devices. It knows the wiring, and sees nothing of the agent but pins and audio. */
public final class Bench implements Controller {
    /** What the simulated hardware sees on its own pins. */
    public record Wires(
            Map<String, Boolean> relays,
            Map<String, Boolean> ptt,
            @Nullable String bcd,
            @Nullable Boolean heartbeat) {}

    private final BenchParts parts;
    private final @Nullable SimHardwareTimer timer;
    private final @Nullable SimMc145163 synthesizer;

    public Bench(StationConfig config, SimDevices devices, Events events, long nowMs) {
        parts = new BenchParts(config, devices, events, nowMs);
        if (!devices.names().isEmpty()) {
            parts.endpoints.add(new Endpoint("bench/wires", this::wires, null));
            parts.endpoints.add(new Endpoint("bench/fault", null, new BenchFaults(devices, parts.faultOrders)));
        }
        Wire lockout = devices.wire(config.interlocks().lockout());
        if (lockout != null) {
            parts.endpoints.add(new Endpoint("bench/lockout", null, new BenchSwitch("the lock-out switch", lockout)));
        }
        Wire heartbeat = devices.wire(config.site().heartbeat());
        timer = heartbeat == null ? null : new SimHardwareTimer(heartbeat);
        Feature.with(Simulates.class).forEach(feature -> feature.simulate(parts));
        synthesizer = parts.find(SimMc145163.class).orElse(null);
    }

    public @Nullable NodeBench tncs() {
        return parts.find(NodeBench.class).orElse(null);
    }

    /** The far end of the modem's radio, if that is simulated. */
    public @Nullable DistantStation partner() {
        return parts.find(DistantStation.class).orElse(null);
    }

    public List<Worker> workers() {
        return List.copyOf(parts.workers);
    }

    /** The radios whose audio is simulated. */
    public Map<String, SimRadio> radios() {
        return Map.copyOf(parts.radios);
    }

    @Override
    public List<Endpoint> endpoints() {
        return new ArrayList<>(parts.endpoints);
    }

    @Override
    public void tick(long nowMs) {
        parts.ticks.forEach(model -> model.accept(nowMs));
        if (timer != null) {
            timer.step(nowMs * 1_000_000);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // The outside world takes no orders.
    }

    @Override
    public void carry(Carry carry) {
        parts.lasting.forEach(model -> model.accept(carry.of("bench")));
    }

    private Wires wires() {
        return new Wires(
                levels(parts.relays),
                levels(parts.ptt),
                synthesizer == null ? null : synthesizer.digits(),
                timer == null ? null : timer.fed());
    }

    private static Map<String, Boolean> levels(Map<String, Wire> wires) {
        Map<String, Boolean> levels = new LinkedHashMap<>();
        wires.forEach((name, wire) -> levels.put(name, wire.active()));
        return levels;
    }
}
