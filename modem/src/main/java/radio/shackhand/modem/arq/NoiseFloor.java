package radio.shackhand.modem.arq;

/** The noise in a tone's filter, judged from the weaker tone of each bit, so that a receiver's AGC cannot fool it. */
final class NoiseFloor {
    /** What a tone puts into the other's filter at a shift of 170 Hz. */
    private static final double LEAKAGE = 1.0 / 44;

    /** Leakage, with what timing errors and echoes add to it. It limits how sure one bit can make us. */
    private static final double SELF_NOISE = 1.0 / 32;

    /** An average over about 200 bits is within 7 %. */
    private static final int MEMORY_BITS = 200;

    /** Under this ratio of signal to noise a burst is trusted whatever the average says, which may be stale. */
    private static final double CLEAR = 8;

    private static final double LEAST_TRUST = 0.002;

    private double average;
    private double bitsSeen;
    private boolean held;

    void reset() {
        average = 0;
        bitsSeen = 0;
        held = false;
    }

    /** While held, the average learns nothing, unless it has yet to learn anything. */
    void hold(boolean hold) {
        held = hold && bitsSeen > 0;
    }

    /** Returns the noise by which to weigh this burst. */
    double measure(Bits bits) {
        double weaker = 0;
        double stronger = 0;
        int count = 0;
        for (int bit = 0; bit < bits.count(); bit++) {
            weaker += Math.min(bits.power[0][bit], bits.power[1][bit]);
            stronger += Math.max(bits.power[0][bit], bits.power[1][bit]);
            // Lost input is silence, and says nothing of the noise.
            count += bits.power[0][bit] > 0 ? 1 : 0;
        }
        if (weaker <= 0) {
            return 1;
        }
        weaker /= count;
        stronger /= count;
        // With little signal the weaker tone is the lesser of two noises, which reads up to 3 dB low.
        double noise = weaker;
        for (int pass = 0; pass < 3; pass++) {
            double ratio = Math.max(0, (weaker + stronger) / noise - 2);
            noise = weaker / (1 - 0.5 * Math.exp(-ratio / 2));
        }
        double signal = Math.max(0, weaker + stronger - 2 * noise);
        double own = Math.max(0, noise - LEAKAGE * signal);
        if (!held) {
            learn(own, signal, count * trust(bitsSeen == 0 ? own : average, noise, signal));
        }
        // A burst that is noisier than chance allows is weighed by its own noise.
        return Math.max(average + SELF_NOISE * signal, noise / (1 + 1.5 / Math.sqrt(count)));
    }

    /** At the top of a fade a burst's own echoes hide the noise. Counting them would spoil the bursts in the troughs. */
    private static double trust(double expected, double noise, double signal) {
        double share = expected / (expected + 2 * SELF_NOISE * signal + Double.MIN_NORMAL);
        return Math.max(LEAST_TRUST, Math.max(share * share, 1 - signal / (CLEAR * noise)));
    }

    private void learn(double noise, double signal, double weight) {
        // A static crash may move the average only a little.
        double limited = bitsSeen == 0 ? noise : Math.min(noise, 3 * average + SELF_NOISE * signal + noise / 100);
        bitsSeen = Math.min(MEMORY_BITS, bitsSeen + weight);
        average += (limited - average) * weight / bitsSeen;
    }
}
