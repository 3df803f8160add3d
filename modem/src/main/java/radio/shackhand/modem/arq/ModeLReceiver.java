package radio.shackhand.modem.arq;

import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.Tuning;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Mode L. It follows whichever station is sending blocks, and searches afresh whenever one fails to come, so it needs to
 * hear neither the call nor the changeover nor the other station. It reads three seconds behind the audio, which lets
 * a search look ahead and still lose nothing.
 */
final class ModeLReceiver implements Receiver {
    private static final int LOOK_AHEAD =
            BlockTrack.TRIAL_CYCLES * ArqFormat.CYCLE + ArqFormat.BLOCK + 2 * ArqFormat.CODE;

    /** How far the stations of one contact may be from each other, and from a centre that the operator gives. */
    private static final double NEARBY_HZ = 102;

    /** Good blocks that prove a new contact, and the other station of a known one, whose over may be that short. */
    private static final int BLOCKS_TO_LOCK = 3;

    private static final int BLOCKS_TO_CHANGE = 2;

    /** Signals stronger than a contact that it can be found beside. */
    private static final int MOST_DECOYS = 2;

    /** Other readings of one signal that are tried beside the first. */
    private static final int MOST_RIVALS = 4;

    /** Cycles between searches of the whole band. A trial looks so far ahead that a new contact still loses no block. */
    private static final int REST = BlockTrack.TRIAL_CYCLES - BLOCKS_TO_LOCK;

    /** Cycles with no good block until poor ones are no longer read, and until the rest of the band is searched. */
    private static final int FADE = 8;

    private static final int LOYALTY = Link.PATIENCE;

    private final SampleRing ring = new SampleRing(ArqFormat.KEPT);
    private final ControlTrack controls = new ControlTrack(ring);
    private final Resampler resampler;
    private final BandSearch search;
    private final BlockPrinter transcript;
    private BlockTrack sender = new BlockTrack(ring);
    private BlockTrack trial = new BlockTrack(ring);
    private BlockTrack rival = new BlockTrack(ring);
    private boolean following;
    private boolean sending;
    private int silentCycles;
    private int rest;

    /** The next block to read starts within a cycle after this. */
    private long cursor = -ArqFormat.BIT;

    ModeLReceiver(int rate, Tuning tuning, TextSink text) {
        // Another baud rate is resampled until its bits have the usual length, which moves every frequency too.
        int scaledRate = (int) Math.round(ArqFormat.BIT * tuning.baud().orElse(ArqFormat.BAUD));
        double scale = (double) ArqFormat.RATE / scaledRate;
        double margin = tuning.centreHz().isPresent() ? NEARBY_HZ : 0;
        search = new BandSearch(
                ring,
                scale * tuning.centreHz().orElse(ArqFormat.LOWEST_CENTRE_HZ) - margin,
                scale * tuning.centreHz().orElse(ArqFormat.HIGHEST_CENTRE_HZ) + margin,
                scale * tuning.shiftHz().orElse(ArqFormat.SHIFT_HZ),
                BlockTrack.TRIAL_CYCLES);
        resampler = new Resampler(rate, scaledRate, this::take);
        transcript = new BlockPrinter(text);
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    @Override
    public void finish() {
        resampler.accept(new float[resampler.delay()], resampler.delay());
        take(new float[LOOK_AHEAD], LOOK_AHEAD);
        transcript.finish();
    }

    private void take(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            ring.add(Limits.orSilence(samples[i], Limits.LOUD));
            if (ring.end() >= cursor + LOOK_AHEAD) {
                cycle();
            }
        }
    }

    private void cycle() {
        BlockOdds odds = following ? sender.read() : null;
        if ((odds == null || !sending || !odds.solid()) && findSender()) {
            odds = sender.read();
        }
        if (odds == null) {
            cursor += ArqFormat.CYCLE;
            return;
        }
        transcript.control(controls.read(sender.start()));
        // After so long, one good block is likelier to be another mode's, and only a search may resume the contact.
        silentCycles = silentCycles < LOYALTY && sender.proven() ? 0 : silentCycles + 1;
        if (silentCycles < FADE && (odds.solid() || (odds.legible() && sending))) {
            sending = transcript.block(odds);
        } else {
            transcript.unheard();
        }
        if (silentCycles == FADE) {
            transcript.flush();
        } else if (silentCycles == Link.CALLS) {
            transcript.finish();
            following = false;
        }
        sender.next();
        cursor = sender.start() - ArqFormat.CYCLE / 2;
    }

    private boolean findSender() {
        if (following && silentCycles < LOYALTY) {
            search.allow(sender.centreHz(), NEARBY_HZ);
            return tryNearby(BlockTrack.TRIAL_CYCLES) || tryNearby(BLOCKS_TO_CHANGE);
        }
        if (rest-- > 0) {
            return false;
        }
        rest = REST;
        search.allow(0, Double.POSITIVE_INFINITY);
        for (int decoys = 0; decoys <= MOST_DECOYS && search.find(cursor, BlockTrack.TRIAL_CYCLES); decoys++) {
            double foundHz = search.centreHz();
            boolean mayHideOthers = search.promising();
            if (!search.unbroken() && confirm(BLOCKS_TO_LOCK)) {
                return adopt();
            }
            if (!mayHideOthers) {
                break;
            }
            search.bar(foundHz);
        }
        return false;
    }

    /** Until the other station's blocks begin, the one that we follow may only have faded. */
    private boolean tryNearby(int cycles) {
        return search.find(cursor, cycles)
                && !isSender(search.start(), search.signedShiftHz())
                && confirm(BLOCKS_TO_CHANGE)
                && (trial.wasSolid(0) || (!sending && cycles == BlockTrack.TRIAL_CYCLES))
                && adopt();
    }

    /** Leaves the best reading in the trial. Two codes and a piece of the answer can pass for a block too. */
    private boolean confirm(int blocks) {
        boolean confirmed = trial.confirm(search, search.start(), blocks);
        int rivals = search.promising() ? MOST_RIVALS : 0;
        // In a fade a search can propose the sender's own blocks, a few bits out.
        if (confirmed && following && Math.abs(trial.start() - sender.start()) < ArqFormat.CODE) {
            challenge(sender.start(), blocks, true);
        }
        for (int tried = 0; tried < rivals && search.findAnother(tried % 2 == 0); tried++) {
            confirmed |= challenge(search.start(), blocks, confirmed);
        }
        return confirmed;
    }

    /** Whether blocks that start here have taken the trial's place. */
    private boolean challenge(long start, int blocks, boolean trialHolds) {
        if (!rival.confirm(search, start, blocks) || (trialHolds && rival.fit() <= trial.fit())) {
            return false;
        }
        BlockTrack spare = trial;
        trial = rival;
        rival = spare;
        return true;
    }

    private boolean adopt() {
        if (following && Math.abs(trial.centreHz() - sender.centreHz()) > 2 * NEARBY_HZ) {
            transcript.finish();
        } else if (following && isSender(trial.start(), trial.signedShiftHz())) {
            return false;
        }
        BlockTrack spare = sender;
        sender = trial;
        trial = spare;
        // What comes just before a changeover is the other station's, but a first block may only be weak.
        sending = !following;
        following = true;
        silentCycles = 0;
        controls.start(sender);
        transcript.newSender();
        return true;
    }

    /** After a long fade the track is worth less than a fresh one, even of the same station. */
    private boolean isSender(long start, double signedShiftHz) {
        return silentCycles < FADE
                && signedShiftHz == sender.signedShiftHz()
                && Math.abs(start - sender.start()) < ArqFormat.BIT / 3;
    }
}
