package radio.shackhand.controllers.rotator;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Confirmable;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.ShowsUnknown;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.channels.Channel;

/** A rotator of one or two axes. It works its motors through their channels, and so meets their interlocks. */
public final class Rotator implements Controller, Confirmable {
    public static final String PATH = "rotator";

    /** @deprecated such a refusal has the code {@code out-of-range} */
    @Deprecated
    public static final String OUT_OF_RANGE = " is outside the limits; use ";

    /** What one axis is wired to. The two channels must already oppose each other. */
    public record Drive(
            AxisSettings settings,
            Channel lowering,
            Channel raising,
            @Nullable Analog sensor) {}

    /**
     * The published state, in degrees. An angle is null if it is unknown, and a target if there is none.
     *
     * @param azimuth within the axis's range, and so perhaps beyond 360
     * @param moving from an order until the antenna has come to rest
     * @param inDoubt whether a motor's relay was closed when its device was lost, so that nothing here can stop it
     */
    public record State(
            @Nullable Double azimuth,
            @Nullable Double elevation,
            boolean moving,
            @Nullable Double targetAzimuth,
            @Nullable Double targetElevation,
            boolean inDoubt)
            implements ShowsUnknown {
        public State(
                @Nullable Double azimuth,
                @Nullable Double elevation,
                boolean moving,
                @Nullable Double targetAzimuth,
                @Nullable Double targetElevation) {
            this(azimuth, elevation, moving, targetAzimuth, targetElevation, false);
        }
    }

    private static final int PUBLISH_MS = 200;

    /** A device that works confirms in a few milliseconds. */
    private static final int CONFIRM_MS = 200;

    /** At rest a smaller change is noise, and is not published. */
    private static final double STILL_DEGREES = 0.5;

    private final Map<Plane, Axis> axes = new EnumMap<>(Plane.class);
    private final Trackers trackers = new Trackers();
    private final List<Calibration> calibrations = new ArrayList<>();
    private final Events events;
    private State state = new State(null, null, false, null, null);
    private Trackers.Holds holds = Trackers.Holds.NONE;
    private long publishedMs = Long.MIN_VALUE / 2;

    /** The reasons for stops that are reported once the relays have opened. */
    private final List<String> unreported = new ArrayList<>();

    private long reportByMs;

    public Rotator(Map<Plane, Drive> drives, Faults faults, Events events) {
        this.events = events;
        var owner = new Axis.Owner() {
            @Override
            public void halt(String reason, long atMs) {
                stop(reason, atMs);
            }

            @Override
            public void handOver(long atMs) {
                String reason = "a rotor channel was worked by hand";
                if (axes.values().stream().anyMatch(Axis::busy)) {
                    report(reason);
                }
                axes.values().forEach(axis -> axis.letGo(atMs));
                trackers.holdAll(reason, atMs);
            }

            @Override
            public void report(String reason) {
                stopped(reason);
            }
        };
        drives.forEach((plane, drive) -> axes.put(plane, new Axis(plane, drive, faults, owner)));
        axes.forEach((plane, axis) -> calibrations.add(new Calibration(plane, axis)));
    }

    @Override
    public List<Endpoint> endpoints() {
        List<Endpoint> endpoints = new ArrayList<>();
        endpoints.add(new Endpoint(PATH, () -> state, new RotatorCommands(axes, trackers), entities()));
        endpoints.add(new Endpoint("trackers", () -> holds, null));
        calibrations.forEach(calibration -> endpoints.add(calibration.endpoint()));
        return endpoints;
    }

    private List<Entity> entities() {
        List<Entity> entities = new ArrayList<>();
        axes.forEach((plane, axis) -> {
            Span range = axis.settings().range();
            entities.add(new Entity.Setting(plane.word(), plane.word(), "\u00b0", range.low(), range.high(), 1));
        });
        for (String word : List.of("STOP", "PARK", "RESUME")) {
            entities.add(new Entity.Button(word.toLowerCase(Locale.ROOT), word));
        }
        return List.copyOf(entities);
    }

    @Override
    public void tick(long nowMs) {
        boolean moving = false;
        for (Axis axis : axes.values()) {
            axis.tick(nowMs);
            moving |= axis.moving(nowMs);
        }
        reportStops(nowMs);
        boolean inDoubt = doubt().isPresent();
        if (moving != state.moving() || inDoubt != state.inDoubt() || nowMs - publishedMs >= PUBLISH_MS) {
            publishedMs = nowMs;
            double least = moving || state.moving() ? 0 : STILL_DEGREES;
            state = new State(
                    angle(Plane.AZIMUTH, state.azimuth(), least),
                    angle(Plane.ELEVATION, state.elevation(), least),
                    moving,
                    target(Plane.AZIMUTH),
                    target(Plane.ELEVATION),
                    inDoubt);
            holds = trackers.holds(nowMs);
            calibrations.forEach(calibration -> calibration.refresh(nowMs));
        }
    }

    private @Nullable Double angle(Plane plane, @Nullable Double shown, double leastChange) {
        Axis axis = axes.get(plane);
        if (axis == null || !axis.position().known()) {
            return null;
        }
        double degrees = axis.settings().range().clamp(axis.position().degrees());
        return shown != null && Math.abs(degrees - shown) < leastChange ? shown : tenths(degrees);
    }

    private @Nullable Double target(Plane plane) {
        Axis axis = axes.get(plane);
        return axis == null || Double.isNaN(axis.target()) ? null : tenths(axis.target());
    }

    static double tenths(double value) {
        return Math.round(value * 10) / 10.0;
    }

    /** Stops both axes, whoever is turning them, forgets their targets and holds off trackers. */
    public void stop(String reason, long nowMs) {
        if (axes.values().stream().anyMatch(Axis::active)) {
            stopped(reason);
        }
        axes.values().forEach(axis -> axis.stop(nowMs));
        trackers.holdAll(reason, nowMs);
    }

    private void stopped(String reason) {
        unreported.add(reason);
    }

    /** Reports the stops whose outcome is now known. It moves nothing, so it may be called at shutdown. */
    @ApiStatus.Internal
    public void reportStops(long nowMs) {
        if (!unreported.isEmpty() && (!awaitsDevice() || doubt().isPresent() || nowMs >= reportByMs)) {
            Optional<String> doubt = awaitsDevice() ? Optional.of(MotorsOff.DOUBT) : Optional.empty();
            unreported.forEach(reason -> events.emit(
                    Event.of("rotator-stopped").with("reason", reason).withDoubt(doubt)));
            unreported.clear();
        }
        reportByMs = unreported.isEmpty() ? nowMs + CONFIRM_MS : reportByMs;
    }

    @Override
    public boolean awaitsDevice() {
        return new MotorsOff(axes.values()).awaitsDevice();
    }

    @Override
    public Optional<String> doubt() {
        return new MotorsOff(axes.values()).doubt();
    }

    @Override
    public boolean active() {
        return state.moving();
    }

    @Override
    public void allOff(long nowMs) {
        stop("all off", nowMs);
        axes.values().forEach(axis -> axis.endCalibration(null, nowMs));
    }

    @Override
    public Optional<String> barsReload() {
        if (axes.values().stream().anyMatch(Axis::calibrating)) {
            return Optional.of("the rotator is being calibrated; finish that first");
        }
        return axes.values().stream().anyMatch(Axis::active)
                ? Optional.of("the rotator is turning; wait, or stop it first")
                : Optional.empty();
    }

    @Override
    public void carry(Carry carry) {
        trackers.carry(carry.of(PATH));
        axes.forEach((plane, axis) -> axis.carry(carry.of(PATH, plane)));
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Rotator");
        snapshot.part("trackers", trackers);
        snapshot.parts("calibrations", calibrations);
        state = snapshot.keep("state", state);
        holds = snapshot.keep("holds", holds);
        publishedMs = snapshot.keep("publishedMs", publishedMs);
        reportByMs = snapshot.keep("reportByMs", reportByMs);
        snapshot.keepAll("unreported", unreported, String.class);
        axes.forEach((plane, axis) -> snapshot.part("axes." + plane, axis));
    }
}
