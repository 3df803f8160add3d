package radio.shackhand.modem.fec;

/**
 * A Kalman filter for the timing of slots, in bits. A fixed loop would not do: one quiet enough for weak signals cannot
 * correct the rough speed that a second or two of audio gives.
 */
final class ClockLoop {
    /** Standard deviations of a new fix: at its start, and in how far its end may be out against its start. */
    private static final double FIRST_TIME = 0.12;

    private static final double FIRST_TILT = 0.25;

    /** That of one slot's measurement, near -10 dB. */
    private static final double MEASUREMENT = 0.15;

    /** How far time and speed may wander in a slot. Less would not follow a path whose delay is changing. */
    private static final double TIME_WANDER = 0.005;

    private static final double SPEED_WANDER = 0.00005;

    private double timeVariance;
    private double speedVariance;
    private double covariance;

    /** What the last {@link #update} adds to the next slot's start, and to the length of every slot. */
    double timeStep;

    double speedStep;

    /** Starts from a fix that was measured over this many slots. */
    void start(double slots) {
        timeVariance = FIRST_TIME * FIRST_TIME;
        speedVariance = Math.pow(FIRST_TILT / slots, 2);
        covariance = 0;
    }

    /** {@code late} is the timing error times {@code strength}, which is 1 for a usual slot and 0 in a fade. */
    void update(double late, double strength) {
        double spread = MEASUREMENT * MEASUREMENT + strength * timeVariance;
        double timeGain = timeVariance / spread;
        double speedGain = covariance / spread;
        timeStep = timeGain * late;
        speedStep = speedGain * late;
        speedVariance -= strength * speedGain * covariance;
        covariance -= strength * timeGain * covariance;
        timeVariance -= strength * timeGain * timeVariance;

        timeVariance += 2 * covariance + speedVariance + TIME_WANDER * TIME_WANDER;
        covariance += speedVariance;
        speedVariance += SPEED_WANDER * SPEED_WANDER;
    }
}
