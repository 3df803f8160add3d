package radio.shackhand.agent.rotator;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.BenchParts;
import radio.shackhand.agent.bench.BenchRotator.Truth;
import radio.shackhand.agent.config.RotatorConfig;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.rotator.AxisSettings;
import radio.shackhand.controllers.rotator.Plane;
import radio.shackhand.controllers.rotator.Span;
import radio.shackhand.sim.chips.Wire;
import radio.shackhand.sim.parts.SimRotor;

/** A rotator like a G-5500 on each axis whose relays are simulated. */
final class SimulatedRotator {

    private enum Fault {
        JAM,
        FREE,
        BREAK,
        MEND
    }

    /** What owners measure, through a divider of two thirds. */
    private static final Span USUAL_VOLTS = new Span(0.03, 2.7);

    private static final double SPIN_UP_SECONDS = 0.12;
    private static final double NOISE_DEGREES = 0.3;
    private static final int PUBLISH_MS = 200;

    private final Map<Plane, SimRotor> rotors = new EnumMap<>(Plane.class);
    private Truth shown;
    private long shownMs;

    SimulatedRotator(RotatorConfig config, BenchParts bench) {
        config.axes().forEach((plane, axis) -> {
            Wire lowering = bench.relays.get(axis.lowering());
            Wire raising = bench.relays.get(axis.raising());
            if (lowering != null && raising != null) {
                Span range = axis.settings().range();
                double start = range.clamp(plane == Plane.AZIMUTH ? 180 : 45);
                var rotor = new SimRotor(
                        build(plane, axis.settings()),
                        lowering::active,
                        raising::active,
                        start,
                        plane.word().hashCode(),
                        bench.startMs * 1_000_000);
                Consumer<SimRotor> mount = mounted -> {
                    bench.devices.feed(axis.sensor(), mounted::volts);
                    rotors.put(plane, mounted);
                };
                mount.accept(rotor);
                bench.lasting.add(carry -> mount.accept(carry.of(build(plane, axis.settings()), lowering, raising)
                        .keep(plane.word(), rotors.getOrDefault(plane, rotor))));
            }
        });
        shown = truth();
        shownMs = bench.startMs;
    }

    private static SimRotor.Build build(Plane plane, AxisSettings settings) {
        Span volts = Objects.requireNonNullElse(settings.volts(), USUAL_VOLTS);
        boolean azimuth = plane == Plane.AZIMUTH;
        return new SimRotor.Build(
                settings.range().low(),
                settings.range().high(),
                volts.low(),
                volts.high(),
                azimuth ? 6 : 2.7,
                SPIN_UP_SECONDS,
                azimuth ? 2 : 0.6,
                NOISE_DEGREES);
    }

    List<Endpoint> endpoints() {
        return rotors.isEmpty() ? List.of() : List.of(new Endpoint("bench/rotator", () -> shown, this::parse));
    }

    void tick(long nowMs) {
        rotors.values().forEach(rotor -> rotor.step(nowMs * 1_000_000));
        if (nowMs - shownMs >= PUBLISH_MS) {
            shown = truth();
            shownMs = nowMs;
        }
    }

    private Truth truth() {
        return new Truth(degrees(Plane.AZIMUTH), degrees(Plane.ELEVATION));
    }

    private @Nullable Double degrees(Plane plane) {
        SimRotor rotor = rotors.get(plane);
        return rotor == null ? null : Math.round(rotor.degrees() * 10) / 10.0;
    }

    private Command parse(Payload payload) throws Refusal {
        payload.allowOnly("fault", "axis");
        Fault fault = payload.choice("fault", Fault.class);
        Plane plane = payload.choice("axis", Plane.class);
        SimRotor rotor = rotors.get(plane);
        if (rotor == null) {
            throw new Refusal(Code.NOT_CONFIGURED, "this bench's rotator has no " + plane.word());
        }
        String words = fault.name().toLowerCase(Locale.ROOT) + " the " + plane.word();
        return switch (fault) {
            case JAM, FREE -> SimpleCommand.of(words, nowMs -> rotor.jam(fault == Fault.JAM));
            case BREAK, MEND ->
                SimpleCommand.of(words + "'s sensor wire", nowMs -> rotor.breakWire(fault == Fault.BREAK));
        };
    }
}
