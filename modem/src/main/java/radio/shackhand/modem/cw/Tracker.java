package radio.shackhand.modem.cw;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/**
 * Gives each stroke to the station that sent it. It waits a second first, because only what comes next tells a station
 * that has moved from a neighbour that has begun.
 */
final class Tracker {
    private static final int FORESIGHT = Ticks.of(1);

    /** How far behind the audio the tracks are complete, even across a mark that a step cut too short to show. */
    static final int DELAY = FORESIGHT + Ticks.of(0.3);

    /** The widest step of a dial. One that is chasing a station may make twice this. */
    private static final double STEP_HZ = 500;

    /** The longest gap in which a moving station may move again. A steady one that moves in a pause is another station. */
    private static final int MOVING_GAP = Ticks.of(3.5);

    /** The same for a station that has only just begun. */
    private static final int EARLY_GAP = Ticks.of(1.6);

    /** The logs of how much the power may change over a step, 7 dB, and over a bend in a slide, 12 dB. */
    private static final double STEP_CHANGE = 1.6;

    private static final double BEND_CHANGE = 2.8;

    /** By this much the two strokes of a step may seem to overlap. */
    private static final int BLUR = Ticks.of(0.04);

    /** How far from a channel's pitch a station is heard in it. */
    private static final double EARSHOT_HZ = 120;

    final Track[] tracks = Stream.generate(Track::new).limit(16).toArray(Track[]::new);

    /** In order of their starts. */
    private final Stroke[] waiting = Stream.generate(Stroke::new).limit(96).toArray(Stroke[]::new);

    private final StrokeFinder finder = new StrokeFinder(this::queue);
    private final Mixer oldPitch = new Mixer();
    private final Mixer newPitch = new Mixer();
    private final SampleRing ring;
    private int count;

    Tracker(SampleRing ring) {
        this.ring = ring;
    }

    void look(double[] powers, long tick) {
        finder.look(powers, tick);
        while (count > 0 && tick - waiting[0].start > FORESIGHT) {
            Stroke oldest = waiting[0];
            place(oldest);
            System.arraycopy(waiting, 1, waiting, 0, --count);
            waiting[count] = oldest;
        }
    }

    /** The station that was loudest at a pitch during a span. */
    @Nullable
    Track sender(double hz, long from, long to) {
        Track loudest = null;
        double most = 0;
        for (Track track : tracks) {
            double energy = track.energy(hz, EARSHOT_HZ, from, to);
            if (energy > most) {
                most = energy;
                loudest = track;
            }
        }
        return loudest;
    }

    /** Whether what has lately been seen at a pitch is a station that is followed, and may since have moved on. */
    boolean onTrail(double hz, long now) {
        boolean near = false;
        for (Track track : tracks) {
            if (track.followed) {
                double ahead = DELAY / 2.0;
                if (Math.abs(track.expectedHz(now - ahead) - hz) < 25 + Math.abs(track.slope()) * ahead) {
                    return true;
                }
                near |= track.energy(hz, PitchChannel.WIDTH_HZ, now - PitchChannel.REWIND, now) > 0;
            }
        }
        Track sender = near ? sender(hz, now - PitchChannel.REWIND, now) : null;
        return sender != null && sender.followed;
    }

    /** How many pitches have lately sounded at no more than 15 dB below this power. */
    int crowd(double power, long now) {
        int crowd = 0;
        for (Track track : tracks) {
            crowd += track.silence((double) now) < Ticks.of(3) && track.power() > power / 30 ? 1 : 0;
        }
        return crowd;
    }

    /** The track that is now at a pitch, if it is that of a clean tone. */
    @Nullable
    Track toneAt(double hz, long now) {
        for (Track track : tracks) {
            boolean here =
                    track.silence((double) now) < 2 * DELAY && Math.abs(track.last().hz - hz) < PitchChannel.WIDTH_HZ;
            if (here && track.settled() && track.clean()) {
                return track;
            }
        }
        return null;
    }

    private void queue(Stroke stroke) {
        if (count < waiting.length) {
            Stroke spare = waiting[count];
            spare.copy(stroke);
            for (int i = 0; i < count; i++) {
                spare.repeats = waiting[i].matches(spare) ? waiting[i].repeats + 1 : spare.repeats;
            }
            // Dots are too short to be judged one by one.
            spare.clean |= spare.repeats >= 2;
            int at = count++;
            for (; at > 0 && waiting[at - 1].start > stroke.start; at--) {
                waiting[at] = waiting[at - 1];
            }
            waiting[at] = spare;
        }
    }

    private void place(Stroke stroke) {
        Track best = null;
        double least = Double.POSITIVE_INFINITY;
        for (Track track : tracks) {
            double cost = cost(track, stroke);
            if (cost < least) {
                least = cost;
                best = track;
            }
        }
        if (best == null) {
            spare(stroke.start).begin(stroke);
        } else {
            best.moving |= best.settled() && leaves(best, stroke);
            boolean stepped = best.clean() && Math.abs(stroke.hz - best.expectedHz(stroke.middle())) > 30;
            stroke.from = stepped ? stepBetween(best.last(), stroke) : (best.last().end + stroke.start) / 2;
            best.add(stroke);
        }
    }

    /** The moment of a step, from the audio: spectra are too coarse, and a mark that it cuts short makes no stroke. */
    private double stepBetween(Stroke before, Stroke after) {
        oldPitch.tune(before.hzAt(before.end));
        newPitch.tune(after.hzAt(after.start));
        long best = (long) Math.max(before.start, before.end - BLUR);
        double lead = 0;
        double most = 0;
        for (long tick = best; tick < Math.min(after.end, after.start + BLUR); tick++) {
            oldPitch.mix(ring, tick + Mixer.DELAY);
            newPitch.mix(ring, tick + Mixer.DELAY);
            lead += RunningSums.power(oldPitch.re, oldPitch.im) - RunningSums.power(newPitch.re, newPitch.im);
            if (lead > most) {
                most = lead;
                best = tick + 1;
            }
        }
        return best;
    }

    /** The track that would be missed least. */
    private Track spare(double now) {
        Track spare = tracks[0];
        double most = Double.NEGATIVE_INFINITY;
        for (Track track : tracks) {
            double idle = track.followed ? -1e9 : track.silence(now) + (track.settled() ? 0 : Ticks.of(3));
            if (idle > most) {
                most = idle;
                spare = track;
            }
        }
        return spare;
    }

    /** How ill a stroke fits a track. Infinite if it cannot be the same station's. */
    private double cost(Track track, Stroke stroke) {
        double gap = track.silence(stroke.start);
        if (gap < -BLUR || gap > MorseSquelch.SILENCE) {
            return Double.POSITIVE_INFINITY;
        }
        double seconds = Math.max(0, gap) / Ticks.A_SECOND;
        double slide = track.expectedHz(stroke.middle()) - track.last().hz;
        double rise = stroke.hz - track.last().hz;
        double miss = track.moving
                ? Math.min(Math.abs(rise - slide), Math.abs(rise) + Math.min(10, Math.abs(slide) / 2))
                : Math.min(Math.abs(rise - slide) + Math.abs(slide) / 8, Math.abs(stroke.hz - track.usualHz()));
        boolean sliding = track.moving || (track.clean() && Math.abs(slide) > 2 * Track.STEADY_HZ);
        double leeway = Track.STEADY_HZ + (sliding ? 5 + 10 * seconds + 0.2 * Math.abs(slide) : 0);
        double change = Math.abs(Math.log(stroke.power / track.power()));
        boolean fits = miss < leeway && (track.settled() || gap < (sliding ? MOVING_GAP : EARLY_GAP));
        if (!fits && !mayMove(track, stroke, miss, change)) {
            return Double.POSITIVE_INFINITY;
        }
        return 2 * Math.log(1 + miss / leeway) + 0.7 * seconds + 0.7 * change + (track.settled() ? 0 : 2);
    }

    private boolean mayMove(Track track, Stroke stroke, double miss, double change) {
        double gap = track.silence(stroke.start);
        // The part of a mark that a step leaves may be too short to show its power.
        boolean stub = gap < BLUR && stroke.end - stroke.start < 2 * BLUR;
        boolean bend = miss < 25 + Track.STEEPEST * Math.max(0, gap);
        if (gap > (track.moving ? MOVING_GAP : bend && !track.settled() ? EARLY_GAP : track.wordGap())
                || miss > (track.moving ? 2 : 1) * STEP_HZ
                || change > (bend || stub ? BEND_CHANGE : STEP_CHANGE)) {
            return false;
        }
        boolean free = track.moving || (bend && !track.settled());
        return (free || leaves(track, stroke)) && !bothGoOn(track, stroke, bend);
    }

    /** Whether this stroke is off the track's usual pitch, and so is most of the sound that follows near the two. */
    private boolean leaves(Track track, Stroke stroke) {
        double usualHz = track.usualHz();
        if (Math.abs(stroke.hz - usualHz) < Track.STEADY_HZ) {
            return false;
        }
        double stays = 0;
        double goes = 0;
        for (int i = 1; i < count; i++) {
            Stroke next = waiting[i];
            if (Math.abs(next.hz - usualHz) < Track.STEADY_HZ) {
                stays += next.energy();
            } else if (next.clean
                    && Math.abs(next.hz - stroke.hz) < 25 + Track.STEEPEST * (next.middle() - stroke.middle())
                    && !others(track, next)) {
                goes += next.energy();
            }
        }
        return goes > stays && goes + (stroke.clean ? stroke.energy() : 0) > track.power() * Ticks.of(0.08);
    }

    /** Whether a stroke is on the pitch of another station, which keeps to it. */
    private boolean others(Track track, Stroke stroke) {
        for (Track other : tracks) {
            if (!other.equals(track)
                    && other.settled()
                    && !other.moving
                    && other.silence(stroke.start) < MorseSquelch.SILENCE
                    && Math.abs(stroke.hz - other.usualHz()) < Track.STEADY_HZ) {
                return true;
            }
        }
        return false;
    }

    /** Whether the old pitch is heard again beside the new: at the same time, or after a step, soon. */
    private boolean bothGoOn(Track track, Stroke stroke, boolean bend) {
        for (int i = 1; i < count; i++) {
            Stroke old = waiting[i];
            double off = Math.abs(old.hz - track.expectedHz(old.middle()));
            if (off > 20 || old.power < track.power() / 10 || off > Math.abs(old.hz - stroke.hz)) {
                continue;
            }
            if (!bend && (!track.moving || old.start - stroke.start < Ticks.of(0.3))) {
                return true;
            }
            for (int j = 0; j < count; j++) {
                Stroke next = waiting[j];
                if (j != i && Math.abs(next.hz - stroke.hz) < 20 && next.overlap(old.start, old.end) > BLUR) {
                    return true;
                }
            }
        }
        return false;
    }
}
