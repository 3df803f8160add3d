package radio.shackhand.modem.cw;

/** The best few ways of reaching one edge, with one for each key. They are only noted, since most are beaten. */
final class BestPaths {
    static final int SIZE = 16;

    /** How far behind the best a reading may fall before it is given up. */
    static final double BEAM = 24;

    final double[] scores = new double[SIZE];
    final Reading[] parents = Reading.several(SIZE);
    final int[] moves = new int[SIZE];
    int size;

    private final int[] keys = new int[SIZE];
    private int room;
    private double bar;

    /** The place of the least score, once all are taken. */
    private int worst;

    /** @param room how many to keep, up to {@link #SIZE} */
    void clear(double best, int room) {
        this.room = room;
        size = 0;
        worst = -1;
        bar = best - BEAM;
    }

    /** A score that does not pass this is of no interest. */
    double bar() {
        return bar;
    }

    /** Readings with the same code and much the same speed have the same future, so only the best is kept. */
    void offer(double score, int code, float unit, Reading parent, int move) {
        if (score <= bar) {
            return;
        }
        int key = code * 64 + (int) (unit * 5);
        int place = 0;
        while (place < size && keys[place] != key) {
            place++;
        }
        if (place == room) {
            place = worst;
        } else if (place == size) {
            size++;
        } else if (score <= scores[place]) {
            return;
        }
        keys[place] = key;
        scores[place] = score;
        parents[place] = parent;
        moves[place] = move;
        bar = Math.max(bar, score - BEAM);
        if (size == room && (place == worst || worst < 0)) {
            worst = 0;
            double least = scores[0];
            for (int i = 1; i < room; i++) {
                worst = scores[i] < least ? i : worst;
                least = scores[i] < least ? scores[i] : least;
            }
            bar = Math.max(bar, least);
        }
    }
}
