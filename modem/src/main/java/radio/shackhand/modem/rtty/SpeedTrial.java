package radio.shackhand.modem.rtty;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/** Weighs the evidence for start-stop characters on a pair of tones, at one speed and in either polarity. */
final class SpeedTrial {
    private static final double ENTRY = 8;

    /** Evidence that nothing adds to halves in about this many characters, so that chance cannot pile up. */
    private static final double HALF_LIFE = 50;

    /** The share that goes for each character's time of some other signal, which has lucky stretches. */
    private static final double REFUTED = 0.35;

    /** Morse on one tone would pass for characters with pauses between them. */
    private static final double LONE_PAUSE = 4;

    /** With this lead, the other polarity of ASCII is no longer worth its cost. */
    private static final double SETTLED = 60;

    final TwoToneChannel channel;

    /** Whether its evidence was gained beside a signal that it does not account for. */
    boolean suspect;

    private final boolean ascii;
    private final double baud;
    private final int frame;
    private final double characterSamples;

    /** The slowest speed tried over this one, so that all speeds forget at one pace. */
    private final double slowness;

    /** Holds a faster trial back, so that all have heard the same audio when they are compared. */
    private final int margin;

    private final int[] marks;
    private final Framer[] framers;
    private final OtherSignals others = new OtherSignals(true, 0);

    /** Unlike the clocked rival, this one costs the same at every speed, so speeds can be compared against it. */
    private final OtherSignals yardstick = new OtherSignals(false, 0);

    // By polarity: the lead over the other signals in this period, in the last and at its best, and how much of it has
    // faded.
    private final double[] peaks = new double[2];
    private final double[] leads = new double[2];
    private final double[] records = new double[2];
    private final double[] spent = new double[2];

    // The lead over the yardstick in this period and in the last.
    private final double[] summits = new double[2];
    private final double[] totals = new double[2];

    private final long[] gainedAt = new long[2];
    private final long[] risenAt = new long[2];

    /** Null if the speed was given, when whatever frames at it is wanted. */
    private final @Nullable SitorIdle sitor;

    private final Beat beat = new Beat();

    // By polarity: this period's steps in a frame and in another signal, and a count of periods that had only the
    // latter.
    private final int[] framedSteps = new int[2];
    private final int[] otherSteps = new int[2];
    private final int[] refutals = new int[2];

    // The polarities that are still weighed.
    private int firstLive;
    private int endLive;

    private boolean live;
    private long from;
    private double clockLead;
    private double clockSpent;

    SpeedTrial(SampleRing ring, SearchSettings wanted, double baud) {
        this.baud = baud;
        channel = new TwoToneChannel(ring, wanted.rate(), Level.RING);
        sitor = wanted.bauds().size() > 1 ? new SitorIdle(baud) : null;
        ascii = wanted.ascii();
        frame = wanted.frame();
        characterSamples = (double) frame * wanted.rate() / (TwoToneChannel.STEPS * baud);
        slowness = wanted.slowest() / baud;
        margin = (int) ((TwoToneChannel.DELAY + frame)
                * (1 / wanted.slowest() - 1 / baud)
                * wanted.rate()
                / TwoToneChannel.STEPS);
        marks = wanted.marks().stream().mapToInt(Integer::intValue).toArray();
        framers = new Framer[marks.length];
        for (int i = 0; i < marks.length; i++) {
            framers[i] = new Framer(wanted, 1, 0);
            framers[i].setEntry(ENTRY);
        }
    }

    void start(Tones tones, long from) {
        live = tones.single() || tones.highHz - tones.lowHz > 0.4 * baud;
        if (!live) {
            return;
        }
        this.from = from;
        suspect = false;
        firstLive = 0;
        endLive = marks.length;
        channel.start(tones, baud, from, from);
        others.clear();
        yardstick.clear();
        clockLead = clockSpent = 0;
        for (int i = 0; i < marks.length; i++) {
            framers[i].clear();
            framers[i].setPauseToll(tones.single() ? LONE_PAUSE : 0);
            peaks[i] = leads[i] = spent[i] = records[i] = summits[i] = totals[i] = 0;
            gainedAt[i] = risenAt[i] = from;
            refutals[i] = framedSteps[i] = otherSteps[i] = 0;
        }
    }

    void stop() {
        live = false;
    }

    boolean running() {
        return live;
    }

    /** Where in the ring it began. */
    long from() {
        return from;
    }

    /** Takes up to this many steps and returns how many it took. */
    int run(int quota) {
        int taken = 0;
        for (; live && taken < quota && channel.advance(margin); taken++) {
            if (channel.step() >= 0) {
                weigh(channel.step());
            }
        }
        return taken;
    }

    /** The log odds for characters against the best other account, in the better polarity. */
    double evidence() {
        return evidence(leader());
    }

    /** The same in the other polarity. */
    double runnerUp() {
        return marks.length == 1 ? 0 : evidence(1 - leader());
    }

    /** What bits on any clock of this speed gain. With the evidence it makes a score that other speeds can match. */
    double clockEvidence() {
        return clockLead - clockSpent;
    }

    boolean weighs(int polarity) {
        return live && polarity >= firstLive && polarity < endLive;
    }

    int mark(int polarity) {
        return marks[polarity];
    }

    /** All that a polarity has gained since the start, in terms that other speeds can match. */
    double total(int polarity) {
        return totals[polarity];
    }

    /** Where in the ring a polarity last gained evidence. */
    long gainedAt(int polarity) {
        return gainedAt[polarity];
    }

    /** Where in the ring the better polarity last had no evidence. */
    long risenAt() {
        return risenAt[leader()];
    }

    /** The evidence for each character's time in which it was gained. */
    double pace() {
        double characters = (gainedAt(leader()) - risenAt()) / characterSamples;
        return evidence() / Math.max(1, characters);
    }

    /** Whether some other kind of signal has had the tones for a dozen characters. */
    boolean refuted(int polarity) {
        return refutals[polarity] > 10;
    }

    double baud() {
        return baud;
    }

    /** The better polarity. Some texts frame as well either way, and then it is the usual one. */
    int leader() {
        return marks.length > 1 && evidence(1) > evidence(0) + 2 ? 1 : 0;
    }

    double evidence(int polarity) {
        return live ? Math.max(0, leads[polarity] - spent[polarity]) : 0;
    }

    private void weigh(long step) {
        double low = channel.odds(TwoToneChannel.LOW);
        double high = channel.odds(TwoToneChannel.HIGH);
        double either = Framer.either(low, high);
        if (sitor != null) {
            sitor.add(high > low);
        }
        beat.add(high - low);
        double clarity = channel.clarity();
        others.advance(low, high, either, clarity);
        yardstick.advance(low, high, either, clarity);
        for (int i = firstLive; i < endLive; i++) {
            framers[i].advance(step, channel.odds(marks[i]), channel.odds(1 - marks[i]), either, clarity);
            double lead = framers[i].best() - others.best();
            if (lead > records[i] + 1) {
                records[i] = lead;
                gainedAt[i] = channel.positionOf(step);
                channel.note();
            }
            peaks[i] = lead > peaks[i] ? lead : peaks[i];
            summits[i] = Math.max(summits[i], framers[i].best() - yardstick.best());
            framedSteps[i] += framers[i].framed() ? 1 : 0;
            otherSteps[i] += framers[i].contradicted() ? 1 : 0;
        }
        // A path shows its worth only as a character ends, so take the peak over the longest character.
        int period = frame + 2 * TwoToneChannel.STEPS;
        if (step % period == 0) {
            // Baudot's diddles are as even as a beat.
            boolean beating = beat.heard() && ascii;
            boolean idle = (sitor != null && sitor.heard()) || beating;
            double fading = 0.7 / HALF_LIFE * slowness;
            for (int i = firstLive; i < endLive; i++) {
                spent[i] += idle ? Math.max(0, peaks[i] - leads[i]) : 0;
                leads[i] = peaks[i];
                totals[i] = summits[i];
                peaks[i] = 0;
                summits[i] = Double.NEGATIVE_INFINITY;
                records[i] = Math.min(records[i], leads[i]);
                spent[i] += (otherSteps[i] < period ? fading : REFUTED) * (leads[i] - spent[i]);
                risenAt[i] = evidence(i) < 1 ? channel.positionOf(step) : risenAt[i];
                boolean other = framedSteps[i] == 0 && otherSteps[i] > period / 3;
                refutals[i] = other ? refutals[i] + 1 : Math.max(0, refutals[i] - 1);
                framedSteps[i] = otherSteps[i] = 0;
                framers[i].setPauseToll(channel.lopsided() ? LONE_PAUSE : 0);
            }
            if (ascii && endLive - firstLive == 2 && evidence() > runnerUp() + SETTLED) {
                firstLive = leader();
                endLive = firstLive + 1;
                spent[1 - firstLive] = leads[1 - firstLive];
            }
            clockLead = others.best() - yardstick.best();
            clockSpent += fading * (clockLead - clockSpent);
        }
    }
}
