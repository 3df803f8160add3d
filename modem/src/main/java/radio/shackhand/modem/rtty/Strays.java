package radio.shackhand.modem.rtty;

/**
 * Picks out characters that the framer has found at the ends of a clear signal, and that were never sent: the remains of
 * one that the audio began in, the skirts of the signal before, and noise that a radio's gain control has lifted to the signal's level.
 */
final class Strays {
    private static final int STEPS = TwoToneChannel.STEPS;

    /** A character is murky below this contrast, and below this share of the station's usual. */
    private static final double MURKY = 5.5;

    private static final double MURKY_SHARE = 0.35;
    private static final double FEEBLE = 0.1;
    private static final double MOST_CONTRAST = 100;
    private static final double LEARNING = 0.04;

    private final TwoToneChannel channel;
    private final Framer framer;
    private final boolean ascii;
    private final double[] leastPowers = new double[2];
    private long vouchedFrom;
    private int mark;
    private double usual;
    private boolean begun;

    Strays(TwoToneChannel channel, Framer framer, boolean ascii) {
        this.channel = channel;
        this.framer = framer;
        this.ascii = ascii;
    }

    void start(int mark) {
        this.mark = mark;
        usual = 0;
        begun = false;
        vouchedFrom = Long.MIN_VALUE;
    }

    /** Before this place in the ring, a character must be nearly as strong as the station that was found. */
    void expect(TwoToneChannel found, long from) {
        vouchedFrom = found.clear() ? from : Long.MIN_VALUE;
        for (int tone = 0; tone < leastPowers.length; tone++) {
            leastPowers[tone] = FEEBLE * found.power(tone);
        }
    }

    /** Judges {@code characters[index]}. Those at lower indexes follow it. */
    boolean isStray(long[] characters, int index, boolean first) {
        long character = characters[index];
        if (first && channel.clear() && isRemnant(characters, index)) {
            return true;
        }
        if (channel.positionOf(Framer.endOf(character)) < vouchedFrom && isFeeble(character)) {
            return true;
        }
        // Baudot is copied deep into fades, where its characters are as murky as noise.
        if (!ascii) {
            return false;
        }
        double contrast = contrast(character);
        double learning = contrast > MURKY ? LEARNING : LEARNING / 2;
        usual = usual == 0 ? contrast(characters[index / 2]) : usual * Math.pow(contrast / usual, learning);
        double least = Math.min(MURKY, MURKY_SHARE * usual);
        if (contrast > least) {
            begun = true;
            return false;
        }
        int clearAfter = 0;
        for (int later = 0; later < index; later++) {
            clearAfter += contrast(characters[later]) > least ? 1 : 0;
        }
        return !begun || clearAfter < 2;
    }

    /** A remnant has no start bit, or else follows no rest and is shorter than the next character. */
    private boolean isRemnant(long[] characters, int index) {
        long start = startOf(characters[index]);
        double due = channel.signal(1 - mark, start + 4L * STEPS);
        if (!channel.lopsided() && channel.power(1 - mark, start) < due / 8) {
            return true;
        }
        int frame = framer.framingOf(characters[index]).frame();
        if (index < 2 || (start > frame && (!ascii || followsRest(start, frame)))) {
            return false;
        }
        long next = startOf(characters[index - 1]);
        return next - start < startOf(characters[index - 2]) - next - STEPS / 2;
    }

    private boolean isFeeble(long character) {
        return channel.power(1 - mark, startOf(character)) < leastPowers[1 - mark]
                || channel.power(mark, Framer.endOf(character)) < leastPowers[mark];
    }

    private boolean followsRest(long start, int frame) {
        double due = channel.signal(mark, start + 4L * STEPS);
        for (long step = start - STEPS; step > start - frame; step -= STEPS) {
            if (channel.power(mark, step) < due / 8) {
                return false;
            }
        }
        return true;
    }

    /** The step at which its start bit ends. */
    private long startOf(long character) {
        return Framer.endOf(character) - framer.framingOf(character).frame() + STEPS;
    }

    private double contrast(long character) {
        double contrast = channel.contrast(
                Framer.endOf(character), framer.framingOf(character).bits() + 2);
        return Math.max(1, Math.min(MOST_CONTRAST, contrast));
    }
}
