package radio.shackhand.modem.rtty;

import radio.shackhand.modem.dsp.SampleRing;

/**
 * Prints whatever is on two tones, as a teleprinter does, whether it is a station or noise. It begins on the tones that
 * the operator gave, and moves to any station that the search finds.
 */
final class OpenSquelch {
    record Start(Tones tones, double baud) {}

    /** Stands in for the printer of the copier that only follows the station. */
    static final Printer MUTE = new Printer() {
        @Override
        public double likelihood(int code) {
            return 1;
        }

        @Override
        public void print(double[] shares, int best) {}

        @Override
        public void end() {}
    };

    /** Speeds closer than this share are one, since a copier measures the speed for itself. */
    private static final double SAME_SPEED = 0.04;

    private final SampleRing ring;
    private final Printer printer;
    private final Copier copier;
    private final Tones tones = new Tones();
    private int mark;

    OpenSquelch(SampleRing ring, SearchSettings wanted, Start first, long from, Printer printer) {
        this.ring = ring;
        this.printer = printer;
        copier = new Copier(ring, wanted, printer);
        mark = wanted.marks().get(0);
        copier.open(first.tones(), first.baud(), mark, from);
    }

    /** Moves to a station that has been found, and reads again what it has not yet printed. */
    void moveTo(SpeedProbe probe, SpeedTrial trial, int foundMark) {
        TwoToneChannel found = trial.channel;
        boolean there = foundMark == mark
                && found.hasTonesOf(copier.channel)
                && Math.abs(copier.channel.baud() / trial.baud() - 1) < SAME_SPEED;
        if (!there) {
            copier.flush(trial.from());
            printer.end();
            tones.set(probe.tones);
            tones.lowHz = found.hz(TwoToneChannel.LOW);
            tones.highHz = found.hz(TwoToneChannel.HIGH);
            mark = foundMark;
            copier.open(tones, trial.baud(), mark, Math.max(ring.start(), copier.printedTo()));
        }
    }

    /** The tones are followed only while there is a station, or hours of noise would lead them away. */
    void run(int quota, boolean station) {
        copier.channel.steer(station);
        copier.run(quota, Long.MAX_VALUE);
    }

    void cutAt(long position) {
        copier.cutAt(position);
    }

    void finish() {
        copier.run(Integer.MAX_VALUE, Long.MAX_VALUE);
        copier.flush(Long.MAX_VALUE);
        printer.end();
    }
}
