package radio.shackhand.modem.arq;

import java.util.Arrays;
import radio.shackhand.modem.amtor.AmtorCode;

/**
 * Decides which control signal was heard, if any. A misread one drops or doubles a block unseen, while a doubtful one
 * costs only a cycle, so it errs far toward doubt. The answers to a run of RQ blocks are all alike, and are added up.
 */
final class ControlDecider {
    /** Over all else together. Misreadings then come about once in 10,000 signals at the weakest that works. */
    private static final double NEEDED_ODDS = 600;

    /** The weight of a code that has no place here, and of a foreign signal, against one that is expected. */
    private static final double UNEXPECTED = 1e-4;

    private static final double JUNK = 1e-3;

    /** The weight of silence is learnt, since a path that has only faded for a minute seldom cuts out. */
    private static final double MOST_SILENCE = 2;

    private static final double LEAST_SILENCE = 0.02;

    /** The weight that each silent cycle adds, and the share that each cycle keeps. */
    private static final double SILENCE_STEP = 0.25;

    private static final double SILENCE_KEPT = 0.9;

    /** How much more it weighs after a cycle with no signal, since outages last. */
    private static final double IN_OUTAGE = 100;

    /** The chance that one answer of a run is missing, so that it cannot wipe out what the others showed. */
    private static final double MISSING = 0.1;

    /** Older answers fade, so that noise cannot creep up to a verdict through a long outage. */
    private static final double KEPT = 0.8;

    /** The newest answer must itself favour the verdict by this much over silence. */
    private static final double FRESH_ODDS = 20;

    private final double[] memory = new double[AmtorCode.COUNT];
    private final double[] weights = new double[AmtorCode.COUNT];
    private double junkMemory;
    private double silence = MOST_SILENCE;
    private boolean outage;

    ControlDecider() {
        forget();
    }

    /** Nothing is known of the path. */
    void start() {
        silence = MOST_SILENCE;
        forget();
    }

    void forget() {
        Arrays.fill(memory, 1);
        junkMemory = 1;
    }

    int judge(CodeOdds odds, Link link) {
        junkMemory = Math.pow(junkMemory, KEPT) * (odds.ofJunk(0) + MISSING);
        double rest = (outage ? IN_OUTAGE : 1) * silence + JUNK * junkMemory;
        double expectedNow = 0;
        for (int index = 0; index < weights.length; index++) {
            int code = AmtorCode.at(index);
            memory[index] = Math.pow(memory[index], KEPT) * (odds.of(0, code) + MISSING);
            weights[index] = memory[index] * (link.expects(code) ? 1 : UNEXPECTED);
            expectedNow += link.expects(code) ? odds.of(0, code) : 0;
        }
        int best = CodeOdds.largest(weights);
        for (int index = 0; index < weights.length; index++) {
            rest += index == best ? 0 : weights[index];
        }
        silence = SILENCE_KEPT * silence + SILENCE_STEP * silence / (silence + expectedNow);
        silence = Math.max(LEAST_SILENCE, Math.min(MOST_SILENCE, silence));
        outage = expectedNow < 1;
        int code = AmtorCode.at(best);
        return weights[best] > NEEDED_ODDS * rest && odds.of(0, code) > FRESH_ODDS ? code : Burst.NONE;
    }
}
