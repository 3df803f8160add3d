package radio.shackhand.modem.arq;

/** The last four seconds of input, addressed by sample count. Whatever lies outside them reads as silence. */
final class Tape {
    static final int LENGTH = 1 << 15;

    /** 60 dB over full scale. Only a broken source gets there. */
    private static final float LOUDEST = 1000;

    private final float[] samples = new float[LENGTH];
    private long now;

    /** The index of the next sample to come. */
    long now() {
        return now;
    }

    void add(float sample) {
        // Also false for NaN, which would otherwise stay in every average.
        samples[(int) (now++ & (LENGTH - 1))] = Math.abs(sample) < LOUDEST ? sample : 0;
    }

    /** Moves the clock on, over a tape that already holds only silence. */
    void skip(long count) {
        now += count;
    }

    float at(long index) {
        return index < now && index >= now - LENGTH ? samples[(int) (index & (LENGTH - 1))] : 0;
    }
}
