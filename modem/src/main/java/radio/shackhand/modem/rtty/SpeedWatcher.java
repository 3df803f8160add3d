package radio.shackhand.modem.rtty;

import java.util.Arrays;

/**
 * Keeps the probe that found a station running beside its copier. Text at the wrong speed or polarity frames well enough
 * to print, so the watcher says how far the text is safe, and when another reading has overtaken the present one.
 *
 * <p>A reading is a number: twice the index of a trial, plus its polarity.
 */
final class SpeedWatcher {
    static final int NONE = -1;

    /** A reading that has gained less than this on the present one is no threat. */
    private static final double HARMLESS = 4;

    private static final double OVERTAKEN = 30;

    /** What a gain loses at each review, so that chance cannot pile up. */
    private static final double LEAK = 0.3;

    private final double[] lows;
    private final long[] behindAt;
    private final long[] startedFrom;
    private SpeedProbe probe;
    private int present;
    private long safeTo;

    SpeedWatcher(SpeedProbe idle) {
        probe = idle;
        lows = new double[2 * idle.trials.length];
        startedFrom = new long[lows.length];
        behindAt = new long[lows.length];
    }

    /** Takes over a probe that has found a station, and gives back the one that it had. */
    SpeedProbe adopt(SpeedProbe found) {
        SpeedProbe former = probe;
        former.busy = false;
        probe = found;
        SpeedTrial best = found.best();
        for (int i = 0; i < found.trials.length; i++) {
            if (found.trials[i] == best) {
                choose(2 * i + best.leader());
            }
        }
        return former;
    }

    void choose(int reading) {
        present = reading;
        probe.followed = trial();
        probe.thrifty = probe.outdone = false;
        safeTo = trial().gainedAt(present % 2);
        Arrays.fill(lows, Double.POSITIVE_INFINITY);
    }

    SpeedProbe probe() {
        return probe;
    }

    SpeedTrial trial() {
        return probe.trials[present / 2];
    }

    int mark() {
        return trial().mark(present % 2);
    }

    /** The place in the ring up to which the present reading has gained evidence, and no other has gained on it. */
    long safeTo() {
        return safeTo;
    }

    /** Whether a signal that is not wanted has taken the station's place. Faint Baudot often seems to be one. */
    boolean isDisplaced(boolean ascii) {
        return probe.isForeign()
                || (trial().refuted(present % 2) && (ascii || trial().channel.clear()));
    }

    /** Due at each row of the waterfall. Returns a reading that has overtaken the present one, or {@link #NONE}. */
    int review() {
        long gainedAt = trial().gainedAt(present % 2);
        safeTo = gainedAt;
        int best = NONE;
        double most = OVERTAKEN;
        for (int reading = 0; reading < lows.length; reading++) {
            SpeedTrial trial = probe.trials[reading / 2];
            if (trial.from() != startedFrom[reading]) {
                startedFrom[reading] = trial.from();
                lows[reading] = Double.POSITIVE_INFINITY;
            }
            if (trial.weighs(reading % 2)) {
                double lead = trial.total(reading % 2) - trial().total(present % 2);
                lows[reading] = Math.min(lead, lows[reading] + LEAK);
                double gain = lead - lows[reading];
                behindAt[reading] = gain < HARMLESS ? gainedAt : behindAt[reading];
                safeTo = Math.min(safeTo, behindAt[reading]);
                if (gain > most && trial.evidence(reading % 2) > OVERTAKEN / 2) {
                    most = gain;
                    best = reading;
                }
            }
        }
        return best;
    }
}
