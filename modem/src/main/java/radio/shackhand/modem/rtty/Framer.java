package radio.shackhand.modem.rtty;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds where the characters lie, by Viterbi's search over every start. A path keeps a rhythm, which is a framing and
 * a length of stop, or rests on mark, or gives way to the {@link OtherSignals}. So one bad start bit costs no more than its character,
 * and the squelch opens and closes at the very character.
 *
 * <p>A character is named by a long that holds its rhythm and the step at which its first stop bit ends.
 */
final class Framer {
    static final long NONE = -1;

    private static final int STEPS = TwoToneChannel.STEPS;

    private static final int RHYTHM_BITS = 5;

    /** For a character that comes one step early or late. */
    private static final double JITTER = 2.2;

    private static final double PAUSE = 4.2;

    /** An ASCII sender may have a stop of any length, so a short pause that is as long as the last costs only this. */
    private static final double SAME_PAUSE = 0.7;

    private static final int LONGEST_SAME_PAUSE = 6 * STEPS;

    /** A wrong start or stop bit may be a crash or a fade, so its cost grows slowly from about this much. */
    private static final double DAMAGE = 2.5;

    /** A character whose fixed bits cost this much is not followed up, which spares most of the work on a clear signal. */
    private static final double HOPELESS = 6.5;

    private static final double BLANK = 3;

    /**
     * The log odds of each ASCII character. Digits and commas frame just as well upside down, and only these say which
     * reading is text.
     */
    private static final double[] TEXT = IntStream.range(0, 128)
            .mapToDouble(character -> Math.log(AsciiPrinter.commonness(character)))
            .toArray();

    /** Those odds count in full if the least sure bit has these. */
    private static final double SURE_BIT = 4;

    /** What a change of framing costs with the squelch open. */
    private static final double CHANGE = 10;

    private static final double LOG_2 = Math.log(2);
    private static final int RING = 128;
    private static final double NEVER = -1e300;

    private final Framing[] framings;
    private final char[][] tails;
    private final int dataBits;

    // By rhythm. Those of one framing lie together, and firsts says where.
    private final int rhythms;
    private final Framing[] framingOf;
    private final int[] gaps;
    private final double[] costs;
    private final int[] firsts;

    private final int depth;
    private final OtherSignals others;
    private final double[] spaces = new double[RING];
    private final double[] leanings = new double[RING];
    private final double[] eithers = new double[RING];

    // For a start bit and data that end at a step: their score, what the start bit took from it, their likeliest value,
    // and the odds of the least sure bit.
    private final double[] heads = new double[RING];
    private final double[] faults = new double[RING];
    private final int[] values = new int[RING];
    private final double[] doubts = new double[RING];

    /** The score of unbroken mark. The scores below are kept less this, so that resting costs nothing. */
    private final double[] marked = new double[RING];

    private final double[] ended;

    // By step and framing, so that a path keeps its framing over a pause.
    private final double[] resting;
    private final long[] restingLasts;

    /** The steps from the character before to that last one, or 0 if there was no pause between them. */
    private final int[] restingSpacings;

    /** The same for the character that ends at this step, by rhythm. */
    private final int[] spacings;

    /** For each character, how much less the name of the one before it is; 0 if there is none within reach. */
    private final int[] links;

    private final double damage;
    private final double hopeless;
    private double pause = PAUSE;
    private double entry;
    private boolean open;
    private double best;
    private long last;
    private boolean framed;

    /** It can trace characters back for {@code depth} steps, which is a power of two. */
    Framer(SearchSettings wanted, int depth, double handicap) {
        others = new OtherSignals(true, handicap);
        framings = wanted.framings().toArray(Framing[]::new);
        tails = Arrays.stream(framings)
                .map(framing -> framing.tail().toCharArray())
                .toArray(char[][]::new);
        hopeless = handicap > 0 ? (wanted.ascii() ? 2 * HOPELESS : -NEVER) : HOPELESS;
        dataBits = framings[0].dataBits();
        firsts = new int[framings.length + 1];
        rhythms = Arrays.stream(framings)
                .mapToInt(framing -> framing.stops().size())
                .sum();
        framingOf = new Framing[rhythms];
        gaps = new int[rhythms];
        costs = new double[rhythms];
        ended = new double[RING * rhythms];
        int rhythm = 0;
        for (int i = 0; i < framings.length; i++) {
            for (Framing.Stop stop : framings[i].stops()) {
                framingOf[rhythm] = framings[i];
                gaps[rhythm] = stop.gap();
                costs[rhythm++] = stop.cost();
            }
            firsts[i + 1] = rhythm;
        }
        resting = new double[RING * framings.length];
        restingLasts = new long[resting.length];
        restingSpacings = new int[resting.length];
        spacings = new int[rhythms];
        damage = handicap > 0 ? DAMAGE : 3 * DAMAGE;
        this.depth = depth;
        links = new int[depth * rhythms];
    }

    /** The odds of a bit that may be either tone. */
    static double either(double low, double high) {
        // A cubic stands for log(1 + exp(-x)).
        double apart = Math.abs(low - high);
        double within = 1 - apart * (1 / 4.3);
        // Absolute values stand for comparisons, which noise makes the processor guess wrong.
        double near = (within + Math.abs(within)) / 2;
        return (low + high + apart) / 2 + LOG_2 * (near * near * near - 1);
    }

    static long endOf(long character) {
        return character >> RHYTHM_BITS;
    }

    Framing framingOf(long character) {
        return framingOf[(int) character & ((1 << RHYTHM_BITS) - 1)];
    }

    void clear() {
        others.clear();
        Arrays.fill(spaces, 0);
        Arrays.fill(leanings, 0);
        Arrays.fill(eithers, 0);
        Arrays.fill(heads, NEVER);
        Arrays.fill(marked, 0);
        Arrays.fill(ended, NEVER);
        Arrays.fill(resting, NEVER);
        Arrays.fill(restingLasts, NONE);
        Arrays.fill(restingSpacings, 0);
        last = NONE;
        best = 0;
        framed = false;
        open = false;
    }

    /** Until it is cleared, no path gives way to the other signals, so whatever is there is framed. */
    void open() {
        Arrays.fill(resting, (RING - 1) * framings.length, resting.length, 0);
        open = true;
    }

    /** What it costs a path to leave the other signals. Noise pays it about once in e to that power characters. */
    void setEntry(double cost) {
        entry = cost;
    }

    /** Levels fitted to noise make it look a little like bits. This much a bit keeps the first character from straying. */
    void setReluctance(double gain) {
        others.reluctance = gain;
    }

    /** Makes a pause between characters cost this much more than usual. */
    void setPauseToll(double cost) {
        pause = PAUSE + cost;
    }

    /** Steps count up by one from zero. */
    void advance(long step, double mark, double space, double either, double clarity) {
        int now = (int) step & (RING - 1);
        int previous = (now - 1) & (RING - 1);
        spaces[now] = space;
        leanings[now] = mark - space;
        eithers[now] = either;
        marked[now] = marked[previous] + mark / STEPS;
        weighHead(now);

        int rests = now * framings.length;
        int restsBefore = previous * framings.length;
        double stop = damped(mark, either);
        double leading = NEVER;
        long leader = NONE;
        for (int i = 0; i < framings.length; i++) {
            int rhythm = endCharacters(step, i, stop, either - stop, clarity);
            double ending = ended[now * rhythms + rhythm];
            long character = (step << RHYTHM_BITS) | rhythm;
            double paused = ending - pause - clarity;
            boolean pauses = paused > resting[restsBefore + i];
            double rest = pauses ? paused : resting[restsBefore + i];
            resting[rests + i] = rest;
            restingLasts[rests + i] = pauses ? character : restingLasts[restsBefore + i];
            restingSpacings[rests + i] = pauses ? spacings[rhythm] : restingSpacings[restsBefore + i];
            if (rest > leading || ending > leading) {
                leading = ending > rest ? ending : rest;
                leader = ending > rest ? character : restingLasts[rests + i];
            }
        }
        best = leading + marked[now];
        last = leader;
        framed = true;
        if (!open) {
            others.advance(space, mark, either, clarity);
            framed = best > others.best();
            others.join(best, last);
            best = others.best();
            last = others.last();
        }
        double entering = best - (open ? CHANGE : entry) - marked[now];
        for (int at = rests; at < rests + framings.length; at++) {
            if (entering > resting[at]) {
                resting[at] = entering;
                restingLasts[at] = last;
                restingSpacings[at] = 0;
            }
        }
    }

    /** The score of the best path that ends at this step. */
    double best() {
        return best;
    }

    /** The last character on that path. */
    long last() {
        return last;
    }

    /** Whether that path ends in a character or the rest after one. */
    boolean framed() {
        return framed;
    }

    /** Whether it ends in some other kind of signal. */
    boolean contradicted() {
        return !framed && others.busy();
    }

    /** The character before, on the path of one that ended less than the depth ago. */
    long before(long character) {
        int link = links[slot(endOf(character)) + ((int) character & ((1 << RHYTHM_BITS) - 1))];
        return link == 0 ? NONE : character - link;
    }

    private void weighHead(int now) {
        int start = (now - dataBits * STEPS) & (RING - 1);
        double score = damped(spaces[start], eithers[start]);
        faults[now] = eithers[start] - score;
        double blank = 0;
        double least = Double.MAX_VALUE;
        int value = 0;
        for (int bit = 0; bit < dataBits; bit++) {
            int at = (now - bit * STEPS) & (RING - 1);
            score += eithers[at];
            blank += spaces[at] - eithers[at] - LOG_2;
            value = (value << 1) | (leanings[at] > 0 ? 1 : 0);
            least = Math.abs(leanings[at]) < least ? Math.abs(leanings[at]) : least;
        }
        if (dataBits == Baudot.BITS) {
            // Blanks are rare, and diddles upside down would pass for them.
            score -= blank > -1 ? BLANK * (1 + blank) : 0;
        } else {
            score += TEXT[value] * (least < SURE_BIT ? least / SURE_BIT : 1);
        }
        heads[now] = score;
        values[now] = value;
        doubts[now] = least;
    }

    /** The score of all but the stop of a character whose data end here, unless its faults pass this allowance. */
    private double body(int dataEnd, char[] tail, double allowance) {
        int at = dataEnd;
        double score = heads[at];
        double left = allowance - faults[at];
        for (int i = 0; i < tail.length && left > 0; i++) {
            at = (at + STEPS) & (RING - 1);
            double gain = switch (tail[i]) {
                case 'S' -> damped(spaces[at], eithers[at]) - eithers[at];
                case 'M' -> damped(spaces[at] + leanings[at], eithers[at]) - eithers[at];
                default -> parityOdds(dataEnd, leanings[at], tail[i] == 'O');
            };
            score += eithers[at] + gain;
            left += gain;
        }
        return left > 0 ? score : NEVER;
    }

    /** What the data gain from a parity bit that leans so. The least sure bit decides how much. */
    private double parityOdds(int dataEnd, double leaning, boolean odd) {
        double least = Math.abs(leaning) < doubts[dataEnd] ? Math.abs(leaning) : doubts[dataEnd];
        boolean holds = ((Integer.bitCount(values[dataEnd]) & 1) == 1 ^ leaning > 0) == odd;
        double unknown = either(0, -least);
        return damped(holds ? 0 : -least, unknown) - unknown;
    }

    /** It keeps part of the slope, or a short rhythm would profit by cutting a bad stop short. */
    private double damped(double odds, double either) {
        double eased = 0.4 * odds + 0.6 * either - damage;
        return odds > eased ? odds : eased;
    }

    /** Scores a character that ends at this step in each rhythm of a framing, and returns the best rhythm. */
    private int endCharacters(long step, int framing, double stop, double stopFault, double clarity) {
        int now = (int) step & (RING - 1);
        char[] tail = tails[framing];
        int row = now * rhythms;
        int leader = firsts[framing];
        double body = body((now - STEPS * (tail.length + 1)) & (RING - 1), tail, hopeless - stopFault);
        if (body == NEVER) {
            for (int rhythm = leader; rhythm < firsts[framing + 1]; rhythm++) {
                ended[row + rhythm] = NEVER;
            }
            return leader;
        }
        int frame = STEPS * (dataBits + tail.length + 2);
        int start = (now - frame) & (RING - 1);
        body += stop + marked[start] - marked[now];
        int rest = start * framings.length + framing;
        int spacing = (int) Math.min(step - endOf(restingLasts[rest]), frame + 2 * LONGEST_SAME_PAUSE);
        boolean same = dataBits > Baudot.BITS
                && spacing <= frame + LONGEST_SAME_PAUSE
                && Math.abs(spacing - restingSpacings[rest]) <= 1;
        double rested = resting[rest] + (same ? pause + clarity - SAME_PAUSE : 0);
        for (int rhythm = leader; rhythm < firsts[framing + 1]; rhythm++) {
            int due = start - gaps[rhythm];
            double onTime = ended[(due & (RING - 1)) * rhythms + rhythm];
            double early = ended[((due + 1) & (RING - 1)) * rhythms + rhythm] - JITTER;
            double late = ended[((due - 1) & (RING - 1)) * rhythms + rhythm] - JITTER;
            double off = early > late ? early : late;
            double kept = onTime > off ? onTime : off;
            ended[row + rhythm] = body - costs[rhythm] + (kept > rested ? kept : rested);
            spacings[rhythm] = kept > rested ? 0 : spacing;
            leader = ended[row + rhythm] > ended[row + leader] ? rhythm : leader;
            if (depth > 1) {
                int back = frame + gaps[rhythm] + (onTime > off ? 0 : early > late ? -1 : 1);
                links[slot(step) + rhythm] =
                        kept > rested ? back << RHYTHM_BITS : link(step, rhythm, restingLasts[rest]);
            }
        }
        return leader;
    }

    private int link(long step, int rhythm, long former) {
        return former == NONE || step - endOf(former) > depth ? 0 : (int) (((step << RHYTHM_BITS) | rhythm) - former);
    }

    private int slot(long step) {
        return ((int) step & (depth - 1)) * rhythms;
    }
}
