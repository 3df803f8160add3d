package radio.shackhand.modem.survey;

import radio.shackhand.modem.Mode;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.Tuning;

/**
 * What a mode's receiver makes of an excerpt.
 *
 * @param copied readable characters
 * @param baud as the receiver last gave it, or NaN; so too {@code shiftHz} and {@code centreHz}
 */
record Trial(Mode mode, Tuning tuning, int copied, double baud, double shiftHz, double centreHz) {
    private static final int BLOCK = Survey.RATE / 10;

    /** Fewer different characters are what another mode's idling gives. */
    private static final int FEWEST_KINDS = 4;

    static Trial of(Mode mode, Tuning tuning, float[] sound) {
        var text = new StringBuilder();
        double baud = Double.NaN;
        double shiftHz = Double.NaN;
        double centreHz = Double.NaN;
        Receiver receiver;
        try {
            receiver = mode.receiver(Survey.RATE, tuning, text::append);
        } catch (IllegalArgumentException outsideItsRange) {
            return new Trial(mode, tuning, 0, baud, shiftHz, centreHz);
        }
        float[] block = new float[BLOCK];
        for (int from = 0; from < sound.length; from += BLOCK) {
            int count = Math.min(BLOCK, sound.length - from);
            System.arraycopy(sound, from, block, 0, count);
            receiver.accept(block, count);
            if (from + count == sound.length) {
                receiver.finish();
            }
            if (!Double.isNaN(receiver.baud())) {
                baud = receiver.baud();
                shiftHz = receiver.shiftHz();
                centreHz = receiver.centreHz();
            }
        }
        String readable = text.toString().replaceAll("[\\s_]", "");
        int copied = readable.chars().distinct().count() < FEWEST_KINDS ? 0 : readable.length();
        return new Trial(mode, tuning, copied, baud, shiftHz, centreHz);
    }
}
