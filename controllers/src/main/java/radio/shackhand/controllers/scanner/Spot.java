package radio.shackhand.controllers.scanner;

/**
 * One of the scanner's channels.
 *
 * @param centreHz midway between the two tones, on the air
 * @param audioHz where that centre falls in the audio with the radio at {@code dialHz}
 */
public record Spot(int number, long centreHz, long dialHz, int audioHz) {
    /** Chooses the dial, a multiple of {@code stepHz}, that brings the centre nearest to {@code usualAudioHz}. */
    public static Spot of(int number, long centreHz, int usualAudioHz, boolean lowerSideband, int stepHz) {
        long exact = centreHz + (lowerSideband ? usualAudioHz : -usualAudioHz);
        long dialHz = Math.round((double) exact / stepHz) * stepHz;
        return new Spot(number, centreHz, dialHz, (int) Math.abs(centreHz - dialHz));
    }
}
