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

    /** Noise alone never leaves a station that can be found so small a share of the audio. */
    private static final double LEAST_SHARE = 0.002;

    /** Below this ratio, such a part gains evidence as steadily as a station does. */
    private static final double LEAST_BESIDE = 10;

    /** A repeated block of ARQ may frame well, so this is added at SITOR's speed, where only fluent ASCII is common. */
    private static final double SITOR = 25;

    private static final double SITOR_BAUD = 100;

    /** Evidence for each character's time that ARQ cannot give, being silent for half of it. */
    private static final double FLUENT = 1;

    /** The least that makes ASCII, even when an over has ended. */
    private static final double LEAST_ASCII = 10;

    /** Above this speed that least grows, as so brief a burst is more likely part of a packet. */
    private static final double BRIEF_BAUD = 125;

    /** What is added for ASCII that is too faint for the screen to back. */
    private static final double UNBACKED = 25;

    /** A signal as strong as this would have been backed. */
    private static final double SCREENED_RATIO = 50;

    /** Below this ASCII is read only at a narrow shift. The skirts of a packet, or noise that changes level, can pass for it. */
    private static final double LEAST_RATIO = 6;

    /** Evidence for each character. Text that the screen can back gains about 1, and those skirts under 0.1. */
    private static final double BRISK = 0.25;

    /** At a wider shift that may be 1200 baud, four of whose characters frame as one at 300. */
    private static final double WIDEST_FAINT_HZ = 950;

    /** A long packet has lucky stretches, so this share of the evidence for a clock is added. Text gains three times as much. */
    private static final double LUCK = 0.03;

    /** The lead over the next speed or polarity that settles them. */
    private static final double MARGIN = 8;

    /** Evidence at which there is no more waiting for that lead. */
    private static final double PLENTY = 60;

    /** Steps a second for the probes. One of ASCII counts twice, as it costs more. */
    private static final double ALLOWANCE = 3000;

    /** The most steps that can be saved up. With none saved the probes are thrifty. */
    private static final double SAVINGS = 150_000;

    /** A longer debt would leave the search deaf to faint signals for minutes after a busy spell. */
    private static final double MOST_DEBT = 15_000;

    /** Audio less even than this is mostly speech or the like, which may not spend the reserve. */
    private static final double EVEN = 0.7;

    private static final int EVEN_ROWS = 8;
    private static final double RESERVE = 0.75 * SAVINGS;

    /** When noise changes its level both polarities gain evidence, so for a while a faint signal must lead the other. */
    private static final double UNSHAKEN = 0.92;

    private static final double SHAKEN_SECONDS = 12;
    private static final double SHAKEN = 5;

    private static final long THRIFTY_REACH = 10L * SpectrumRows.ROW;

    private static final double OVER_SECONDS = 1.5;
    private static final double TURN_SECONDS = 1;
    private static final double RETRY_SECONDS = 10;

    private final SampleRing ring;
    private final SpectrumRows spectra;
    private final int rate;
    private final double faint;
    private final boolean searching;
    private final boolean ascii;
    private final Envelope envelope;
    private final TonePairs pairs;
    private final SpeedProbe[] probes = new SpeedProbe[PROBES];
    private final Tones[] tried = new Tones[24];
    private final long[] retryAt = new long[tried.length];

    /** By speed, where in the ring a probe last had a signal of some other. */
    private final long[] ruledOutAt;

    private int nextTried;
    private double saved = SAVINGS;
    private long savedAt;
    private boolean uneven;
    private long shakenTo;

    StationSearch(SampleRing ring, SpectrumRows spectra, SearchSettings wanted) {
        this.ring = ring;
        this.spectra = spectra;
        rate = wanted.rate();
        faint = wanted.pinpointed() ? FAINT_PINPOINTED : FAINT;
        searching = wanted.bauds().size() > 1;
        ascii = wanted.ascii() && searching;
        ruledOutAt = new long[wanted.bauds().size()];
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
            probe.thrifty = isThrifty();
            probe.foremost = isForemost(probe);
            left -= probe.busy ? probe.run(left) : 0;
        }
        saved = Math.max(-MOST_DEBT, saved - (ascii ? 2 : 1) * (quota - left));
        return left > 0;
    }

    /** Looks at the spectrum from {@code since} on, and gives probes to what is new there. */
    void survey(long since) {
        long now = ring.end();
        saved = Math.min(SAVINGS, saved + ALLOWANCE * (now - savedAt) / rate);
        savedAt = now;
        pairs.make((now - since) / SpectrumRows.ROW);
        double evenness = spectra.evenness(EVEN_ROWS);
        uneven = evenness < EVEN;
        shakenTo = evenness < UNSHAKEN && searching ? now + (long) (SHAKEN_SECONDS * rate) : shakenTo;
        boolean loud = ascii && (uneven || envelope.isSteady(now));
        for (SpeedProbe probe : probes) {
            probe.loud = loud;
            if (probe.busy) {
                probe.noteRuledOut(ruledOutAt);
            }
            refresh(probe);
            probe.outdone = isOutdone(probe);
            probe.busy &=
                    probe.tones.promise > 0 || isHopeful(probe) || now - probe.startedAt < 4 * TURN_SECONDS * rate;
        }
        for (int started = 0; started < (isThrifty() ? 1 : PROBES); started++) {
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
            long from = Math.max(Math.max(since, ring.start()), now - (isThrifty() ? THRIFTY_REACH : tones.reach));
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

    /** Where in the ring to copy this trial's station from. */
    long onset(SpeedProbe probe, SpeedTrial trial) {
        return probe.onset(trial, ruledOutAt);
    }

    private boolean isForemost(SpeedProbe one) {
        for (SpeedProbe probe : probes) {
            if (probe.busy && probe.tones.promise > one.tones.promise) {
                return false;
            }
        }
        return true;
    }

    private boolean isThrifty() {
        return saved < (uneven ? RESERVE : 0);
    }

    private boolean isConvinced(SpeedProbe probe, boolean last) {
        SpeedTrial trial = probe.best();
        boolean over = ring.end() - trial.gainedAt(trial.leader()) > OVER_SECONDS * rate;
        double needed = (last ? LIKELY : over ? 2 * LIKELY : SURE) + faint * 10 / (10 + trial.channel.ratio());
        if (trial.channel.lopsided()) {
            needed = hasPartner(trial.channel) ? Double.POSITIVE_INFINITY : needed + ALONE;
        }
        if (trial.evidence() <= LIKELY || !searching || probe.backs(trial)) {
            trial.suspect = false;
        } else if (trial.suspect || probe.doubts(trial) || mayBePart(trial)) {
            trial.suspect = true;
            // What both polarities gain is no sign of characters.
            needed += (ascii ? 2 * PART : PART) + trial.runnerUp();
            needed = trial.channel.ratio() > LEAST_BESIDE ? needed : Double.POSITIVE_INFINITY;
        }
        if (ring.end() < shakenTo && !trial.channel.clear() && !probe.backs(trial)) {
            needed += SHAKEN + trial.runnerUp();
        }
        if (searching && trial.baud() == SITOR_BAUD && !(ascii && trial.pace() > FLUENT)) {
            needed += SITOR;
        }
        if (ascii) {
            double least = LEAST_ASCII * (last ? 1 : Math.max(1, trial.baud() / BRIEF_BAUD));
            return isAscii(probe, trial, Math.max(least, needed), last || over);
        }
        boolean clear = over || (probe.margin() > MARGIN && !isOutshone(probe));
        return trial.evidence() > needed && (last || clear || trial.evidence() > PLENTY);
    }

    /** Whether a loud signal is there that this trial does not account for. Loud ASCII would have been backed. */
    private boolean mayBePart(SpeedTrial trial) {
        boolean steady = envelope.isSteady(trial.gainedAt(trial.leader()));
        double share = trial.channel.power() / envelope.power();
        return share < LEAST_SHARE || (steady && (ascii || !trial.channel.clear() || share < 0.25));
    }

    /** With so many speeds and framings, more can pass for ASCII than for Baudot, and more of it can be misread. */
    private boolean isAscii(SpeedProbe probe, SpeedTrial trial, double needed, boolean ended) {
        TwoToneChannel channel = trial.channel;
        boolean backed = probe.backs(trial);
        boolean faint = channel.ratio() < SCREENED_RATIO && channel.balanced() && channel.shiftHz() < WIDEST_FAINT_HZ;
        if (!(channel.ratio() > LEAST_RATIO ? backed || faint : backed && trial.pace() > BRISK)) {
            return false;
        }
        double evidence = trial.evidence();
        boolean settled = probe.margin() > MARGIN + (backed ? 0 : evidence / 5) && !isOutshone(probe);
        return evidence > needed + (backed ? 0 : UNBACKED) + LUCK * Math.abs(trial.clockEvidence())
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

    /** Gives a probe the promise of the best pair that it covers, and that pair's tones if no trial is following them. */
    private void refresh(SpeedProbe probe) {
        Tones best = null;
        for (int i = 0; i < pairs.count(); i++) {
            Tones tones = pairs.get(i);
            best = covers(probe, tones) && (best == null || tones.promise > best.promise) ? tones : best;
        }
        probe.tones.promise = best == null ? 0 : best.promise;
        if (best != null && !probe.best().running()) {
            probe.tones.lowHz = best.lowHz;
            probe.tones.highHz = best.highHz;
        }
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
        // Tones far stronger than any that are being tried need not wait for faint hopes to die.
        boolean urgent = true;
        for (SpeedProbe probe : probes) {
            urgent &= promise > 4 * probe.tones.promise;
        }
        SpeedProbe least = null;
        for (SpeedProbe probe : probes) {
            if (!probe.busy) {
                return probe;
            }
            if ((urgent || !isHopeful(probe)) && (least == null || probe.tones.promise < least.tones.promise)) {
                least = probe;
            }
        }
        boolean due = least != null
                && (ring.end() - least.startedAt > TURN_SECONDS * rate || promise > 2 * least.tones.promise);
        return due ? least : null;
    }
}
