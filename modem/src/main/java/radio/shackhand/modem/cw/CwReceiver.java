package radio.shackhand.modem.cw;

import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.dsp.SampleRing;

/** Finds and copies Morse. Work is paced by samples, so the text does not depend on the size of the blocks. */
final class CwReceiver implements Receiver {
    /** Both stations of a contact and two neighbours. */
    private static final int CHANNELS = 4;

    /** The ticks that new channels may catch up by in each tick, all told. This bounds the work in a block. */
    private static final int CATCH_UP = 10;

    /** A channel that has not been sighted for this long is closed. */
    private static final int UNSEEN = Ticks.of(4);

    /** Voices and data are sighted all over the band. What has not shown itself to be a tone is tried only so often. */
    private static final long TRIAL_EVERY = PitchChannel.REWIND;

    private static final int TRIALS_AT_ONCE = 6;

    /** 16 s, so that a tone can be copied from before it was noticed. */
    private final SampleRing ring = new SampleRing(1 << 17);

    private final ToneFinder.Sighting sighting = this::sight;
    private final Tracker tracker = new Tracker(ring);
    private final ShiftKeying shiftKeying = new ShiftKeying();
    private final Resampler resampler;
    private final ToneFinder finder;
    private final PitchChannel[] channels;
    private final ChannelChooser chooser;
    private long nextTrial = Long.MIN_VALUE;

    CwReceiver(int rate, OptionalDouble centreHz, OptionalDouble wpm, TextSink text) {
        resampler = new Resampler(rate, Ticks.RATE, this::take);
        finder = new ToneFinder(centreHz);
        channels = Stream.generate(() -> new PitchChannel(shiftKeying, tracker, wpm))
                .limit(CHANNELS)
                .toArray(PitchChannel[]::new);
        chooser = new ChannelChooser(channels, ring, tracker, new WordSpacer(text));
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    @Override
    public void finish() {
        resampler.accept(new float[resampler.delay()], resampler.delay());
        float[] silence = new float[(PitchChannel.DELAY + Ticks.of(0.2)) * Ticks.SAMPLES];
        take(silence, silence.length);
        followTracks();
        // A channel that follows a track runs this far behind.
        for (int i = 0; i < Tracker.DELAY * Ticks.SAMPLES; i++) {
            ring.add(0);
        }
        for (PitchChannel channel : channels) {
            if (channel.active()) {
                channel.advance(ring, Integer.MAX_VALUE);
                channel.finish();
            }
        }
        chooser.preside(true);
    }

    private void take(float[] samples, int count) {
        for (int i = 0; i < count; i++) {
            ring.add(Limits.orSilence(samples[i], Limits.VERY_LOUD));
            if (ring.end() % Ticks.SAMPLES == 0) {
                tick();
            }
        }
    }

    private void tick() {
        int spare = CATCH_UP;
        for (PitchChannel channel : channels) {
            if (channel.active()) {
                spare -= Math.max(0, channel.advance(ring, 1 + spare) - 1);
            }
        }
        if (ring.end() % ShiftKeying.HOP == 0) {
            shiftKeying.look(ring);
        }
        if (ring.end() % ToneFinder.HOP == 0) {
            finder.look(ring, tracker);
        }
        if (ring.end() % (4 * ToneFinder.HOP) == 0) {
            followTracks();
            finder.report(sighting);
            chooser.preside(false);
            closeIdleChannels();
        }
    }

    private void followTracks() {
        long now = now();
        for (Track track : tracker.tracks) {
            if (track.silence((double) now - Tracker.DELAY) < Ticks.of(0.5)) {
                track.wanted |= finder.covers(track.last().hz) || finder.covers(track.hzAt(track.start()));
                PitchChannel spare =
                        track.moving && track.clean() && track.wanted && !track.followed ? heir(track) : null;
                if (spare != null) {
                    spare.follow(track, now);
                }
            }
        }
        for (PitchChannel channel : channels) {
            Track track = channel.track();
            double silence = track == null ? 0 : track.silence((double) now - Tracker.DELAY);
            if (silence > MorseSquelch.SILENCE) {
                channel.stopFollowing();
            } else if (track != null && (silence < Ticks.of(0.5) || channel.pending())) {
                channel.sight(channel.tunedHz(), track.swing(), now);
            }
        }
    }

    /** The channel to follow a track: one that it has itself drawn to a pitch, if there is one. */
    private @Nullable PitchChannel heir(Track track) {
        long now = now();
        for (PitchChannel channel : channels) {
            if (channel.active()
                    && channel.track() == null
                    && !channel.equals(chooser.speaker())
                    && track.equals(tracker.sender(channel.tunedHz(), now - PitchChannel.REWIND, now))) {
                return channel;
            }
        }
        return spare(track.swing());
    }

    private void sight(double hz, double swing) {
        if (tracker.onTrail(hz, now())) {
            return;
        }
        PitchChannel nearest = null;
        double distance = PitchChannel.WIDTH_HZ;
        for (PitchChannel channel : channels) {
            if (channel.active() && channel.track() == null && Math.abs(channel.tunedHz() - hz) < distance) {
                distance = Math.abs(channel.tunedHz() - hz);
                nearest = channel;
            }
        }
        nearest = nearest == null ? open(hz, swing) : nearest;
        if (nearest != null) {
            nearest.sight(hz, swing, now());
        }
    }

    private @Nullable PitchChannel open(double hz, double swing) {
        long now = now();
        PitchChannel spare = spare(swing);
        Track tone = spare == null ? null : tracker.toneAt(hz, now);
        if (spare == null || (tone == null && now < nextTrial)) {
            return null;
        }
        if (tone == null) {
            nextTrial = Math.max(nextTrial, now - TRIALS_AT_ONCE * TRIAL_EVERY) + Math.min(now, TRIAL_EVERY);
        }
        spare.open(hz, tone, now);
        if ((tone == null && nextTrial > now - TRIAL_EVERY) || shiftKeying.at(hz, now - Ticks.of(1), now)) {
            spare.squelch.expectOtherSound(now);
        }
        return spare;
    }

    private long now() {
        return ring.end() / Ticks.SAMPLES;
    }

    /** A channel in use is given up only for a clearly better tone. */
    private @Nullable PitchChannel spare(double swing) {
        long now = now();
        PitchChannel spare = null;
        double least = swing / 2;
        for (PitchChannel channel : channels) {
            boolean promising = channel.pending() || channel.track() != null;
            double worth = channel.active() ? channel.swing(now) * (promising ? 10 : 1) : -1;
            if (worth < least && !channel.equals(chooser.speaker()) && !(promising && loudest(channel))) {
                least = worth;
                spare = channel;
            }
        }
        return spare;
    }

    private boolean loudest(PitchChannel channel) {
        long now = now();
        for (PitchChannel other : channels) {
            if (other.active() && other.swing(now) > channel.swing(now)) {
                return false;
            }
        }
        return true;
    }

    private void closeIdleChannels() {
        for (PitchChannel channel : channels) {
            boolean idle = !channel.pending() && now() - channel.sighted() > UNSEEN;
            if (channel.active() && (idle || wasted(channel)) && !channel.equals(chooser.speaker())) {
                channel.close();
            }
        }
    }

    /** The loudest part of some other sound keeps its channel, as does a tone, which would only be opened again. */
    private boolean wasted(PitchChannel channel) {
        return channel.squelch.hopeless()
                && channel.track() == null
                && !loudest(channel)
                && tracker.toneAt(channel.tunedHz(), now()) == null;
    }

    @Override
    public boolean locked() {
        return chooser.speaker() != null;
    }

    @Override
    public double centreHz() {
        PitchChannel speaker = chooser.speaker();
        return speaker == null ? Double.NaN : speaker.toneHz();
    }

    @Override
    public double snrDb() {
        PitchChannel speaker = chooser.speaker();
        return speaker == null ? Double.NaN : speaker.snrDb();
    }

    @Override
    public double baud() {
        PitchChannel speaker = chooser.speaker();
        return speaker == null ? Double.NaN : speaker.baud();
    }

    @Override
    public double wordsPerMinute() {
        return baud() * CwMode.WPM_PER_BAUD;
    }
}
