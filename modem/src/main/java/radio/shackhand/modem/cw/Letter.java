package radio.shackhand.modem.cw;

/** One sign as it was heard. Letters are reused, so whoever keeps one copies it. A receiver has 20,000, so the fields are narrow. */
final class Letter {
    /** In place of a code: a tone too long to be a dash. */
    static final int CARRIER = -1;

    short code;
    long start;
    long end;
    int marks;
    int markTicks;

    /** The log of how much better it explains its time than noise does. */
    float gain;

    /** The same for its least certain mark. */
    float faintest;

    /** The log of the density of its lengths. */
    float rhythm;

    float dotTicks;

    /** Near 1 if its marks were level and its gaps empty. A voice or a crash gives about 0.7. */
    float evenness;

    /** Near 1 if it kept to one pitch. A voice gives about 0.4. */
    float purity;

    /** With the key down. */
    float power;

    float hz;

    /** How many pitches sounded at about its time and strength. */
    short crowd;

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
        faintest = Float.POSITIVE_INFINITY;
        rhythm = 0;
        this.previous = previous;
    }

    /** Its gain for each tick of its marks. */
    double clarity() {
        return (double) gain / markTicks;
    }

    /** Whether noise could have made it. */
    boolean faint() {
        return gain < 8 * marks + 6;
    }

    long middle() {
        return (start + end) / 2;
    }
}
