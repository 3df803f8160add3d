package radio.shackhand.benchmarks;

import java.util.SplittableRandom;
import radio.shackhand.sim.air.HfPath;

/** One direction of a path that is open for a share of the time. While it is closed there is only the noise. */
final class GatedPath {
    /** The mean time from one opening to the next. */
    static final int SPELL_SECONDS = 8;

    private static final double PEAK = 0.5;

    /** Headroom, as a receiver's gain control would leave. */
    private static final int LOSS = 16;

    static final double ARRIVING_PEAK = PEAK / LOSS;

    private final HfPath path;
    private final HfPath.Conditions conditions;
    private final double usable;
    private final SplittableRandom spells;
    private boolean open;
    private long left;

    /** The two directions of one path share a {@code seed}, and so open and close together. */
    GatedPath(double snrDb, HfPath.Fading fading, double usable, long seed, int direction) {
        path = new HfPath(PEAK, 2 * seed + direction);
        conditions = new HfPath.Conditions(0, snrDb, fading);
        this.usable = usable;
        spells = new SplittableRandom(seed);
    }

    /** Makes the directions of a path. */
    record Kind(double snrDb, HfPath.Fading fading, double usable, long seed) {
        GatedPath direction(int direction) {
            return new GatedPath(snrDb, fading, usable, seed, direction);
        }
    }

    void pass(float[] samples, int count) {
        for (int i = 0; usable < 1 && i < count; i++, left--) {
            if (left <= 0) {
                open = !open;
                left = (long) ((open ? usable : 1 - usable) * SPELL_SECONDS * HfPath.RATE * spells.nextExponential());
            }
            samples[i] = open ? samples[i] : 0;
        }
        path.pass(samples, count, conditions);
        for (int i = 0; i < count; i++) {
            samples[i] /= LOSS;
        }
    }
}
