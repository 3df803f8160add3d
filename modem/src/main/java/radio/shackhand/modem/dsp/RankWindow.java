package radio.shackhand.modem.dsp;

import java.util.Arrays;

/** A sliding window of values kept in order, so that each step costs one insertion and not a sort. */
public final class RankWindow {
    private final float[] ranked;

    /** Starts full of zeros. */
    public RankWindow(int size) {
        ranked = new float[size];
    }

    public void clear() {
        Arrays.fill(ranked, 0);
    }

    /** {@code leaving} must be in the window. */
    public void replace(float leaving, float entering) {
        int from = countBelow(leaving);
        int to = countBelow(entering);
        if (to > from) {
            to--;
            System.arraycopy(ranked, from + 1, ranked, from, to - from);
        } else {
            System.arraycopy(ranked, to, ranked, to + 1, from - to);
        }
        ranked[to] = entering;
    }

    /** A binary search with no branch to mispredict, which on noise is most of the usual one's time. */
    private int countBelow(float value) {
        int below = 0;
        for (int left = ranked.length; left > 1; left -= left / 2) {
            below += ranked[below + left / 2 - 1] < value ? left / 2 : 0;
        }
        return below + (ranked[below] < value ? 1 : 0);
    }

    /** Rank 0 is the least. */
    public float at(int rank) {
        return ranked[rank];
    }
}
