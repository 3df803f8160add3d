package radio.shackhand.modem.cw;

/** Takes out what is left of a tone's offset, looking ahead, so that a whole dash adds up in phase. */
final class OffsetCorrector {
    static final int DELAY = Ticks.of(0.5);

    /** The short lag is unambiguous to 33 Hz either way, and the long one is exact. Each compares sums that long. */
    private static final int[] LAGS = {3, 8};

    private static final double KEPT = 1 - 1.0 / Ticks.of(1.2);

    /** Products are scaled by a peak that falls 9 dB a second, so a loud station does not outweigh the next. */
    private static final double PEAK_KEPT = 0.99;

    final RunningSums re = new RunningSums();
    final RunningSums im = new RunningSums();

    private final RunningSums rawRe = new RunningSums();
    private final RunningSums rawIm = new RunningSums();
    private final double[] turnRe = new double[LAGS.length];
    private final double[] turnIm = new double[LAGS.length];
    private double peak;
    private double step;
    private double phase;

    void clear() {
        rawRe.clear();
        rawIm.clear();
        re.clear();
        im.clear();
        for (int i = 0; i < LAGS.length; i++) {
            turnRe[i] = 0;
            turnIm[i] = 0;
        }
        peak = 0;
        step = 0;
    }

    /** Takes one tick, and puts out the one {@link #DELAY} before it. */
    void add(long tick, double real, double imaginary) {
        rawRe.put(tick, real);
        rawIm.put(tick, imaginary);
        peak = Math.max(peak * PEAK_KEPT, RunningSums.power(real, imaginary) + 1e-24);
        for (int i = 0; i < LAGS.length; i++) {
            long split = tick + 1 - LAGS[i];
            double newRe = rawRe.sum(split, tick + 1);
            double newIm = rawIm.sum(split, tick + 1);
            double oldRe = rawRe.sum(split - LAGS[i], split);
            double oldIm = rawIm.sum(split - LAGS[i], split);
            turnRe[i] = KEPT * turnRe[i] + (newRe * oldRe + newIm * oldIm) / peak + 1e-24;
            turnIm[i] = KEPT * turnIm[i] + (newIm * oldRe - newRe * oldIm) / peak + 1e-24;
        }
        if (tick % 8 == 0) {
            step = 0;
            for (int i = 0; i < LAGS.length; i++) {
                step += Mixer.wrapped(Math.atan2(turnIm[i], turnRe[i]) - step * LAGS[i]) / LAGS[i];
            }
        }
        phase = Mixer.wrapped(phase + step);
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        long out = tick - DELAY;
        re.put(out, rawRe.at(out) * cos + rawIm.at(out) * sin);
        im.put(out, rawIm.at(out) * cos - rawRe.at(out) * sin);
    }

    /** The power of the change between two neighbouring sums of raw ticks, allowing for the offset. */
    double change(long split, int span) {
        double cos = Math.cos(step * span);
        double sin = Math.sin(step * span);
        double oldRe = rawRe.sum(split - span, split);
        double oldIm = rawIm.sum(split - span, split);
        return RunningSums.power(
                rawRe.sum(split, split + span) - (oldRe * cos - oldIm * sin),
                rawIm.sum(split, split + span) - (oldIm * cos + oldRe * sin));
    }

    /** The power of a sum of raw ticks. */
    double power(long from, long to) {
        return RunningSums.power(rawRe, rawIm, from, to);
    }

    /** Near 1 if the sound in a span kept to one pitch, and less the further it strayed. */
    double purity(long from, long to) {
        double real = 0;
        double imaginary = 0;
        double size = Double.MIN_NORMAL;
        for (long tick = from + 3; tick < to; tick++) {
            double along = rawRe.at(tick) * rawRe.at(tick - 3) + rawIm.at(tick) * rawIm.at(tick - 3);
            double across = rawIm.at(tick) * rawRe.at(tick - 3) - rawRe.at(tick) * rawIm.at(tick - 3);
            real += along;
            imaginary += across;
            size += Math.sqrt(RunningSums.power(along, across));
        }
        return Math.sqrt(RunningSums.power(real, imaginary)) / size;
    }

    /** How far from the mixer's pitch the sound in a span lay, in hertz. */
    double offsetHz(long from, long to) {
        double real = 0;
        double imaginary = 0;
        for (long tick = from + 1; tick < to; tick++) {
            real += rawRe.at(tick) * rawRe.at(tick - 1) + rawIm.at(tick) * rawIm.at(tick - 1);
            imaginary += rawIm.at(tick) * rawRe.at(tick - 1) - rawRe.at(tick) * rawIm.at(tick - 1);
        }
        return Math.atan2(imaginary, real) * Ticks.A_SECOND / (2 * Math.PI);
    }
}
