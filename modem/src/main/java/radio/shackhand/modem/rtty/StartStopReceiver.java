package radio.shackhand.modem.rtty;

import org.jspecify.annotations.Nullable;
import radio.shackhand.modem.Receiver;
import radio.shackhand.modem.dsp.Blanker;
import radio.shackhand.modem.dsp.Limits;
import radio.shackhand.modem.dsp.Resampler;
import radio.shackhand.modem.dsp.SampleRing;

/** Finds a station and copies it, and looks for another whenever it is not printing. */
final class StartStopReceiver implements Receiver {
    /** Work is paced by samples, not by calls, so the text does not depend on the size of the blocks. */
    private static final int TICKS_A_SECOND = 100;

    /** The most steps in one tick for the copier, and for the search. It bounds the time that a block takes. */
    private static final int QUOTA = 600;

    /** With no sure character for this long, the search begins again. */
    private static final double PAUSE_SECONDS = 1.2;

    /** The longest that doubtful text waits for a better reading. */
    private static final double DOUBT_SECONDS = 5;

    private static final double LOCKED_SECONDS = 3;
    private static final double GONE_SECONDS = 6;

    /** Above this ratio in a filter, its noise is mostly the signal's own splatter. */
    private static final double CLEAR = 30;

    /** Anything longer may be a lone bit of one tone, when the other has faded. */
    private static final int LONGEST_CRASH_MS = 20;

    /** 33 s at 8 kHz, so that a station can be copied from its start once it has been found. */
    private final SampleRing ring = new SampleRing(1 << 18);

    private final SpectrumRows spectra = new SpectrumRows(ring);
    private final float[] spectrum = new float[SpectrumRows.BINS];
    private final SearchSettings wanted;
    private final int rate;
    private final Printer printer;
    private final Resampler.Output input;
    private final Resampler resampler;
    private final StationSearch search;
    private final Copier copier;
    private final SpeedWatcher watcher;

    /** With the squelch off it does the printing, and the copier only says where the station is. */
    private final @Nullable OpenSquelch open;

    private boolean copying;
    private boolean rowDue;
    private boolean surveyDue;

    /** @param openOn what to print from with the squelch off, or null if it is on */
    StartStopReceiver(int inputRate, SearchSettings wanted, OpenSquelch.@Nullable Start openOn, Printer output) {
        this.wanted = wanted;
        open = openOn == null ? null : new OpenSquelch(ring, wanted, openOn, lag(wanted), output);
        printer = open == null ? output : OpenSquelch.MUTE;
        rate = wanted.rate();
        search = new StationSearch(ring, spectra, wanted);
        watcher = new SpeedWatcher(new SpeedProbe(ring, wanted));
        copier = new Copier(ring, wanted, printer);
        // At the fast speeds a crash is longer than a bit, and turning it down gains nothing.
        input = rate == SearchSettings.AUDIO_RATE ? new Blanker(this::record, LONGEST_CRASH_MS)::accept : this::record;
        resampler = new Resampler(inputRate, rate, input);
    }

    @Override
    public void accept(float[] samples, int count) {
        resampler.accept(samples, count);
    }

    @Override
    public void finish() {
        float[] silence = new float[Math.max(resampler.delay(), Blanker.DELAY)];
        resampler.accept(silence, resampler.delay());
        long audioEnd = ring.end() + lag(wanted);
        copier.cutAt(audioEnd);
        if (open != null) {
            open.cutAt(audioEnd);
        }
        double steps = TwoToneChannel.DELAY + 3 * wanted.frame();
        long until =
                ring.end() + 2 * SpectrumRows.ROW + (long) (steps * rate / (TwoToneChannel.STEPS * wanted.slowest()));
        while (ring.end() < until) {
            input.accept(silence, silence.length);
        }
        // The search may be behind, and an over too short to convince it may lie anywhere since the last text.
        long before;
        do {
            before = copier.printedTo();
            while (copying && !follow(Integer.MAX_VALUE)) {
                rowDue = true;
            }
            search.survey(doubtFrom());
            search.run(Integer.MAX_VALUE);
            if (doubtFrom() < audioEnd && consider(search.found(true))) {
                follow(Integer.MAX_VALUE);
            }
            drop(Long.MAX_VALUE);
            search.stop();
        } while (copier.printedTo() > before);
        if (open != null) {
            open.finish();
        }
    }

    @Override
    public boolean locked() {
        return copying && ring.end() - copier.framedTo() < LOCKED_SECONDS * rate;
    }

    /** For a station found by one tone, that tone. */
    @Override
    public double centreHz() {
        double shiftHz = shiftHz();
        return locked()
                ? copier.channel.hz(TwoToneChannel.LOW) + (Double.isNaN(shiftHz) ? 0 : shiftHz / 2)
                : Double.NaN;
    }

    @Override
    public double shiftHz() {
        return locked() ? copier.channel.shiftHz() : Double.NaN;
    }

    @Override
    public double baud() {
        return locked() ? copier.channel.baud() : Double.NaN;
    }

    @Override
    public double snrDb() {
        if (!locked()) {
            return Double.NaN;
        }
        TwoToneChannel channel = copier.channel;
        double noise = channel.noise();
        if (channel.power() / 2 > CLEAR * noise * channel.baud() / rate) {
            spectra.power(8, spectrum);
            double hz = channel.hz(channel.strongerTone());
            noise = Math.min(noise, spectra.floor(spectrum, (int) (hz * SpectrumRows.SIZE / rate)));
        }
        return 10 * Math.log10(Math.max(1e-3, channel.power() / (noise * 2 * 2500 / rate + 1e-20)));
    }

    /** The silence that the blanker puts in the ring before the audio. */
    private static int lag(SearchSettings wanted) {
        return wanted.rate() == SearchSettings.AUDIO_RATE ? Blanker.DELAY : 0;
    }

    private void record(float[] samples, int count) {
        int tick = rate / TICKS_A_SECOND;
        for (int i = 0; i < count; i++) {
            ring.add(Limits.orSilence(samples[i], Limits.VERY_LOUD));
            if (ring.end() % tick == 0) {
                tick();
            }
        }
    }

    private void tick() {
        if (open != null) {
            open.run(QUOTA, locked());
        }
        boolean row = spectra.advance();
        rowDue |= row;
        surveyDue |= row;
        if (copying && !follow(QUOTA)) {
            return;
        }
        if (copying && isOlder(copier.framedTo(), GONE_SECONDS)) {
            drop(Long.MAX_VALUE);
        }
        if (copying
                && !copier.murky()
                && !isOlder(watcher.safeTo(), PAUSE_SECONDS)
                && !watcher.trial().channel.lopsided()) {
            search.stop();
        } else if (search.run(QUOTA) && surveyDue) {
            surveyDue = false;
            if (!consider(search.found(false))) {
                search.survey(doubtFrom());
            }
        }
    }

    /** Runs the watcher and the copier, and says whether they have caught up. */
    private boolean follow(int quota) {
        // The copier's clock differs a little from the watcher's.
        long slack = (long) (2 * rate / copier.channel.baud());
        if (watcher.probe().run(quota) < quota && rowDue) {
            rowDue = false;
            if (wanted.ascii()) {
                // Over ten bits, a clock that is 4 % off would leave the trial with little evidence.
                watcher.trial().channel.setBaud(copier.channel.baud());
            }
            int better = watcher.review();
            if (better == SpeedWatcher.NONE && watcher.isDisplaced(wanted.ascii())) {
                drop(watcher.safeTo() + slack);
                return true;
            }
            if (better != SpeedWatcher.NONE) {
                drop(watcher.safeTo());
                watcher.choose(better);
                begin();
                return false;
            }
        }
        return copier.run(quota, Math.max(watcher.safeTo() + slack, ring.end() - (long) (DOUBT_SECONDS * rate)));
    }

    /** Changes to the station that a probe has found, if it should, and says whether it did. */
    private boolean consider(@Nullable SpeedProbe probe) {
        if (probe == null) {
            return false;
        }
        if (copying) {
            TwoToneChannel ours = copier.channel;
            TwoToneChannel theirs = probe.best().channel;
            boolean overlaps = theirs.has(ours.hz(ours.strongerTone()), 1.5 * ours.baud());
            boolean printing = !isOlder(copier.heardTo(), PAUSE_SECONDS);
            // A station that is printing gives way only to better tones for itself. Its speed is the watcher's affair.
            if (ours.hasTonesOf(theirs) || (printing && (!overlaps || theirs.lopsided()))) {
                return false;
            }
            if (printing && watcher.trial().channel.lopsided()) {
                copier.flush(watcher.safeTo());
            } else if (wanted.ascii() && ours.hasMovedTo(theirs)) {
                copier.flush(watcher.safeTo());
            } else {
                drop(overlaps ? watcher.safeTo() : Long.MAX_VALUE);
            }
        }
        search.handOver(probe, watcher);
        begin();
        return true;
    }

    private void begin() {
        long onset = search.onset(watcher.probe(), watcher.trial());
        long from = Math.max(Math.max(ring.start(), onset), copier.printedTo());
        copier.start(watcher.probe(), watcher.trial(), watcher.mark(), from, ring.end());
        copying = true;
        if (open != null) {
            open.moveTo(watcher.probe(), watcher.trial(), watcher.mark());
        }
    }

    /** Where in the ring the search should look from. */
    private long doubtFrom() {
        return copying && !copier.murky() ? Math.max(copier.printedTo(), watcher.safeTo() - rate) : copier.printedTo();
    }

    private boolean isOlder(long position, double seconds) {
        return ring.end() - position > seconds * rate;
    }

    private void drop(long printTo) {
        if (copying) {
            copier.flush(printTo);
            printer.end();
            copying = false;
        }
    }
}
