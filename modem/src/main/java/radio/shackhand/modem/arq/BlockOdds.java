package radio.shackhand.modem.arq;

import static radio.shackhand.modem.amtor.AmtorCode.ALPHA;
import static radio.shackhand.modem.amtor.AmtorCode.RQ;

import radio.shackhand.modem.amtor.AmtorCode;

/** What a listener, who knows neither selcal nor state, can say of three codes. All odds are against silence. */
final class BlockOdds {
    /** For each code and for all three. Noise gets there less than once in a million. */
    private static final double CODE_PRESENT = 10;

    private static final double BLOCK_PRESENT = 1e6;

    /** Against any 21 bits. A perfect block reaches 49, since only one pattern in 49 is three valid codes. */
    private static final double WELL_FORMED = 2;

    private static final double FOREIGN = 0.3;
    private static final double ILL_FORMED = 1e-3;

    /** The chance of the best reading. Pieces of two stations' bursts leave bits missing, and so fit several. */
    private static final double CLEAR = 0.5;

    private static final double SURELY_THERE = 1e4;

    private final CodeOdds codes;
    private final double[] text = new double[3];
    private double valid;
    private double junk;
    private double clarity;
    private int present;

    BlockOdds(CodeOdds codes) {
        this.codes = codes;
    }

    /** Call after each burst that is weighed. */
    void update() {
        valid = 1;
        junk = 1;
        clarity = 1;
        present = 0;
        int best = codes.best();
        for (int position = 0; position < 3; position++) {
            double sum = 0;
            double alone = 0;
            for (int index = 0; index < AmtorCode.COUNT; index++) {
                sum += Burst.isTextCode(AmtorCode.at(index)) ? codes.of(position, AmtorCode.at(index)) : 0;
                alone += codes.ofAlone(position, AmtorCode.at(index));
            }
            text[position] = sum / (AmtorCode.COUNT - 2);
            double any = (sum + codes.of(position, RQ) + codes.of(position, ALPHA)) / AmtorCode.COUNT;
            // Code by code, since a phase that holds throughout is as true of other modes.
            valid *= alone / AmtorCode.COUNT;
            clarity *= codes.of(position, Burst.code(best, position)) / (any * AmtorCode.COUNT);
            junk *= codes.ofJunk(position);
            present += alone / AmtorCode.COUNT > CODE_PRESENT ? 1 : 0;
        }
    }

    CodeOdds codes() {
        return codes;
    }

    /** Three valid codes are surely there. */
    boolean solid() {
        return present == 3 && valid > BLOCK_PRESENT && valid > WELL_FORMED * junk && clarity > CLEAR;
    }

    /** Enough is there to read, if a block is known to be due. One code alone would be a control signal. */
    boolean legible() {
        return present >= 2 && valid > BLOCK_PRESENT && valid > ILL_FORMED * junk;
    }

    /** Something is there, and it is no block. */
    boolean foreign() {
        return junk > BLOCK_PRESENT && valid < FOREIGN * junk;
    }

    /** In nats. A code that is surely there counts no more for being loud, since it may be the answering station's. */
    double fit() {
        double odds = ofAnything();
        for (int position = 0; position < 3; position++) {
            odds /= Math.max(1, codes.ofJunk(position) / SURELY_THERE);
        }
        return Math.log1p(odds);
    }

    double ofText() {
        return text[0] * text[1] * text[2];
    }

    /** Any block of a call or of an identity that is not three plain letters. */
    double ofCall() {
        double second = text[0] * filler(1) * text[2];
        return (ofMiddleOfIdentity() + second + text[0] * text[1] * codes.of(2, RQ)) / 3;
    }

    /** The block that comes before the three plain letters. */
    double ofMiddleOfIdentity() {
        return filler(0) * text[1] * text[2];
    }

    /** Favours what stations send most, since RQ blocks read a bit early spell III, and idle ones read late NNN. */
    double ofAnything() {
        return ofText()
                + ofCall()
                + codes.ofBurst(Burst.REPEAT)
                + codes.ofBurst(Burst.IDLE)
                + codes.ofBurst(Burst.GIVE)
                + codes.ofBurst(Burst.END);
    }

    private double filler(int position) {
        return codes.of(position, RQ) + codes.of(position, ALPHA);
    }
}
