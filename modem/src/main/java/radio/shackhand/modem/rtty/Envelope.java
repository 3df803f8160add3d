package radio.shackhand.modem.rtty;

import radio.shackhand.modem.dsp.SampleRing;

/** Says whether a stretch of the ring is mostly noise or mostly a signal, by how much its samples vary in size. */
final class Envelope {
    private static final int BLOCKS = 24;

    /** The kurtosis of a sine is 1.5, and that of noise is 3. */
    private static final double STEADY = 2.6;

    private final SampleRing ring;
    private final float[] block = new float[256];
    private double power;

    Envelope(SampleRing ring) {
        this.ring = ring;
    }

    /** Whether a signal outweighs the noise just before this place. Short blocks keep fading out of it. */
    boolean isSteady(long end) {
        double kurtosis = 0;
        power = 0;
        for (int i = 1; i <= BLOCKS; i++) {
            ring.copy(end - (long) i * block.length, block);
            double squares = 1e-30;
            double fourths = 0;
            for (double sample : block) {
                squares += sample * sample;
                fourths += sample * sample * sample * sample;
            }
            kurtosis += fourths * block.length / (squares * squares) / BLOCKS;
            power += squares / block.length / BLOCKS;
        }
        return kurtosis < STEADY;
    }

    /** The mean power of the stretch last asked about. */
    double power() {
        return power;
    }
}
