package radio.shackhand.modem.arq;

/** Follows one point of the other station's cycle, and its drift, with a Kalman filter. It coasts through fades. */
final class BurstClock {
    /** In samples: what a search leaves on a weak signal. */
    private static final double FIRST_DOUBT = 10;

    /** In samples a cycle: 300 ppm, a poor sound card. */
    private static final double DRIFT_DOUBT = 1.1;

    /** In samples each cycle. A hardware slave follows its master in small steps, and paths lengthen. */
    private static final double WANDER = 0.6;

    private static final double DRIFT_WANDER = 0.01;

    /** A quarter of a bit. Any less and the other tone, being in phase at the edge, hardly shows. */
    private static final int PROBE = ArqFormat.BIT / 4;

    /** Samples of error for each unit by which an edge's late and early powers differ, at a shift of 170 Hz. */
    private static final double SLOPE = 14.5;

    /** In samples squared: echoes move an edge about however strong the signal is. */
    private static final double ECHO_VARIANCE = 16;

    private double time;
    private double drift;
    private double timeVariance;
    private double driftVariance;
    private double covariance;

    void start(long at) {
        time = (double) at;
        drift = 0;
        timeVariance = FIRST_DOUBT * FIRST_DOUBT;
        driftVariance = DRIFT_DOUBT * DRIFT_DOUBT;
        covariance = 0;
    }

    long time() {
        return Math.round(time);
    }

    /** Whether it has learnt next to nothing since the search that started it. */
    boolean rough() {
        return timeVariance >= FIRST_DOUBT * FIRST_DOUBT;
    }

    void move(int samples) {
        time += samples;
    }

    void nextCycle() {
        time += ArqFormat.CYCLE + drift;
        timeVariance += 2 * covariance + driftVariance + WANDER * WANDER;
        covariance += driftVariance;
        driftVariance += DRIFT_WANDER * DRIFT_WANDER;
    }

    /** Corrects by the edges inside a burst that was read at this clock's time. Its ends depend on the key-up tone. */
    void learn(Bits bits, int burst, double noise) {
        double difference = 0;
        double signal = 0;
        int edges = 0;
        for (int bit = 1; bit < bits.count(); bit++) {
            int before = Bits.tone(burst, bit - 1);
            int after = Bits.tone(burst, bit);
            if (before != after) {
                difference += bits.powerAt(before, bit - 1, PROBE) - bits.power[before][bit - 1];
                difference -= bits.powerAt(after, bit, -PROBE) - bits.power[after][bit];
                signal += (bits.power[before][bit - 1] + bits.power[after][bit]) / 2 - noise;
                edges++;
            }
        }
        if (signal <= 0) {
            return;
        }
        double error = Math.max(-PROBE, Math.min(PROBE, SLOPE * difference / signal));
        double inverse = noise * edges / signal;
        double total = timeVariance + SLOPE * SLOPE * inverse * (1.5 + 3 * inverse) / edges + ECHO_VARIANCE;
        time += timeVariance / total * error;
        drift += covariance / total * error;
        driftVariance -= covariance * covariance / total;
        covariance -= covariance * timeVariance / total;
        timeVariance -= timeVariance * timeVariance / total;
    }
}
