package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Tells Mode A from a signal that runs on. But for the answer, each gap between its blocks is like the last: silence and
 * the stations' steady tones. A fade can put a pause into Mode B or ASCII, but their gaps still hold new text each time.
 */
final class GapLikeness {
    /** The change in a bit from gap to gap, against a bit of the blocks. Text gives 1, and noise at -8 dB about 0.5. */
    private static final double UNLIKE = 0.7;

    private static final int GAP_BITS = (ArqFormat.CYCLE - ArqFormat.BLOCK) / ArqFormat.BIT;

    /** The answer keeps to a bit clock of its own. */
    private static final int ANSWER_BITS = AmtorCode.BITS + 1;

    private final SampleRing ring;
    private final Bits probe;
    private final double[] leans = new double[GAP_BITS];
    private final double[] changes = new double[GAP_BITS];

    GapLikeness(SampleRing ring) {
        this.ring = ring;
        probe = new Bits(ring);
    }

    /** Whether the gaps after these blocks, of which there are two or more, are alike. */
    boolean alike(long start, int blocks, BurstDemodulator station) {
        Arrays.fill(changes, 0);
        double inBlocks = 0;
        for (int cycle = 0; cycle < blocks; cycle++) {
            long block = start + (long) cycle * ArqFormat.CYCLE;
            for (int bit = 0; bit < Bits.MOST; bit++) {
                inBlocks += Math.abs(lean(block, bit, station)) / (Bits.MOST * blocks);
            }
            for (int bit = 0; bit < GAP_BITS; bit++) {
                double lean = lean(block + ArqFormat.BLOCK, bit, station);
                changes[bit] += cycle == 0 ? 0 : Math.abs(lean - leans[bit]) / (blocks - 1);
                leans[bit] = lean;
            }
        }
        return changeBesideAnswer() < UNLIKE * inBlocks;
    }

    /** The answer is taken to lie wherever most has changed. */
    private double changeBesideAnswer() {
        double all = 0;
        double window = 0;
        double answer = 0;
        for (int bit = 0; bit < GAP_BITS; bit++) {
            all += changes[bit];
            window += changes[bit] - (bit < ANSWER_BITS ? 0 : changes[bit - ANSWER_BITS]);
            answer = Math.max(answer, window);
        }
        return (all - answer) / (GAP_BITS - ANSWER_BITS);
    }

    /** From -1 for one tone to 1 for the other. It is a share of the audio, which a fade or an AGC changes little. */
    private double lean(long start, int bit, BurstDemodulator station) {
        long at = start + (long) bit * ArqFormat.BIT;
        probe.read(at, 1, station.tuner());
        double audio = BitFilter.audioPower(ring, at, 1) * ArqFormat.BIT / 2;
        return (probe.power[1][0] - probe.power[0][0]) / (audio + station.noise());
    }
}
