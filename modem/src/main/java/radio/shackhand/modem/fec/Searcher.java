package radio.shackhand.modem.fec;

/** Shares out the looking for a signal, so that a busy band costs no more than one probe at a time. */
final class Searcher {
    /** Two and a half seconds, in which a new signal stands out sooner than in a probe's eight. */
    private static final int RECENT_FRAMES = 20;

    /** Four seconds. Longer would hear weaker signals, but be slower to notice a change. */
    private static final int AUDIT_FRAMES = 32;

    /** Less than this holds too few pairs to convince. */
    private static final int FEWEST_FRAMES = 8;

    /** Turns after which every place on both lists has been tried. */
    static final int ROUND = 12;

    /** The strongest place is tried every other time, and the rest take turns. */
    private static final int[] RANKS = {0, 1, 0, 2, 0, 3};

    private final Spectrogram spectra;
    private final Scout scout;
    private final Probe probe;
    private int turn;

    Searcher(Spectrogram spectra, Expected expected) {
        this.spectra = spectra;
        scout = new Scout(spectra, expected);
        probe = new Probe(spectra, expected);
    }

    /** Takes one turn, on the audio since {@code sinceMs}, and says whether it found a signal. */
    boolean search(double sinceMs) {
        long to = spectra.frames();
        long from = Math.max(to - Probe.FRAMES, Channel.frameAt(sinceMs));
        if (to - from < FEWEST_FRAMES) {
            return false;
        }
        turn = (turn + 1) % ROUND;
        int found = scout.look(turn % 2 == 0 ? from : Math.max(from, to - RECENT_FRAMES), to);
        return found > 0 && probe.examine(scout.centreHz(RANKS[turn / 2] % found), from, to);
    }

    /** Looks afresh at the last few seconds of one frequency. */
    boolean audit(double centreHz) {
        return probe.examine(centreHz, Math.max(0, spectra.frames() - AUDIT_FRAMES), spectra.frames());
    }

    Fix fix() {
        return probe.fix();
    }
}
