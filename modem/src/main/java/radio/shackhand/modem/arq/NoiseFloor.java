package radio.shackhand.modem.arq;

/** The noise in a tone's filter, judged from the weaker tone of each bit, so that a receiver's AGC cannot fool it. */
final class NoiseFloor {
    /** What a keyed tone puts into the other's filter at a shift of 170 Hz. Echoes add to it, so it is learnt. */
    private static final double USUAL_LEAKAGE = 1.0 / 24;

    private static final double MOST_LEAKAGE = 1.0 / 7;

    /** Each bit of a burst whose leakage is over its noise. */
    private static final double LEAKAGE_FOLLOW = 0.01;

    /** A loud burst's leakage hides the noise. Were none of it counted, noise in the next outage would seem a signal. */
    private static final double UNEXPLAINED = 0.25;

    /** Leakage, with what timing errors and echoes add to it. It limits how sure one bit can make us. */
    private static final double SELF_NOISE = 1.0 / 32;

    /** An average over about 200 bits is within 7 %. */
    private static final int MEMORY_BITS = 200;

    /** Under this ratio of signal to noise a burst is trusted whatever the average says, which may be stale. */
    private static final double CLEAR = 8;

    /** Only this far over the average, since favouring every noisy burst would raise it. */
    private static final double STALE = 4;

    /** The power in both tones, against the noise in one. */
    private static final double SIGNAL_SHOWS = 5;

    private static final double LEAST_TRUST = 0.002;

    private double average;
    private double leakage = USUAL_LEAKAGE;
    private double bitsSeen;
    private boolean held;

    void reset() {
        average = 0;
        leakage = USUAL_LEAKAGE;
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
        double noise = weaker;
        for (int pass = 0; pass < 3; pass++) {
            noise = noise(weaker, stronger, noise);
        }
        double signal = Math.max(0, weaker + stronger - 2 * noise);
        // One burst's own estimate is too rough to correct itself by: that reads a fifth too high on average.
        // An average that is young and low would keep itself so on noise alone.
        boolean sound = bitsSeen > MEMORY_BITS / 2.0 || weaker + stronger > SIGNAL_SHOWS * average;
        boolean usual = sound && noise < STALE * average && average < STALE * noise;
        double own =
                Math.max(UNEXPLAINED * noise, (usual ? noise(weaker, stronger, average) : noise) - leakage * signal);
        // Far quieter than chance allows: the receiver's gain has fallen, and the average must be learnt afresh.
        double most = noise * (1 + 8 / Math.sqrt(count));
        if (!held) {
            bitsSeen = average > most ? Math.min(bitsSeen, 2 * count) : bitsSeen;
            learn(own, signal, count * trust(bitsSeen == 0 ? own : average, noise, signal));
            if (USUAL_LEAKAGE * signal > average) {
                double shown = Math.max(0, Math.min(MOST_LEAKAGE, (noise - average) / signal));
                leakage += LEAKAGE_FOLLOW * count * (shown - leakage);
            }
        }
        // A young average may be low by chance, which would let noise through.
        double young = 1 / Math.sqrt(Math.max(4, bitsSeen)) - 1 / Math.sqrt(MEMORY_BITS);
        double floor = Math.min(average * (1 + 1.5 * young), most);
        // A burst that is noisier than chance allows is weighed by its own noise.
        return Math.max(Math.hypot(floor, SELF_NOISE * signal), noise / (1 + 3 / Math.sqrt(count)));
    }

    /** With little signal the weaker tone is the lesser of two noises, which reads up to 3 dB low. */
    private static double noise(double weaker, double stronger, double roughNoise) {
        double ratio = Math.max(0, (weaker + stronger) / roughNoise - 2);
        return weaker / (1 - 0.5 * Math.exp(-ratio / 2));
    }

    /** At the top of a fade a burst's own echoes hide the noise. Counting them would spoil the bursts in the troughs. */
    private static double trust(double expected, double noise, double signal) {
        double share = expected / (expected + 2 * SELF_NOISE * signal + Double.MIN_NORMAL);
        boolean stale = noise > STALE * expected && signal < CLEAR * noise;
        return stale ? 1 : Math.max(LEAST_TRUST, share * share);
    }

    private void learn(double noise, double signal, double weight) {
        // A static crash may move the average only a little.
        double limited = bitsSeen == 0 ? noise : Math.min(noise, 3 * average + SELF_NOISE * signal + noise / 100);
        bitsSeen = Math.min(MEMORY_BITS, bitsSeen + weight);
        average += (limited - average) * weight / bitsSeen;
    }
}
