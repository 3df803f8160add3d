package radio.shackhand.modem.cw;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/** Copies whatever Morse there is on one pitch, or along the track of one that moves. */
final class PitchChannel {
    /** Tones nearer than this are one station. */
    static final double WIDTH_HZ = 24;

    /** How far the search runs behind the audio. */
    static final int DELAY = MarkOdds.DELAY + Edges.DELAY;

    /** How far back a new channel starts: more than the finder needs to notice the weakest signal. */
    static final int REWIND = Ticks.of(10);

    /** How long before its track a channel starts, to gauge the noise and to catch marks too faint for the track. */
    private static final int LEAD = Ticks.of(3);

    /** A letter is settled once this many dots have followed it, or the least wait if that is longer. */
    private static final int SETTLING_DOTS = 14;

    private static final int LEAST_WAIT = Ticks.of(0.9);

    /** The wait while the fist is still a stranger's. */
    private static final int LONGEST_WAIT = Ticks.of(5);

    /** Clear Morse on two tones that is slower than this is a beacon, and is copied. */
    private static final int TELEPRINTER_DOT = Ticks.of(0.05);

    private static final double HALF_SHIFT_HZ = 85;

    /** The ticks of a gap into which a mark spills. */
    private static final int EDGE = 3;

    /** As much evidence as noise gives a mark when gain control has made it as loud as the station. */
    private static final double WARINESS = 8;

    final MorseSquelch squelch = new MorseSquelch();

    private final Mixer mixer = new Mixer();
    private final MarkOdds evidence = new MarkOdds();
    private final ShiftKeying shiftKeying;
    private final Tracker tracker;
    private final BeamSearch search;
    private final Letter[] unsettled = new Letter[64];

    /** The mixer's pitch at each of the last ticks. */
    private final float[] pitches = new float[RunningSums.SIZE];

    private @Nullable Track track;
    private boolean active;
    private long first;
    private long next;
    private long settledUntil;
    private long sighted;
    private double swing;
    private double power;
    private double noise;
    private double offsetHz;
    private double neighbourHz;
    private double dotTicks;
    private double lastKeyed;

    /** The mean change in the log of the power from one letter to the next. Noise alone makes it about 0.3. */
    private double unrest;

    /** The same among letters that noise could not have made, and the power of the last of them. */
    private double clearUnrest;

    private double clearPower;
    private int measured;
    private long heardUntil;

    /** How many letters it has lately sent while another station was printed. */
    int overlaps;

    PitchChannel(ShiftKeying shiftKeying, Tracker tracker, OptionalDouble wpm) {
        this.shiftKeying = shiftKeying;
        this.tracker = tracker;
        search = new BeamSearch(evidence, wpm);
    }

    /** @param tone the track of the tone, if it is clear enough to have one and so to show when it began */
    void open(double hz, @Nullable Track tone, long now) {
        openFrom(hz, tone == null ? now - REWIND : rewound(tone, now));
    }

    void follow(Track moving, long now) {
        openFrom(moving.last().hz, rewound(moving, now));
        track = moving;
        moving.followed = true;
        sight(mixer.hz(), moving.swing(), now);
        if (tracker.crowd(moving.power(), now) >= MorseSquelch.CROWD) {
            squelch.expectOtherSound(now);
        }
    }

    private static long rewound(Track track, long now) {
        return Math.max(now - REWIND, (long) track.start() - LEAD);
    }

    /** Reports what another channel measured of its station, until it has a letter of its own. */
    void succeed(PitchChannel other) {
        if (measured == 0) {
            power = other.power;
            noise = other.noise;
            offsetHz = 0;
            dotTicks = other.dotTicks;
        }
    }

    /** Stays on the pitch at which its track ended. */
    void stopFollowing() {
        if (track != null) {
            track.followed = false;
            track = null;
        }
    }

    @Nullable
    Track track() {
        return track;
    }

    private void openFrom(double hz, long tick) {
        stopFollowing();
        active = true;
        first = Math.max(0, tick);
        next = first;
        settledUntil = first - DELAY;
        heardUntil = Long.MIN_VALUE / 2;
        overlaps = 0;
        swing = 0;
        power = 0;
        measured = 0;
        neighbourHz = 0;
        mixer.tune(hz);
        evidence.clear();
        unrest = 0.5;
        clearUnrest = 0.1;
        clearPower = 0;
        expectFading();
        search.clear(first - DELAY);
        squelch.clear();
        search.hasten(false);
    }

    void close() {
        stopFollowing();
        active = false;
        squelch.clear();
    }

    /** The finder has seen a tone here. */
    void sight(double hz, double swing, long now) {
        // The first sighting of a moment is the quick view's. The slow one may still show the last station.
        if (track == null && now != sighted && Math.abs(hz - mixer.hz()) > 4) {
            mixer.tune(mixer.hz() + 0.3 * (hz - mixer.hz()));
        }
        sighted = now;
        this.swing = Math.max(swing, 0.9 * this.swing);
    }

    /** Reads up to {@code most} ticks of the ring, and returns how many. */
    int advance(SampleRing ring, int most) {
        int count = (int) Math.max(0, Math.min(most, unread(ring)));
        for (int i = 0; i < count; i++, next++) {
            if (track != null) {
                steer(track.hzAt((double) next - Mixer.DELAY));
            }
            pitches[RunningSums.place(next)] = (float) mixer.hz();
            mixer.mix(ring, next);
            evidence.add(next, mixer);
            search.advance(next - DELAY);
            if (next % 16 == 0) {
                settle(false);
            }
        }
        return count;
    }

    private long unread(SampleRing ring) {
        return ring.end() / Ticks.SAMPLES - next - (track == null ? 0 : Tracker.DELAY);
    }

    private void steer(double hz) {
        if (Math.abs(hz - mixer.hz()) > 1) {
            mixer.tune(Math.max(Track.LOWEST_HZ, Math.min(Track.HIGHEST_HZ, hz)));
        }
    }

    void finish() {
        settle(true);
        squelch.endText(true);
    }

    private void settle(boolean all) {
        long now = searchedUntil();
        search.hasten(squelch.hearsOtherSound(now));
        Reading best = search.best();
        int count = 0;
        for (Letter letter = best.letter;
                letter.marks > 0 && letter.middle() >= settledUntil && count < unsettled.length;
                letter = search.letterAt(letter.previous)) {
            unsettled[count++] = letter;
            if (!search.remembers(letter.previous)) {
                break;
            }
        }
        heardUntil = count > 0 && !best.onCarrier() ? best.letter.end : heardUntil;
        double wait = best.fist.known() ? Math.max(LEAST_WAIT, SETTLING_DOTS * best.fist.dotTicks()) : LONGEST_WAIT;
        for (; count > 0 && (all || now - unsettled[count - 1].end > wait); count--) {
            take(unsettled[count - 1]);
        }
        squelch.hearNothingUntil(count > 0 ? unsettled[count - 1].start : now);
    }

    private void take(Letter letter) {
        long gap = letter.start - settledUntil;
        if (gap > 3 * EDGE && gap < Ticks.of(1.5) && letter.gain > 0 && next - settledUntil < RunningSums.SIZE - 2) {
            double found = evidence.power(settledUntil + EDGE, letter.start - EDGE);
            evidence.learnGap(found);
            noise += 0.15 * (found - noise);
        }
        settledUntil = letter.end;
        long from = Math.max(letter.start, next - RunningSums.SIZE + 2);
        double offset = evidence.offsetHz(from, letter.end);
        letter.hz = pitches[RunningSums.place((from + letter.end) / 2)];
        letter.evenness = (float) (evidence.evenTicks(from, letter.end) / letter.markTicks);
        letter.purity = (float) evidence.purity(from, letter.end);
        letter.power = (float) ((evidence.power(from, letter.end) - evidence.noisePower())
                * (letter.end - letter.start)
                / letter.markTicks);
        letter.crowd = (short) tracker.crowd(letter.power * ToneFinder.GAIN, letter.start);
        boolean foreign = letter.code == Letter.CARRIER
                || neighbours(letter, offset)
                || (track != null && track.tune())
                || teleprinter(letter);
        if (!foreign && from < letter.end) {
            measured = Math.min(measured + 1, 6);
            double rate = 1.0 / measured;
            double keyed = letter.power;
            if (measured > 1 && keyed > 0 && lastKeyed > 0) {
                unrest += 0.15 * (Math.min(2, Math.abs(Math.log(keyed / lastKeyed))) - unrest);
                expectFading();
            }
            lastKeyed = keyed;
            if (letter.faintest > MorseSquelch.CLEAR) {
                expectLevel(letter);
            }
            power += rate * (Math.max(0, keyed) - power);
            noise = measured == 1 ? evidence.noisePower() : noise;
            offsetHz += rate * (offset - offsetHz);
            dotTicks = letter.dotTicks;
        }
        squelch.add(letter, foreign);
    }

    /** A teleprinter reads as quick Morse or as doubtful Morse, and between its tones as doubtful Morse of no pitch. */
    private boolean teleprinter(Letter letter) {
        boolean doubtful = letter.faintest < MorseSquelch.CLEAR;
        if (doubtful
                && letter.purity < 0.8
                && (shiftKeying.at(letter.hz - HALF_SHIFT_HZ, letter.start, letter.end)
                        || shiftKeying.at(letter.hz + HALF_SHIFT_HZ, letter.start, letter.end))) {
            return true;
        }
        return (doubtful || letter.dotTicks < TELEPRINTER_DOT) && shiftKeying.at(letter.hz, letter.start, letter.end);
    }

    /** A station once found to be a neighbour stays one, or two channels would each print some of its letters. */
    private boolean neighbours(Letter letter, double offset) {
        double hz = mixer.hz() + offset;
        if (Math.abs(offset) <= WIDTH_HZ + 6) {
            return Math.abs(offset) > WIDTH_HZ / 2 && Math.abs(hz - neighbourHz) < WIDTH_HZ / 2;
        }
        neighbourHz = letter.faintest > MorseSquelch.CLEAR && letter.purity > 0.8 ? hz : neighbourHz;
        return true;
    }

    /** A station whose clear letters are strong, and all of one strength, will send no faint one. */
    private void expectLevel(Letter clear) {
        double change = clearPower > 0 && clear.power > 0 ? Math.abs(Math.log(clear.power / clearPower)) : 0.1;
        clearUnrest += 0.2 * (change - clearUnrest);
        clearPower = clear.power;
        // Quick dots have little evidence to spare.
        double spare = (clear.clarity() - 3) * (clear.dotTicks - 5);
        double wariness = clearUnrest < 0.12 && clear.clarity() > 3 ? Math.max(0, Math.min(WARINESS, spare)) : 0;
        evidence.beWary(wariness, clear.power, clear.end + MorseSquelch.SILENCE);
    }

    private void expectFading() {
        evidence.expect(Math.max(0, Math.min(1, (unrest - 0.35) / 0.5)));
    }

    boolean active() {
        return active;
    }

    boolean behind(SampleRing ring) {
        return active && unread(ring) > 16;
    }

    long searchedUntil() {
        return next - DELAY;
    }

    /** Whether it has something that may yet turn out to be Morse. */
    boolean pending() {
        return active && (heardUntil > settledUntil || squelch.holding() || !squelch.passed.isEmpty());
    }

    long sighted() {
        return sighted;
    }

    /** How hard the finder has lately seen it keyed. Old sightings count for less. */
    double swing(long now) {
        return swing * Math.exp((double) (sighted - now) / Ticks.A_SECOND);
    }

    /** With the key down. */
    double power() {
        return power;
    }

    double tunedHz() {
        return mixer.hz();
    }

    double toneHz() {
        return mixer.hz() + offsetHz;
    }

    double snrDb() {
        double bandwidthHz = Mixer.BANDWIDTH * Ticks.A_SECOND;
        return 10 * Math.log10(Math.max(1e-3, Math.min(1e6, power / noise * bandwidthHz / 2500)));
    }

    double baud() {
        return Ticks.A_SECOND / dotTicks;
    }
}
