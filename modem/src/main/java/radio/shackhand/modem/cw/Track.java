package radio.shackhand.modem.cw;

import java.util.stream.Stream;

/** The strokes of one station, and so its pitch at any moment. Reused. */
final class Track {
    /** Within this of its usual pitch a station has not moved. */
    static final double STEADY_HZ = 9;

    /** The steepest slide, in hertz a tick, with room for a hand on the dial. */
    static final double STEEPEST = 130.0 / Ticks.A_SECOND;

    /** The pitches between which strokes are found. */
    static final double LOWEST_HZ = 200;

    static final double HIGHEST_HZ = 3800;

    /** About a semitone, and more than a slide makes up between two marks. */
    private static final double LEAP_HZ = 50;

    /** Over how many ticks the slope and the usual pitch are averaged. */
    private static final double SLOPE_MEMORY = Ticks.of(1);

    private static final double PITCH_MEMORY = Ticks.of(2);

    /** More strokes than a channel goes back by. */
    private static final int KEPT = 128;

    private final Stroke[] strokes = Stream.generate(Stroke::new).limit(KEPT).toArray(Stroke[]::new);

    private long count;
    private double risen;
    private double lasted;
    private double sounded;
    private double usualHz;
    private double power;
    private double cleanShare;
    private double leapShare;
    private double meanGap;
    private int gaps;

    /** Whether it has left its usual pitch, so that a channel on one pitch would lose it. */
    boolean moving;

    /** Whether a channel follows it. */
    boolean followed;

    /** Whether it has been where the receiver was told to listen. */
    boolean wanted;

    void begin(Stroke stroke) {
        count = 1;
        last().copy(stroke);
        last().from = stroke.start;
        sounded = stroke.end - stroke.start;
        lasted = sounded / 2;
        risen = stroke.slope * lasted;
        usualHz = stroke.hz;
        power = stroke.power;
        cleanShare = stroke.clean ? 1 : 0;
        leapShare = 0;
        meanGap = 0;
        gaps = 0;
        moving = false;
        wanted = false;
    }

    void add(Stroke stroke) {
        double ticks = stroke.middle() - last().middle();
        double rise = stroke.hz - last().hz;
        // A step is no part of the slope.
        if (Math.abs(rise - slope() * ticks) < STEADY_HZ + (settled() ? 0.4 : 1) * STEEPEST * ticks) {
            double kept = Math.exp(-Math.min(ticks, SLOPE_MEMORY / 2) / SLOPE_MEMORY);
            risen = kept * risen + rise;
            lasted = kept * lasted + ticks;
        }
        double gap = stroke.start - last().end;
        // A long mark is several strokes, and a pause says nothing of the speed.
        if (gap > Ticks.of(0.02) && gap < Ticks.of(0.8)) {
            gaps = Math.min(gaps + 1, 10);
            meanGap += (gap - meanGap) / gaps;
        }
        if (gap > Ticks.of(0.02)) {
            leapShare +=
                    0.2 * ((Math.min(Math.abs(rise), Math.abs(rise - slope() * ticks)) > LEAP_HZ ? 1 : 0) - leapShare);
        }
        double length = stroke.end - stroke.start;
        sounded += length;
        usualHz += (stroke.hz - usualHz) * length / Math.min(sounded, PITCH_MEMORY);
        cleanShare += ((stroke.clean ? 1 : 0) - cleanShare) * length / Math.min(sounded, PITCH_MEMORY);
        power = Math.max(stroke.power, 0.5 * power);
        count++;
        last().copy(stroke);
    }

    /** Whether it has sounded for long enough to be more than noise, and to show its slope. */
    boolean settled() {
        return sounded > Ticks.of(0.4);
    }

    /** Whether it is a tone, and not a voice or filtered noise. */
    boolean clean() {
        return cleanShare > 0.4;
    }

    /** A little more than its gap between words, in ticks. */
    double wordGap() {
        return Math.max(Ticks.of(0.65), Math.min(Ticks.of(1.8), 6 * meanGap));
    }

    /** Whether most of its marks are at a new pitch, as the notes of a tune are. No dial is stepped so often. */
    boolean tune() {
        return leapShare > 0.5;
    }

    double usualHz() {
        return usualHz;
    }

    /** With the key down, lately. */
    double power() {
        return power;
    }

    /** As the {@link ToneFinder} would give it if the pitch stood still. */
    double swing() {
        return power / 5;
    }

    double slope() {
        return risen / (lasted + 1);
    }

    Stroke last() {
        return back(0);
    }

    /** The start of the oldest stroke that it holds. */
    double start() {
        return back(held() - 1).start;
    }

    /** The ticks since it last sounded. */
    double silence(double now) {
        return count == 0 ? Double.POSITIVE_INFINITY : now - last().end;
    }

    /** Where its slide would take it. */
    double expectedHz(double tick) {
        return last().hz + slope() * (tick - last().middle());
    }

    double hzAt(double tick) {
        if (tick >= last().end) {
            return expectedHz(tick);
        }
        for (int i = 1; i < held(); i++) {
            Stroke before = back(i);
            Stroke after = back(i - 1);
            if (tick >= after.from) {
                return within(after, before, tick);
            } else if (tick >= Math.max(before.from, before.middle())) {
                return within(before, after, tick);
            }
        }
        Stroke first = back(held() - 1);
        return first.hzAt(Math.max(first.start, tick));
    }

    /** A slide goes on through a gap, where there may be marks too faint to show. A step is taken at once. */
    private static double within(Stroke near, Stroke far, double tick) {
        double slope = (far.hz - near.hz) / (far.middle() - near.middle());
        double edge = Math.max(near.start, Math.min(near.end, tick));
        return near.hzAt(edge) + (Math.abs(slope) < STEEPEST ? slope * (tick - edge) : 0);
    }

    /** The energy that it put within {@code reachHz} of a pitch during a span, counting for less towards the edges. */
    double energy(double hz, double reachHz, long from, long to) {
        double sum = 0;
        for (int i = 0; i < held() && back(i).end > from; i++) {
            Stroke stroke = back(i);
            double nearness = Math.max(0, 1 - Math.abs(stroke.hz - hz) / reachHz);
            sum += stroke.power * nearness * nearness * Math.max(0, stroke.overlap((double) from, (double) to));
        }
        return sum;
    }

    private int held() {
        return (int) Math.min(count, KEPT);
    }

    private Stroke back(int places) {
        return strokes[(int) ((count - 1 - places) & (KEPT - 1))];
    }
}
