package radio.shackhand.modem.rtty;

import java.util.List;

/**
 * What a receiver looks for.
 *
 * @param bauds the speeds to try, slowest first
 * @param centreHz NaN if it is to be found, as may {@code shiftHz}
 * @param marks which tones may be mark: {@link TwoToneChannel#LOW}, {@link TwoToneChannel#HIGH} or both, the usual one first
 * @param framings those that the characters may have, all with as many data bits, the likeliest first
 */
record SearchSettings(
        List<Double> bauds, double centreHz, double shiftHz, List<Integer> marks, List<Framing> framings) {
    static final int AUDIO_RATE = 8000;

    /** Above this speed the audio rate has too few samples in an eighth of a bit. */
    private static final double FAST_BAUD = 400;

    private static final int FAST_RATE = 19_200;

    double slowest() {
        return bauds.get(0);
    }

    double fastest() {
        return bauds.get(bauds.size() - 1);
    }

    /** Whether there is only one place and speed to try, which gives noise few chances to pass for a station. */
    boolean pinpointed() {
        return bauds.size() == 1 && !Double.isNaN(centreHz + shiftHz);
    }

    /** The sample rate that the receiver works at. */
    int rate() {
        return fastest() > FAST_BAUD ? FAST_RATE : AUDIO_RATE;
    }

    boolean ascii() {
        return framings.get(0).dataBits() > Baudot.BITS;
    }

    /** The most bits between a start and a stop. */
    int bits() {
        return framings.stream().mapToInt(Framing::bits).max().orElseThrow();
    }

    /** The steps in the longest character with one stop bit. */
    int frame() {
        return TwoToneChannel.STEPS * (bits() + 2);
    }
}
