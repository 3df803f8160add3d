package radio.shackhand.modem.uo11;

import static radio.shackhand.modem.uo11.ToneHistory.BIT;
import static radio.shackhand.modem.uo11.ToneHistory.HIGH;
import static radio.shackhand.modem.uo11.ToneHistory.KEPT;
import static radio.shackhand.modem.uo11.ToneHistory.LOW;
import static radio.shackhand.modem.uo11.ToneHistory.place;

import java.util.Arrays;

/**
 * Places characters by a Viterbi search over every sample and both polarities. Each path has its own clock, so a steady
 * stream is followed through noise, and no state outlasts a better path. It finds characters in any audio at all.
 */
final class CharacterFinder {
    @FunctionalInterface
    interface Found {
        /**
         * Takes a character's place.
         *
         * @param time when the start bit ends
         * @param gap samples until the next character's does
         * @param doubt what its place costs in log odds: nothing if it came on time or after clear idling
         */
        void character(long time, int mark, long gap, double doubt);
    }

    /** Samples from one character to the next in a steady stream. */
    static final int PERIOD = 11 * BIT;

    /** A character's place is settled this many samples after it. */
    static final int LAG = 48 * PERIOD;

    /** From the start bit to the first stop bit. */
    private static final int FRAME = 10 * BIT;

    /** Two stop bits at 8 % slow. */
    private static final int LONGEST_PERIOD = 95;

    // Costs in log odds. A slip is a pause too short to be one. Either costs less straight after another.
    private static final double PAUSE = 16;
    private static final double SLIP = 11;
    private static final double LESS_AGAIN = 8;
    private static final double TURN_OVER = 25;
    private static final double CONTROL_CODE = 2;

    /** The cost of each sample of timing error, squared. */
    private static final double TIMING = 0.7;

    /** The share of a timing error by which a path's clock moves. */
    private static final double PULL = 0.3;

    /** Less than the search pays for a pause, since what is judged is then only one place among a few. */
    private static final double PAUSE_DOUBT = 4;

    /** The standard period counts as this many gaps. */
    private static final double LEAN = 4;

    private static final long NONE = -1;

    private final ToneHistory tones;
    private final Slicer slicer = new Slicer();
    private final Found found;
    private final Paths[] polarities;

    /** Log odds that the bit which ended at each sample is the high tone. */
    private final float[] odds = new float[KEPT];

    private final long[] route = new long[KEPT / FRAME + 2];
    private double period = PERIOD;
    private long settled;
    private long settledGap;

    /** The best paths with one tone as mark. A character is named by twice its last sample, plus its mark. */
    private static final class Paths {
        final int mark;
        final int sign;

        // For the character that ends at each sample. Scores leave out what idling on mark would have gained.
        final double[] score = new double[KEPT];
        final long[] previous = new long[KEPT];

        /** How long after its path's clock it came. */
        final float[] late = new float[KEPT];

        final boolean[] paused = new boolean[KEPT];

        /** What idling had gained by each sample. */
        final double[] idling = new double[KEPT];

        /** The best score so far. */
        double leader;

        /** The best path that ended a frame or more ago, and its last character. */
        double resting;

        long rested = NONE;

        Paths(int mark) {
            this.mark = mark;
            sign = mark == HIGH ? 1 : -1;
            Arrays.fill(score, Double.NEGATIVE_INFINITY);
        }

        double restingAt(long time) {
            return resting + idling[place(time)];
        }
    }

    CharacterFinder(ToneHistory tones, int[] marks, Found found) {
        this.tones = tones;
        this.found = found;
        polarities = Arrays.stream(marks).mapToObj(Paths::new).toArray(Paths[]::new);
    }

    /** Takes the sample that the tones have just been given. */
    void advance(long now) {
        odds[place(now)] = (float) slicer.odds(tones.size(HIGH, now), tones.size(LOW, now));

        // A character's share of the samples ends half a bit after the one at which its stop bit is judged.
        long start = now - FRAME + BIT / 2;
        double sum = 0;
        // Positive numbers are in the order of their bits, and the least of whole numbers needs no branch.
        int weakest = Integer.MAX_VALUE;
        int parity = 0;
        for (long bit = 1; bit <= 8; bit++) {
            float value = odds[place(start + bit * BIT)];
            int raw = Float.floatToRawIntBits(value);
            sum += Math.abs(value);
            weakest = Math.min(weakest, raw & Integer.MAX_VALUE);
            parity ^= raw >>> 31;
        }
        // Eight bits keep their parity when they are turned over.
        double data = sum / 2 - parity * Float.intBitsToFloat(weakest);
        for (Paths paths : polarities) {
            rest(paths, now);
        }
        for (Paths paths : polarities) {
            if (now % BIT == 0) {
                turnOver(paths, now - FRAME);
            }
            double edges = paths.sign * (odds[place(start + 9 * BIT)] - odds[place(start)]) / 2;
            double printable =
                    Math.max(paths.sign * odds[place(start + 6 * BIT)], paths.sign * odds[place(start + 7 * BIT)]);
            double control = Math.max(0, Math.min(CONTROL_CODE, -printable));
            double idled = paths.idling[place(now)] - paths.idling[place(now - FRAME)];
            end(paths, now, data + edges - control - idled);
        }
        if (now % (4 * PERIOD) == 0) {
            settle(now);
        }
    }

    private void rest(Paths paths, long now) {
        paths.idling[place(now)] = paths.idling[place(now - 1)] + paths.sign * odds[place(now)] / (2 * BIT);
        int then = place(now - FRAME);
        double score = paths.score[then] + (paths.paused[then] ? LESS_AGAIN : 0);
        if (score > paths.resting) {
            paths.resting = score;
            paths.rested = 2 * (now - FRAME) + paths.mark;
        }
    }

    private void turnOver(Paths paths, long then) {
        Paths other = paths == polarities[0] ? polarities[polarities.length - 1] : polarities[0];
        double turned = other.restingAt(then) - TURN_OVER - paths.idling[place(then)];
        if (turned > paths.resting) {
            paths.resting = turned;
            paths.rested = other.rested;
        }
    }

    /** Ends a character here, after a pause or on the clock of a path that expected one, and expects the next. */
    private void end(Paths paths, long now, double gain) {
        int at = place(now);
        double pause = now - paths.rested / 2 <= LONGEST_PERIOD ? SLIP : PAUSE;
        paths.paused[at] = paths.resting - pause > paths.score[at];
        if (paths.paused[at]) {
            paths.score[at] = paths.resting - pause;
            paths.previous[at] = paths.rested;
            paths.late[at] = 0;
        }
        paths.score[at] += gain;
        paths.score[place(now + 2 * PERIOD)] = Double.NEGATIVE_INFINITY;
        // Whatever followed this character would do better as a pause after the leader.
        if (paths.score[at] < paths.leader - PAUSE) {
            return;
        }
        paths.leader = Math.max(paths.leader, paths.score[at]);
        expect(paths, now, period);
        // Noise may have led the period astray just before a signal starts.
        if (Math.abs(period - PERIOD) > 0.5) {
            expect(paths, now, PERIOD);
        }
    }

    private static void expect(Paths paths, long now, double period) {
        int at = place(now);
        double due = period - paths.late[at];
        int nearest = (int) (due + 0.5);
        for (int gap = Math.max(FRAME - 2, nearest - 1); gap <= Math.min(LONGEST_PERIOD, nearest + 1); gap++) {
            int next = place(now + gap);
            double error = gap - due;
            double score = paths.score[at] - TIMING * error * error;
            if (score > paths.score[next]) {
                paths.score[next] = score;
                paths.previous[next] = 2 * now + paths.mark;
                paths.late[next] = (float) ((1 - PULL) * error);
            }
        }
    }

    /** Hands over the characters of the best path that are old enough. */
    private void settle(long now) {
        Paths first = polarities[0];
        Paths last = polarities[polarities.length - 1];
        long name = (last.restingAt(now - FRAME) > first.restingAt(now - FRAME) ? last : first).rested;
        int count = 0;
        while (name / 2 > Math.max(settled + FRAME - BIT, now - LAG - 8 * PERIOD)) {
            route[count++] = name;
            name = pathsOf(name).previous[place(name / 2)];
        }
        learnPeriod(count);
        for (int i = count - 1; i >= 0 && route[i] / 2 <= now - LAG; i--) {
            Paths paths = pathsOf(route[i]);
            long end = route[i] / 2;
            long start = end - FRAME + BIT / 2;
            long gap = end - settled;
            boolean onTime =
                    !paths.paused[place(end)] || (gap <= LONGEST_PERIOD && Math.abs(gap - settledGap) < BIT / 2);
            double doubt = onTime ? 0 : doubt(paths, start, gap);
            found.character(start, paths.mark, (i > 0 ? route[i - 1] / 2 : now) - end, doubt);
            settled = end;
            settledGap = gap;
        }
    }

    /** The mean of the route's short gaps. It leans to the standard, so that noise cannot lead it far. */
    private void learnPeriod(int count) {
        double sum = LEAN * PERIOD;
        double gaps = LEAN;
        for (int i = 1; i < count; i++) {
            long gap = route[i - 1] / 2 - route[i] / 2;
            sum += gap <= LONGEST_PERIOD ? gap : 0;
            gaps += gap <= LONGEST_PERIOD ? 1 : 0;
        }
        period = sum / gaps;
    }

    /** Each bit of idling before the start bit halves the chance that free keying made the pause. */
    private double doubt(Paths paths, long start, long gap) {
        double doubt = PAUSE_DOUBT;
        for (long bit = 1; bit <= Math.min(11, (gap - FRAME) / BIT); bit++) {
            doubt -= Math.log(2 / (1 + Math.exp(-paths.sign * odds[place(start - bit * BIT)])));
        }
        return Math.max(0, doubt);
    }

    private Paths pathsOf(long name) {
        return polarities[0].mark == name % 2 ? polarities[0] : polarities[1];
    }
}
