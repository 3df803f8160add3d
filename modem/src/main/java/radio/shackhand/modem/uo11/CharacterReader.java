package radio.shackhand.modem.uo11;

import static radio.shackhand.modem.uo11.CharacterFinder.PERIOD;
import static radio.shackhand.modem.uo11.ToneHistory.BIT;
import static radio.shackhand.modem.uo11.ToneHistory.HIGH;
import static radio.shackhand.modem.uo11.ToneHistory.LOW;

import java.util.Arrays;
import java.util.stream.IntStream;
import radio.shackhand.modem.dsp.Bessel;

/**
 * Reads each character against what its neighbours show of the two tones: their levels, their noise and their phases.
 * It knows nothing of the audio beyond those neighbours, so nothing that it has heard can deafen it.
 */
final class CharacterReader implements CharacterFinder.Found {
    /** Characters on each side that give the levels. Each is read twice, so that those ahead have been read once. */
    private static final int REACH = 16;

    /** Characters on each side that give the phases. */
    private static final int PHASE_REACH = 4;

    /** No character waits longer than this many samples for neighbours. */
    static final int PATIENCE = CharacterFinder.LAG + 3 * REACH * PERIOD;

    /** Characters that so many samples part are not neighbours, since another sound may have come before a lead-in. */
    private static final int LONG_PAUSE = 8 * PERIOD;

    /** FM clicks make no bit surer than these log odds. */
    private static final double SUREST = 12;

    /** How likely each word is: never with odd parity, and seldom a control code other than a line end or a tab. */
    private static final double[] USUAL = IntStream.range(0, 256)
            .mapToDouble(word -> Integer.bitCount(word) % 2 == 1 ? 0 : Squelch.prints((char) (word & 0x7F)) ? 1 : 0.02)
            .toArray();

    /** A code that has a smaller share of the odds prints as an underscore. */
    private static final double READABLE = 0.25;

    /** The bits beside one are themselves doubtful, so their phase counts for only this share. */
    private static final double RUN_TRUST = 0.6;

    /** A character with this many times the spill of a group nearby is the noise next to a signal. */
    private static final double STRAY = 2.5;

    /** The spill of a signal of about 14 dB, which no other sound comes near. */
    private static final double SPOTLESS = 0.02;

    /** How many characters make a group. */
    private static final int GROUP = 5;

    private final ToneHistory history;
    private final Squelch squelch;
    private final Frame[] frames = new Frame[4 * REACH];
    private final ToneSums[] around = {new ToneSums(), new ToneSums()};

    // By tone: its turn in radians a bit, and the phase foretold for the middle bit.
    private final double[] turns = new double[2];
    private final double[] phases = new double[2];

    /** For each bit, the log odds of a mark. */
    private final double[] odds = new double[Frame.BITS];

    private final double[] runRe = new double[Frame.BITS];
    private final double[] runIm = new double[Frame.BITS];
    private final double[] weights = new double[256];
    private long taken;
    private long drafted;
    private long printed;

    // The code of the character last read, and its share of the odds.
    private int likeliest;
    private double share;

    CharacterReader(ToneHistory history, Squelch squelch) {
        this.history = history;
        this.squelch = squelch;
        Arrays.setAll(frames, i -> new Frame());
    }

    @Override
    public void character(long time, int mark, long gap, double doubt) {
        frame(taken).take(history, time, mark, gap < PERIOD - BIT / 2 ? Frame.BITS - 1 : Frame.BITS, doubt);
        Frame before = frame(Math.max(0, taken - 1));
        frame(taken).first = time - before.time > LONG_PAUSE ? taken : before.first;
        sum(taken, LOW);
        sum(taken, HIGH);
        taken++;
        if (taken - drafted > REACH) {
            read(drafted++);
        }
        if (drafted - printed > REACH) {
            print(printed++);
        }
    }

    /** Reads the characters that have waited too long for neighbours. */
    void advance(long now) {
        while (drafted < taken && now - frame(drafted).time > PATIENCE - REACH * PERIOD) {
            read(drafted++);
        }
        while (printed < drafted && now - frame(printed).time > PATIENCE) {
            print(printed++);
        }
    }

    private Frame frame(long index) {
        return frames[(int) (index % frames.length)];
    }

    private void print(long index) {
        Frame frame = frame(index);
        double evidence = judge(index, read(index) - frame.doubt);
        double ratio = (around[LOW].ratio() + around[HIGH].ratio()) / 2;
        squelch.take(share < READABLE ? '_' : (char) likeliest, evidence, frame.time, ratio);
    }

    /** Other sounds can frame well by chance. This weighs the framing of the character just read against its sound. */
    private double judge(long index, double framing) {
        double spill = frame(index).spill();
        if (share < READABLE) {
            return Math.min(framing, -1);
        }
        if (frame(index).isClear()) {
            // Its evidence counts twice, or more just after a lead-in, so that a short text prints.
            boolean opening = spill < SPOTLESS && index - frame(index).first < GROUP;
            return Math.max(framing, (opening ? 6 : 2) * framing);
        }
        double usual = Double.POSITIVE_INFINITY;
        for (int away = 0; away + GROUP <= REACH; away += GROUP) {
            usual = Math.min(usual, Math.min(spill(index - away - GROUP), spill(index + away + 1)));
        }
        // Two steady tones can beat in time with the characters, but neither then has a steady phase.
        boolean steady = around[LOW].isSteady() && around[HIGH].isSteady();
        return spill > STRAY * usual || !steady ? Math.min(framing, -3) : framing;
    }

    /** A group's mean, in which a character that is not there counts as noise. */
    private double spill(long from) {
        double sum = 0;
        for (long i = from; i < from + GROUP; i++) {
            sum += i >= 0 && i < taken ? frame(i).spill() : 0.25;
        }
        return sum / GROUP;
    }

    /** Returns the log odds that the bits are a character and not free keying, or noise. */
    private double read(long index) {
        Frame frame = frame(index);
        Arrays.fill(odds, 0);
        for (int tone = LOW; tone <= HIGH; tone++) {
            around[tone].clear();
            for (long i = Math.max(0, index - REACH); i < Math.min(taken, index + REACH + 1); i++) {
                if (frame(i).first == frame.first) {
                    around[tone].add(frame(i).sums[tone]);
                }
            }
        }
        if (!frame.isClear() && (around[LOW].isMistuned() || around[HIGH].isMistuned())) {
            share = 0;
            return Double.NEGATIVE_INFINITY;
        }
        for (int tone = LOW; tone <= HIGH; tone++) {
            turns[tone] = around[tone].turn();
            phases[tone] = foretell(index, tone);
            weigh(frame, tone);
        }
        double evidence = decode(frame);
        for (int tone = LOW; tone <= HIGH; tone++) {
            sum(index, tone);
            frame.sums[tone].foretold =
                    frame.wholeRe[tone] * Angles.cos(phases[tone]) + frame.wholeIm[tone] * Angles.sin(phases[tone]);
            frame.sums[tone].triedBits = frame.sums[tone].onBits;
        }
        return evidence;
    }

    private void sum(long index, int tone) {
        Frame frame = frame(index);
        frame.sum(tone, turns[tone]);
        Frame before = frame(Math.max(0, index - 1));
        if (Math.abs(frame.time - before.time - PERIOD) <= BIT) {
            frame.sums[tone].turnRe =
                    frame.wholeRe[tone] * before.wholeRe[tone] + frame.wholeIm[tone] * before.wholeIm[tone];
            frame.sums[tone].turnIm =
                    frame.wholeIm[tone] * before.wholeRe[tone] - frame.wholeRe[tone] * before.wholeIm[tone];
        }
    }

    /** The phase that the neighbours give this character's middle bit. */
    private double foretell(long index, int tone) {
        double re = 0;
        double im = 0;
        for (long i = Math.max(0, index - PHASE_REACH); i < Math.min(taken, index + PHASE_REACH + 1); i++) {
            if (i != index && frame(i).first == frame(index).first) {
                Frame other = frame(i);
                double turn = turns[tone] * (frame(index).time - other.time) / BIT;
                double cos = Angles.cos(turn);
                double sin = Angles.sin(turn);
                re += other.wholeRe[tone] * cos - other.wholeIm[tone] * sin;
                im += other.wholeRe[tone] * sin + other.wholeIm[tone] * cos;
            }
        }
        return Math.atan2(im, re);
    }

    /** Adds one tone's say to each bit's odds. It trusts the foretold phase as far as that has lately proved right. */
    private void weigh(Frame frame, int tone) {
        ToneSums sums = around[tone];
        double size = sums.size();
        double noise = sums.noise();
        double proved = Math.max(0, Math.min(0.98, sums.proved()));
        // The concentration of a von Mises distribution that has this mean cosine.
        double trust = proved * (2 - proved * proved) / (1 - proved * proved);
        double scale = 2 * size / noise;
        double first = phases[tone] - Frame.MIDDLE * turns[tone];
        double trustRe = trust * Angles.cos(first);
        double trustIm = trust * Angles.sin(first);
        double cos = Angles.cos(turns[tone]);
        double sin = Angles.sin(turns[tone]);
        // The neighbours of the first character may be some other sound.
        frame.sumRuns(tone, frame.isClear() ? frame.sums[tone].roughTurn() : turns[tone], runRe, runIm);
        for (int bit = 0; bit < frame.bits; bit++) {
            double re = trustRe + RUN_TRUST * scale * runRe[bit];
            double im = trustIm + RUN_TRUST * scale * runIm[bit];
            double on = logI0(re + scale * frame.re[tone][bit], im + scale * frame.im[tone][bit])
                    - logI0(re, im)
                    - size * size / noise;
            odds[bit] += tone == frame.mark ? on : -on;
            double turned = trustRe * cos - trustIm * sin;
            trustIm = trustRe * sin + trustIm * cos;
            trustRe = turned;
        }
    }

    private static double logI0(double re, double im) {
        return Bessel.logI0(Math.sqrt(re * re + im * im));
    }

    /** Weighs every code of even parity. */
    private double decode(Frame frame) {
        double framing = 1;
        weights[0] = 1;
        for (int bit = 0; bit < frame.bits; bit++) {
            double mark = 1 / (1 + Math.exp(-Math.max(-SUREST, Math.min(SUREST, odds[bit]))));
            if (bit == 0 || bit > 8) {
                framing *= 2 * (bit == 0 ? 1 - mark : mark);
            } else {
                for (int known = 1 << (bit - 1), code = 0; code < known; code++) {
                    weights[code + known] = weights[code] * mark;
                    weights[code] *= 1 - mark;
                }
            }
        }
        double most = -1;
        for (int word = 0; word < weights.length; word++) {
            weights[word] *= USUAL[word];
            if (weights[word] > most) {
                most = weights[word];
                likeliest = word & 0x7F;
            }
        }
        // Each fold takes out the highest bit, and the last leaves the total.
        for (int bit = 8; bit >= 1; bit--) {
            double marks = 0;
            for (int half = 1 << (bit - 1), word = 0; word < half; word++) {
                marks += weights[half + word];
                weights[word] += weights[half + word];
            }
            frame.marks[bit] = marks;
        }
        double total = weights[0];
        for (int bit = 1; bit <= 8; bit++) {
            frame.marks[bit] /= total;
        }
        share = most / total;
        // Of the 256 words, 98 print.
        return Math.log(framing * total * 256 / 98);
    }
}
