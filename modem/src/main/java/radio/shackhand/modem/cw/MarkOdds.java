package radio.shackhand.modem.cw;

import java.util.Arrays;

/** How much likelier any span of one pitch is to be a mark than a gap. It decides nothing. */
final class MarkOdds {
    /** A tone's strength is judged over each of these spans, since its speed is not known. */
    private static final int[] SPANS = {4, 10, 24};

    /** How far ahead a mark is allowed to say what strength to expect. */
    private static final int FORESIGHT = Ticks.of(0.3);

    private static final int GAUGE_DELAY = OffsetCorrector.DELAY + SPANS[SPANS.length - 1] / 2;

    /** Spans may be asked about up to this many ticks before the newest. */
    static final int DELAY = GAUGE_DELAY + FORESIGHT;

    /**
     * How fast the expected strength falls on each side of a mark, in a tick: 10 dB a second on a steady path, which
     * keeps echo out of the gaps, and up to 60 to follow fading.
     */
    private static final double STEADY_FALL = 0.006;

    private static final double FADING_FALL = 0.035;

    /** The station's usual strength is forgotten at 2 dB a second. */
    private static final double FORGET = 0.9988;

    /** Clicks, echo and chirp grow with a signal, so no tick is trusted beyond this ratio of signal to noise. */
    private static final double BEST_RATIO = 6;

    /** The weakest tone looked for, as such a ratio: -15 dB in 2500 Hz. */
    private static final double WEAKEST_RATIO = 0.4;

    /** Half the inverse variance of a mark's strength, relative to what was expected. */
    private static final double STEADY_FIRMNESS = 20;

    private static final double FADING_FIRMNESS = 5;

    /** How long a wandering mark keeps its phase. */
    private static final int PIECE = Ticks.of(0.22);

    private final OffsetCorrector tone = new OffsetCorrector();
    private final NoiseMeter gauge = new NoiseMeter();
    private final float[] noises = new float[RunningSums.SIZE];
    private final double[] strengths = new double[RunningSums.SIZE];
    private final RunningSums re = new RunningSums();
    private final RunningSums im = new RunningSums();
    private final RunningSums size = new RunningSums();
    private final RunningSums energy = new RunningSums();
    private final RunningSums doubt = new RunningSums();
    private double usual;
    private double kept;
    private double firmness;
    private double wariness;
    private double levelPower;
    private long waryUntil;

    void clear() {
        tone.clear();
        gauge.clear();
        Arrays.fill(noises, (float) NoiseMeter.SILENCE);
        Arrays.fill(strengths, 0);
        re.clear();
        im.clear();
        size.clear();
        energy.clear();
        doubt.clear();
        usual = 0;
        wariness = 0;
    }

    /**
     * Makes weak marks less likely by this log until a tick, wherever the noise comes near a level station's power. That
     * station sends no faint marks, and noise that gain control has lifted makes many.
     */
    void beWary(double log, double power, long until) {
        wariness = log;
        levelPower = power;
        waryUntil = until;
    }

    /** Fading runs from 0, for a steady signal, to 1 for one that flutters. */
    void expect(double fading) {
        kept = 1 - STEADY_FALL - fading * (FADING_FALL - STEADY_FALL);
        firmness = STEADY_FIRMNESS * Math.pow(FADING_FIRMNESS / STEADY_FIRMNESS, fading);
    }

    void add(long tick, Mixer mixer) {
        tone.add(tick, mixer.re, mixer.im);
        gauge.add(tick, mixer, tone);
        noises[RunningSums.place(tick - OffsetCorrector.DELAY)] = (float) gauge.at(tick - OffsetCorrector.DELAY);
        gaugeStrength(tick - GAUGE_DELAY);
        weigh(tick - DELAY);
    }

    private void gaugeStrength(long tick) {
        double strength = 0;
        double noise = 0;
        int reach = 0;
        for (int span : SPANS) {
            for (; reach < span / 2; reach++) {
                noise += noises[RunningSums.place(tick + reach)] + noises[RunningSums.place(tick - reach - 1)];
            }
            // The greatest of many noisy readings is too high by about their deviation.
            double sum = Math.sqrt(RunningSums.power(tone.re, tone.im, tick - reach, tick + reach));
            strength = Math.max(strength, (sum - 0.8 * Math.sqrt(noise)) / span);
        }
        strengths[RunningSums.place(tick)] = Math.max(strength, kept * strengths[RunningSums.place(tick - 1)] + 1e-24);
        for (long before = tick - 1; before >= tick - FORESIGHT; before--) {
            strength *= kept;
            if (strength <= strengths[RunningSums.place(before)]) {
                break;
            }
            strengths[RunningSums.place(before)] = strength;
        }
    }

    private void weigh(long tick) {
        double steady = gauge.steady();
        double near = strengths[RunningSums.place(tick)];
        usual = Math.max(near, usual * FORGET);
        // In a pause the expected strength must not sink to where noise or echo would meet it.
        double least = Math.max(Math.min(0.85 * usual, Math.sqrt(steady)), 0.1 * usual);
        double expected = Math.max(Math.max(near, least), Math.sqrt(WEAKEST_RATIO * steady));
        double weight = expected / Math.max(noises[RunningSums.place(tick)], expected * expected / BEST_RATIO);
        double real = weight * tone.re.at(tick);
        double imaginary = weight * tone.im.at(tick);
        double length = Math.sqrt(RunningSums.power(real, imaginary));
        re.put(tick, real);
        im.put(tick, imaginary);
        size.put(tick, length);
        energy.put(tick, weight * expected);
        doubt.put(tick, Mixer.BANDWIDTH / 2 * Math.log(1 + 4 * Math.PI * length / Mixer.BANDWIDTH));
    }

    /**
     * The log of the likelihood ratio, for the best of three kinds of mark. One holds its phase, which is what lifts a
     * weak signal out of noise. One wanders, and pays for a new phase now and then. One chirps or flutters, and pays at
     * every moment.
     *
     * @param least a ratio that is of no interest, so that any less need not be worked out
     */
    double mark(long from, long to, double least) {
        double expected = energy.sum(from, to);
        double anyPhase = fit(size.sum(from, to), expected);
        if (anyPhase < Math.max(0, least)) {
            return Double.NEGATIVE_INFINITY;
        }
        double best = Math.max(anyPhase - doubt.sum(from, to) - 1, inPieces(from, to, 1, expected));
        int pieces = (int) ((to - from) / PIECE) + 1;
        if (pieces > 1) {
            best = Math.max(best, inPieces(from, to, pieces, expected));
        }
        best -= 0.5 * Math.log(1 + expected / firmness);
        boolean wary = to < waryUntil
                && noises[RunningSums.place(from)] * Mixer.BANDWIDTH > levelPower / 200
                && RunningSums.power(tone.re, tone.im, from, to) < levelPower / 8 * (to - from) * (to - from);
        return wary ? best - wariness : best;
    }

    private double inPieces(long from, long to, int pieces, double expected) {
        double found = 0;
        for (int i = 0; i < pieces; i++) {
            long start = from + (to - from) * i / pieces;
            found += Math.sqrt(RunningSums.power(re, im, start, from + (to - from) * (i + 1) / pieces));
        }
        double gain = (found + firmness) / (expected + firmness);
        return fit(found, expected) - 0.5 * pieces * Math.log(1 + 4 * Math.PI * gain * found / pieces);
    }

    /** At the strength that suits the span best, less the cost of straying from the strength expected. */
    private double fit(double found, double expected) {
        return (found + firmness) * (found + firmness) / (expected + firmness) - firmness;
    }

    /** How far the tone rises at a tick, as a share of a whole mark's step, judged over {@code span} on each side. */
    double step(long tick, int span) {
        double rise = Math.sqrt(RunningSums.power(re, im, tick, tick + span))
                - Math.sqrt(RunningSums.power(re, im, tick - span, tick));
        return 2 * rise / (energy.sum(tick - span, tick + span) + 1e-9);
    }

    /** The mean power over a span, noise and all. */
    double power(long from, long to) {
        double sum = 0;
        for (long tick = from; tick < to; tick++) {
            sum += RunningSums.power(tone.re.at(tick), tone.im.at(tick));
        }
        return sum / Math.max(1, to - from);
    }

    /** For how many ticks a tone of even strength would have to last to give the powers found in a span. */
    double evenTicks(long from, long to) {
        double sum = 0;
        double squares = Double.MIN_NORMAL;
        for (long tick = from; tick < to; tick++) {
            double power = RunningSums.power(tone.re.at(tick), tone.im.at(tick));
            sum += power;
            squares += power * power;
        }
        return sum * sum / squares;
    }

    double purity(long from, long to) {
        return tone.purity(from, to);
    }

    /** Takes the {@link #power} of a span that has been read as a gap. */
    void learnGap(double power) {
        gauge.correct(power / Mixer.BANDWIDTH);
    }

    /** The noise's share of {@link #power}. */
    double noisePower() {
        return gauge.steady() * Mixer.BANDWIDTH;
    }

    double offsetHz(long from, long to) {
        return tone.offsetHz(from, to);
    }
}
