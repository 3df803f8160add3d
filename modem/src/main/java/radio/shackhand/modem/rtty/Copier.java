package radio.shackhand.modem.rtty;

import radio.shackhand.modem.dsp.SampleRing;

/** Copies one station from the ring. It holds each character back until those after it have settled where it lies. */
final class Copier {
    /** 22 s at 45 baud, which is how late a very weak station may prove itself. */
    private static final int DEPTH = 8192;

    /** Entry costs the least just after text, and grows with the silence. */
    private static final double LEAST_ENTRY = 7;

    private static final double MOST_ENTRY = 16;
    private static final double ENTRY_PER_SECOND = 3;

    /** Against the other signals, once a station is known to be there. */
    private static final double HANDICAP = 1.5;

    /** Characters held back for a clear signal, and for one at the limit. */
    private static final int LEAST_HELD = 3;

    private static final int MOST_HELD = 16;

    /** At the fast speeds more can be held with no wait that shows. */
    private static final double HELD_SECONDS = 0.5;

    /** Bounds the work of one block when a backlog prints. */
    private static final int MOST_AT_ONCE = 4;

    /** What reading a character costs, in steps. */
    private static final int READING = 30;

    final TwoToneChannel channel;
    private final Tones tones = new Tones();
    private final Framer framer;
    private final OtherSignals others = new OtherSignals(true, 0);
    private final TypingRhythm rhythm = new TypingRhythm();
    private final CodeReader reader;
    private final SpeedMeter speed;
    private final Strays strays;
    private final Printer printer;
    private final boolean ascii;
    private final int frame;
    private final int rate;
    private final long[] characters;
    private int mark;
    private double peak;
    private long peakLast;
    private boolean peakFramed;
    private boolean murky;
    private long last;
    private long printedStep;
    private long printedTo;
    private long heardTo;
    private long framedTo;
    private long provenFrom;
    private long limit;
    private long audioEnd = Long.MAX_VALUE;

    Copier(SampleRing ring, SearchSettings wanted, Printer printer) {
        this.printer = printer;
        ascii = wanted.ascii();
        frame = wanted.frame();
        rate = wanted.rate();
        channel = new TwoToneChannel(ring, rate, DEPTH);
        framer = new Framer(wanted, DEPTH, HANDICAP);
        reader = new CodeReader(channel, wanted);
        strays = new Strays(channel, framer, ascii);
        speed = new SpeedMeter(channel, reader);
        characters = new long[DEPTH / (frame * 2 / 3)];
    }

    /** Copies the station that this trial of the probe has found, wherever it began after {@code from}. */
    void start(SpeedProbe probe, SpeedTrial trial, int mark, long from, long now) {
        tones.set(probe.tones);
        tones.lowHz = trial.channel.hz(TwoToneChannel.LOW);
        tones.highHz = trial.channel.hz(TwoToneChannel.HIGH);
        channel.start(tones, trial.baud(), from, trial.from());
        channel.expect(trial.channel);
        reset(mark, from);
        framer.setReluctance(Math.min(0.5, 0.04 * trial.channel.ratio()));
        framer.setEntry(trial.from() <= from ? LEAST_ENTRY : MOST_ENTRY);
        provenFrom = trial.from();
        strays.expect(trial.channel, probe.vouchedFrom(trial));
        heardTo = framedTo = now;
    }

    /** Copies whatever is on these tones from {@code from} on, with no squelch. */
    void open(Tones given, double baud, int mark, long from) {
        channel.start(given, baud, from, Long.MAX_VALUE);
        reset(mark, from);
        framer.open();
    }

    private void reset(int mark, long from) {
        this.mark = mark;
        framer.clear();
        framer.setPauseToll(0);
        rhythm.clear();
        others.clear();
        reader.start(mark);
        speed.start();
        strays.start(mark);
        peak = Double.NEGATIVE_INFINITY;
        last = Framer.NONE;
        murky = false;
        printedStep = 0;
        printedTo = from;
    }

    /** Takes up to this many steps, printing no further than {@code position}, and says whether it has caught up. */
    boolean run(int quota, long position) {
        limit = position;
        for (int left = quota; left > 0; left--) {
            if (!channel.advance(0)) {
                return true;
            }
            left -= channel.step() < 0 ? 0 : READING * follow(channel.step());
        }
        return false;
    }

    /** Prints what is held back, as far as this place in the ring. */
    void flush(long position) {
        limit = position;
        print(last, 0, characters.length);
    }

    /** No character is printed whose data runs past this place. */
    void cutAt(long position) {
        audioEnd = position;
    }

    /** Where in the ring the last character printed ends. */
    long printedTo() {
        return printedTo;
    }

    /** Whether the last character was a stray, as it is when only the skirts of a signal are left on the tones. */
    boolean murky() {
        return murky;
    }

    /** Where the last character heard ends, printed or not. */
    long heardTo() {
        return heardTo;
    }

    /** Where the station was last heard, if only resting on mark. */
    long framedTo() {
        return framedTo;
    }

    /** Returns how many characters it printed. */
    private int follow(long step) {
        double low = channel.odds(TwoToneChannel.LOW);
        double high = channel.odds(TwoToneChannel.HIGH);
        double either = Framer.either(low, high);
        double clarity = channel.clarity();
        others.advance(low, high, either, clarity);
        framer.advance(step, channel.odds(mark), channel.odds(1 - mark), either, clarity);
        if (framer.best() - others.best() >= peak) {
            peak = framer.best() - others.best();
            peakLast = framer.last();
            peakFramed = framer.framed();
        }
        if (step % (frame + 2 * TwoToneChannel.STEPS) != 0) {
            return 0;
        }
        long position = channel.positionOf(step);
        if (peakLast != last && peakFramed) {
            channel.note();
        }
        long agreed = fork(last, peakLast);
        last = peakLast;
        peak = Double.NEGATIVE_INFINITY;
        framedTo = peakFramed ? Math.max(framedTo, position) : framedTo;
        if (last != Framer.NONE && channel.remembers(Framer.endOf(last))) {
            heardTo = Math.max(heardTo, channel.positionOf(Framer.endOf(last)));
        }
        double silence = Math.max(0, (double) (position - framedTo) / rate);
        boolean proven = position + rate > provenFrom || position - printedTo < rate;
        framer.setEntry(proven ? Math.min(MOST_ENTRY, LEAST_ENTRY + ENTRY_PER_SECOND * silence) : MOST_ENTRY);
        double held = Math.min(MOST_HELD, LEAST_HELD + 80 / (channel.ratio() + 1));
        double timely = Math.min(MOST_HELD, HELD_SECONDS * channel.baud() * TwoToneChannel.STEPS / frame);
        // Digits can frame in several ways for a dozen characters, and only what follows shows the right one.
        held = ascii ? Math.max(held, printedStep == 0 ? MOST_HELD : 2 * LEAST_HELD) : held;
        return print(agreed, (int) (Math.max(held, timely) * frame), MOST_AT_ONCE);
    }

    /** The last character that two paths share. Text that repeats can frame in two ways for a long time. */
    private long fork(long one, long other) {
        long early = Math.min(one, other);
        long late = Math.max(one, other);
        while (early != late && early != Framer.NONE && channel.remembers(Framer.endOf(late))) {
            long before = framer.before(late);
            late = Math.max(early, before);
            early = Math.min(early, before);
        }
        return early == late ? early : Framer.NONE;
    }

    private int print(long latest, int held, int most) {
        int count = 0;
        for (long character = latest; character != Framer.NONE; character = framer.before(character)) {
            long end = Framer.endOf(character);
            // A path may have changed its mind about the last character printed, which must not print twice.
            if (end < printedStep + frame * 2 / 3 || !channel.remembers(end - frame) || count == characters.length) {
                break;
            }
            characters[count++] = character;
        }
        int printed = 0;
        while (printed < most
                && --count >= 0
                && Framer.endOf(characters[count]) <= channel.step() - held
                && channel.positionOf(Framer.endOf(characters[count])) <= limit) {
            read(characters[count], strays.isStray(characters, count, printedStep == 0));
            printed++;
        }
        return printed;
    }

    private void read(long character, boolean stray) {
        long end = Framer.endOf(character);
        Framing framing = framer.framingOf(character);
        printedStep = end;
        murky = stray;
        // The tones may have moved, and then a stray will be read again on the new ones.
        printedTo = stray && ascii ? printedTo : Math.max(printedTo, channel.positionOf(end));
        if (stray || channel.positionOf(end - 3 * TwoToneChannel.STEPS / 2) > audioEnd) {
            return;
        }
        rhythm.note(end);
        framer.setPauseToll(-rhythm.relief());
        int best = reader.read(end, framing, printer);
        double[] shares = reader.shares();
        if (shares[best] > 0.95) {
            speed.measure(end, reader.code());
        }
        printer.print(shares, best);
    }
}
