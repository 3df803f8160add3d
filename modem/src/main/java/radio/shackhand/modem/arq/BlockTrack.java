package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/** For a listener: checks what a search has proposed, and then follows that station's blocks. */
final class BlockTrack {
    /** How many cycles ahead a proposal is checked. */
    static final int TRIAL_CYCLES = 6;

    /** A key-up tone can make blocks read well this many bits early. */
    private static final int MOST_SLIP_BITS = 3;

    /** For each block and bit, in nats. Of two framings that fit alike, the earlier has taken in a key-up tone. */
    private static final double LATER_IS_BETTER = 1;

    /** In nats. One loud bit, or one whose phase fits, can otherwise outweigh a code that is not valid. */
    private static final double SOLID_IS_BETTER = 10;

    /** A tone's power beside a block, against that in it. A signal at -8 dB gives 0.35, and Mode B gives 1. */
    private static final double QUIET = 0.5;

    /** The power beside one block, against the noise. Noise alone passes 99 times in 100. */
    private static final double NEAR_NOISE = 2;

    /** A share of the audio. Any less that is left beside a strong signal may be an error in measuring that signal. */
    private static final double LEAST_BESIDE = 0.25;

    /** The power in a hole, against that before it. */
    private static final double HOLE = 0.12;

    /** Stations that add long tones to their bursts leave less, and the pause must then be deeper. */
    private static final int PAUSE_BITS = 4;

    private static final int HOLE_BITS = 2;

    /** Beside the two tones: the whole of the audio. */
    private static final int ALL = 2;

    private static final int CYCLE_BITS = ArqFormat.CYCLE / ArqFormat.BIT;

    private final SampleRing ring;
    private final BurstDemodulator demodulator;
    private final BlockOdds odds;
    private final Bits probe;
    private final GapLikeness gaps;
    private final BurstClock clock = new BurstClock();
    private final boolean[] solid = new boolean[TRIAL_CYCLES];
    private final int[] read = new int[TRIAL_CYCLES];
    private final double[][] cyclePower = new double[3][CYCLE_BITS];
    private double signedShiftHz;
    private double fit;

    // Where the pause lies, in bits from a block's start.
    private int pauseAt;
    private int pauseBits;

    BlockTrack(SampleRing ring) {
        this.ring = ring;
        demodulator = new BurstDemodulator(ring);
        odds = new BlockOdds(demodulator.odds());
        probe = new Bits(ring);
        gaps = new GapLikeness(ring);
    }

    /** Whether this many good blocks lie at the search's tones and about this time. If so, the first is the next read. */
    boolean confirm(BandSearch found, long proposed, int blocks) {
        signedShiftHz = found.signedShiftHz();
        demodulator.start(found.centreHz(), signedShiftHz);
        // A search is up to 17 Hz out, which hides weak blocks until the stronger have been tuned to.
        if (tune(proposed, false, blocks) < blocks - 1) {
            return false;
        }
        long start = frame(proposed);
        if (!findPause(start)) {
            return false;
        }
        // Framing can move a block from the end of the first cycle into the second.
        start -= start - ArqFormat.CYCLE >= found.from() ? ArqFormat.CYCLE : 0;
        clock.start(start);
        return tune(start, true, blocks) >= blocks
                && findPause(start)
                && !hasHole()
                && gapsAreAlike(start)
                && !takesInKeyUp()
                && !takesInAnswer(start);
    }

    /** Whether the trial found a good block this many cycles after the first. */
    boolean wasSolid(int cycle) {
        return solid[cycle];
    }

    /** How well the trial's blocks fitted, to compare with another reading of the same signal. */
    double fit() {
        return fit;
    }

    /** Where the next block starts. */
    long start() {
        return clock.time();
    }

    double centreHz() {
        return demodulator.tuner().centreHz();
    }

    double signedShiftHz() {
        return signedShiftHz;
    }

    /** The result holds until the next call. */
    BlockOdds read() {
        return hear(clock.time());
    }

    /** Whether the block just read shows that this is still a Mode A station. */
    boolean proven() {
        return odds.solid() && standsAlone(clock.time());
    }

    /** Learns from the block just read, and moves on a cycle. */
    void next() {
        if (odds.solid()) {
            int block = odds.codes().best();
            demodulator.learnTiming(block, clock);
            demodulator.learn(block);
        }
        clock.nextCycle();
        demodulator.tuner().nextCycle();
    }

    /** Returns how many more blocks were good than were something else. Once enough are in, the over may have ended. */
    private int tune(long start, boolean framed, int blocks) {
        demodulator.tuner().doubt();
        fit = 0;
        int count = 0;
        for (int cycle = 0; cycle < TRIAL_CYCLES && count + TRIAL_CYCLES - cycle >= blocks - 1; cycle++) {
            long block = start + (long) cycle * ArqFormat.CYCLE;
            boolean runsOn = hear(block).legible() && framed && !standsAlone(block);
            solid[cycle] = odds.solid() && !runsOn;
            read[cycle] = odds.codes().best();
            fit += odds.fit() + merit();
            if (solid[cycle] || (!framed && odds.legible() && !odds.foreign())) {
                demodulator.learn(odds.codes().best());
            }
            if (solid[cycle]) {
                count++;
            } else if ((odds.foreign() || runsOn) && count < blocks) {
                count--;
            }
        }
        return count;
    }

    /** Whether there is only noise in the pause on one side of the block just heard. Fading Mode B seldom gets that low. */
    private boolean standsAlone(long block) {
        double inBlock = besideTones(block, Bits.MOST);
        for (int side = 0; side < 2; side++) {
            long pause = block + (long) pauseAt * ArqFormat.BIT - (long) side * ArqFormat.CYCLE;
            double gain = Math.max(1, besideTones(pause, pauseBits) / inBlock);
            if (probedPower() < 2 * NEAR_NOISE * gain * demodulator.noise()) {
                return true;
            }
        }
        return false;
    }

    /** The audio's power outside the two tones, which shows a receiver's gain. It leaves these bits in the probe. */
    private double besideTones(long start, int bits) {
        probe.read(start, bits, demodulator.tuner());
        double audio = BitFilter.audioPower(ring, start, bits);
        return Math.max(LEAST_BESIDE * audio, audio - probedPower() * 2 / ArqFormat.BIT);
    }

    private double probedPower() {
        return mean(probe.power[0], 0, probe.count()) + mean(probe.power[1], 0, probe.count());
    }

    private double merit() {
        return odds.solid() ? SOLID_IS_BETTER : 0;
    }

    private long frame(long proposed) {
        long best = proposed;
        double top = Double.NEGATIVE_INFINITY;
        for (int slip = -MOST_SLIP_BITS; slip <= MOST_SLIP_BITS; slip++) {
            long start = proposed + (long) slip * ArqFormat.BIT;
            double sum = 0;
            for (int cycle = 0; cycle < TRIAL_CYCLES; cycle++) {
                if (solid[cycle]) {
                    hear(start + (long) cycle * ArqFormat.CYCLE);
                    sum += Math.log1p(odds.ofAnything()) + merit() + LATER_IS_BETTER * slip;
                }
            }
            if (sum > top) {
                top = sum;
                best = start;
            }
        }
        return best;
    }

    /**
     * Looks for one place between the trial's good blocks at which both tones stop. That rejects Mode B, and the one keyed
     * tone of Morse or of wide RTTY.
     */
    private boolean findPause(long start) {
        for (double[] row : cyclePower) {
            Arrays.fill(row, 0);
        }
        for (int cycle = 0; cycle < TRIAL_CYCLES; cycle++) {
            if (solid[cycle]) {
                addCycle(start + (long) cycle * ArqFormat.CYCLE);
            }
        }
        double least = QUIET;
        for (int bits = PAUSE_BITS; bits > 0; bits /= 2) {
            for (int at = Bits.MOST; at + bits <= CYCLE_BITS; at++) {
                // Where all the audio is louder than in the block, an AGC may have lifted the noise.
                double gain = Math.max(1, againstBlock(ALL, at, bits));
                double left = Math.max(againstBlock(0, at, bits), againstBlock(1, at, bits)) / gain;
                left *= bits == PAUSE_BITS ? 1 : 2;
                if (left < least) {
                    least = left;
                    pauseAt = at;
                    pauseBits = bits;
                }
            }
        }
        return least < QUIET;
    }

    /** Whether the blocks in which a pause was last sought break off, as the bursts of two stations do. */
    private boolean hasHole() {
        for (int at = 1; at + HOLE_BITS <= Bits.MOST; at++) {
            double left = againstBlock(0, at, HOLE_BITS) + againstBlock(1, at, HOLE_BITS);
            if (left < HOLE * (againstBlock(0, 0, at) + againstBlock(1, 0, at))) {
                return true;
            }
        }
        return false;
    }

    /** From the trial's first good block to its last, or to one that gives up the link and so is answered by a block. */
    private boolean gapsAreAlike(long start) {
        int first = TRIAL_CYCLES;
        int last = 0;
        for (int cycle = 0; cycle < TRIAL_CYCLES && !(solid[cycle] && read[cycle] == Burst.GIVE); cycle++) {
            if (solid[cycle]) {
                first = Math.min(first, cycle);
                last = cycle;
            }
        }
        return last <= first || gaps.alike(start + (long) first * ArqFormat.CYCLE, last - first + 1, demodulator);
    }

    private double againstBlock(int row, int from, int bits) {
        return mean(cyclePower[row], from, bits) / mean(cyclePower[row], 0, Bits.MOST);
    }

    private void addCycle(long block) {
        for (int bit = 0; bit < CYCLE_BITS; bit++) {
            long at = block + (long) bit * ArqFormat.BIT;
            probe.read(at, 1, demodulator.tuner());
            cyclePower[0][bit] += probe.power[0][0];
            cyclePower[1][bit] += probe.power[1][0];
            cyclePower[ALL][bit] += BitFilter.audioPower(ring, at, 1);
        }
    }

    /** Silence and then a long key-up tone spell CR, which no text has at one end of nearly every block. */
    private boolean takesInKeyUp() {
        int blocks = 0;
        int first = 0;
        int last = 0;
        for (int cycle = 0; cycle < TRIAL_CYCLES; cycle++) {
            if (solid[cycle]) {
                blocks++;
                first += Burst.code(read[cycle], 0) == AmtorCode.CR ? 1 : 0;
                last += Burst.code(read[cycle], 2) == AmtorCode.CR ? 1 : 0;
            }
        }
        return 3 * Math.max(first, last) > 2 * blocks;
    }

    /** Whether CS1 and CS2 take turns at one place that overlaps the blocks, which are then no such thing. */
    private boolean takesInAnswer(long start) {
        int step = ArqFormat.BIT / 2;
        int overlap = 2 * ArqFormat.BIT;
        for (int offset = overlap - ArqFormat.CODE; offset <= ArqFormat.BLOCK - overlap; offset += step) {
            int first = 0;
            int second = 0;
            for (int cycle = 0; cycle < TRIAL_CYCLES && cycle - first - second < 3; cycle++) {
                probe.read(start + offset + (long) cycle * ArqFormat.CYCLE, AmtorCode.BITS, demodulator.tuner());
                first += probe.louderTones() == Burst.CS1 ? 1 : 0;
                second += probe.louderTones() == Burst.CS2 ? 1 : 0;
            }
            if (first > 0 && second > 0 && first + second >= TRIAL_CYCLES - 2) {
                return true;
            }
        }
        return false;
    }

    private static double mean(double[] values, int from, int count) {
        double sum = 0;
        for (int i = from; i < from + count; i++) {
            sum += values[i];
        }
        return sum / count;
    }

    private BlockOdds hear(long start) {
        demodulator.hear(start, 3);
        odds.update();
        return odds;
    }
}
