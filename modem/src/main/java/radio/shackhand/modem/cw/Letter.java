package radio.shackhand.modem.cw;

/** One sign as it was heard. Letters are reused, so whoever keeps one copies it. */
final class Letter {
    /** In place of a code: a tone too long to be a dash. */
    static final int CARRIER = -1;

    int code;
    long start;
    long end;
    int marks;
    int markTicks;

    /** The log of how much better it explains its time than noise does. */
    double gain;

    /** The same for its least certain mark. */
    double faintest;

    /** The log of the density of its lengths. */
    double rhythm;

    double dotTicks;

    /** Near 1 if its marks were level and its gaps empty. A voice or a crash gives about 0.7. */
    double evenness;

    /** Near 1 if it kept to one pitch. A voice gives about 0.4. */
    double purity;

    /** With the key down. */
    double power;

    double hz;

    /** How many pitches sounded at about its time and strength. */
    int crowd;

    /** The place in the {@link BeamSearch}'s history of the letter before it. */
    long previous;

    void copy(Letter other) {
        code = other.code;
        start = other.start;
        end = other.end;
        marks = other.marks;
        markTicks = other.markTicks;
        gain = other.gain;
        faintest = other.faintest;
        rhythm = other.rhythm;
        dotTicks = other.dotTicks;
        evenness = other.evenness;
        purity = other.purity;
        power = other.power;
        hz = other.hz;
        crowd = other.crowd;
        previous = other.previous;
    }

    /** Becomes the empty letter that follows another. */
    void begin(long tick, long previous) {
        code = MorseCode.EMPTY;
        start = tick;
        end = tick;
        marks = 0;
        markTicks = 0;
        gain = 0;
        faintest = Double.POSITIVE_INFINITY;
        rhythm = 0;
        this.previous = previous;
    }

    /** Its gain for each tick of its marks. */
    double clarity() {
        return gain / markTicks;
    }

    /** Whether noise could have made it. */
    boolean faint() {
        return gain < 8 * marks + 6;
    }

    long middle() {
        return (start + end) / 2;
    }
}
