package radio.shackhand.modem.hdlc;

import static radio.shackhand.modem.hdlc.Correlator.SPAN;

import java.util.Arrays;

/**
 * Tells biphase from FFSK. Where biphase turns its tone over it gains half a cycle, as FFSK's higher tone does, so its
 * frames can pass as FFSK.
 */
final class BiphaseGuard {
    /** The averages span about this many bits. */
    private static final double BITS = 64;

    /** Weak or muffled FFSK fits both about alike, and must not be lost. */
    private static final double MARGIN = 1.1;

    private final Correlator turned = new Correlator(1, -1);
    private final Trellis[] trellises = new Trellis[SPAN];

    // How well each has fitted lately, at each phase of the clock.
    private final double[] asBiphase = new double[SPAN];
    private final double[] asFfsk = new double[SPAN];

    BiphaseGuard(double memory) {
        Arrays.setAll(trellises, phase -> new Trellis(memory));
    }

    /** Takes the lower tone's match with the bit that ends at this phase, and how well FFSK fitted there. */
    void accept(int phase, Correlator lower, double ffskFit) {
        turned.re = -lower.re;
        turned.im = -lower.im;
        asBiphase[phase] += (trellises[phase].step(turned, lower) - asBiphase[phase]) / BITS;
        asFfsk[phase] += (ffskFit - asFfsk[phase]) / BITS;
    }

    boolean hearsBiphase() {
        return most(asBiphase) > MARGIN * most(asFfsk);
    }

    private static double most(double[] fits) {
        double most = 0;
        for (double fit : fits) {
            most = Math.max(most, fit);
        }
        return most;
    }
}
