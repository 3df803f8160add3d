package radio.shackhand.modem.rtty;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/** Shares a few probes among the tones on the shortlist, and says when one has found a station. */
final class StationSearch {
    private static final int PROBES = 3;

    /** The evidence that makes a station. See the figures for false text before lowering it. */
    private static final double SURE = 14;

    /** Enough at the end of the audio. Twice this is enough when an over of a word or two has ended. */
    private static final double LIKELY = SpeedProbe.HOPEFUL;

    /** The most that is added for a faint signal, whose odds are the least to be trusted. */
    private static final double FAINT = 16;

    /** The same when the operator has given the tones and the speed. Below zero, noise begins to print. */
    private static final double FAINT_PINPOINTED = 4;

    /** What is added for one tone alone, since Morse is one tone too. */
    private static final double ALONE = 45;

    /** What is added if the tones may be parts of a wider signal, whose bytes can beat into something like characters. */
    private static final double PART = 60;

    /** The least that makes ASCII, even when an over has ended. */
    private static final double LEAST_ASCII = 10;

    /** What is added for ASCII that is too faint for the screen to back. */
    private static final double UNBACKED = 25;

    /** A signal as strong as this would have been backed. */
    private static final double SCREENED_RATIO = 50;

    /** At a wider shift that may be 1200 baud, four of whose characters frame as one at 300. */
    private static final double WIDEST_FAINT_HZ = 950;

    /** A long packet has lucky stretches, so this share of the evidence for a clock is added. Text gains three times as much. */
    private static final double LUCK = 0.03;

    /** The lead over the next speed or polarity that settles them. */
    private static final double MARGIN = 8;

    /** Evidence at which there is no more waiting for that lead. */
    private static final double PLENTY = 60;

    /** Steps a second for the probes, and the most that can be saved up. With none saved they are thrifty. ASCII has half as many a second, as they cost more. */
    private static final double ALLOWANCE = 3000;

    private static final double SAVINGS = 150_000;

    private static final long THRIFTY_REACH = 10L * SpectrumRows.ROW;

    private static final double OVER_SECONDS = 1.5;
    private static final double TURN_SECONDS = 1;
    private static final double RETRY_SECONDS = 10;

    private final SampleRing ring;
    private final int rate;
    private final double faint;
    private final boolean searching;
    private final boolean ascii;
    private final Envelope envelope;
    private final TonePairs pairs;
    private final SpeedProbe[] probes = new SpeedProbe[PROBES];
    private final Tones[] tried = new Tones[24];
    private final long[] retryAt = new long[tried.length];
    private int nextTried;
    private double saved = SAVINGS;
    private long savedAt;

    StationSearch(SampleRing ring, SpectrumRows spectra, SearchSettings wanted) {
        this.ring = ring;
        rate = wanted.rate();
        faint = wanted.pinpointed() ? FAINT_PINPOINTED : FAINT;
        searching = wanted.bauds().size() > 1;
        ascii = wanted.ascii() && searching;
        envelope = new Envelope(ring);
        pairs = new TonePairs(spectra, wanted);
        Arrays.setAll(probes, i -> new SpeedProbe(ring, wanted));
        Arrays.setAll(tried, i -> new Tones());
    }

    /** Gives this probe to the watcher, in exchange for the watcher's. */
    void handOver(SpeedProbe found, SpeedWatcher watcher) {
        for (int i = 0; i < PROBES; i++) {
            if (probes[i] == found) {
                probes[i] = watcher.adopt(found);
            }
        }
        stop();
    }

    void stop() {
        for (SpeedProbe probe : probes) {
            probe.busy = false;
        }
        Arrays.fill(retryAt, 0);
    }

    /** Takes up to this many steps, and says whether every probe has caught up. */
    boolean run(int quota) {
        int left = quota;
        for (SpeedProbe probe : probes) {
            probe.thrifty = saved < 0;
            left -= probe.busy ? probe.run(left) : 0;
        }
        saved -= quota - left;
        return left > 0;
    }

    /** Looks at the spectrum from {@code since} on, and gives probes to what is new there. */
    void survey(long since) {
        long now = ring.end();
        saved = Math.min(SAVINGS, saved + (ascii ? ALLOWANCE / 2 : ALLOWANCE) * (now - savedAt) / rate);
        savedAt = now;
        pairs.make((now - since) / SpectrumRows.ROW);
        boolean loud = ascii && envelope.isSteady(now);
        for (SpeedProbe probe : probes) {
            probe.loud = loud;
            probe.tones.promise = promiseOf(probe);
            probe.outdone = isOutdone(probe);
            probe.busy &=
                    probe.tones.promise > 0 || isHopeful(probe) || now - probe.startedAt < 4 * TURN_SECONDS * rate;
        }
        for (int started = 0; started < (saved > 0 ? PROBES : 1); started++) {
            Tones tones = bestUntried();
            SpeedProbe probe = tones == null ? null : spare(tones.promise);
            if (tones == null || probe == null) {
                return;
            }
            if (probe.busy && probe.tones.promise > 0) {
                tried[nextTried].set(probe.tones);
                retryAt[nextTried] = now + (long) (RETRY_SECONDS * rate);
                nextTried = (nextTried + 1) % tried.length;
            }
            long from = Math.max(Math.max(since, ring.start()), now - (saved > 0 ? tones.reach : THRIFTY_REACH));
            probe.start(tones, from, now);
        }
    }

    /** The probe that has found a station, if any has. At the {@code last} there is no more evidence to wait for. */
    @Nullable
    SpeedProbe found(boolean last) {
        SpeedProbe best = null;
        for (SpeedProbe probe : probes) {
            SpeedTrial convinced = probe.busy && !isOutdone(probe) && isConvinced(probe, last) ? probe.best() : null;
            // The first few edges of an over fit many speeds, so a verdict must stand twice running.
            boolean stands = convinced != null && (last || convinced == probe.verdict);
            probe.verdict = convinced;
            if (stands && (best == null || worth(probe) > worth(best))) {
                best = probe;
            }
        }
        return best;
    }

    private boolean isConvinced(SpeedProbe probe, boolean last) {
        SpeedTrial trial = probe.best();
        boolean over = ring.end() - trial.gainedAt(trial.leader()) > OVER_SECONDS * rate;
        double needed = (last ? LIKELY : over ? 2 * LIKELY : SURE) + faint * 10 / (10 + trial.channel.ratio());
        if (trial.channel.lopsided()) {
            needed = hasPartner(trial.channel) ? Double.POSITIVE_INFINITY : needed + ALONE;
        }
        if (trial.evidence() > needed && searching && !probe.backs(trial) && mayBePart(trial)) {
            needed += ascii ? 2 * PART : PART;
        }
        if (ascii) {
            return isAscii(probe, trial, needed, last || over);
        }
        boolean clear = over || (probe.margin() > MARGIN && !isOutshone(probe));
        return trial.evidence() > needed && (last || clear || trial.evidence() > PLENTY);
    }

    /** Whether a loud signal is there that this trial does not account for. Loud ASCII would have been backed. */
    private boolean mayBePart(SpeedTrial trial) {
        return envelope.isSteady(trial.gainedAt(trial.leader()))
                && (ascii || trial.channel.power() < envelope.power() / 4);
    }

    /** With so many speeds and framings, more can pass for ASCII than for Baudot, and more of it can be misread. */
    private boolean isAscii(SpeedProbe probe, SpeedTrial trial, double needed, boolean ended) {
        TwoToneChannel channel = trial.channel;
        boolean backed = probe.backs(trial);
        double shiftHz = channel.hz(TwoToneChannel.HIGH) - channel.hz(TwoToneChannel.LOW);
        if (!backed && (channel.ratio() > SCREENED_RATIO || !channel.balanced() || shiftHz > WIDEST_FAINT_HZ)) {
            return false;
        }
        double evidence = trial.evidence();
        boolean settled = probe.margin() > MARGIN + (backed ? 0 : evidence / 5) && !isOutshone(probe);
        return evidence
                        > Math.max(LEAST_ASCII, needed)
                                + (backed ? 0 : UNBACKED)
                                + LUCK * Math.abs(trial.clockEvidence())
                && (ended || settled || evidence > 3 * PLENTY);
    }

    private boolean isOutdone(SpeedProbe worse) {
        for (SpeedProbe probe : probes) {
            if (probe.busy && probe.outdoes(worse)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a much stronger station is about to be found. */
    private boolean isOutshone(SpeedProbe weaker) {
        for (SpeedProbe probe : probes) {
            if (probe.busy && probe.tones.promise > 4 * weaker.tones.promise && isHopeful(probe)) {
                return true;
            }
        }
        return false;
    }

    /** Whether this channel's one tone is keyed against another, in which case the pair's probe is the better judge. */
    private boolean hasPartner(TwoToneChannel lone) {
        for (SpeedProbe probe : probes) {
            TwoToneChannel other = probe.best().channel;
            if (probe.busy
                    && probe.best().running()
                    && !other.lopsided()
                    && other.has(lone.hz(lone.strongerTone()), pairs.sameHz())) {
                return true;
            }
        }
        return false;
    }

    private static double worth(SpeedProbe probe) {
        SpeedTrial trial = probe.best();
        return SpeedProbe.score(trial) / (trial.channel.lopsided() ? 3 : 1);
    }

    /** Faint ASCII on one tone is never convincing, and must not keep a probe from the pair. */
    private boolean isHopeful(SpeedProbe probe) {
        SpeedTrial best = probe.best();
        return best.evidence() > LIKELY && (!ascii || best.channel.balanced() || probe.backs(best));
    }

    private double promiseOf(SpeedProbe probe) {
        double promise = 0;
        for (int i = 0; probe.busy && i < pairs.count(); i++) {
            promise = covers(probe, pairs.get(i)) ? Math.max(promise, pairs.get(i).promise) : promise;
        }
        return promise;
    }

    private boolean covers(SpeedProbe probe, Tones tones) {
        TwoToneChannel channel = probe.best().channel;
        return probe.busy
                && (tones.near(probe.tones.lowHz, probe.tones.highHz, pairs.sameHz())
                        || (probe.best().running()
                                && tones.near(
                                        channel.hz(TwoToneChannel.LOW),
                                        channel.hz(TwoToneChannel.HIGH),
                                        pairs.sameHz())));
    }

    private @Nullable Tones bestUntried() {
        Tones best = null;
        for (int i = 0; i < pairs.count(); i++) {
            Tones tones = pairs.get(i);
            if ((best == null || tones.promise > best.promise) && isUntried(tones)) {
                best = tones;
            }
        }
        return best;
    }

    private boolean isUntried(Tones tones) {
        for (SpeedProbe probe : probes) {
            if (covers(probe, tones)) {
                return false;
            }
        }
        for (int i = 0; i < tried.length; i++) {
            // Tones that have grown much stronger are another station.
            if (retryAt[i] > ring.end()
                    && tones.promise < 4 * tried[i].promise
                    && tones.near(tried[i].lowHz, tried[i].highHz, pairs.sameHz())) {
                return false;
            }
        }
        return true;
    }

    /** An idle probe, or else the least promising, once it has had its turn or is outbid. */
    private @Nullable SpeedProbe spare(double promise) {
        SpeedProbe least = null;
        for (SpeedProbe probe : probes) {
            if (!probe.busy) {
                return probe;
            }
            if (!isHopeful(probe) && (least == null || probe.tones.promise < least.tones.promise)) {
                least = probe;
            }
        }
        boolean due = least != null
                && (ring.end() - least.startedAt > TURN_SECONDS * rate || promise > 2 * least.tones.promise);
        return due ? least : null;
    }
}
