package radio.shackhand.modem.arq;

import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/** Searches the gaps between a master's calls for one control signal that comes again at the same delay. */
final class AnswerFinder {
    private static final int[] AFTER_FOUR_LETTERS = {Burst.CS1, Burst.CS2, Burst.CS3};
    private static final int[] AFTER_SEVEN_LETTERS = {Burst.CS4, Burst.CS5};

    /** A weak answer is added up over this many cycles. */
    private static final int MOST_CYCLES = 4;

    /** Over silence, in each of the last two cycles and in all. A call tries about 100,000 places in noise. */
    private static final double EACH_ODDS = 100;

    private static final double TOTAL_ODDS = 1e11;

    /** The noise is then known less well. */
    private static final double TOTAL_ODDS_AS_GAIN_RISES = 1e16;

    /** Over the best other reading: one control signal, read a bit or two late, is much like another. */
    private static final double RIVAL_ODDS = 3000;

    /** The chance that a cycle brings no answer, as before the slave has found us. */
    private static final double MISSING = 0.1;

    /** The power after an answer, against its own. RQ blocks hold a CS3, but go on after it. */
    private static final float QUIET = 0.6f;

    private static final int LEAD_BITS = ArqSettings.LONGEST_LEAD_MS * ArqFormat.MS / ArqFormat.BIT;
    private static final int CYCLE_HOPS = ArqFormat.CYCLE / BitTrace.HOP;
    private static final int CODE_HOPS = ArqFormat.CODE / BitTrace.HOP;

    private final SampleRing ring;
    private final BitTrace[] traces;
    private final BurstDemodulator demodulator;
    private final double signedShiftHz;
    private final Reading best = new Reading();
    private final Reading rival = new Reading();
    private int calls;

    AnswerFinder(SampleRing ring, BitTrace[] traces, BurstDemodulator demodulator, double signedShiftHz) {
        this.ring = ring;
        this.traces = traces;
        this.demodulator = demodulator;
        this.signedShiftHz = signedShiftHz;
    }

    /** Whatever came before this was no answer to the call. */
    void restart() {
        calls = 0;
    }

    /** Where the answer that was found starts. */
    long start() {
        return best.hop * BitTrace.HOP;
    }

    /** Looks from the end of the last call block to the present. A find leaves the demodulator tuned to it. */
    int search(long callEnd, Selcal called, boolean rephasing) {
        calls = Math.min(MOST_CYCLES, calls + 1);
        for (BitTrace trace : traces) {
            trace.update(MOST_CYCLES * ArqFormat.CYCLE);
        }
        int[] answers = called.isIdentity() ? AFTER_SEVEN_LETTERS : AFTER_FOUR_LETTERS;
        long first = callEnd / BitTrace.HOP;
        long last = Math.min(ring.end(), callEnd + ArqFormat.SLACK + ArqFormat.CODE) / BitTrace.HOP - CODE_HOPS;
        if (calls < 2 || !find(best, answers, first, last) || !quietAfter(last)) {
            return Burst.NONE;
        }
        find(rival, answers, Math.max(first, best.hop - CODE_HOPS), Math.min(last, best.hop + CODE_HOPS));
        if (best.code == Burst.CS3 && (!quietBefore(first) || (!rephasing && bitsAfter(last) <= 0))) {
            return Burst.NONE;
        }
        demodulator.start(traces[best.trace].centreHz(), signedShiftHz);
        surveyAround(callEnd);
        demodulator.holdNoise(true);
        demodulator.acquire(start(), best.code, best.code);
        boolean sure = beyondDoubt();
        demodulator.holdNoise(false);
        return sure ? best.code : Burst.NONE;
    }

    private void surveyAround(long callEnd) {
        int before = (int) Math.max(0, Math.min(AmtorCode.BITS, (start() - callEnd) / ArqFormat.BIT));
        int after = (int) Math.min(AmtorCode.BITS, (ring.end() - start() - ArqFormat.CODE) / ArqFormat.BIT);
        for (int back = 0; back < calls; back++) {
            demodulator.survey(start() - (long) back * ArqFormat.CYCLE, before, after);
        }
    }

    private boolean beyondDoubt() {
        double total = 1;
        double rivalTotal = 1;
        for (int back = 0; back < calls; back++) {
            double odds = odds(best, back);
            if (back < 2 && odds < EACH_ODDS) {
                return false;
            }
            total *= odds + MISSING;
            rivalTotal *= odds(rival, back) + MISSING;
        }
        return total > (demodulator.gainRising() ? TOTAL_ODDS_AS_GAIN_RISES : TOTAL_ODDS)
                && total > RIVAL_ODDS * rivalTotal;
    }

    /** Against the power in each place, or noise would outscore an answer that came while the gain was still low. */
    private boolean find(Reading reading, int[] answers, long first, long last) {
        float top = Float.NEGATIVE_INFINITY;
        for (int code : answers) {
            for (long hop = first; hop <= last; hop++) {
                if (reading == rival && code == best.code && Math.abs(hop - best.hop) < BitTrace.HOPS_PER_BIT) {
                    continue;
                }
                for (int trace = 0; trace < traces.length; trace++) {
                    float sum = 0;
                    float energy = 0;
                    for (int back = 0; back < calls; back++) {
                        sum += traces[trace].match(hop - (long) back * CYCLE_HOPS, code);
                        energy += traces[trace].level(hop - (long) back * CYCLE_HOPS);
                    }
                    sum /= (float) Math.sqrt(energy);
                    if (sum > top) {
                        top = sum;
                        reading.code = code;
                        reading.hop = hop;
                        reading.trace = trace;
                    }
                }
            }
        }
        return top > Float.NEGATIVE_INFINITY;
    }

    /** Skips one bit, in which a transmitter may still be dying away. On the longest paths there is none to check. */
    private boolean quietAfter(long last) {
        int bits = bitsAfter(last);
        float during = 0;
        float after = 0;
        double allDuring = 0;
        double allAfter = 0;
        for (int back = 0; back < 2 && bits > 0; back++) {
            long hop = best.hop - (long) back * CYCLE_HOPS;
            long later = hop + CODE_HOPS + BitTrace.HOPS_PER_BIT;
            during += traces[best.trace].energy(hop, 7) / 7;
            after += traces[best.trace].energy(later, bits) / bits;
            allDuring += BitFilter.audioPower(ring, hop * BitTrace.HOP, 7);
            allAfter += BitFilter.audioPower(ring, later * BitTrace.HOP, bits);
        }
        // Noise may be the louder while the gain is rising, but its share of the audio is still small.
        return after <= QUIET * during || after * allDuring < QUIET * during * allAfter;
    }

    private int bitsAfter(long last) {
        return (int) Math.min(4, (last - best.hop) / BitTrace.HOPS_PER_BIT - 1);
    }

    /** The last RQ of a block has quiet after it, but not before. The bits nearest may be a key-up tone. */
    private boolean quietBefore(long first) {
        int bits = (int) Math.min(4, (best.hop - first) / BitTrace.HOPS_PER_BIT - LEAD_BITS - 1);
        float during = 0;
        float before = 0;
        for (int back = 0; back < 2 && bits > 0; back++) {
            long hop = best.hop - (long) back * CYCLE_HOPS;
            during += traces[best.trace].energy(hop, 7) / 7;
            before += traces[best.trace].energy(hop - (long) (LEAD_BITS + bits) * BitTrace.HOPS_PER_BIT, bits) / bits;
        }
        return before <= QUIET * during;
    }

    private double odds(Reading reading, int back) {
        return demodulator
                .hear(reading.hop * BitTrace.HOP - (long) back * ArqFormat.CYCLE, 1)
                .of(0, reading.code);
    }

    private static final class Reading {
        int code;
        long hop;
        int trace;
    }
}
