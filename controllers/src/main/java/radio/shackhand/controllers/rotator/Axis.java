package radio.shackhand.controllers.rotator;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.Snapshot;

/** One axis: it runs the motor to a target or for a time, and stops any run that has become unsafe. */
final class Axis implements Snapshot.Part {
    /** What an axis needs of the whole rotator. */
    interface Owner {
        /** Stops both axes, and holds off trackers. */
        void halt(String reason, long nowMs);

        /** Ends the runs of both axes that were not started by hand, and holds off trackers. */
        void handOver(long nowMs);

        void report(String reason);
    }

    /** The longest that a G-5500's motor may run. */
    private static final int LONGEST_RUN_MS = 300_000;

    /** How far inside a soft limit it aims, to allow for error in the coast. */
    private static final double MARGIN = 0.5;

    /** A run and three corrections. More would be hunting. */
    private static final int RUNS_PER_TARGET = 4;

    /** A target this near the last, and this soon after it, is the same one again. */
    private static final double SAME_TARGET = 0.3;

    private static final int REPEAT_MS = 10_000;

    /** Wind may swing the antenna this much beyond its tolerance before a repeated target brings it back. */
    private static final double SWAY = 3;

    /** No movement this near an end stop means that it has reached the stop. */
    private static final double AT_THE_STOP = 3;

    /** What a broken wire reads, at most. */
    private static final double GROUND_VOLTS = 0.015;

    private final Plane plane;
    private final AxisSettings settings;
    private final Motor motor;
    private final boolean sensed;
    private final Position position;
    private final StallDetector stallDetector = new StallDetector();
    private final Faults faults;
    private final Owner owner;

    private double target = Double.NaN;
    private double lastTarget = Double.NaN;
    private long aimedMs;
    private int runs;
    private int jog;
    private long jogEndsMs;
    private boolean wasKnown;
    private boolean stalled;
    private long calibratingToMs = Long.MIN_VALUE;
    private @Nullable Span setAside;
    private boolean calibrating;

    Axis(Plane plane, Rotator.Drive drive, Faults faults, Owner owner) {
        this.plane = plane;
        this.faults = faults;
        this.owner = owner;
        settings = drive.settings();
        Analog sensor = drive.sensor();
        sensed = sensor != null;
        position = new Position(sensor == null ? () -> null : sensor, settings);
        motor = new Motor(drive.lowering(), drive.raising());
        motor.watch(this::workedByHand);
    }

    private void workedByHand(int way, long nowMs) throws Refusal {
        if (way != 0) {
            checkRoom(way);
        }
        owner.handOver(nowMs);
    }

    void tick(long nowMs) {
        if (!motor.look(nowMs)) {
            owner.halt("a channel of the " + plane.word() + " was dropped", nowMs);
        }
        if (calibrating && nowMs >= calibratingToMs) {
            endCalibration(null, nowMs);
        }
        position.follow(motor.powered(), nowMs);
        watchSensor(nowMs);
        if (position.known()) {
            watchMovement(nowMs);
        }
        if (motor.runMs(nowMs) >= LONGEST_RUN_MS) {
            owner.halt("the " + plane.word() + " motor has run for " + LONGEST_RUN_MS / 1000 + " s", nowMs);
        } else if (motor.running() != 0 && (motor.byHand() || jog != 0) && atLimit(motor.running())) {
            stop(nowMs);
            owner.report("the " + plane.word() + " is at its limit");
        }
        if (jog != 0 && nowMs >= jogEndsMs) {
            stop(nowMs);
        }
        if (!motor.byHand()) {
            run(jog != 0 ? jog : Double.isNaN(target) ? 0 : wayToTarget(nowMs), nowMs);
        }
    }

    private void run(int way, long nowMs) {
        if (motor.driving() != 0 && way != motor.driving()) {
            motor.cut(nowMs);
        } else if (way != 0 && (way == motor.driving() || motor.mayStart(way, nowMs))) {
            runs += motor.driving() == 0 ? 1 : 0;
            try {
                motor.drive(way, nowMs);
            } catch (Refusal refusal) {
                owner.halt(refusal.reason(), nowMs);
            }
        }
    }

    private int wayToTarget(long nowMs) {
        if (!position.fresh(nowMs)) {
            return 0;
        }
        double toGo = settings.limits().widened(-MARGIN).clamp(target) - position.restingPlace();
        if (motor.driving() != 0) {
            return toGo * motor.driving() > 0 && !atLimit(motor.driving()) ? motor.driving() : 0;
        }
        if (!position.settled(nowMs)) {
            return 0;
        }
        double error = Math.abs(target - position.degrees());
        if (error > settings.tolerance() && runs < RUNS_PER_TARGET) {
            return (int) Math.signum(toGo);
        }
        if (error > settings.tolerance()) {
            owner.report("the " + plane.word() + " would not settle, and is " + Span.plain(error)
                    + " degrees off; in wind, raise its tolerance");
        }
        target = Double.NaN;
        return 0;
    }

    private void watchSensor(long nowMs) {
        String source = "rotator/" + plane.word() + "-sensor";
        boolean known = position.known();
        if (known && !wasKnown) {
            faults.clear(source);
            stallDetector.forget();
        } else if (!known && position.calibrated() && (wasKnown || position.hopeless())) {
            faults.raise(
                    source,
                    "the " + plane.word() + " sensor is lost, so the rotator can only be jogged, with no limits;"
                            + " check its wire, its converter and the control box's power");
            if (wasKnown && active()) {
                owner.halt("the " + plane.word() + " sensor was lost", nowMs);
            }
        }
        wasKnown = known;
    }

    private void watchMovement(long nowMs) {
        int way = motor.powered();
        String source = "rotator/" + plane.word();
        if (stallDetector.watch(way, position.measured(), nowMs)) {
            stalled = false;
            faults.clear(source);
        }
        boolean backwards = stallDetector.backwards();
        if (!backwards && !stallDetector.stalled(settings.stallMs())) {
            return;
        }
        stallDetector.forget();
        position.assumeSpeed(settings.speed());
        if (!backwards && position.volts() < GROUND_VOLTS) {
            position.distrust();
            watchSensor(nowMs);
        } else if (!backwards && way != 0 && Math.abs(settings.range().end(way) - position.measured()) < AT_THE_STOP) {
            stop(nowMs);
            owner.report("the " + plane.word() + " is at its end stop");
        } else {
            stalled = true;
            String what = "the " + plane.word() + (backwards ? " turned the wrong way" : " stalled") + " at "
                    + Math.round(position.measured()) + " degrees";
            faults.raise(
                    source,
                    what
                            + (backwards
                                    ? "; swap its two channels, or calibrate it again"
                                    : "; look for ice, a snagged cable or a dead motor or sensor")
                            + ", then send RESUME or STOP to the rotator");
            owner.halt(what, nowMs);
        }
    }

    private boolean atLimit(int way) {
        return position.known() && (settings.limits().end(way) - position.furthestPlace()) * way <= MARGIN;
    }

    private void checkRoom(int way) throws Refusal {
        // Wider than the margin at which a run stops, so that noise cannot let it inch on.
        if (motor.running() != way
                && position.known()
                && (settings.limits().end(way) - position.furthestPlace()) * way <= 2 * MARGIN) {
            throw new Refusal(
                    Code.WRONG_STATE,
                    "the " + plane.word() + " is at its limit of "
                            + Span.plain(settings.limits().end(way)) + " degrees; turn it the other way");
        }
    }

    /** Refuses unless a command may start the motor now. */
    void checkFree() throws Refusal {
        if (motor.byHand()) {
            throw new Refusal(
                    Code.BUSY, "the " + plane.word() + " is being turned by hand; switch its channel off first");
        }
        if (!motor.available()) {
            throw new Refusal(
                    Code.DEVICE_LOST,
                    "the device of the " + plane.word() + "'s channels is not working; see the faults");
        }
        if (stalled) {
            throw new Refusal(
                    Code.DEVICE_LOST, "the " + plane.word() + " has stalled; see the faults, then send RESUME or STOP");
        }
    }

    /** Refuses unless it could go to a target now. */
    void checkSteerable() throws Refusal {
        checkFree();
        if (!position.known()) {
            Code code = !sensed
                    ? Code.NOT_CONFIGURED
                    : calibrating ? Code.BUSY : position.calibrated() ? Code.DEVICE_LOST : Code.NOT_CONFIGURED;
            throw new Refusal(
                    code,
                    "the " + plane.word()
                            + (!sensed
                                    ? " has no sensor"
                                    : calibrating
                                            ? " is being calibrated"
                                            : position.calibrated()
                                                    ? " sensor gives no position"
                                                    : " is not calibrated (run `shackhand calibrate`)")
                            + ", so it can only be jogged");
        }
    }

    /** The place within the limits for an angle. A bearing takes whichever of its places is nearest. */
    double placeOf(double angle) throws Refusal {
        double best = Double.NaN;
        int turns = plane == Plane.AZIMUTH && angle >= -180 && angle <= 360 ? 2 : 0;
        for (int turn = -turns; turn <= turns; turn++) {
            double place = angle + 360 * turn;
            if (settings.limits().holds(place)
                    && !(Math.abs(best - position.restingPlace()) <= Math.abs(place - position.restingPlace()))) {
                best = place;
            }
        }
        if (Double.isNaN(best)) {
            throw new Refusal(
                    Code.OUT_OF_RANGE,
                    plane.word() + " " + Span.plain(angle) + " is outside the limits; use " + settings.limits());
        }
        return best;
    }

    void aim(double place, long nowMs) {
        boolean repeated = Math.abs(place - lastTarget) < SAME_TARGET && nowMs - aimedMs < REPEAT_MS;
        aimedMs = nowMs;
        jog = 0;
        if (!repeated) {
            lastTarget = place;
            runs = 0;
            target = place;
        } else if (Double.isNaN(target) && Math.abs(place - position.degrees()) > settings.tolerance() + SWAY) {
            runs = 0;
            target = place;
        }
    }

    void jog(int way, long forMs, long nowMs) throws Refusal {
        checkFree();
        checkRoom(way);
        forgetOrders();
        jog = way;
        jogEndsMs = nowMs + forMs;
    }

    /** Opens both channels and forgets its orders. */
    void stop(long nowMs) {
        forgetOrders();
        motor.cut(nowMs);
    }

    /** The same, but a run that was started by hand goes on. */
    void letGo(long nowMs) {
        forgetOrders();
        if (motor.driving() != 0) {
            motor.cut(nowMs);
        }
    }

    private void forgetOrders() {
        target = Double.NaN;
        lastTarget = Double.NaN;
        jog = 0;
    }

    /** Lets commands try again after a stall. Its fault stays until the antenna is seen to move. */
    void forgiveStall() {
        stalled = false;
    }

    /** Sets the calibration aside until {@code toMs}, since limits on a wrong scale would bar the way to the stops. */
    void beginCalibration(long toMs, long nowMs) throws Refusal {
        if (!sensed) {
            throw new Refusal(
                    Code.NOT_CONFIGURED,
                    "the " + plane.word() + " has no sensor; name one in [rotator." + plane.word() + "]");
        }
        if (!calibrating) {
            owner.halt("the " + plane.word() + " is being calibrated", nowMs);
            setAside = position.calibration();
            position.calibrate(null);
        }
        calibrating = true;
        calibratingToMs = toMs;
        stalled = false;
    }

    /** Takes a new calibration, or with null goes back to the old one. */
    void endCalibration(@Nullable Span volts, long nowMs) {
        if (calibrating) {
            stop(nowMs);
            position.calibrate(volts == null ? setAside : volts);
            position.assumeSpeed(settings.speed());
            calibrating = false;
        }
    }

    boolean calibrating() {
        return calibrating;
    }

    /** Whether it has orders that are not yet carried out. */
    boolean busy() {
        return jog != 0 || !Double.isNaN(target);
    }

    /** Whether a stop would end anything. */
    boolean active() {
        return busy() || motor.running() != 0;
    }

    boolean moving(long nowMs) {
        return active() || motor.inDoubt() || (position.known() && !position.settled(nowMs));
    }

    /** NaN if it has none. */
    double target() {
        return target;
    }

    Motor motor() {
        return motor;
    }

    Position position() {
        return position;
    }

    AxisSettings settings() {
        return settings;
    }

    void carry(Carry carry) {
        motor.carry(carry);
        position.carry(carry.of(settings.range(), sensed, Optional.ofNullable(settings.volts())));
        stalled = carry.keep("stalled", stalled);
        faults.carry(carry, "rotator/" + plane.word());
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("motor", motor);
        snapshot.part("position", position);
        snapshot.part("progress", stallDetector);
        target = snapshot.keep("target", target);
        lastTarget = snapshot.keep("lastTarget", lastTarget);
        aimedMs = snapshot.keep("aimedMs", aimedMs);
        runs = snapshot.keep("runs", runs);
        jog = snapshot.keep("jog", jog);
        jogEndsMs = snapshot.keep("jogEndsMs", jogEndsMs);
        wasKnown = snapshot.keep("wasKnown", wasKnown);
        stalled = snapshot.keep("stalled", stalled);
        calibratingToMs = snapshot.keep("calibratingToMs", calibratingToMs);
        setAside = snapshot.keepOrNull("setAside", setAside, Span.class);
        calibrating = snapshot.keep("calibrating", calibrating);
    }
}
