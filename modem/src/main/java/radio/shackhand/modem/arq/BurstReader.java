package radio.shackhand.modem.arq;

import radio.shackhand.modem.dsp.SampleRing;

/** Reads the one burst of each cycle that a linked station waits for, and keeps in step with its sender. */
final class BurstReader {
    /** Over silence. A burst that is surely there is worth learning from even when one of its codes is in doubt. */
    private static final double LEARNING_ODDS = 1e8;

    /** Lower for one of the few control signals that are due, or a clock that starts a little out is never mended. */
    private static final double LEARNING_ODDS_IF_DUE = 30;

    private static final int BESIDE = ArqFormat.BIT / 4;
    private static final double BESIDE_ODDS = 1000;

    /** The bits of a block that end 30 ms before a control signal would start, and so before its key-up tone. */
    private static final int EARLY_BITS = 11;

    private final BurstDemodulator demodulator;
    private final Bits probe;
    private final BurstClock clock = new BurstClock();
    private final BlockDecider blocks = new BlockDecider();
    private final ControlDecider controls = new ControlDecider();

    BurstReader(SampleRing ring, BurstDemodulator demodulator) {
        this.demodulator = demodulator;
        probe = new Bits(ring);
    }

    /** @param fixedPoint where a master's burst ends or a slave's starts, which is the same whatever its length */
    void start(long fixedPoint) {
        clock.start(fixedPoint);
        blocks.forget();
        controls.start();
    }

    long fixedPoint() {
        return clock.time();
    }

    /** When the burst that the link expects will have ended. */
    long end(Link link) {
        return clock.time() + (link.master() ? codes(link) * ArqFormat.CODE : 0);
    }

    int read(Link link) {
        long start = end(link) - (long) codes(link) * ArqFormat.CODE;
        CodeOdds odds = demodulator.hear(start, codes(link));
        int heard = link.expectsBlock() ? blocks.judge(odds, link) : controls.judge(odds, link);
        int likeliest = heard == Burst.NONE ? odds.best() : heard;
        boolean due = !link.expectsBlock() && link.expects(likeliest);
        if (heard != Burst.NONE || odds.ofBurst(likeliest) > (due ? LEARNING_ODDS_IF_DUE : LEARNING_ODDS)) {
            demodulator.learnTiming(likeliest, clock);
            demodulator.learn(likeliest);
        } else if (!link.expectsBlock() && clock.rough()) {
            lookBeside(start, link);
        }
        if (!link.master() && !link.expectsBlock()) {
            int call = callEndingIn(likeliest, start, link.called());
            if (call != Burst.NONE) {
                controls.forget();
                return call;
            }
        }
        return heard;
    }

    /** Moves on a cycle, given what the link made of this one. */
    void next(Link link, int heard, int sent) {
        // Only RQ blocks leave the receiving station's answer as it was.
        if (heard != Burst.NONE || sent != Burst.REPEAT || link.phase() != Link.Phase.SEND) {
            controls.forget();
        }
        if (link.phase() != Link.Phase.RECEIVE || (heard != Burst.NONE && heard != Burst.REPEAT)) {
            blocks.forget();
        }
        clock.nextCycle();
        demodulator.tuner().nextCycle();
    }

    /** A search for a weak answer can be a third of a bit out, which is too far for the clock to pull in. */
    private void lookBeside(long start, Link link) {
        for (int offset = -BESIDE; offset <= BESIDE; offset += 2 * BESIDE) {
            CodeOdds odds = demodulator.hear(start + offset, 1);
            if (link.expects(odds.best()) && odds.ofBurst(odds.best()) > BESIDE_ODDS) {
                clock.move(offset);
                return;
            }
        }
    }

    /** A call block ends where a control signal would, and may end in RQ, or in the L or N that are CS1 and CS3. */
    private int callEndingIn(int code, long codeStart, Selcal called) {
        for (int index = 0; index < called.callBlocks(); index++) {
            int block = called.callBlock(index);
            if (Burst.code(block, 2) == code) {
                probe.read(codeStart, Burst.bits(code), demodulator.tuner());
                double late = probe.agreement(code);
                probe.read(codeStart - 2 * ArqFormat.CODE, EARLY_BITS, demodulator.tuner());
                if (late > 0 && probe.agreement(block) > 0.4 * late) {
                    return block;
                }
            }
        }
        return Burst.NONE;
    }

    private static int codes(Link link) {
        return link.expectsBlock() ? 3 : 1;
    }
}
