package radio.shackhand.modem.rtty;

import java.util.Arrays;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Plays the ring through filters for two tones at one speed, and follows their levels and frequencies. Each step gives
 * the odds of either tone for the bit that ends there, so a tone that has faded simply has no say.
 */
final class TwoToneChannel {
    static final int LOW = 0;
    static final int HIGH = 1;

    /** Steps in a bit. */
    static final int STEPS = 8;

    /** A bit counts toward a level if the tone is the same this many steps either side. */
    private static final int MARGIN = 3;

    private static final int ROUGH_LAG = Level.SPAN / 2;
    private static final int LAG = ROUGH_LAG + MARGIN + Level.SPAN / 2;

    /** From the end of a bit in the ring to its odds, in steps. */
    static final int DELAY = LAG + ToneFilter.DELAY;

    /** The weakest tone that is looked for, against the noise in its filter: -17 dB in 2500 Hz at 45 baud. */
    private static final double FAINTEST = 1;

    /** The strongest that a tone is presumed to be. Higher closes the squelch on fades that could be read. */
    private static final double MOST_EXPECTED = 3;

    /** For the first guess at each bit; 4 would follow the odds. Lower finds signal in noise; 8 takes faint signal for noise. */
    private static final double SOFTNESS = 6;

    private static final double MOST_DOUBT_HZ = 25;
    private static final double MOST_MOVE_HZ = 300;
    private static final int NOTES = 24;
    private static final int UPDATE = 4;
    private static final int STEER = 24 * STEPS;

    /** A tone this far below the other may be no part of the signal. */
    private static final double LOPSIDED = 0.01;

    private static final double CLEAR = 30;

    private final SampleRing ring;
    private final int rate;
    private final int mask;
    private final Side[] sides;
    private final ToneTracker tracker = new ToneTracker();
    private final double[] highShares = new double[2 * STEPS];
    private int tones;
    private int notes;
    private double baud;
    private long position;
    private long steerFrom;
    private double share;
    private double leak;
    private long step;

    /** It remembers {@code depth} steps, which is a power of two. */
    TwoToneChannel(SampleRing ring, int rate, int depth) {
        this.ring = ring;
        this.rate = rate;
        mask = depth - 1;
        sides = new Side[] {new Side(depth), new Side(depth)};
    }

    /** Plays from {@code from}, and holds the frequencies still until {@code steerFrom}. */
    void start(Tones found, double baud, long from, long steerFrom) {
        this.baud = baud;
        this.steerFrom = steerFrom;
        position = from;
        tones = found.single() ? 1 : 2;
        share = 0;
        step = 0;
        notes = 0;
        Arrays.fill(highShares, 0.5);
        tracker.start(found.lowHz, found.single() ? found.lowHz : found.highHz, Math.min(MOST_DOUBT_HZ, baud / 8));
        for (int tone = LOW; tone <= HIGH; tone++) {
            sides[tone].level.faintest = FAINTEST;
            sides[tone].clear(tone < tones ? found.noise * ToneFilter.WIDTH * baud / rate : 0, tracker.hz(tone));
        }
        tune();
    }

    /** Expects each tone at a good part of the strength that another channel has found, which sharpens the squelch. */
    void expect(TwoToneChannel other) {
        for (int tone = LOW; tone < tones; tone++) {
            sides[tone].level.faintest = Math.max(FAINTEST, Math.min(MOST_EXPECTED, 0.5 * other.sides[tone].ratio));
            sides[tone].power = other.sides[tone].power;
            sides[tone].ratio = other.sides[tone].ratio;
        }
    }

    /** Frees the frequencies from now on, or holds them still. */
    void steer(boolean free) {
        steerFrom = free ? 0 : Long.MAX_VALUE;
    }

    /** Moves on one step, unless that would come within {@code margin} samples of the end of the ring. */
    boolean advance(int margin) {
        double width = STEPS * baud / rate;
        int count = (int) Math.ceil((1 - share) / width);
        if (position + count + margin > ring.end()) {
            return false;
        }
        int now = (int) ++step;
        for (int tone = LOW; tone < tones; tone++) {
            Side side = sides[tone];
            side.filter.step(ring, position, count, share, width);
            side.re[now & mask] = (float) side.filter.re;
            side.im[now & mask] = (float) side.filter.im;
            side.level.add(now, side.filter.re * side.filter.re + side.filter.im * side.filter.im);
        }
        position += count;
        share += count * width - 1;
        // Until the filters have filled, they would pass for a very quiet band.
        if (step > ROUGH_LAG + 3 * STEPS) {
            sort(now - ROUGH_LAG);
        }
        for (int tone = LOW; tone < tones; tone++) {
            Side side = sides[tone];
            if (now % UPDATE == 0) {
                side.level.update(UPDATE, sides[1 - tone].level, leak);
            }
            side.odds = side.level.odds(now - LAG);
            side.signal[(now - LAG) & mask] = (float) side.level.signal;
            side.noise[(now - LAG) & mask] = (float) side.level.noise;
        }
        if (step % STEER == 0) {
            retune();
        }
        return true;
    }

    /** The step that the odds are for. It starts below zero. */
    long step() {
        return step - LAG;
    }

    /** The log of the likelihood of this tone, over that of noise alone. */
    double odds(int tone) {
        return sides[tone].odds;
    }

    /** Where in the ring the bit of a recent step ended. */
    long positionOf(long then) {
        return position - Math.round((step - then + ToneFilter.DELAY) * rate / (STEPS * baud));
    }

    boolean remembers(long then) {
        return step - then <= mask;
    }

    float re(int tone, long then) {
        return sides[tone].re[(int) then & mask];
    }

    float im(int tone, long then) {
        return sides[tone].im[(int) then & mask];
    }

    float signal(int tone, long then) {
        return sides[tone].signal[(int) then & mask];
    }

    float noise(int tone, long then) {
        return sides[tone].noise[(int) then & mask];
    }

    /** The stronger filter's power over the weaker's, in the bits that end at this step. Noise gives about 3. */
    double contrast(long end, int bits) {
        double stronger = 0;
        double weaker = 1e-30;
        for (long then = end; then > end - (long) STEPS * bits; then -= STEPS) {
            stronger += Math.max(power(LOW, then), power(HIGH, then));
            weaker += Math.min(power(LOW, then), power(HIGH, then));
        }
        return stronger / weaker;
    }

    double power(int tone, long then) {
        return (double) re(tone, then) * re(tone, then) + (double) im(tone, then) * im(tone, then);
    }

    double baud() {
        return baud;
    }

    void setBaud(double baud) {
        this.baud = baud;
    }

    /** NaN for the high tone of a station that was found by one tone. */
    double hz(int tone) {
        return tone < tones ? tracker.hz(tone) : Double.NaN;
    }

    /** NaN for a station that was found by one tone. */
    double shiftHz() {
        return hz(HIGH) - hz(LOW);
    }

    boolean has(double toneHz, double withinHz) {
        return Math.abs(hz(LOW) - toneHz) < withinHz || Math.abs(hz(HIGH) - toneHz) < withinHz;
    }

    boolean hasTonesOf(TwoToneChannel other) {
        double near = baud / 3;
        return tones == other.tones
                && Math.abs(hz(LOW) - other.hz(LOW)) < near
                && !(Math.abs(hz(HIGH) - other.hz(HIGH)) > near);
    }

    /** Whether the other has this speed and shift, a turn of the dial away. */
    boolean hasMovedTo(TwoToneChannel other) {
        double moved = other.hz(LOW) - hz(LOW);
        return Math.abs(moved) < MOST_MOVE_HZ
                && Math.abs(other.shiftHz() - shiftHz()) < baud / 2
                && Math.abs(other.baud / baud - 1) < 0.06;
    }

    int strongerTone() {
        return sides[HIGH].ratio > sides[LOW].ratio ? HIGH : LOW;
    }

    /** Takes the present levels into those that describe the station. */
    void note() {
        notes = Math.min(NOTES, notes + 1);
        for (Side side : sides) {
            side.power += (side.level.signal - side.power) / notes;
            side.ratio += (side.level.signal / side.level.noise - side.ratio) / notes;
        }
    }

    boolean lopsided() {
        Side strong = sides[strongerTone()];
        Side weak = sides[1 - strongerTone()];
        return weak.power < LOPSIDED * strong.power || weak.ratio < Math.min(3, strong.ratio / 10);
    }

    boolean balanced() {
        return sides[strongerTone()].ratio < 2.5 * sides[1 - strongerTone()].ratio;
    }

    /** From 0 for a signal lost in noise, whose edges are blurred, to 1 for a clear one. */
    double clarity() {
        double ratio =
                sides[LOW].level.signal / sides[LOW].level.noise + sides[HIGH].level.signal / sides[HIGH].level.noise;
        return ratio / (ratio + 15);
    }

    /** Both tones' power over their noise, added, as it has been noted. */
    double ratio() {
        return sides[LOW].ratio + sides[HIGH].ratio;
    }

    /** Whether noise seldom hides a bit. */
    boolean clear() {
        return ratio() > CLEAR;
    }

    /** A tone's power when it is on, as it has been noted. */
    double power(int tone) {
        return sides[tone].power;
    }

    /** The mean power of the signal. */
    double power() {
        return sides[LOW].power + sides[HIGH].power;
    }

    /** The variance of white noise that would give the noise in the better filter. */
    double noise() {
        return sides[strongerTone()].level.usualNoise * rate / (ToneFilter.WIDTH * baud);
    }

    /** Makes a first guess at which tone is on, from which the levels and the frequencies are measured. */
    private void sort(int at) {
        double highOdds = sides[HIGH].level.roughOdds(at);
        double lowOdds = sides[LOW].level.roughOdds(at);
        // Two tones that are both on make a draw, so that a carrier on one comes to count as its noise.
        double both = highOdds < lowOdds ? highOdds : lowOdds;
        double odds = both > 1 ? (highOdds - lowOdds) / (both * both) : highOdds - lowOdds;
        double share = 0.5 + 0.5 * odds / Math.sqrt(SOFTNESS + odds * odds);
        highShares[at & (highShares.length - 1)] = share;
        double before = highShare(at - 2 * MARGIN);
        double high = before * share;
        double low = (1 - before) * (1 - share);
        sides[HIGH].level.weigh(at - MARGIN, high, low);
        sides[LOW].level.weigh(at - MARGIN, low, high);
        if (at % 2 == 0) {
            double middle = highShare(at - STEPS / 2);
            double first = highShare(at - STEPS);
            sides[HIGH].addTurn(at & mask, (at - STEPS) & mask, first * middle * share);
            sides[LOW].addTurn(at & mask, (at - STEPS) & mask, (1 - first) * (1 - middle) * (1 - share));
        }
    }

    private double highShare(int at) {
        return highShares[at & (highShares.length - 1)];
    }

    private void retune() {
        for (int tone = LOW; tone < tones; tone++) {
            Side side = sides[tone];
            // The turns were measured partly before the last change of tuning came through.
            double tunedHz = side.hz + (side.formerHz - side.hz) * (ROUGH_LAG + 2 * STEPS) / STEER;
            double hz = tunedHz + Math.atan2(side.turnIm, side.turnRe) * baud / (2 * Math.PI);
            if (position >= steerFrom) {
                tracker.measure(tone, hz, side.turnPrecision(), baud);
            }
            side.turnRe = side.turnIm = side.turnWeight = 0;
        }
        tracker.advance(STEER / (STEPS * baud));
        tune();
    }

    /** Tones less than a baud apart are told apart best by filters that are a baud apart. */
    private void tune() {
        double asideHz = tones == 1 ? 0 : Math.max(0, (baud - shiftHz()) / 2);
        double turn = Math.PI * (1 - asideHz / baud);
        leak = Math.pow(Math.sin(turn) / turn, 2);
        for (int tone = LOW; tone < tones; tone++) {
            Side side = sides[tone];
            side.formerHz = side.hz;
            side.hz = hz(tone);
            side.filter.tune(side.hz, tone == HIGH ? asideHz : -asideHz, rate, baud);
        }
    }

    private static final class Side {
        final ToneFilter filter = new ToneFilter();
        final Level level = new Level();
        final float[] re;
        final float[] im;
        final float[] signal;
        final float[] noise;
        double odds;
        double power;
        double ratio;
        double hz;
        double formerHz;
        double turnRe;
        double turnIm;
        double turnWeight;

        Side(int depth) {
            re = new float[depth];
            im = new float[depth];
            signal = new float[depth];
            noise = new float[depth];
        }

        void clear(double noiseGuess, double toneHz) {
            filter.clear();
            level.clear(noiseGuess);
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            Arrays.fill(signal, 0);
            Arrays.fill(noise, (float) level.noise);
            hz = toneHz;
            odds = power = ratio = turnRe = turnIm = turnWeight = 0;
        }

        void addTurn(int now, int before, double weight) {
            turnRe += weight * ((double) re[now] * re[before] + (double) im[now] * im[before]);
            turnIm += weight * ((double) im[now] * re[before] - (double) re[now] * im[before]);
            turnWeight += weight;
        }

        double turnPrecision() {
            double bits = turnWeight / (STEPS / 2.0);
            double ratio =
                    Math.sqrt(turnRe * turnRe + turnIm * turnIm) / (turnWeight * (level.noise + level.usual / 50));
            return bits < 1 ? 0 : 2 * bits * ratio * ratio / (1 + 2 * ratio);
        }
    }
}
