package radio.shackhand.modem.cw;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.dsp.SampleRing;

/** Decides which channel is printed. A station keeps the floor until it stops, or a far louder one speaks. */
final class ChannelChooser {
    /** The ratio of power that takes the floor from a station still sending: 10 dB, which fading seldom makes up. */
    private static final double LOUDER = 10;

    /** How long a letter waits to see whether a louder tone is Morse, and so perhaps the cause of it. */
    private static final int PATIENCE = Ticks.of(9);

    /** The silence after which the other station of a contact has the floor. */
    private static final int TURN = Ticks.of(2.5);

    /** The same for a station that was heard talking over the last, and so is no party to the contact. */
    private static final int BYSTANDER_TURN = Ticks.of(8);

    /** A station that talks over no more than this many letters only began too soon. */
    private static final int DOUBLING = 5;

    /** A channel this near to the speaker hears the speaker's own letters, which are no sign of a bystander. */
    private static final double EARSHOT_HZ = 2 * PitchChannel.WIDTH_HZ;

    private final PitchChannel[] channels;
    private final SampleRing ring;
    private final Tracker tracker;
    private final WordSpacer spacer;
    private @Nullable PitchChannel speaker;
    private double printedHz;
    private long printedFrom;
    private long printedUntil = Long.MIN_VALUE / 2;

    ChannelChooser(PitchChannel[] channels, SampleRing ring, Tracker tracker, WordSpacer spacer) {
        this.channels = channels;
        this.ring = ring;
        this.tracker = tracker;
        this.spacer = spacer;
    }

    @Nullable
    PitchChannel speaker() {
        return speaker;
    }

    /** @param ended whether the audio is over, so that there is nothing to wait for */
    void preside(boolean ended) {
        handOver();
        vouch();
        for (PitchChannel next = choose(ended); next != null; next = choose(ended)) {
            if (!next.equals(speaker)) {
                spacer.endLine();
                speaker = next;
            }
            Letter letter = next.squelch.passed.remove();
            next.overlaps = 0;
            printedUntil = letter.end;
            printedFrom = letter.start;
            printedHz = letter.hz;
            spacer.add(letter);
        }
        PitchChannel last = speaker;
        if (last != null
                && (ended || (!last.pending() && last.searchedUntil() - printedUntil > MorseSquelch.SILENCE))) {
            spacer.endLine();
            speaker = null;
        }
    }

    /** A station is not passed over because a weaker one with a better fist has proved itself first. */
    private void vouch() {
        for (PitchChannel proven : channels) {
            for (PitchChannel other : channels) {
                if (!proven.squelch.passed.isEmpty() && other.power() > proven.power()) {
                    other.squelch.trustCrowd(proven.squelch.passed.get(0).start);
                }
            }
        }
    }

    /** A speaker that has begun to move keeps the floor, in the channel that follows it. */
    private void handOver() {
        PitchChannel last = speaker;
        if (last != null && last.track() == null) {
            Track sender = tracker.sender(printedHz, printedFrom, printedUntil);
            for (PitchChannel channel : channels) {
                if (sender != null && sender.equals(channel.track())) {
                    channel.succeed(last);
                    speaker = channel;
                }
            }
        }
    }

    /** Whether a letter is a piece of a station that another channel is tuned to, or is following. */
    private boolean misheard(PitchChannel channel, Letter letter) {
        long now = ring.end() / Ticks.SAMPLES;
        for (PitchChannel other : channels) {
            boolean beside = other.pending() && Math.abs(other.tunedHz() - letter.hz) < EARSHOT_HZ;
            if (beside && other.swing(now) > 3 * channel.swing(now) && letter.faint() && !channel.equals(speaker)) {
                return true;
            }
        }
        Track sender = tracker.sender(letter.hz, letter.start, letter.end);
        return sender != null && sender.followed && !sender.equals(channel.track());
    }

    private @Nullable PitchChannel choose(boolean ended) {
        PitchChannel rival = null;
        for (PitchChannel channel : channels) {
            Letters letters = channel.squelch.passed;
            while (!letters.isEmpty()) {
                Letter letter = letters.get(0);
                boolean printed = (channel.equals(speaker) ? letter.middle() : letter.start) < printedUntil;
                boolean misheard = misheard(channel, letter);
                if (!printed && !misheard) {
                    break;
                }
                letters.remove();
                boolean bystander =
                        !misheard && !channel.equals(speaker) && Math.abs(letter.hz - printedHz) > EARSHOT_HZ;
                channel.overlaps += bystander ? 1 : 0;
            }
            if (!channel.pending()) {
                channel.overlaps = 0;
            }
            if (!channel.equals(speaker) && !letters.isEmpty() && mayFollow(channel, ended)) {
                rival = rival == null || goesFirst(channel, rival) ? channel : rival;
            }
        }
        PitchChannel last = speaker;
        if (last != null && !last.squelch.passed.isEmpty() && (rival == null || goesFirst(last, rival))) {
            return ended || !inDoubt(last, LOUDER) ? last : null;
        }
        return rival != null && (ended || !inDoubt(rival, 1)) ? rival : null;
    }

    private boolean mayFollow(PitchChannel channel, boolean ended) {
        PitchChannel last = speaker;
        if (last != null && channel.power() > LOUDER * last.power()) {
            return true;
        }
        Letters letters = channel.squelch.passed;
        if (channel.overlaps > DOUBLING) {
            return letters.get(letters.size() - 1).end - printedUntil > BYSTANDER_TURN;
        }
        if (last == null) {
            return true;
        }
        if (!last.squelch.passed.isEmpty()) {
            // A quick reply that fits within the speaker's pause.
            long resumed = last.squelch.passed.get(0).start;
            return resumed - printedUntil > TURN / 2 && letters.get(letters.size() - 1).end < resumed;
        }
        return ended
                || ring.end() / Ticks.SAMPLES - letters.get(0).end > PATIENCE
                || (!last.pending() && last.searchedUntil() - printedUntil > TURN);
    }

    /** Of two that speak at once the louder goes first, and otherwise the earlier. */
    private boolean goesFirst(PitchChannel one, PitchChannel other) {
        Letters ones = one.squelch.passed;
        Letters others = other.squelch.passed;
        if (ones.get(ones.size() - 1).end < others.get(0).start) {
            return true;
        }
        return others.get(others.size() - 1).end >= ones.get(0).start && one.power() > other.power();
    }

    private boolean inDoubt(PitchChannel channel, double louder) {
        long now = ring.end() / Ticks.SAMPLES;
        for (PitchChannel other : channels) {
            boolean undecided = other.squelch.passed.isEmpty() && (other.pending() || other.behind(ring));
            if (undecided && !other.equals(channel) && other.swing(now) > louder * channel.swing(now)) {
                return now - channel.squelch.passed.get(0).end < PATIENCE;
            }
        }
        return false;
    }
}
