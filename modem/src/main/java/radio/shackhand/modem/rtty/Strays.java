package radio.shackhand.modem.rtty;

/**
 * Picks out characters that the framer has found at the ends of a clear signal, and that were never sent: the remains of
 * one that the audio began in, and noise that a radio's gain control has lifted to the signal's level.
 */
final class Strays {
    private static final int STEPS = TwoToneChannel.STEPS;

    /** A character is murky below this contrast, and below this share of the station's usual. */
    private static final double MURKY = 5.5;

    private static final double MURKY_SHARE = 0.35;
    private static final double MOST_CONTRAST = 100;
    private static final double LEARNING = 0.04;

    private final TwoToneChannel channel;
    private final Framer framer;
    private final boolean ascii;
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
    }

    /** Judges {@code characters[index]}. Those at lower indexes follow it. */
    boolean isStray(long[] characters, int index, boolean first) {
        long character = characters[index];
        if (first && channel.clear() && isRemnant(characters, index)) {
            return true;
        }
        // Baudot is copied deep into fades, where its characters are as murky as noise.
        if (!ascii) {
            return false;
        }
        double contrast = contrast(character);
        usual = usual == 0 ? contrast(characters[index / 2]) : usual * Math.pow(contrast / usual, LEARNING);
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

    /** A remnant has no start bit, or else lies at the very start and is shorter than the next character. */
    private boolean isRemnant(long[] characters, int index) {
        long start = startOf(characters[index]);
        double due = channel.signal(1 - mark, start + 4L * STEPS);
        if (!channel.lopsided() && channel.power(1 - mark, start) < due / 8) {
            return true;
        }
        if (index < 2 || start > framer.framingOf(characters[index]).frame()) {
            return false;
        }
        long next = startOf(characters[index - 1]);
        return next - start < startOf(characters[index - 2]) - next - STEPS / 2;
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
