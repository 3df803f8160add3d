package radio.shackhand.modem.cw;

/** Holds letters back until they add up to Morse, then lets them all through, from the first. */
final class MorseSquelch {
    /** The most that one mark counts for, so that loudness alone opens nothing. */
    private static final double PER_MARK = 4;

    /** About eight good marks. */
    private static final double TO_OPEN = 30;

    /** While it is open, a doubtful letter waits for a better one to follow. */
    private static final double TO_GO_ON = 3;

    /** The evidence of a mark that steady noise never makes. */
    static final double CLEAR = 18;

    /** For each length in a letter. A keyer scores about 1.2, and a very rough hand 0. */
    private static final double POOR_RHYTHM = -0.3;

    /** Asked for where there has been a carrier, since a fading one breaks into dashes. */
    private static final double FAIR_RHYTHM = 0.4;

    /** How many doubted letters may yet prove to have begun a text, and for how long. */
    private static final int FIRST_LETTERS = 4;

    private static final int LEAD = Ticks.of(3);

    /** Longer than the gap between words at 5 words a minute, even with Farnsworth spacing. */
    static final int SILENCE = Ticks.of(6);

    /** The clarity of a station whose own letters are often faint. That of a strong one is about 6. */
    private static final double WEAK = 1.5;

    private static final double STRONG = 3.5;

    /** More than the two gaps around a word of one letter. */
    private static final int PAUSE_DOTS = 16;

    /** Noise takes so much from about one dot in two hundred. */
    private static final double DEVIATIONS = 2.5;

    /** So many pitches at about the same strength may be music, a voice or data. */
    static final int CROWD = 3;

    /** So many are chords sooner than stations, so proof comes at half the pace, and none from a rough hand. */
    private static final int THRONG = 3 * CROWD;

    /** A purity that only noise, or a tone that is nearly lost in it, falls below. */
    private static final double PITCHLESS = 0.6;

    /** An evenness that keyed tones stay above, even in a crowd. */
    private static final double UNEVEN = 0.8;

    /** At 37 words a minute. */
    private static final double QUICK_DOT = 0.0325 * Ticks.A_SECOND;

    private static final long NEVER = Long.MIN_VALUE / 2;

    /** Letters that have passed, for the {@link ChannelChooser} to take. */
    final Letters passed = new Letters(128);

    private final Letters held = new Letters(64);
    private boolean open;

    /** Whether the last letter was one of many sounds. */
    private boolean crowded;

    private double credit;

    /** The credit by the stricter rule of a crowd. It decides when to open, but what is held does not depend on it. */
    private double proof;

    /** The letter that last let others through. */
    private final Letter station = new Letter();

    /** The mean difference in power between such letters, as a share of their sum. */
    private double unrest;

    /** How many of the letters held were heard before the credit last ran out. */
    private int doubted;

    /** Whether something loud that was not Morse has been heard since the last silence. */
    private boolean disturbed;

    /** Whether anything loud came before that silence. */
    private boolean stirred;

    private long lastHeard;
    private long lastPassed;
    private long lastCarrier;
    private long lastOtherSound;

    /** How many letters of some other sound there have been since the last good one. */
    private int misses;

    void clear() {
        passed.clear();
        shut();
        disturbed = false;
        stirred = false;
        crowded = false;
        lastOtherSound = NEVER;
        misses = 0;
        unrest = 0;
        lastCarrier = NEVER;
    }

    /** @param foreign whether it is not for printing: a carrier, another mode, or a neighbour through the filter */
    void add(Letter letter, boolean foreign) {
        hearNothingUntil(letter.start);
        Letter last = holding() ? held.get(held.size() - 1) : letter;
        if (!open && !foreign && keyed(last) && faint(letter, last.clarity(), last.power)) {
            // Noise in a pause says nothing against the word before it.
            return;
        }
        if (open
                && letter.code == Letter.CARRIER
                && letter.purity < PITCHLESS
                && letter.clarity() < station.clarity() / 4) {
            // Gain control has lifted the noise, which is no carrier.
            return;
        }
        double worth = foreign ? -TO_OPEN / 2 : worth(letter);
        crowded = letter.crowd >= CROWD || (crowded && letter.start - lastHeard < LEAD && letter.crowd > 1);
        double strict = crowded && !open ? Math.min(worth, worthInCrowd(letter)) : worth;
        worth = letter.crowd < THRONG ? worth : strict;
        lastHeard = letter.end;
        lastCarrier = letter.code == Letter.CARRIER ? letter.end : lastCarrier;
        if (!open && !foreign && dwarfsHeld(letter)) {
            shut();
        }
        if (foreign || (crowded && strict < 0)) {
            lastOtherSound = Math.max(lastOtherSound, letter.end);
            misses++;
        } else if (strict > PER_MARK) {
            lastOtherSound = NEVER;
            misses = 0;
        }
        boolean doubtful =
                open && (faint(letter, station.clarity(), station.power) || stunted(letter, station.clarity()));
        // Nor does it say anything against the word after it.
        credit += doubtful && !foreign ? Math.max(0, worth) : worth;
        proof = Math.max(0, proof + strict);
        disturbed |= letter.gain > CLEAR && strict < 0;
        if (!foreign) {
            held.add(letter);
        }
        if (open ? credit >= (doubtful ? TO_OPEN : TO_GO_ON) : proof >= TO_OPEN) {
            release(letter);
        } else if (credit < (open ? -TO_OPEN : 0)) {
            shutButKeepTones();
        }
    }

    /** Another pitch has been Morse since this tick, so the crowd is one of stations and little proof is needed. */
    void trustCrowd(long since) {
        if (!open && credit >= TO_OPEN && proof > 0 && lastHeard > since) {
            release(held.get(held.size() - 1));
        }
    }

    private void release(Letter sure) {
        dropStrays(sure);
        if (!open) {
            dropCrowd(sure);
        }
        double power = station.power;
        unrest += open ? 0.2 * (Math.abs(sure.power - power) / (Math.abs(sure.power) + Math.abs(power)) - unrest) : 0;
        // In fading, a faint letter may be the station's own.
        boolean level = unrest < 0.1;
        double around = !open ? sure.clarity() : level ? Math.min(station.clarity(), sure.clarity()) : 0;
        station.copy(sure);
        open = true;
        while (!held.isEmpty()) {
            Letter next = held.remove();
            boolean paused = sure.start - lastPassed - (next.end - next.start) > PAUSE_DOTS * sure.dotTicks;
            if (!faint(next, around, sure.power) && !(paused && stunted(next, around))) {
                pass(next);
            }
        }
        credit = 0;
    }

    /** Whether a letter is what noise makes in the pauses of a station this clear, above all when gain control lifts it. */
    private static boolean faint(Letter letter, double clarity, double power) {
        // Noise reaches a quarter of a station's power only for a moment.
        double least = power / (letter.marks == 1 && clarity > STRONG ? 4 : 40);
        return letter.faint() && clarity > WEAK && (letter.clarity() < (clarity - WEAK) / 4 || letter.power < least);
    }

    /** Whether a letter falls further short of as many of the station's dots than noise could bring one of its own. */
    private boolean stunted(Letter letter, double clarity) {
        double ticks = Math.max(letter.markTicks, letter.marks * station.dotTicks);
        double shortfall = 1 - Math.sqrt(Math.max(0, letter.power / station.power) * letter.markTicks / ticks);
        return letter.faint() && clarity > WEAK && shortfall * Math.sqrt(2 * clarity * ticks) > DEVIATIONS;
    }

    /** A stranger's first letters fit no rhythm yet, and print if what follows is Morse. */
    private void shutButKeepTones() {
        for (int left = held.size(); left > 0; left--) {
            Letter letter = held.remove();
            if (left <= FIRST_LETTERS && letter.gain > PER_MARK * (letter.marks + 1) && lastHeard - letter.end < LEAD) {
                held.add(letter);
            }
        }
        doubted = held.size();
        open = false;
        credit = 0;
        proof = 0;
    }

    /** Of those, only the ones that lead up to the text at about its strength are part of it. */
    private void dropStrays(Letter sure) {
        int first = doubted;
        while (first > 0 && first < held.size()) {
            Letter letter = held.get(first - 1);
            long gap = held.get(first).start - letter.end;
            boolean leads = keyed(letter)
                    ? letter.power > sure.power / 30 && gap < LEAD
                    : letter.power > sure.power / 4 && gap < 10 * sure.dotTicks;
            if (!leads) {
                break;
            }
            first--;
        }
        for (; first > 0; first--) {
            held.remove();
        }
        doubted = 0;
    }

    /** Of the letters heard in a crowd, only those at the text's speed and strength are part of it. */
    private void dropCrowd(Letter sure) {
        int strays = 0;
        for (int i = 0; i < held.size(); i++) {
            Letter letter = held.get(i);
            boolean like = Math.abs(Math.log(letter.dotTicks / sure.dotTicks)) < 0.3 && letter.power > sure.power / 10;
            strays = letter.crowd >= CROWD && !like ? i + 1 : strays;
        }
        for (; strays > 0; strays--) {
            held.remove();
        }
    }

    private static boolean keyed(Letter letter) {
        return letter.gain > CLEAR * letter.marks && likeness(letter) > 0.7;
    }

    /** How much it sounds like a keyed tone: about 2.5 for one, 0 if it chirps or flutters, and -2 for a voice. */
    private static double likeness(Letter letter) {
        double level = 10 * (Math.min(1, letter.evenness) - 0.82);
        // Fading makes a tone uneven, but leaves its pitch alone.
        return (letter.purity > 0.97 ? Math.max(-0.5, level) : level) + Math.max(-1, 3 * (letter.purity - 0.72));
    }

    private double worth(Letter letter) {
        // A clean tone that is being copied may be keyed as badly as its sender likes.
        if (open && keyed(letter) && letter.start - lastHeard < LEAD && likeness(letter) > 1.8) {
            return PER_MARK;
        }
        // Other modes and voices come and go as well, but keep no rhythm and spell nothing.
        if (MorseCode.sign(letter.code) == null) {
            return -6;
        }
        // What is quick enough to be data or a neighbour's clicks is too strong for noise to blur its pitch.
        if (letter.dotTicks < QUICK_DOT && letter.marks > 1 && letter.purity < PITCHLESS) {
            return -6;
        }
        double rhythm = !open && letter.start - lastCarrier < 5L * SILENCE ? FAIR_RHYTHM : POOR_RHYTHM;
        double unrhythmical = Math.max(0, rhythm * (2.0 * letter.marks - 1) - letter.rhythm);
        double timing = Math.min(1, 2 * (letter.rhythm / (2 * letter.marks - 1) - 0.2));
        double perMark = Math.min(PER_MARK, 1.5 * (likeness(letter) + timing) + (open ? 2.5 : 1));
        double worth = Math.min(letter.gain - (open ? 1 : 3), perMark * letter.marks) - 4 * unrhythmical;
        // Any crash of static spells E or T, but does not follow a letter at a letter's distance.
        boolean apart = letter.start - lastHeard > 10 * letter.dotTicks;
        if (letter.marks == 1) {
            return Math.min(worth, open ? (apart ? 1 : PER_MARK) : (apart ? 0 : 1));
        }
        return letter.marks == 2 && !open ? worth - (apart ? 5 : 2) : worth;
    }

    /** Some note of a tune, or some part of a data signal, is always a little like Morse, so only the plain thing counts. */
    private static double worthInCrowd(Letter letter) {
        double dotsShare = letter.gain * letter.dotTicks / letter.markTicks;
        // A clean tone may be sent by hand, and then proves itself more slowly.
        boolean clean = letter.crowd < THRONG && letter.faintest > CLEAR && likeness(letter) > 1.5;
        if (letter.purity < PITCHLESS || letter.faintest < 0.3 * dotsShare || (letter.rhythm < 0 && !clean)) {
            return -6;
        }
        double timing = letter.rhythm / (2 * letter.marks - 1) - 0.3;
        double perMark = Math.min(PER_MARK, 8 * timing);
        // Notes swell and die away.
        perMark = clean ? Math.max(1, perMark) : letter.evenness < UNEVEN ? Math.min(0, perMark) : perMark;
        perMark = letter.crowd < THRONG ? perMark : Math.min(PER_MARK / 2, perMark);
        return MorseCode.mixed(letter.code) ? letter.marks * perMark : 0;
    }

    /** Whether all that is held is far fainter than this letter, and so was the noise before a signal. */
    private boolean dwarfsHeld(Letter letter) {
        for (int i = 0; i < held.size(); i++) {
            Letter faint = held.get(i);
            if (faint.gain > CLEAR || 4 * faint.gain / faint.marks > letter.gain / letter.marks) {
                return false;
            }
        }
        return true;
    }

    /** No letter began between the last and this tick. */
    void hearNothingUntil(long tick) {
        if (tick - lastHeard > SILENCE) {
            endText(false);
        }
        if (open && tick - lastPassed > 2L * SILENCE) {
            shut();
        }
    }

    /**
     * A text too short to open the squelch passes if it stood alone and is beyond doubt. One of single marks could be
     * static, and passes only if the audio held nothing else.
     */
    void endText(boolean audioEnded) {
        int longest = 0;
        int clear = 0;
        int loud = 0;
        for (int i = 0; i < held.size(); i++) {
            Letter letter = held.get(i);
            longest = letter.faintest > CLEAR ? Math.max(longest, letter.marks) : longest;
            clear += letter.faintest > CLEAR && keyed(letter) ? 1 : 0;
            loud += letter.gain > CLEAR ? 1 : 0;
        }
        boolean sure = open
                || (!disturbed
                        && (!crowded || proof > TO_OPEN / 4)
                        && clear == loud
                        && (longest > 1 || (audioEnded && !stirred)));
        for (int i = 0; sure && i < held.size(); i++) {
            Letter letter = held.get(i);
            boolean blip = open
                    && letter.start - lastPassed > PAUSE_DOTS * station.dotTicks
                    && stunted(letter, station.clarity());
            if (letter.faintest > CLEAR && likeness(letter) > -1 && !blip) {
                pass(letter);
            }
        }
        stirred |= disturbed || loud > 0;
        disturbed = false;
        shut();
    }

    /** Whether what it has lately heard is neither Morse nor noise. */
    boolean hearsOtherSound(long tick) {
        return !open && tick - lastOtherSound < 2L * SILENCE;
    }

    /** Whether it has heard enough of some other sound not to be worth a channel. */
    boolean hopeless() {
        return !open && misses >= 6 && passed.isEmpty();
    }

    void expectOtherSound(long tick) {
        lastOtherSound = tick - SILENCE;
    }

    boolean holding() {
        return !held.isEmpty();
    }

    private void pass(Letter letter) {
        lastPassed = letter.end;
        passed.add(letter);
    }

    private void shut() {
        open = false;
        held.clear();
        doubted = 0;
        credit = 0;
        proof = 0;
    }
}
