package radio.shackhand.modem.rtty;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Tries one pair of tones at each speed that its screen leaves open. It starts in the past, catches up, and then keeps pace
 * with the ring.
 */
final class SpeedProbe {
    /** The evidence at which a trial is worth keeping. */
    static final double HOPEFUL = 3.5;

    /** What a block of the screen costs, in steps. */
    private static final int SCREENING = 12;

    /** Speeds that add up to no more than this are cheap enough to try with no word from the screen. */
    private static final double CHEAP_BAUDS = 400;

    /** The others are tried at this score, or if the signal is too faint for the screen but lies above its noise. */
    private static final double HINT = 7;

    private static final double NOISE_RATIO = 2.5;
    private static final double FAINT_RATIO = 30;

    /** Tones that fit a signal this much better leave no doubt that the others are wrong. */
    private static final double BETTER = 1.4;

    /** A trial that gains nothing has this long. On a plain signal, it then waits three times as long. */
    private static final double TURN_SECONDS = 2;

    /** How long a signal may have been on before the screen notices: a part in seconds, and a part in bits. */
    private static final double LEAD_SECONDS = 0.3;

    private static final double LEAD_BITS = 30;

    final Tones tones = new Tones();
    final SpeedTrial[] trials;
    boolean busy;
    long startedAt;

    /** Whether steps are short, so that only what the screen plainly backs is tried. */
    boolean thrifty;

    /** Whether no other probe has such promising tones, so that a hint from the screen is taken even then. */
    boolean foremost;

    /** Whether some signal outweighs the noise, so that faint ASCII is not worth looking for. */
    boolean loud;

    /** Whether another probe has better tones for the same signal, so that nothing is tried. */
    boolean outdone;

    /** The trial that was convincing when last asked. */
    @Nullable
    SpeedTrial verdict;

    /** The trial of a station that is being copied. It never stops, and the others take their tones from it. */
    @Nullable
    SpeedTrial followed;

    private final SampleRing ring;
    private final SpeedScreen screen;
    private final int rate;
    private final boolean ascii;
    private final boolean cheap;
    private final long[] turnEnds;
    private long from;
    private long chosenAt;

    SpeedProbe(SampleRing ring, SearchSettings wanted) {
        this.ring = ring;
        rate = wanted.rate();
        ascii = wanted.ascii();
        screen = new SpeedScreen(ring, wanted);
        trials = wanted.bauds().stream()
                .map(baud -> new SpeedTrial(ring, wanted, baud))
                .toArray(SpeedTrial[]::new);
        cheap = trials.length == 1
                || wanted.bauds().stream().mapToDouble(baud -> baud).sum() <= CHEAP_BAUDS;
        turnEnds = new long[trials.length];
    }

    void start(Tones found, long from, long now) {
        tones.set(found);
        this.from = from;
        chosenAt = from;
        startedAt = now;
        busy = true;
        outdone = false;
        verdict = null;
        followed = null;
        screen.start(found, from);
        Arrays.fill(turnEnds, Long.MIN_VALUE);
        for (SpeedTrial trial : trials) {
            trial.stop();
        }
    }

    /** Takes about this many steps at most and returns how many it took; fewer means that it has caught up. */
    int run(int quota) {
        int taken = 0;
        while (taken < quota && screen.advance()) {
            taken += SCREENING;
        }
        if (taken < quota && screen.position() - chosenAt >= SpectrumRows.ROW / 2) {
            choose();
        }
        for (SpeedTrial trial : trials) {
            taken += trial.run(quota - taken);
        }
        return taken;
    }

    /** Whether the signal plainly has a speed that is not wanted. */
    boolean isForeign() {
        for (int speed = 0; speed < trials.length; speed++) {
            if (screen.backedAt(speed) == screen.position() || (trials[speed] == followed && !screen.rulesOut(speed))) {
                return false;
            }
        }
        return true;
    }

    /** Whether this probe plainly has a signal, and the other has only a part of it or its skirts. */
    boolean outdoes(SpeedProbe other) {
        double reach = 1.5 * screen.baud();
        return screen.merit() > BETTER * other.screen.merit()
                && (tones.has(other.tones.lowHz, reach) || tones.has(other.tones.highHz, reach));
    }

    /** Whether the screen has backed this trial's speed, up to where it last gained evidence. */
    boolean backs(SpeedTrial trial) {
        return screen.backedAt(speedOf(trial)) >= Math.max(trial.from(), trial.gainedAt(trial.leader()) - rate / 4);
    }

    /** Whether the edges have lately fitted another speed better than this trial's, though not plainly. */
    boolean doubts(SpeedTrial trial) {
        return screen.doubts(speedOf(trial));
    }

    /** Notes the time against each speed that the signal plainly does not have. */
    void noteRuledOut(long[] ruledOutAt) {
        for (int speed = 0; speed < trials.length; speed++) {
            ruledOutAt[speed] = screen.rulesOut(speed) ? ring.end() : ruledOutAt[speed];
        }
    }

    /**
     * Where to copy from: a little before a clear signal began. If that is not known, what came before the probe may be
     * the same station, unless another speed was on the air.
     */
    long onset(SpeedTrial trial, long[] ruledOutAt) {
        int speed = speedOf(trial);
        long edges = backs(trial) ? screen.backedFrom(speed) : screen.onset(speed);
        long onset = Math.min(Math.max(edges, ruledOutAt[speed]), trial.risenAt()) - lead(trial);
        if (!trial.channel.clear() || onset <= from) {
            return Math.min(from, ruledOutAt[speed]);
        }
        // Baudot may begin in a fade, so it is read from as far back as no other speed was heard.
        return ascii ? onset : Math.min(onset, ruledOutAt[speed]);
    }

    /** Where in the ring the trial began to find characters. Baudot has a lead, as it may begin in a fade. */
    long vouchedFrom(SpeedTrial trial) {
        return trial.risenAt() - (ascii ? 0 : lead(trial));
    }

    /** A running trial, if there is one. */
    SpeedTrial best() {
        SpeedTrial best = trials[0];
        for (SpeedTrial trial : trials) {
            best = trial.running() && (!best.running() || score(trial) > score(best)) ? trial : best;
        }
        return best;
    }

    /** How far the best speed and polarity lead the next. */
    double margin() {
        SpeedTrial best = best();
        double margin = best.evidence() - best.runnerUp();
        for (SpeedTrial trial : trials) {
            margin = trial == best || !trial.running() ? margin : Math.min(margin, score(best) - score(trial));
        }
        return margin;
    }

    static double score(SpeedTrial trial) {
        return trial.evidence() + trial.clockEvidence();
    }

    /** Starts and stops the trials. */
    private void choose() {
        // A clear trial measures the tones better than the spectrum did, and the screen can back it only from there.
        SpeedTrial guide = followed == null ? best() : followed;
        if (guide == followed || (guide.evidence() > 4 * HOPEFUL && guide.channel.clear())) {
            tones.lowHz = guide.channel.hz(TwoToneChannel.LOW);
            tones.highHz = guide.channel.hz(TwoToneChannel.HIGH);
        }
        screen.tune(tones);
        long now = screen.position();
        double leading = cheap ? 0 : best().evidence();
        long turn = (long) (TURN_SECONDS * rate);
        for (int speed = 0; speed < trials.length; speed++) {
            SpeedTrial trial = trials[speed];
            boolean ruledOut = outdone || screen.rulesOut(speed);
            boolean backed = screen.backedAt(speed) > chosenAt;
            double ratio = screen.ratio(speed, tones.noise);
            boolean open = leading < 4 * HOPEFUL || turnEnds[speed] == Long.MIN_VALUE;
            boolean blind = cheap || (followed == null && !loud && open && ratio > NOISE_RATIO && ratio < FAINT_RATIO);
            boolean hinted = screen.score(speed) > HINT && (foremost || !thrifty);
            boolean affordable = !backed && (hinted || (blind && !thrifty));
            if (trial.running() && isLedAstray(trial)) {
                trial.start(tones, Math.max(from, chosenAt - lead(trial)));
            }
            if (trial.running()) {
                boolean kept = affordable
                        || (backed && followed != null)
                        || now < turnEnds[speed]
                        || trial.evidence() > Math.max(HOPEFUL, leading / 2);
                if (trial != followed && (ruledOut || !kept)) {
                    trial.stop();
                    turnEnds[speed] = ruledOut ? Long.MIN_VALUE : now;
                }
            } else if (!ruledOut && (affordable || (backed && isRested(speed, now - 3 * turn)))) {
                long since =
                        backed ? Math.max(screen.backedFrom(speed), chosenAt - turn) : cheap ? chosenAt : now - turn;
                trial.start(tones, Math.max(Math.max(from, ring.start()), since - lead(trial)));
                turnEnds[speed] = now + turn;
            }
        }
        chosenAt = now;
    }

    /** Whether another signal has pulled a trial off its tones, where it would misread a station that came next. */
    private boolean isLedAstray(SpeedTrial trial) {
        TwoToneChannel channel = trial.channel;
        return trial.evidence() < HOPEFUL
                && followed == null
                && !tones.near(channel.hz(TwoToneChannel.LOW), channel.hz(TwoToneChannel.HIGH), trial.baud() / 2);
    }

    private int speedOf(SpeedTrial trial) {
        int speed = 0;
        while (trials[speed] != trial) {
            speed++;
        }
        return speed;
    }

    private long lead(SpeedTrial trial) {
        return (long) (rate * (LEAD_SECONDS + LEAD_BITS / trial.baud()));
    }

    /** Whether a trial had its last turn before then, or on some earlier signal. */
    private boolean isRested(int speed, long then) {
        return turnEnds[speed] < Math.max(then, screen.backedFrom(speed));
    }
}
