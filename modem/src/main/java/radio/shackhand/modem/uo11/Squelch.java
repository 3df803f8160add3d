package radio.shackhand.modem.uo11;

import radio.shackhand.modem.TextSink;
import radio.shackhand.modem.rtty.LineEnds;

/**
 * Holds characters back until their evidence adds up. A run prints from its first good character to its last, with the
 * bad ones between.
 */
final class Squelch {
    /** In log odds: six clear characters, or about 25 of a signal that is barely readable. */
    private static final double OPEN = 30;

    /** What is held is dropped once the evidence has fallen this far: a burst of noise of about 14 characters. */
    private static final double CLOSE = -40;

    /** One character counts no further against the signal, since a click can do that. */
    private static final double WORST = -3;

    /** Samples with no character that end a run. */
    private static final int LONGEST_PAUSE = 2 * ToneHistory.RATE;

    /** For each sample of a pause before the squelch has opened. */
    private static final double IDLE_COST = 1.0 / CharacterFinder.PERIOD;

    /** Evidence for each character that only a clear signal gives. */
    private static final double CLEAR = 4;

    /** The most characters that are held while they are mostly one code. */
    private static final int LONGEST_RUN = 80;

    private final LineEnds lines;
    private final char[] held = new char[256];
    private int count;
    private double evidence;
    private boolean open;
    private long lastTime;
    private double ratio;

    Squelch(TextSink text) {
        lines = new LineEnds(text);
    }

    static boolean prints(char code) {
        return (code >= ' ' && code <= '~') || code == '\r' || code == '\n' || code == '\t';
    }

    /** Takes a character, the log odds that it is one, its sample, and the ratio of signal to noise in a bit. */
    void take(char code, double odds, long time, double bitRatio) {
        // The edge where noise gives way to the lead-in can pass for a character.
        if (!open && evidence < (time - lastTime - CharacterFinder.PERIOD) * IDLE_COST) {
            close();
        }
        held[count++] = code;
        evidence += Math.max(WORST, odds);
        lastTime = time;
        if (!open && evidence > OPEN && evidence < CLEAR * count && isMostlyOneCode()) {
            // Two steady tones can beat in time with the characters. Telemetry has runs of zeros, but short ones.
            evidence = OPEN;
            if (count > LONGEST_RUN) {
                close();
            }
        } else if (evidence > (open ? 0 : OPEN)) {
            for (int i = 0; i < count; i++) {
                if (prints(held[i])) {
                    lines.put(held[i]);
                }
            }
            open = true;
            ratio = bitRatio;
            count = 0;
            evidence = 0;
        } else if (evidence < (open ? CLOSE : 0) || count == held.length) {
            close();
        }
    }

    /** Whether three fifths of what is held and readable is the same. */
    private boolean isMostlyOneCode() {
        int readable = 0;
        int most = 0;
        for (int i = 0; i < count; i++) {
            if (held[i] != '_') {
                int like = 0;
                for (int other = i; other < count; other++) {
                    like += held[other] == held[i] ? 1 : 0;
                }
                most = Math.max(most, like);
                readable++;
            }
        }
        return 5 * most > 3 * readable;
    }

    /** Every character before this sample has been taken. */
    void advance(long time) {
        if (time - lastTime > LONGEST_PAUSE) {
            close();
        }
    }

    void close() {
        if (open) {
            lines.end();
        }
        open = false;
        count = 0;
        evidence = 0;
    }

    boolean open() {
        return open;
    }

    /** In 2500 Hz. */
    double snrDb() {
        return 10 * Math.log10(ratio * 1200 / 2500);
    }
}
