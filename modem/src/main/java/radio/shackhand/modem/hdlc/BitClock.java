package radio.shackhand.modem.hdlc;

import static radio.shackhand.modem.hdlc.Correlator.SPAN;

/**
 * Says at which sample of the eight bits end, from how well each guess has fitted lately. It keeps an average for each
 * of several clock errors and believes the strongest, so that the averages can be long.
 */
final class BitClock {
    /** The averages span about this many bits. */
    private static final double BITS = 64;

    private static final double KEEP = 1 - 1 / BITS;

    /** Clock errors from -2 to 2 %, close enough that an average loses little between two. */
    private static final int SPEEDS = 9;

    private static final double SPEED_STEP = 0.005;

    private static final double[] COSINE = new double[SPAN];
    private static final double[] SINE = new double[SPAN];
    private static final double[] TURN_RE = new double[SPEEDS];
    private static final double[] TURN_IM = new double[SPEEDS];

    static {
        for (int i = 0; i < SPAN; i++) {
            COSINE[i] = Math.cos(2 * Math.PI * i / SPAN);
            SINE[i] = Math.sin(2 * Math.PI * i / SPAN);
        }
        for (int i = 0; i < SPEEDS; i++) {
            TURN_RE[i] = KEEP * Math.cos(2 * Math.PI * slip(i));
            TURN_IM[i] = KEEP * Math.sin(2 * Math.PI * slip(i));
        }
    }

    private final double[] re = new double[SPEEDS];
    private final double[] im = new double[SPEEDS];
    private final double[] strength = new double[SPEEDS];
    private int best;

    /** The best average's phase. It is asked for twice a bit, and an arc tangent is slow. */
    private double angle;

    /** In bits a bit. */
    private static double slip(int speed) {
        return (speed - (SPEEDS - 1) / 2.0) * SPEED_STEP;
    }

    /** Takes one bit's fit at each sample. */
    void learn(double[] fits, double weight) {
        double lineRe = 0;
        double lineIm = 0;
        for (int i = 0; i < SPAN; i++) {
            lineRe += fits[i] * COSINE[i];
            lineIm += fits[i] * SINE[i];
        }
        for (int i = 0; i < SPEEDS; i++) {
            turn(i, TURN_RE[i], TURN_IM[i]);
            re[i] += weight * lineRe;
            im[i] += weight * lineIm;
            strength[i] += (re[i] * re[i] + im[i] * im[i] - strength[i]) / BITS;
        }
        for (int i = 0; i < SPEEDS; i++) {
            best = strength[i] > strength[best] ? i : best;
        }
        angle = Math.atan2(im[best], re[best]);
    }

    /** In place of {@link #learn}, for a bit that has no edge and is known to have come that many samples late. */
    void coast(double samples) {
        double cosine = Math.cos(2 * Math.PI * samples / SPAN);
        double sine = Math.sin(2 * Math.PI * samples / SPAN);
        for (int i = 0; i < SPEEDS; i++) {
            turn(i, cosine, sine);
        }
        angle = Math.atan2(im[best], re[best]);
    }

    private void turn(int speed, double cosine, double sine) {
        double before = re[speed];
        re[speed] = before * cosine - im[speed] * sine;
        im[speed] = before * sine + im[speed] * cosine;
    }

    /** The sample, modulo eight, at which bits ended that many bits ago. */
    double edge(int bitsAgo) {
        return SPAN * (angle / (2 * Math.PI) - bitsAgo * slip(best));
    }
}
