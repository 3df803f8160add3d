package radio.shackhand.modem.fec;

import static radio.shackhand.modem.amtor.AmtorCode.BITS;

/** Decides whether Mode B is present near one frequency, and if so measures it well enough to start copying. */
final class Probe {
    /** Eight seconds: enough for the weakest signal that is worth copying. */
    static final int FRAMES = 63;

    private static final int LONGEST_MS = FRAMES * Channel.BLOCK;

    /** A signal that has just begun shows its clock better in the newest part alone. */
    private static final int RECENT_MS = 3000;

    /** Worth measuring and trying again. Noise gets this far in about one probe out of a hundred. */
    private static final double PROMISING = 11;

    /** An hour of probing is some e^16 tries, which leaves e^8 in hand. A strong signal gets here in four pairs. */
    private static final double CONVINCING = 24;

    /** One code over and over fits every alignment alike, and would print as any of seven. */
    private static final double CLOSEST_RIVAL = 0.7;

    /** Tuned a whole shift away, one tone alone spells an inverted signal, but the other shows no keying. */
    private static final double LEAST_CONTRAST = 1.6;

    private final Expected expected;
    private final Channel channel;
    private final ToneFilter high = new ToneFilter(LONGEST_MS);
    private final ToneFilter low = new ToneFilter(LONGEST_MS);
    private final ToneMeter highMeter = new ToneMeter();
    private final ToneMeter lowMeter = new ToneMeter();
    private final Discriminator lead = new Discriminator(LONGEST_MS);
    private final ClockFinder clocks;
    private final FrameFinder frames;
    private final Fix fix = new Fix();
    private long fromMs;
    private int lengthMs;
    private double offsetMs;

    Probe(Spectrogram spectra, Expected expected) {
        this.expected = expected;
        channel = new Channel(spectra, FRAMES + 1);
        clocks = new ClockFinder(expected.baud(), LONGEST_MS);
        frames = new FrameFinder((int) (LONGEST_MS / expected.limitBit(0)) + 1);
    }

    /** Examines at most {@link #FRAMES} frames. If it returns true, {@link #fix} describes the signal. */
    boolean examine(double centreHz, long fromFrame, long toFrame) {
        fix.centreHz = centreHz;
        fix.shiftHz = expected.shiftHz();
        fix.bitMs = expected.bitMs();
        listen(fromFrame, toFrame);
        double score = tryClocks(0, lengthMs, 2, -1);
        if (lengthMs > RECENT_MS) {
            score = tryClocks(lengthMs - RECENT_MS, lengthMs, 2, score);
        }
        if (score < PROMISING) {
            return false;
        }
        measure();
        int beginsMs = (int) (fix.startMs - fromMs);
        int endsMs = (int) Math.min(lengthMs, endMs() - fromMs + FrameFinder.REPEAT_BITS * fix.bitMs);
        listen(fromFrame, toFrame);
        frames.search(lead, offsetMs, fix.bitMs);
        if (tryClocks(beginsMs, endsMs, 1, frames.score) < CONVINCING) {
            return false;
        }
        measure();
        fix.shiftHz *= frames.inverted ? -1 : 1;
        return frames.rival < CLOSEST_RIVAL * frames.score
                && Math.min(highMeter.contrast(), lowMeter.contrast()) > LEAST_CONTRAST;
    }

    /** The signal that was found, starting at its first pair. */
    Fix fix() {
        return fix;
    }

    /** When the last DX slot that was found ends. */
    double endMs() {
        return timeOf(frames.lastBit + BITS);
    }

    private void listen(long fromFrame, long toFrame) {
        channel.band().shape(fix, fromFrame, toFrame);
        channel.seek(fromFrame);
        while (channel.nextFrame() < toFrame) {
            channel.advance();
        }
        fromMs = fromFrame * Channel.BLOCK;
        lengthMs = (int) (channel.readyMs() - fromMs);
        high.load(channel, fromMs, channel.readyMs(), fix.centreHz + fix.shiftHz / 2, (double) fromMs, 0);
        low.load(channel, fromMs, channel.readyMs(), fix.centreHz - fix.shiftHz / 2, (double) fromMs, 0);
        lead.load(high, low, fromMs, lengthMs, fix.bitMs);
        clocks.load(lead);
    }

    /** Adopts any of the strongest clocks in part of the stretch that beats {@code best}, and returns the new best. */
    private double tryClocks(int beginsMs, int endsMs, int count, double best) {
        clocks.scan(beginsMs, endsMs);
        for (int i = 0; i < count; i++) {
            clocks.next();
            frames.search(lead, clocks.offsetMs, clocks.bitMs);
            if (frames.score > best) {
                best = frames.score;
                offsetMs = clocks.offsetMs;
                fix.bitMs = clocks.bitMs;
            }
        }
        return best;
    }

    private void measure() {
        frames.search(lead, offsetMs, fix.bitMs);
        highMeter.clear();
        lowMeter.clear();
        for (int bit = frames.firstBit; bit <= frames.lastBit; bit += FrameFinder.PAIR_BITS) {
            measureSlot(bit, false);
            measureSlot(bit + FrameFinder.REPEAT_BITS, true);
        }
        double highErrorHz = highMeter.errorHz(fix.bitMs);
        double lowErrorHz = lowMeter.errorHz(fix.bitMs);
        fix.centreHz = expected.limitCentre(fix.centreHz + (highErrorHz + lowErrorHz) / 2);
        fix.shiftHz = expected.limitShift(Math.max(1, fix.shiftHz + highErrorHz - lowErrorHz));
        fix.startMs = timeOf(frames.firstBit);
    }

    private void measureSlot(int bit, boolean repeat) {
        int code = frames.code(bit, repeat);
        int highBits = frames.inverted ? ~code : code;
        highMeter.add(high, timeOf(bit), fix.bitMs, highBits);
        lowMeter.add(low, timeOf(bit), fix.bitMs, ~highBits);
    }

    private double timeOf(int bit) {
        return fromMs + offsetMs + bit * fix.bitMs;
    }
}
