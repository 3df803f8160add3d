package radio.shackhand.modem.cw;

import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * A beam search for the likeliest marks and gaps between the proposed edges. Each reading carries its own fist and
 * its own place in the code, so strength, rhythm and spelling are weighed together. A gap's evidence is zero, which
 * makes readings that end at different edges comparable.
 */
final class BeamSearch {
    /** Twice a dash at 5 words a minute. */
    private static final int LONGEST_MARK = Ticks.of(1.5);

    private static final int SHORTEST = 2;

    /** A carrier is read in pieces, so it is given an edge this often. */
    private static final int PIECE = Ticks.of(0.4);

    /** The logs of the chances of a new sender or speed: after a gap, after a pause, and of a carrier. */
    private static final float CHANGE = -15;

    private static final float CHANGE_IN_PAUSE = -6;
    private static final float CARRIER = -12;
    private static final int PAUSE = Ticks.of(2);

    /** A loud mark after a faint one begins a text: the rhythm that was read into the noise must not bind it. */
    private static final double FAINT = 10;

    private static final double LOUD = 40;
    private static final float CHANGE_AFTER_NOISE = -3;

    /** After nothing but noise, a stranger is likelier than whoever was read into it. */
    private static final float CHANGE_AFTER_SILENCE = 1;

    /** Nor must the rhythm read into some other sound, which has ended if there is a gap this long. */
    private static final int BREATH = Ticks.of(0.35);

    /** How many edges' worth of readings may rest at once. */
    private static final int RESTING = 5;

    /** How many edges back a mark may have begun, in haste. */
    private static final int HASTY_ONSETS = 8;

    private static final int HISTORY = 4096;

    /** A move is one of these, or a {@link Fist} kind. A mark's move also says at which onset it began. */
    private static final int STRANGER = 4;

    private static final int HOLD = STRANGER + 2 * Fist.STYLE_COUNT;
    private static final int MOVES = HOLD + 1;

    /** The log of the chance of heavy or light keying, which is looked for only in a clear signal. */
    private static final float WEIGHTED = -3;

    /** Any run of dots is also a run of T at three times the speed. This log tips it, and is nothing to a known fist. */
    private static final float REPEATED_T = -1;

    private static final int T = MorseCode.of("-");

    /** The readings in which a mark begins at one edge. */
    private static final class Onset {
        final Reading[] readings = Reading.several(BestPaths.SIZE);

        /** The best of them to have ended a letter, from which anything may follow. */
        final Reading free = new Reading();

        int size;
        long tick;
        double best;
        double change;

        /** In place of that, for a loud mark. */
        double loudChange;

        double carrier;
        double evidence;
    }

    private final Onset[] onsets = Stream.generate(Onset::new).limit(64).toArray(Onset[]::new);
    private final Letter[] history = Stream.generate(Letter::new).limit(HISTORY).toArray(Letter[]::new);

    /** The readings in which the key is now up. */
    private final Reading[] resting = Reading.several(RESTING * BestPaths.SIZE);

    private final BestPaths shortlist = new BestPaths();
    private final Edges edges = new Edges();
    private final MarkOdds evidence;
    private final float usualUnit;
    private final float firmness;
    private boolean haste;
    private int room;
    private int restingCount;
    private int newestOnset;
    private long filed;
    private long lastClear;

    /** @param wpm the speed to favour where the signal leaves it open, as TTT and S do */
    BeamSearch(MarkOdds evidence, OptionalDouble wpm) {
        this.evidence = evidence;
        usualUnit = Fist.log(Ticks.A_SECOND * CwMode.WPM_PER_BAUD / wpm.orElse(CwMode.USUAL_WPM));
        firmness = wpm.isPresent() ? 6 : 1;
    }

    /** A search in haste tries few edges and keeps few readings, which is enough to notice a clear signal. */
    void hasten(boolean haste) {
        this.haste = haste;
        room = haste ? BestPaths.SIZE / 4 : BestPaths.SIZE;
    }

    void clear(long tick) {
        for (Onset onset : onsets) {
            onset.tick = tick - 2L * LONGEST_MARK;
        }
        lastClear = Long.MIN_VALUE / 2;
        restingCount = 1;
        resting[0].score = 0;
        resting[0].filed = Reading.NONE;
        resting[0].fist.meet(0, usualUnit);
        resting[0].letter.begin(tick - PAUSE, Reading.NONE);
    }

    void advance(long tick) {
        edges.look(evidence, tick, haste);
        boolean piece = tick % PIECE == 0;
        if (edges.falls || piece) {
            fall(tick);
        }
        if (edges.rises || piece) {
            rise(tick);
        }
    }

    Reading best() {
        Reading best = resting[0];
        for (int i = 1; i < restingCount; i++) {
            best = resting[i].score > best.score ? resting[i] : best;
        }
        return best;
    }

    boolean remembers(long place) {
        return place != Reading.NONE && place >= filed - HISTORY;
    }

    Letter letterAt(long place) {
        return history[(int) (place % HISTORY)];
    }

    private void rise(long tick) {
        newestOnset = (newestOnset + 1) % onsets.length;
        Onset onset = onsets[newestOnset];
        onset.tick = tick;
        shortlist.clear(Double.NEGATIVE_INFINITY, room);
        Reading freest = resting[0];
        double freeScore = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < restingCount; i++) {
            Reading reading = resting[i];
            double ended = offerGaps(reading, tick - reading.letter.end);
            if (ended > freeScore) {
                freeScore = ended;
                freest = reading;
            }
        }
        onset.size = shortlist.size;
        onset.best = freeScore;
        for (int i = 0; i < shortlist.size; i++) {
            takeGap(onset.readings[i], shortlist.parents[i], shortlist.moves[i], shortlist.scores[i], tick);
            onset.best = Math.max(onset.best, shortlist.scores[i]);
        }
        long gap = tick - freest.letter.end;
        onset.change = gap >= PAUSE ? CHANGE_IN_PAUSE : CHANGE;
        boolean afterNoise = freest.letter.faintest < FAINT || (haste && gap > BREATH);
        onset.loudChange = tick - lastClear > MorseSquelch.SILENCE
                ? CHANGE_AFTER_SILENCE
                : afterNoise ? CHANGE_AFTER_NOISE : onset.change;
        onset.carrier = freest.onCarrier() && gap == 0 ? 0 : CARRIER;
        onset.free.copy(freest);
        onset.free.score = freeScore;
        onset.free.letter.begin(tick, file(freest));
    }

    /** Returns the reading's score if its letter has ended and the next is in another's hand. */
    private double offerGaps(Reading reading, long gap) {
        if (reading.onCarrier() && gap == 0) {
            // Just ahead of any Morse that could be made of the same tone.
            return reading.score + 1;
        }
        if (gap < SHORTEST) {
            return Double.NEGATIVE_INFINITY;
        }
        int code = reading.letter.code;
        if (code == MorseCode.EMPTY) {
            return reading.score;
        }
        Fist fist = reading.fist;
        float length = Fist.log((double) gap);
        double score = reading.score + fist.grain();
        if (!reading.onCarrier()) {
            shortlist.offer(score + fist.fit(Fist.GAP, length), code, fist.unit(), reading, Fist.GAP);
            score += MorseCode.logEnds(code) + (repeatsT(reading.letter) ? REPEATED_T : 0);
        }
        float between = fist.fitBetween(length);
        shortlist.offer(score + between, MorseCode.EMPTY, fist.unit(), reading, Fist.LETTER_GAP);
        return score + Math.max(between, -6);
    }

    private boolean repeatsT(Letter letter) {
        return letter.code == T && remembers(letter.previous) && letterAt(letter.previous).code == T;
    }

    private void takeGap(Reading next, Reading parent, int kind, double score, long tick) {
        float length = Fist.log((double) (tick - parent.letter.end));
        next.copy(parent);
        if (kind == Fist.LETTER_GAP) {
            next.letter.begin(tick, file(parent));
        } else {
            next.letter.rhythm += parent.fist.fit(kind, length);
        }
        next.letter.gain += (float) (score - parent.score);
        next.score = score;
        next.fist.learn(kind, length);
    }

    private long file(Reading reading) {
        if (reading.letter.code == MorseCode.EMPTY) {
            return Reading.NONE;
        }
        if (!remembers(reading.filed)) {
            reading.filed = filed++;
            letterAt(reading.filed).copy(reading.letter);
        }
        return reading.filed;
    }

    private void fall(long tick) {
        shortlist.clear(best().score, room);
        for (int back = 0; back < (haste ? HASTY_ONSETS : onsets.length); back++) {
            int at = (newestOnset + onsets.length - back) % onsets.length;
            Onset onset = onsets[at];
            long ticks = tick - onset.tick;
            if (ticks > LONGEST_MARK) {
                break;
            }
            if (ticks >= SHORTEST) {
                onset.evidence = evidence.mark(onset.tick, tick, shortlist.bar() - onset.best);
                if (onset.best + onset.evidence > shortlist.bar()) {
                    offerMarks(onset, at * MOVES, ticks);
                }
            }
        }
        for (int i = 0; i < shortlist.size; i++) {
            if (shortlist.scores[i] >= shortlist.bar()) {
                takeMark(shortlist.parents[i], shortlist.moves[i], shortlist.scores[i], tick);
            }
        }
        giveUpBelow(best().score - BestPaths.BEAM);
    }

    private void offerMarks(Onset onset, int move, long ticks) {
        float length = Fist.log((double) ticks);
        double heard = onset.evidence;
        Reading free = onset.free;
        double change = heard > LOUD ? onset.loudChange : onset.change;
        int styles = heard > MorseSquelch.CLEAR ? Fist.STYLE_COUNT : 1;
        styles = free.score + heard + change > shortlist.bar() ? styles : 0;
        for (int kind = Fist.DOT; kind <= Fist.DASH; kind++) {
            for (int i = 0; i < onset.size; i++) {
                Reading reading = onset.readings[i];
                if (reading.score + heard + Fist.BEST_FIT <= shortlist.bar()) {
                    continue;
                }
                int code = MorseCode.extend(reading.letter.code, kind == Fist.DASH);
                double fit = reading.fist.fit(kind, length)
                        + reading.fist.grain()
                        + MorseCode.logGoesOn(reading.letter.code, code);
                shortlist.offer(reading.score + heard + fit, code, reading.fist.unit(), reading, move + kind);
            }
            for (int style = 0; style < styles; style++) {
                float unit = Fist.unitOf(style, kind, length);
                if (Fist.possible(unit)) {
                    int code = MorseCode.extend(MorseCode.EMPTY, kind == Fist.DASH);
                    double fit = change - 1.5 - firmness * (unit - usualUnit) * (unit - usualUnit);
                    double score = free.score + heard + fit + (style > 0 ? WEIGHTED : 0);
                    shortlist.offer(score, code, unit, free, move + STRANGER + 2 * style + kind);
                }
            }
        }
        if (onset.carrier == 0 || ticks >= PIECE) {
            shortlist.offer(free.score + onset.evidence + onset.carrier, Letter.CARRIER, 0, free, move + HOLD);
        }
    }

    private void takeMark(Reading parent, int move, double score, long tick) {
        int place = restingCount < RESTING * room ? restingCount++ : worstBelow(score);
        if (place < 0) {
            return;
        }
        Onset onset = onsets[move / MOVES];
        Reading next = resting[place];
        Letter letter = next.letter;
        next.copy(parent);
        next.score = score;
        if (move % MOVES == HOLD) {
            letter.code = Letter.CARRIER;
        } else {
            int kind = move % MOVES % 2;
            float length = Fist.log((double) (tick - onset.tick));
            if (move % MOVES >= STRANGER) {
                int style = (move % MOVES - STRANGER) / 2;
                next.fist.meet(style, Fist.unitOf(style, kind, length));
            }
            letter.rhythm += next.fist.fit(kind, length);
            letter.code = (short) MorseCode.extend(letter.code, kind == Fist.DASH);
            next.fist.learn(kind, length);
        }
        lastClear = onset.evidence > MorseSquelch.CLEAR ? tick : lastClear;
        letter.end = tick;
        letter.marks++;
        letter.markTicks += (int) (tick - onset.tick);
        letter.gain += (float) (score - parent.score);
        letter.faintest = (float) Math.min(letter.faintest, onset.evidence);
        letter.dotTicks = (float) next.fist.dotTicks();
    }

    /** The place of the worst resting reading, or -1 if even that has this score. */
    private int worstBelow(double score) {
        int worst = 0;
        for (int i = 1; i < restingCount; i++) {
            worst = resting[i].score < resting[worst].score ? i : worst;
        }
        return resting[worst].score < score ? worst : -1;
    }

    private void giveUpBelow(double score) {
        for (int i = restingCount - 1; i >= 0; i--) {
            if (resting[i].score < score) {
                Reading spare = resting[i];
                resting[i] = resting[--restingCount];
                resting[restingCount] = spare;
            }
        }
    }
}
