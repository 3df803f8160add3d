package radio.shackhand.modem.dtmf;

/**
 * Gives points for how much a pair of tones is like a key, and unlike speech, music and other stations' signals. The
 * weights are rounded from a logistic fit to made keys and to hours of such sounds; README.md has them as a table.
 */
final class KeyScorer {
    static final float REJECTED = Float.NEGATIVE_INFINITY;

    /** The fewest hops that are judged. A 40 ms key has six, and a 22 ms blip four. */
    static final int SHORTEST = 5;

    /** In percent: midway between the 1.5 that must be accepted and the 3.5 that must not. */
    private static final float MOST_MISTUNING = 2.5f;

    /** Keypads are seldom past this. */
    private static final float USUAL_MISTUNING = 1.6f;

    /** 12 dB: pre-emphasis gives up to 7.4, and cheap keypads add their own. */
    private static final float MOST_TWIST = 16;

    /** A note and its second harmonic. No key within 1.5 % comes nearer than 0.025 to a ratio of two. */
    private static final float OCTAVE_WIDTH = 0.018f;

    /** From the first hop that holds half of a tone back to the last that holds none, with one to spare. */
    private static final int EDGE = 3 * ToneBank.HOP;

    /** What was there before is heard over this many hops, which fit in the 40 ms between two presses. */
    private static final int BEFORE = 4;

    /** A keypad with separate contacts for rows and columns may start one tone this much early: 100 ms. */
    private static final int STAGGER = 800;

    /** The most samples that are read from before the tones began, which is more than the longest spectrum needs. */
    static final int LOOK_BACK = EDGE + STAGGER + BEFORE * ToneBank.HOP + ToneTrack.SPAN;

    /** Of the tones' mean amplitude, in the last hop. A 22 ms blip is under half of this in its fifth. */
    private static final float STILL_SOUNDING = 0.6f;

    /** 10 dB, for a rise or a steadiness that is beyond doubt. */
    private static final float CLEAR = 10;

    /** 4.5 dB. A third tone this near the weaker of the two makes a chord of them. */
    private static final float CHORD = 0.35f;

    /** 25 dB. Tones this far over every other sound are seldom two stations on a busy band, even if they start apart. */
    private static final float ALONE = 300;

    /** In hops, 150 ms. Each look after that is one more chance for music, and a key seldom needs it. */
    private static final int LATE = 30;

    private final ToneTrack low = new ToneTrack();
    private final ToneTrack high = new ToneTrack();
    private final ToneTrack third = new ToneTrack();
    private final OtherPeaks[] windows = {new OtherPeaks(256), new OtherPeaks(512), new OtherPeaks(1024)};
    private boolean chord;

    /**
     * Judges the audio that ends before {@code end}.
     *
     * @param age the hops since both tones began
     * @param justEnded a key that sounded until then, whose tones need not be new, or {@link KeyTones#NONE}
     */
    float points(int key, int age, int justEnded, float[] samples, int end) {
        int hops = Math.min(age, ToneTrack.LONGEST);
        int before = end - age * ToneBank.HOP - EDGE;
        if (!holds(low, KeyTones.lowTone(key), samples, end, hops)
                || !holds(high, KeyTones.highTone(key), samples, end, hops)
                || low.last() + high.last() < 2 * STILL_SOUNDING
                || low.power() > MOST_TWIST * high.power()
                || high.power() > MOST_TWIST * low.power()
                || Math.abs(high.hz() / low.hz() - 2) < OCTAVE_WIDTH) {
            return REJECTED;
        }
        float lowRise = low.riseOver(samples, before, BEFORE);
        float highRise = high.riseOver(samples, before, BEFORE);
        OtherPeaks others = window(age);
        others.search(low.hz(), high.hz(), samples, end, before + ToneBank.HOP);
        // Loud noise fills a tone's filter too, and hides when it began.
        boolean afterNoise = others.quietened();
        boolean lowOld = !afterNoise && wasThere(low, lowRise);
        boolean highOld = !afterNoise && wasThere(high, highRise);
        if ((lowOld && !mayLead(low, KeyTones.lowTone(key), justEnded, samples, before))
                || (highOld && !mayLead(high, KeyTones.highTone(key), justEnded, samples, before))) {
            return REJECTED;
        }
        float weaker = Math.min(low.power(), high.power());
        chord = others.newest() > CHORD * weaker && beganTogether(others.newestHz(), samples, end, hops, before);
        if (chord && !others.onlyOneTone()) {
            return REJECTED;
        }
        boolean oneOld = lowOld || highOld;
        float msApart = afterNoise || (oneOld && justEnded != KeyTones.NONE) ? 0 : msApart(samples, before);
        return 2 * decibels((float) hops / SHORTEST)
                - (age > LATE ? 5 : 0)
                + startPoints(Math.min(lowRise, highRise), oneOld, msApart, weaker > ALONE * others.strongest())
                + tonePoints()
                + marginPoints(weaker, others);
    }

    /** A key's tones rise out of nothing, and together. */
    private static float startPoints(float rise, boolean oneOld, float msApart, boolean alone) {
        float apart = 1.5f * msApart;
        return decibels(rise, 0, 20) - (oneOld ? 10 : 0) - (alone ? Math.min(10, apart) : apart);
    }

    /** A keypad's tones are in tune and hold still. A voice lands anywhere, and swells or glides in both at once. */
    private float tonePoints() {
        float beyondKeypads = Math.max(0, Math.max(low.mistuning(), high.mistuning()) - USUAL_MISTUNING);
        return -5 * (low.mistuning() + high.mistuning())
                - 25 * beyondKeypads
                - 5 * Math.abs(low.swell() + high.swell())
                - 2 * Math.min(5, Math.abs(low.glide() + high.glide()));
    }

    /** A voice that makes both tones brings more of its harmonics. One that only talks behind them is mostly lower. */
    private static float marginPoints(float weaker, OtherPeaks others) {
        // Noise within 12 dB of the tones takes from every margin, and from the rise, but is no sign of a voice.
        boolean underNoise = others.onlyNoise() && weaker < 16 * others.strongest();
        return (underNoise ? 5 : 0)
                + 0.4f * decibels(weaker / others.strongest(), -10, 25)
                + 0.75f * decibels(weaker / others.strongestAboveMiddle(), -10, 25)
                + 0.75f * decibels(weaker / others.newestHigh(), -10, 25);
    }

    /** Whether one more tone began with the two that were last judged. */
    boolean chord() {
        return chord;
    }

    float lowPower() {
        return low.power();
    }

    float highPower() {
        return high.power();
    }

    static float decibels(float ratio) {
        return (float) (10 * Math.log10(ratio));
    }

    private static float decibels(float ratio, float least, float most) {
        return Math.max(least, Math.min(most, decibels(ratio)));
    }

    private static boolean holds(ToneTrack track, int tone, float[] samples, int end, int hops) {
        track.measure(KeyTones.hz(tone), samples, end, hops);
        return track.mistuning() <= MOST_MISTUNING && track.steadiness() > 1;
    }

    /** Whether half of the tone's power was there before, beyond what the noise beside it explains. */
    private static boolean wasThere(ToneTrack track, float rise) {
        return 1 / rise - Math.min(0.3f, 2 / track.steadiness()) > 0.5f;
    }

    /** One tone may come first if it is left from the last key, or is itself only a little older. */
    private static boolean mayLead(ToneTrack track, int tone, int justEnded, float[] samples, int before) {
        return KeyTones.has(justEnded, tone) || track.riseOver(samples, before - STAGGER, BEFORE) > CLEAR;
    }

    /** By how much one tone began before the other, up to 20 ms, less what noise could make of tones that did not. */
    private float msApart(float[] samples, int before) {
        int end = before + EDGE + ToneBank.HOP;
        float hops = Math.abs(low.hopsSounding(samples, end, 5) - high.hopsSounding(samples, end, 5));
        float noise = 4 / (float) Math.sqrt(Math.min(low.steadiness(), high.steadiness()));
        return ToneBank.HOP_MS * Math.max(0, hops - Math.max(0.5f, noise));
    }

    private boolean beganTogether(float hz, float[] samples, int end, int hops, int before) {
        third.measure(hz, samples, end, hops);
        return third.steadiness() > CLEAR && third.riseOver(samples, before, BEFORE) > CLEAR;
    }

    /** The longest that the tones fill. They began two hops before their age says, since it counts whole filters. */
    private OtherPeaks window(int age) {
        int best = 0;
        while (best + 1 < windows.length && windows[best + 1].size() <= (age + 2) * ToneBank.HOP) {
            best++;
        }
        return windows[best];
    }
}
