package radio.shackhand.modem.rtty;

/** Slices two tones at one speed, and scores how near each run of one tone comes to a whole number of bits. */
final class EdgeTimer {
    private static final int LOOKS_A_BIT = 4;

    /** A longer run is a rest, which says nothing of the speed. */
    private static final int LONGEST_BITS = 11;

    private static final int PARTS_OF_A_BIT = 16;
    private static final double[] GAINS = gains();

    /** What the score keeps at each edge, and at each sample: it halves in 28 edges, or in 3 s at 8 kHz. */
    private static final double EDGE_MEMORY = 0.975;

    private static final double SAMPLE_MEMORY = 1 - 3e-5;

    /** A multiple of the true speed fits every edge too, but finds no run of one bit. After so many it gains no more. */
    private static final int LONGEST_WITHOUT_SINGLE = 7;

    /** The share of the full swing by which the slicer must pass the middle. */
    private static final double HYSTERESIS = 0.12;

    /** The weaker tone is taken as this share of the stronger at least, or a rest would hide its return. */
    private static final double LEAST_BALANCE = 0.3;

    /** What the mean power takes from each look: it spans 32 bits. */
    private static final double POWER_LEARNING = 1.0 / (32 * LOOKS_A_BIT);

    /** What the usual score takes from each sample: it spans 2 s at 8 kHz. */
    private static final double USUAL_LEARNING = 6e-5;

    /** The samples that a filter sums. */
    final int length;

    private final double bit;
    private final int stride;
    private final double memory;
    private long due;
    private long onset;
    private long sinceSingle;
    private boolean high;
    private double onLevel;
    private double offLevel;
    private double peak;
    private double lean;
    private double crossedAt;
    private double edgeAt;
    private double score;
    private double usualScore;
    private double power;

    /** @param bit its length in samples */
    EdgeTimer(double bit) {
        this.bit = bit;
        length = (int) Math.round(bit);
        stride = (int) Math.round(bit / LOOKS_A_BIT);
        memory = Math.pow(SAMPLE_MEMORY, stride);
    }

    void start(long from) {
        due = from + length;
        onset = from;
        sinceSingle = LONGEST_WITHOUT_SINGLE;
        crossedAt = edgeAt = from - LONGEST_BITS * bit;
        onLevel = offLevel = peak = lean = score = usualScore = power = 0;
    }

    /** The place in the ring at which it must next be given the filters' outputs. */
    long due() {
        return due;
    }

    void take(double lowSize, double highSize) {
        double on = high ? highSize : lowSize;
        double off = high ? lowSize : highSize;
        peak = on > peak ? on : peak;
        power += POWER_LEARNING * (on * on + off * off - power);
        if (due - edgeAt > LONGEST_BITS * bit) {
            onLevel += 0.1 * (on - onLevel);
            offLevel += 0.1 * (Math.max(off, Math.min(offLevel, onLevel)) - offLevel);
            peak = onLevel;
        }
        double onWeight = onLevel > LEAST_BALANCE * offLevel ? onLevel : LEAST_BALANCE * offLevel;
        double offWeight = offLevel > LEAST_BALANCE * onLevel ? offLevel : LEAST_BALANCE * onLevel;
        // Above zero while the present tone is the likelier, however unequal the two are.
        double now = onWeight * (on - onWeight / 2) - offWeight * (off - offWeight / 2);
        if (now < 0 && lean >= 0) {
            crossedAt = due - stride * now / (now - lean);
        }
        lean = now;
        if (now < -HYSTERESIS / 2 * (onWeight * onWeight + offWeight * offWeight)) {
            edge();
        }
        score = score > 1e-3 ? score * memory : 0;
        usualScore += USUAL_LEARNING * stride * (score - usualScore);
        due += stride;
    }

    /** The log odds for this speed against noise, over the latest edges. */
    double score() {
        return score;
    }

    double usualScore() {
        return usualScore;
    }

    /** Where in the ring the score last rose from nothing. */
    long onset() {
        return onset;
    }

    /** The stronger tone's size. */
    double level() {
        return Math.max(onLevel, offLevel) / length;
    }

    /** The mean power in both filters together. White noise puts its variance in each. */
    double power() {
        return power / length;
    }

    double weakerLevel() {
        return Math.min(onLevel, offLevel) / length;
    }

    private void edge() {
        int part = (int) ((crossedAt - edgeAt) / bit * PARTS_OF_A_BIT + 0.5);
        onset = score < 1 ? due : onset;
        double gain = part < GAINS.length ? GAINS[part] : 0;
        sinceSingle = Math.abs(part - PARTS_OF_A_BIT) < PARTS_OF_A_BIT / 3 ? 0 : sinceSingle + 1;
        if (gain < 0 || sinceSingle < LONGEST_WITHOUT_SINGLE) {
            score = Math.max(0, EDGE_MEMORY * score + gain);
        }
        double level = onLevel + (peak > 2 * onLevel || peak < onLevel / 2 ? 0.7 : 0.25) * (peak - onLevel);
        onLevel = offLevel;
        offLevel = level;
        high = !high;
        lean = -lean;
        peak = 0;
        edgeAt = crossedAt;
    }

    /** For each length of run, its log odds against noise. */
    private static double[] gains() {
        double[] gains = new double[LONGEST_BITS * PARTS_OF_A_BIT];
        for (int part = 0; part < gains.length; part++) {
            double bits = (double) part / PARTS_OF_A_BIT;
            double keyed = 0;
            for (int whole = 1; whole <= LONGEST_BITS; whole++) {
                // A few runs end in a stop of a bit and a half.
                keyed += 0.67 * Math.pow(0.6, whole) * (0.92 * near(bits, whole) + 0.08 * near(bits, whole + 0.5));
            }
            double noise = 0.6 * Math.exp(-bits / 1.6) + 0.01;
            gains[part] = Math.log(0.15 + 0.85 * keyed / noise) - 0.15;
        }
        return gains;
    }

    private static double near(double bits, double due) {
        double variance = 0.13 * 0.13 + 0.02 * 0.02 * due * due;
        return Math.exp(-(bits - due) * (bits - due) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
    }
}
