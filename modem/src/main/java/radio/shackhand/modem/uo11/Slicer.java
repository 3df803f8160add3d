package radio.shackhand.modem.uo11;

import static radio.shackhand.modem.uo11.CharacterFinder.PERIOD;
import static radio.shackhand.modem.uo11.ToneHistory.BIT;

/** A first guess at each bit from its two tones, at any level and through de-emphasis. It forgets in a tenth of a second. */
final class Slicer {
    /** The log odds of a bit in which one tone has the usual size of both, in the weakest signal worth copying. */
    private static final double SLOPE = 6;

    /** What those odds gain for each unit by which the tones' contrast exceeds that of noise. */
    private static final double STEEPER = 30;

    private static final double NOISE_CONTRAST = 0.35;

    /** The tilt is a mean over about this many characters. */
    private static final double TILT_SPAN = 8;

    /** Noise alone gives a tilt of this many nepers, so that much is left uncorrected. */
    private static final double SLIGHT_TILT = 0.15;

    private static final double MOST_TILT = 3;

    /** Of the samples in a character, each tone is the louder in at least this many. */
    private static final int LEAST = 3 * BIT / 2;

    private double level;
    private double contrast;

    /** The log of the low tone's size over the high tone's, and the gain that evens them. */
    private double tilt;

    private double boost = 1;

    // Over the current character's length.
    private double highest;
    private double lowest;
    private int highs;
    private int samples;

    /** Takes the tones' sizes at the next sample, and returns the log odds that the bit is the high tone. */
    double odds(double high, double low) {
        double boosted = high * boost;
        level += (boosted + low + 1e-12 - level) / PERIOD;
        double balance = (boosted - low) / Math.max(level, (boosted + low) / 2);
        contrast += (Math.abs(balance) + 1e-12 - contrast) / (4 * PERIOD);
        highest = Math.max(highest, high);
        lowest = Math.max(lowest, low);
        highs += balance > 0 ? 1 : 0;
        if (++samples == PERIOD) {
            learnTilt();
        }
        return balance * (SLOPE + STEEPER * Math.max(0, contrast - NOISE_CONTRAST));
    }

    private void learnTilt() {
        // Idling shows only one tone, and so no tilt.
        boolean keyed = highs >= LEAST && highs <= PERIOD - LEAST;
        double seen = keyed ? Math.log((lowest + 1e-12) / (highest + 1e-12)) : 0;
        tilt += (Math.max(-MOST_TILT, Math.min(MOST_TILT, seen)) - tilt) / TILT_SPAN;
        boost = Math.exp(Math.copySign(Math.max(0, Math.abs(tilt) - SLIGHT_TILT), tilt));
        highest = lowest = 0;
        highs = samples = 0;
    }
}
