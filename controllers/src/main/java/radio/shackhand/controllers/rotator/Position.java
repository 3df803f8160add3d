package radio.shackhand.controllers.rotator;

import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Analog;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Snapshot;

/**
 * Where one axis is, and where it would come to rest. Averaging alone would lag a turning antenna, so a model of the
 * motor runs ahead and each reading corrects it. The model learns the speed and the coast as it goes.
 */
final class Position implements Snapshot.Part {
    /** A reading this far from the estimate or outside the end stops is a lifted wiper or a broken wire. */
    private static final double WILD_DEGREES = 10;

    /** Dirt on the track passes sooner than this. */
    private static final int LOST_MS = 500;

    private static final int STALE_MS = 300;
    private static final int READINGS_TO_FIND = 6;

    /** Counted in readings, some three seconds' worth, since a slow start brings none. */
    private static final int READINGS_TO_GIVE_UP = 90;

    /** A distrusted sensor must move this far to show that it is alive. */
    private static final double ALIVE_DEGREES = 5;

    private static final Span SPEEDS = new Span(0.3, 30);
    private static final Span COAST_SECONDS = new Span(0.02, 1.5);
    private static final double SPIN_UP_SECONDS = 0.15;

    /** How fast readings correct the estimate. Quicker lets noise stop the motor early; slower trusts the model more. */
    private static final double TURNING_SECONDS = 0.19;

    private static final double RESTING_SECONDS = 0.6;
    private static final double AVERAGE_SECONDS = 0.3;

    /** In 1/s². With {@link #TURNING_SECONDS}, about critically damped. */
    private static final double SPEED_GAIN = 8;

    /** Until then an error comes of how the motor starts, and says little of its speed. */
    private static final int STARTING_MS = 500;

    /** A shorter run never reaches a measured speed, so its coast is learnt apart. */
    private static final int FULL_RUN_MS = 1200;

    /** A short run that misses by less may have met only noise, and teaches nothing. */
    private static final double MISS_DEGREES = 0.7;

    private static final int SETTLE_MS = 1500;

    private final Analog sensor;
    private final Span range;
    private @Nullable Span calibration;
    private double speed;
    private double coastSeconds;
    private double shortCoastSeconds;

    private int way;
    private long wayChangedMs = Long.MIN_VALUE / 2;
    private long followedMs = Long.MAX_VALUE;
    private double velocity;
    private double degrees;
    private double cutAt;
    private double cutVelocity;
    private boolean fullRun;
    private double leadSeconds;

    private double volts = Double.NaN;
    private double older;
    private double newer;
    private long readMs = Long.MIN_VALUE / 2;
    private long believedMs;
    private int agreeing;
    private long fruitless;
    private double deadAt = Double.NaN;

    Position(Analog sensor, AxisSettings settings) {
        this.sensor = sensor;
        range = settings.range();
        calibration = settings.volts();
        speed = settings.speed();
        coastSeconds = COAST_SECONDS.clamp(settings.coast() / speed);
        shortCoastSeconds = coastSeconds;
        leadSeconds = coastSeconds;
    }

    /** {@code driven} is the way that the motor has power: -1, 0 or 1. */
    void follow(int driven, long nowMs) {
        predict(Math.max(0, nowMs - Math.min(nowMs, followedMs)) / 1000.0);
        followedMs = nowMs;
        if (driven != way) {
            cutAt = degrees;
            cutVelocity = driven == 0 ? velocity : 0;
            fullRun = nowMs - wayChangedMs >= FULL_RUN_MS;
            way = driven;
            wayChangedMs = nowMs;
        }
        if (way != 0) {
            double grown = Math.max(
                    0, Math.min(1, (double) (nowMs - wayChangedMs - STARTING_MS) / (FULL_RUN_MS - STARTING_MS)));
            leadSeconds = shortCoastSeconds + grown * (coastSeconds - shortCoastSeconds);
        }
        Analog.Reading reading = sensor.latest();
        if (reading == null) {
            agreeing = 0;
            volts = Double.NaN;
        } else if (reading.atMs() != readMs) {
            take(reading, nowMs);
        }
        if (cutVelocity != 0 && settled(nowMs)) {
            learnCoast();
        }
    }

    private void predict(double seconds) {
        double before = velocity;
        velocity += (way * speed - velocity) * share(seconds, way == 0 ? leadSeconds : SPIN_UP_SECONDS);
        degrees += (before + velocity) / 2 * seconds;
    }

    private static double share(double seconds, double timeConstant) {
        return -Math.expm1(-seconds / timeConstant);
    }

    private void take(Analog.Reading reading, long nowMs) {
        double gapSeconds = (reading.atMs() - readMs) / 1000.0;
        readMs = reading.atMs();
        double middle = middleOfThree(reading.volts());
        if (!known()) {
            average(middle, gapSeconds);
        }
        if (calibration == null) {
            return;
        }
        double read = calibration.onto(range, reading.volts());
        double error = read + velocity * (nowMs - readMs) / 1000.0 - degrees;
        boolean possible = range.widened(WILD_DEGREES).holds(read);
        if (!known()) {
            search(read, possible && !(Math.abs(read - deadAt) < ALIVE_DEGREES));
        } else if (possible && Math.abs(error) < WILD_DEGREES + SPEEDS.high() * Math.max(0, gapSeconds - 0.1)) {
            // It may be turned at the control box, which one odd reading does not show.
            boolean resting = settled(nowMs) && Math.abs(calibration.onto(range, middle) - degrees) < WILD_DEGREES / 3;
            degrees += error * share(gapSeconds, resting ? RESTING_SECONDS : TURNING_SECONDS);
            if (nowMs - wayChangedMs >= STARTING_MS) {
                double faster = SPEEDS.clamp(speed + way * error * SPEED_GAIN * Math.min(gapSeconds, 0.06));
                velocity *= faster / speed;
                speed = faster;
            }
            believedMs = readMs;
            average(reading.volts(), gapSeconds);
        } else if (readMs - believedMs > LOST_MS) {
            agreeing = 0;
            deadAt = read;
        }
    }

    /** Leaves out a lifted wiper where the position is unknown, or too near 0 V to tell it by. */
    private double middleOfThree(double latest) {
        double middle = Double.isNaN(volts)
                ? latest
                : Math.max(Math.min(older, newer), Math.min(Math.max(older, newer), latest));
        older = Double.isNaN(volts) ? latest : newer;
        newer = latest;
        return middle;
    }

    private void average(double latest, double gapSeconds) {
        volts = Double.isNaN(volts) ? latest : volts + (latest - volts) * share(gapSeconds, AVERAGE_SECONDS);
    }

    private void search(double read, boolean plausible) {
        fruitless++;
        if (!plausible || (agreeing > 0 && Math.abs(read - degrees) > WILD_DEGREES)) {
            agreeing = 0;
            return;
        }
        agreeing++;
        degrees += (read - degrees) / agreeing;
        believedMs = readMs;
        cutVelocity = 0;
        if (known() && calibration != null) {
            fruitless = 0;
            volts = range.onto(calibration, degrees);
            deadAt = Double.NaN;
        }
    }

    private void learnCoast() {
        // An end stop or a jam cuts a coast short, and teaches nothing.
        if (known()
                && Math.abs(cutVelocity) > 2 * SPEEDS.low()
                && range.widened(-1).holds(degrees)) {
            double lesson = COAST_SECONDS.clamp((degrees - cutAt) / cutVelocity) - leadSeconds;
            if (fullRun) {
                coastSeconds += 0.5 * lesson;
            } else if (Math.abs(lesson * cutVelocity) > MISS_DEGREES) {
                shortCoastSeconds = COAST_SECONDS.clamp(shortCoastSeconds + 0.8 * lesson);
            }
        }
        cutVelocity = 0;
    }

    boolean known() {
        return agreeing >= READINGS_TO_FIND;
    }

    /** Whether readings have kept coming without making sense. */
    boolean hopeless() {
        return fruitless > READINGS_TO_GIVE_UP;
    }

    boolean calibrated() {
        return calibration != null;
    }

    /** Whether readings are coming often enough to steer by. */
    boolean fresh(long nowMs) {
        return nowMs - readMs < STALE_MS;
    }

    /** Whether it has stopped coasting, and the estimate has caught up. */
    boolean settled(long nowMs) {
        return way == 0 && nowMs - wayChangedMs >= Math.max(SETTLE_MS, 4000 * coastSeconds);
    }

    double degrees() {
        return degrees;
    }

    /** Where it would stop if the motor were cut now. */
    double restingPlace() {
        return degrees + velocity * leadSeconds;
    }

    /** The same at the longer of the coasts that it has learnt, for keeping to a limit. */
    double furthestPlace() {
        return degrees + velocity * Math.max(coastSeconds, shortCoastSeconds);
    }

    /** The position by averaged readings alone, which cannot imagine movement. */
    double measured() {
        return calibration == null ? Double.NaN : calibration.onto(range, volts);
    }

    /** The averaged reading; NaN if there is none. */
    double volts() {
        return volts;
    }

    double speed() {
        return speed;
    }

    double coast() {
        return speed * coastSeconds;
    }

    /** Disbelieves the sensor until its reading moves. */
    void distrust() {
        agreeing = 0;
        deadAt = measured();
    }

    /** Forgets the position, to find it afresh on this scale. */
    void calibrate(@Nullable Span ends) {
        calibration = ends;
        fruitless = 0;
        agreeing = 0;
        deadAt = Double.NaN;
    }

    @Nullable
    Span calibration() {
        return calibration;
    }

    void assumeSpeed(double degreesPerSecond) {
        speed = degreesPerSecond;
        cutVelocity = 0;
    }

    void carry(Carry carry) {
        calibration = carry.keepOrNull("calibration", calibration, Span.class);
        deadAt = carry.keep("deadAt", deadAt);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        calibration = snapshot.keepOrNull("calibration", calibration, Span.class);
        speed = snapshot.keep("speed", speed);
        coastSeconds = snapshot.keep("coastSeconds", coastSeconds);
        shortCoastSeconds = snapshot.keep("shortCoastSeconds", shortCoastSeconds);
        way = snapshot.keep("way", way);
        wayChangedMs = snapshot.keep("wayChangedMs", wayChangedMs);
        followedMs = snapshot.keep("followedMs", followedMs);
        velocity = snapshot.keep("velocity", velocity);
        degrees = snapshot.keep("degrees", degrees);
        cutAt = snapshot.keep("cutAt", cutAt);
        cutVelocity = snapshot.keep("cutVelocity", cutVelocity);
        fullRun = snapshot.keep("fullRun", fullRun);
        leadSeconds = snapshot.keep("leadSeconds", leadSeconds);
        volts = snapshot.keep("volts", volts);
        older = snapshot.keep("older", older);
        newer = snapshot.keep("newer", newer);
        readMs = snapshot.keep("readMs", readMs);
        believedMs = snapshot.keep("believedMs", believedMs);
        agreeing = snapshot.keep("agreeing", agreeing);
        fruitless = snapshot.keep("fruitless", fruitless);
        deadAt = snapshot.keep("deadAt", deadAt);
    }
}
