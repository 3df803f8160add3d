package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Searches a band for three valid codes that come at one point of every cycle, at each pair of tones and in both
 * polarities. It only proposes. It works only when asked, so it costs nothing while a station is being copied.
 */
final class BandSearch {
    /** A station midway between two steps loses 0.4 dB. */
    private static final double STEP_HZ = 34;

    /**
     * The fit to a valid code, against the code's amplitude, that scores nothing. Noise gives about 0.32, a signal at
     * -8 dB 0.5, a clean one 0.85, and a carrier 0.14.
     */
    private static final float PAR = 0.35f;

    /** A block scores about 1 at -8 dB, and 3 when clean. */
    private static final double PROMISING = 1.5;

    /** The least power in the cycle, against the mean. A contact at -8 dB gives under 0.5. */
    private static final float UNBROKEN = 0.65f;

    /** About what poor noise scores. The silence after a short recording must not count for more. */
    private static final float LEAST_SCORE = -0.8f;

    /** Keeps ratios finite where the audio is all zeros. */
    private static final float SILENCE = 1e-20f;

    private static final int BIT_HOPS = 4;
    private static final int HOP = ArqFormat.BIT / BIT_HOPS;
    private static final int HALF = ArqFormat.BIT / 2;
    private static final int CODE_HOPS = ArqFormat.CODE / HOP;
    private static final int CYCLE_HOPS = ArqFormat.CYCLE / HOP;

    /** From a block's first bit to its last. */
    private static final int BLOCK_SPAN = 3 * CODE_HOPS - BIT_HOPS;

    private final SampleRing ring;
    private final double lowestHz;
    private final double stepHz;
    private final double shiftHz;
    private final int centres;
    private final int stepsApart;

    // By sample and tone.
    private final float[][] cos;
    private final float[][] sin;

    // By hop and centre. Scores have a second half, for the other polarity.
    private final float[][] lean;
    private final float[][] power;
    private final float[][] codeLevel;
    private final float[][] codeScore;
    private final float[][] blockScore;

    /** By hop and centre: 1 for a block whose level is steady or rises evenly, and less for one that steps or falls. */
    private final float[][] evenness;

    private final float[] samples = new float[ArqFormat.BIT];
    private final float[] re;
    private final float[] im;
    private final float[] sum;
    private final float[][] ranked;
    private final boolean[] barred;
    private final boolean[] tried = new boolean[CYCLE_HOPS];
    private long nextHop = Long.MIN_VALUE;
    private long firstHop;
    private int cycles;
    private float foundScore;
    private long foundHop;
    private int foundCell;

    BandSearch(SampleRing ring, double lowestHz, double highestHz, double shiftHz, int mostCycles) {
        this.ring = ring;
        this.lowestHz = lowestHz;
        this.shiftHz = shiftHz;
        // Each tone's filter then serves two centres.
        stepsApart = (int) Math.round(shiftHz / STEP_HZ);
        stepHz = shiftHz / stepsApart;
        centres = 1 + (int) Math.ceil((highestHz - lowestHz) / stepHz);
        re = new float[centres + stepsApart];
        im = new float[re.length];
        cos = new float[HALF][re.length];
        sin = new float[HALF][re.length];
        for (int i = 0; i < HALF; i++) {
            for (int tone = 0; tone < re.length; tone++) {
                double angle = 2 * Math.PI * (centreHz(tone) - shiftHz / 2) * (HALF - 0.5 - i) / ArqFormat.RATE;
                cos[i][tone] = (float) Math.cos(angle);
                sin[i][tone] = (float) Math.sin(angle);
            }
        }
        lean = new float[CODE_HOPS][centres];
        power = new float[mostCycles * CYCLE_HOPS + BLOCK_SPAN][centres];
        codeLevel = new float[2 * CODE_HOPS + 1][centres];
        Arrays.stream(codeLevel).forEach(row -> Arrays.fill(row, 1));
        codeScore = new float[2 * CODE_HOPS + 1][2 * centres];
        blockScore = new float[mostCycles * CYCLE_HOPS][2 * centres];
        sum = new float[2 * centres];
        ranked = new float[AmtorCode.BITS][centres];
        evenness = new float[blockScore.length][centres];
        barred = new boolean[centres];
    }

    /** Opens the band within this distance of a frequency, and bars the rest. */
    void allow(double hz, double withinHz) {
        for (int centre = 0; centre < centres; centre++) {
            barred[centre] = Math.abs(centreHz(centre) - hz) > withinHz;
        }
    }

    /** What was found here is some other signal, which must not hide a weaker contact elsewhere. */
    void bar(double hz) {
        for (int centre = 0; centre < centres; centre++) {
            barred[centre] |= Math.abs(centreHz(centre) - hz) < 1.5 * shiftHz;
        }
    }

    /** Looks for a run of blocks whose first starts within a cycle after {@code from}, which may only advance. */
    boolean find(long from, int cycles) {
        long first = Math.floorDiv(from, HOP);
        long end = first + (long) cycles * CYCLE_HOPS + BLOCK_SPAN;
        for (nextHop = Math.max(nextHop, first); nextHop < end; nextHop++) {
            readBit(nextHop);
            scoreCode(nextHop - CODE_HOPS + BIT_HOPS);
            scoreBlock(nextHop - BLOCK_SPAN);
        }
        firstHop = first;
        this.cycles = cycles;
        Arrays.fill(tried, false);
        return pick(0, centres, false);
    }

    /** Whether the signal last found keeps its power all through the cycle, as no contact does. */
    boolean unbroken() {
        float least = Float.MAX_VALUE;
        float mean = 0;
        for (int hop = 0; hop < CYCLE_HOPS; hop += BIT_HOPS) {
            float twoBits = 0;
            for (int cycle = 0; cycle < cycles; cycle++) {
                long at = firstHop + hop + (long) cycle * CYCLE_HOPS;
                twoBits += row(power, at)[foundCell % centres] + row(power, at + BIT_HOPS)[foundCell % centres];
            }
            least = Math.min(least, twoBits);
            mean += twoBits * BIT_HOPS / CYCLE_HOPS;
        }
        return least > UNBROKEN * mean;
    }

    /** Whether the last find stands clear of what noise gives. */
    boolean promising() {
        return foundScore > PROMISING * Math.sqrt(cycles);
    }

    /**
     * Looks for another reading of the signal last found, at a point of the cycle that is yet untried.
     *
     * @param even whether to favour an even level, which tells a weak block from one with a piece of a loud answer, but
     *     counts against a block in which an AGC recovers abruptly
     */
    boolean findAnother(boolean even) {
        for (int hop = 1 - BIT_HOPS; hop < BIT_HOPS; hop++) {
            tried[Math.floorMod(foundHop + hop, CYCLE_HOPS)] = true;
        }
        int centre = foundCell % centres;
        return pick(Math.max(0, centre - stepsApart), Math.min(centres, centre + stepsApart + 1), even);
    }

    private boolean pick(int fromCentre, int toCentre, boolean even) {
        foundScore = 0;
        for (long hop = firstHop; hop < firstHop + CYCLE_HOPS; hop++) {
            if (tried[Math.floorMod(hop, CYCLE_HOPS)]) {
                continue;
            }
            Arrays.fill(sum, 0);
            for (int cycle = 0; cycle < cycles; cycle++) {
                addScaled(sum, row(blockScore, hop + (long) cycle * CYCLE_HOPS), 1);
            }
            for (int centre = fromCentre; centre < toCentre; centre++) {
                int cell = sum[centre] > sum[centres + centre] ? centre : centres + centre;
                float score = even ? sum[cell] * evenness(hop, centre) : sum[cell];
                if (score > foundScore && !barred[centre]) {
                    foundScore = score;
                    foundHop = hop;
                    foundCell = cell;
                }
            }
        }
        if (foundScore > 0) {
            moveToLoudest();
        }
        return foundScore > 0;
    }

    /** Scores ignore loudness, so a strong signal may score best 50 Hz off, from where a tuner cannot pull in. */
    private void moveToLoudest() {
        int found = foundCell % centres;
        int loudest = found;
        for (int centre = Math.max(0, found - 2); centre <= Math.min(centres - 1, found + 2); centre++) {
            loudest = blockPower(centre) > blockPower(loudest) ? centre : loudest;
        }
        foundCell += loudest - found;
    }

    private float blockPower(int centre) {
        float total = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            for (int hop = 0; hop <= BLOCK_SPAN; hop += BIT_HOPS) {
                total += row(power, foundHop + hop + (long) cycle * CYCLE_HOPS)[centre];
            }
        }
        return total;
    }

    private float evenness(long hop, int centre) {
        float mean = 0;
        for (int cycle = 0; cycle < cycles; cycle++) {
            mean += row(evenness, hop + (long) cycle * CYCLE_HOPS)[centre] / cycles;
        }
        return mean;
    }

    /** The start of the cycle that was searched. */
    long from() {
        return firstHop * HOP;
    }

    long start() {
        return foundHop * HOP;
    }

    double centreHz() {
        return centreHz(foundCell % centres);
    }

    double signedShiftHz() {
        return foundCell < centres ? shiftHz : -shiftHz;
    }

    private double centreHz(int centre) {
        return lowestHz + centre * stepHz;
    }

    /** Phase is counted from the bit's middle, so that its two halves can be folded together. Most time goes here. */
    private void correlate(float[] into, float[][] wave, int fold) {
        Arrays.fill(into, 0);
        for (int i = 0, last = samples.length - 1; i < HALF; i += 2) {
            float first = samples[i] + fold * samples[last - i];
            float second = samples[i + 1] + fold * samples[last - i - 1];
            addScaled(into, wave[i], first, wave[i + 1], second);
        }
    }

    private static void addScaled(float[] to, float[] values, float scale, float[] others, float otherScale) {
        for (int i = 0; i < to.length; i++) {
            to[i] += scale * values[i] + otherScale * others[i];
        }
    }

    private void readBit(long hop) {
        ring.copy(hop * HOP, samples);
        correlate(re, cos, 1);
        correlate(im, sin, -1);
        float[] amplitude = re;
        for (int tone = 0; tone < re.length; tone++) {
            amplitude[tone] = (float) Math.sqrt(re[tone] * re[tone] + im[tone] * im[tone]);
        }
        float[] leans = row(lean, hop);
        float[] powers = row(power, hop);
        for (int centre = 0; centre < centres; centre++) {
            float low = amplitude[centre];
            float high = amplitude[centre + stepsApart];
            leans[centre] = high - low;
            powers[centre] = high * high + low * low;
        }
    }

    /**
     * The best code takes the three highest bits for B and the three lowest for Y, and polarity decides the middle one.
     * Loudness does not count, since it may be the answering station's, or a receiver's AGC at work.
     */
    private void scoreCode(long hop) {
        float[] level = row(codeLevel, hop);
        Arrays.fill(level, SILENCE);
        for (int bit = 0; bit < ranked.length; bit++) {
            addScaled(level, row(power, hop + (long) bit * BIT_HOPS), ranked.length);
            System.arraycopy(row(lean, hop + (long) bit * BIT_HOPS), 0, ranked[bit], 0, centres);
            for (int at = bit; at > 0; at--) {
                order(ranked[at - 1], ranked[at]);
            }
        }
        float[] outer = ranked[6];
        for (int bit = 0; bit < 6; bit++) {
            addScaled(outer, ranked[bit], Integer.signum(bit - 3));
        }
        float[] middle = ranked[3];
        float[] scores = row(codeScore, hop);
        for (int centre = 0; centre < centres; centre++) {
            level[centre] = (float) Math.sqrt(level[centre]);
            float scale = 1 / level[centre];
            scores[centre] = (outer[centre] + middle[centre]) * scale - PAR;
            scores[centres + centre] = (outer[centre] - middle[centre]) * scale - PAR;
        }
    }

    /** Sorts at every centre at once, which the compiler turns into vector instructions. */
    private static void order(float[] lower, float[] higher) {
        for (int i = 0; i < lower.length; i++) {
            float mean = (lower[i] + higher[i]) * 0.5f;
            float half = Math.abs(lower[i] - higher[i]) * 0.5f;
            lower[i] = mean - half;
            higher[i] = mean + half;
        }
    }

    /** Mostly by its worst code, or two codes and a piece of a loud answer would outscore a weak block. */
    private void scoreBlock(long hop) {
        float[] even = row(evenness, hop);
        float[] firstLevel = row(codeLevel, hop);
        float[] secondLevel = row(codeLevel, hop + CODE_HOPS);
        float[] thirdLevel = row(codeLevel, hop + 2 * CODE_HOPS);
        for (int centre = 0; centre < centres; centre++) {
            float bend = firstLevel[centre] / secondLevel[centre] * thirdLevel[centre] / secondLevel[centre];
            even[centre] = Math.min(Math.min(bend, 1 / bend), thirdLevel[centre] / firstLevel[centre]);
        }
        float[] first = row(codeScore, hop);
        float[] second = row(codeScore, hop + CODE_HOPS);
        float[] third = row(codeScore, hop + 2 * CODE_HOPS);
        float[] scores = row(blockScore, hop);
        for (int cell = 0; cell < scores.length; cell++) {
            float worst = Math.min(first[cell], Math.min(second[cell], third[cell]));
            scores[cell] = Math.max(LEAST_SCORE, (first[cell] + second[cell] + third[cell]) / 3 + 5 * worst);
        }
    }

    private static float[] row(float[][] rows, long hop) {
        return rows[Math.floorMod(hop, rows.length)];
    }

    private static void addScaled(float[] to, float[] values, float scale) {
        for (int i = 0; i < to.length; i++) {
            to[i] += scale * values[i];
        }
    }
}
