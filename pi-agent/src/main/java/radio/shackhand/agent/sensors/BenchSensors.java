package radio.shackhand.agent.sensors;

import static radio.shackhand.controllers.Payload.quote;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.SimDevices;
import radio.shackhand.agent.config.SensorConfig;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.sensors.Scale;
import radio.shackhand.sim.chips.Wire;

/** What the simulated sensors' inputs are wired to. */
final class BenchSensors {
    private static final double NOISE_VOLTS = 0.0005;

    /** One quantity, which may be there only while a PTT wire is active. */
    private static final class Source {
        final @Nullable Wire ptt;
        final double configured;
        volatile double value;

        Source(double value, @Nullable Wire ptt) {
            configured = value;
            this.value = value;
            this.ptt = ptt;
        }

        double now() {
            return ptt == null || ptt.active() ? value : 0;
        }
    }

    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final Map<Wire, Source> contacts = new LinkedHashMap<>();

    BenchSensors(List<SensorConfig> sensors, Map<String, Wire> ptt, SimDevices devices, long nowMs) {
        for (SensorConfig sensor : sensors) {
            Wire wire = devices.wire(sensor.input());
            if (wire == null) {
                continue;
            }
            var source = new Source(sensor.simulatedValue(), ptt.get(sensor.simulatedRadio()));
            sources.put(sensor.settings().name(), source);
            Scale scale = sensor.scale();
            if (scale == null) {
                contacts.put(wire, source);
            } else {
                var noise = new Random(sources.size());
                devices.feed(sensor.input(), () -> volts(scale, source.now()) + noise.nextGaussian() * NOISE_VOLTS);
            }
        }
        tick(nowMs);
    }

    /** What the divider or detector that the points describe would give. */
    private static double volts(Scale points, double value) {
        double power = points.square() ? 0.5 : 1;
        double first = Math.pow(points.firstValue(), power);
        double along = (Math.pow(points.square() ? Math.max(0, value) : value, power) - first)
                / (Math.pow(points.secondValue(), power) - first);
        return points.firstVolts() + along * (points.secondVolts() - points.firstVolts());
    }

    List<Endpoint> endpoints() {
        return sources.isEmpty() ? List.of() : List.of(new Endpoint("bench/sensor", null, this::parse));
    }

    void tick(long nowMs) {
        contacts.forEach((wire, source) -> wire.drive(source.now() != 0, nowMs * 1_000_000));
    }

    void carry(Carry carry) {
        sources.forEach((name, source) ->
                source.value = carry.of("sensor", source.configured).keep(name, source.value));
    }

    private Command parse(Payload payload) throws Refusal {
        payload.allowOnly("sensor", "value");
        String name = payload.text("sensor");
        double value = payload.number("value");
        Source source = sources.get(name);
        if (source == null) {
            throw new Refusal(
                    Code.NOT_CONFIGURED, quote(name) + " is no simulated sensor; use one of " + sources.keySet());
        }
        return SimpleCommand.of("give sensor " + name + " " + value, nowMs -> source.value = value);
    }
}
