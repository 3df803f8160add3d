package radio.shackhand.modem.rtty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Times the edges between two tones at every speed, for a small part of the cost of one {@link SpeedTrial}. It tells the
 * speed of a clear signal, even one that is not wanted, and says nothing of a faint one.
 */
final class SpeedScreen {
    /** The samples that it takes at once. */
    static final int BLOCK = 256;

    /** The speeds of both modes, and so of SITOR and of packet on HF. */
    private static final List<Double> KNOWN = List.of(45.45, 50.0, 56.88, 75.0, 100.0, 110.0, 150.0, 200.0, 300.0);

    /** A score that noise seldom reaches. A clear signal has it after three characters. */
    private static final double PLAIN = 14;

    /** A speed is ruled out by another that leads it by this much, and by this share of its own score. */
    private static final double LEAD = 8;

    private static final double LEAD_SHARE = 0.3;
    private static final double USUAL_LEAD = 1;

    /** A wide filter that holds this much more than a narrow one may be hearing a neighbour. */
    private static final double LOUDER = 1.6;

    private static final int RING = 1024;

    private final SampleRing ring;
    private final int rate;
    private final EdgeTimer[] timers;
    private final long[] backedAt;
    private final long[] backedFrom;
    private final Rotor[] mixers = {new Rotor(), new Rotor()};
    private final float[] block = new float[BLOCK];

    /** Running sums of the audio mixed down by each tone: the low one's two parts, then the high one's. */
    private final double[] sums = new double[4 * RING];

    private boolean single;
    private long position;

    /** Its speeds are numbered as the wanted ones are. One that was given has no rivals. */
    SpeedScreen(SampleRing ring, SearchSettings wanted) {
        this.ring = ring;
        rate = wanted.rate();
        timers = Stream.concat(wanted.bauds().stream(), wanted.bauds().size() > 1 ? KNOWN.stream() : Stream.empty())
                .distinct()
                .map(baud -> new EdgeTimer(rate / baud))
                .toArray(EdgeTimer[]::new);
        backedAt = new long[wanted.bauds().size()];
        backedFrom = new long[backedAt.length];
    }

    void start(Tones tones, long from) {
        position = from;
        tune(tones);
        Arrays.fill(sums, 0);
        Arrays.fill(backedAt, -1);
        for (EdgeTimer timer : timers) {
            timer.start(from);
        }
    }

    void tune(Tones tones) {
        single = tones.single();
        mixers[0].setStep(tones.lowHz / rate);
        mixers[1].setStep(single ? 0 : tones.highHz / rate);
    }

    /** Takes a block, if the ring has one. */
    boolean advance() {
        if (position + BLOCK > ring.end()) {
            return false;
        }
        mix();
        for (EdgeTimer timer : timers) {
            for (long at = timer.due(); at <= position; at = timer.due()) {
                int now = 4 * ((int) at & (RING - 1));
                int then = 4 * ((int) (at - timer.length) & (RING - 1));
                timer.take(size(now, then), single ? 0 : size(now + 2, then + 2));
            }
        }
        for (int speed = 0; speed < backedAt.length; speed++) {
            if (timers[speed].score() > PLAIN && !rulesOut(speed)) {
                backedAt[speed] = position;
                backedFrom[speed] = timers[speed].onset();
            }
        }
        return true;
    }

    long position() {
        return position;
    }

    double score(int speed) {
        return timers[speed].score();
    }

    /** Where in the ring a speed's score last rose from nothing. */
    long onset(int speed) {
        return timers[speed].onset();
    }

    /** Where in the ring the edges last plainly fitted this speed, or -1. */
    long backedAt(int speed) {
        return backedAt[speed];
    }

    /** Where they had then begun to fit. */
    long backedFrom(int speed) {
        return backedFrom[speed];
    }

    /** Whether the signal plainly has some other speed. */
    boolean rulesOut(int speed) {
        EdgeTimer ours = timers[speed];
        for (EdgeTimer other : timers) {
            double score = other.score();
            if (score > PLAIN
                    && score - ours.score() > Math.max(LEAD, LEAD_SHARE * score)
                    && other.level() < LOUDER * ours.level() * smear(ours, other)) {
                return true;
            }
        }
        return false;
    }

    /** Whether some other speed has usually scored more, as that of a signal does that fading has blurred. */
    boolean doubts(int speed) {
        for (EdgeTimer other : timers) {
            if (other.usualScore() > timers[speed].usualScore() + USUAL_LEAD) {
                return true;
            }
        }
        return false;
    }

    /** Grows with the fit and the strength of a signal that plainly has both tones. It is 0 for any other. */
    double merit() {
        EdgeTimer best = best();
        boolean balanced = best.weakerLevel() > best.level() / 4;
        return best.score() > PLAIN && balanced ? best.score() * best.weakerLevel() : 0;
    }

    /** The speed that fits best, wanted or not. */
    double baud() {
        return (double) rate / best().length;
    }

    /** A bit's energy at this speed, over the density of white noise of this variance. */
    double ratio(int speed, double noise) {
        return timers[speed].power() / noise - (single ? 1 : 2);
    }

    private EdgeTimer best() {
        EdgeTimer best = timers[0];
        for (EdgeTimer timer : timers) {
            best = timer.score() > best.score() ? timer : best;
        }
        return best;
    }

    /** What a filter loses of a faster signal. One that has a signal of its own is given no such excuse. */
    private static double smear(EdgeTimer ours, EdgeTimer other) {
        return ours.score() > PLAIN ? 1 : Math.sqrt(Math.max(1, (double) ours.length / other.length));
    }

    private void mix() {
        ring.copy(position, block);
        Rotor low = mixers[0];
        Rotor high = mixers[1];
        int at = 4 * ((int) position & (RING - 1));
        double lowRe = sums[at];
        double lowIm = sums[at + 1];
        double highRe = sums[at + 2];
        double highIm = sums[at + 3];
        for (float sample : block) {
            at = (at + 4) & (4 * RING - 1);
            sums[at] = lowRe += sample * low.re;
            sums[at + 1] = lowIm += sample * low.im;
            sums[at + 2] = highRe += sample * high.re;
            sums[at + 3] = highIm += sample * high.im;
            low.turn();
            high.turn();
        }
        position += BLOCK;
    }

    private double size(int now, int then) {
        double re = sums[now] - sums[then];
        double im = sums[now + 1] - sums[then + 1];
        return Math.sqrt(re * re + im * im);
    }
}
