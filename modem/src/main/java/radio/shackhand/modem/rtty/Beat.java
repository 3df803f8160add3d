package radio.shackhand.modem.rtty;

/** Knows the beat of two steady tones, which frames as ASCII, by each cycle being as long as the last. */
final class Beat {
    /** The log odds that change its mind about the tone. */
    private static final double HYSTERESIS = 1.5;

    private static final int STEADY_STEPS = 2;

    private boolean high;
    private int length;
    private int former;
    private int steady;
    private int unsteady;

    /** Takes the log odds for the high tone at each step. */
    void add(double leaning) {
        length++;
        if (high) {
            high = leaning > -HYSTERESIS;
        } else if (leaning > HYSTERESIS) {
            high = true;
            boolean same = Math.abs(length - former) <= STEADY_STEPS;
            steady += same ? 1 : 0;
            unsteady += same ? 0 : 1;
            former = length;
            length = 0;
        }
    }

    /** Whether the steps since it was last asked were of a beat. */
    boolean heard() {
        boolean heard = steady > 0 && unsteady == 0;
        steady = unsteady = 0;
        return heard;
    }
}
