package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/** For a listener: finds the control signals between one station's blocks, at whatever delay and tuning they come. */
final class ControlTrack {
    /** Five searches this far apart find a station 85 Hz from the one that it answers. */
    private static final int STEP_HZ = 35;

    private static final int TRACES = 5;
    private static final int DELAYS = ArqFormat.SLACK / BitTrace.HOP + 1;

    /** Each cycle: a memory of about 5 s, which outlasts a fade. */
    private static final float KEPT = 0.92f;

    /**
     * Odds under these say nothing, after a signal that was heard and after one that was not. The second is high since,
     * with the station out of range, what is read is the likeliest place in noise.
     */
    private static final double FLOOR = 30;

    private static final double FLOOR_UNHEARD = 1e6;
    private static final double HEARD_ODDS = 1e5;
    private static final double JUNK = 0.1;

    private final BitTrace[] traces = new BitTrace[TRACES];
    private final float[][] score = new float[TRACES][DELAYS];
    private final BurstDemodulator demodulator;
    private double signedShiftHz;
    private int bestTrace;
    private int bestDelay;
    private boolean tuned;
    private boolean heard;

    ControlTrack(SampleRing ring) {
        demodulator = new BurstDemodulator(ring);
        Arrays.setAll(traces, index -> new BitTrace(ring, ArqFormat.LOWEST_CENTRE_HZ, ArqFormat.SHIFT_HZ));
    }

    /** Starts from the gaps that follow the blocks of the sender's trial. */
    void start(BlockTrack sender) {
        signedShiftHz = sender.signedShiftHz();
        tuned = false;
        heard = false;
        for (int trace = 0; trace < TRACES; trace++) {
            traces[trace].tune(sender.centreHz() + (trace - TRACES / 2) * STEP_HZ, signedShiftHz);
            Arrays.fill(score[trace], 0);
        }
        for (int cycle = 0; cycle < BlockTrack.TRIAL_CYCLES - 1; cycle++) {
            if (sender.wasSolid(cycle) && sender.wasSolid(cycle + 1)) {
                search(sender.start() + (long) cycle * ArqFormat.CYCLE + ArqFormat.BLOCK);
            }
        }
    }

    /** Reads the control signal that asked for the block at {@code blockStart}. Returns the odds of CS1 over CS2. */
    double read(long blockStart) {
        long gap = blockStart - ArqFormat.CYCLE + ArqFormat.BLOCK;
        search(gap);
        double searchHz = traces[bestTrace].centreHz();
        long start = (Math.floorDiv(gap, BitTrace.HOP) + bestDelay) * BitTrace.HOP;
        if (!tuned || Math.abs(demodulator.tuner().centreHz() - searchHz) > STEP_HZ) {
            demodulator.start(searchHz, signedShiftHz);
            tuned = true;
            // Seven bits tell little of the noise, and the next cycles are to hand.
            for (int cycle = 1; cycle < BlockTrack.TRIAL_CYCLES; cycle++) {
                demodulator.survey(start + (long) cycle * ArqFormat.CYCLE, 0, 0);
            }
        }
        CodeOdds odds = demodulator.hear(start, 1);
        double first = odds.of(0, Burst.CS1);
        double second = odds.of(0, Burst.CS2);
        double neither = (heard ? FLOOR : FLOOR_UNHEARD) + JUNK * odds.ofJunk(0) + odds.of(0, Burst.CS3);
        heard = Math.max(first, second) > Math.max(HEARD_ODDS, neither);
        if (heard) {
            demodulator.learn(first > second ? Burst.CS1 : Burst.CS2);
        }
        demodulator.tuner().nextCycle();
        return (first + neither) / (second + neither);
    }

    /** By its worse half and against its power, or the edge of a loud block, or lifted noise, would outscore it. */
    private static float match(BitTrace trace, long hop, int code) {
        float early = 0;
        float late = 0;
        for (int bit = 0; bit < AmtorCode.BITS; bit++) {
            float lean = trace.lean(hop + (long) bit * BitTrace.HOPS_PER_BIT) * (2 * Bits.tone(code, bit) - 1);
            early += bit <= AmtorCode.BITS / 2 ? lean : 0;
            late += bit >= AmtorCode.BITS / 2 ? lean : 0;
        }
        return Math.min(early, late) / (float) Math.sqrt(trace.level(hop));
    }

    private void search(long gap) {
        long first = Math.floorDiv(gap, BitTrace.HOP);
        float top = Float.NEGATIVE_INFINITY;
        for (int index = 0; index < TRACES; index++) {
            BitTrace trace = traces[index];
            trace.update(ArqFormat.KEPT);
            for (int delay = 0; delay < DELAYS; delay++) {
                float match = Math.max(match(trace, first + delay, Burst.CS1), match(trace, first + delay, Burst.CS2));
                score[index][delay] = KEPT * score[index][delay] + match;
                if (score[index][delay] > top) {
                    top = score[index][delay];
                    bestTrace = index;
                    bestDelay = delay;
                }
            }
        }
    }
}
