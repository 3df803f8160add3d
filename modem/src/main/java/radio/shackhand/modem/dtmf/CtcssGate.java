package radio.shackhand.modem.dtmf;

import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.modem.ctcss.CtcssDetector;

/**
 * Passes on only the keys that had a CTCSS tone under them. A tone takes longer to know than a key, so a key waits here
 * until the tone is known to have been there, or can no longer be. Give it each block of 10 ms before the receiver.
 */
@ApiStatus.Internal
public final class CtcssGate implements KeyListener {
    /** Hears the keys that pass, and what else became known, in order. */
    public interface Listener extends KeyListener {
        /** Begins before a key that passes, and ends when its sender has stopped. */
        void tone(boolean there);

        /** A key had no tone. */
        void dropped();
    }

    /** A radio sends the tone 8 to 19 dB under a key. A lower floor would let in more hum and speech. */
    private static final int WEAKEST_DB = -26;

    // Times are in the detector's steps of 10 ms.

    /** A key is reported no later than this after it starts, and after it ends. */
    private static final int PRESS_LAG = 12;

    private static final int RELEASE_LAG = 8;

    /** A key that has waited is still down for long enough to close a relay. */
    private static final int SHORTEST_PRESS = 4;

    /** The tone is followed for so long after the last key that passed. So hum cannot hold the channel for ever. */
    private static final int FOLLOWED = 3000;

    /** Even when a key is clipped square, higher products are near the floor. */
    private static final int DISTORTION_ORDER = 7;

    private static final double KEY_ERROR = 0.003;

    /** More than can be heard while one waits. */
    private static final int MOST_WAITING = 32;

    private static final long DOWN = Long.MAX_VALUE;

    private static final class Press {
        char key;
        float levelDb;
        float twistDb;
        long at;
        long releasedAt;
        boolean toned;
        boolean passed;
    }

    private final CtcssDetector detector;
    private final double hz;
    private final Listener listener;
    private final Press[] presses = new Press[MOST_WAITING];
    private int oldest;
    private int waiting;
    private long passedAt = -FOLLOWED;
    private double leastDb;
    private boolean tone;

    public CtcssGate(int rate, double hz, Listener listener) {
        detector = new CtcssDetector(rate, hz);
        this.hz = hz;
        this.listener = listener;
        for (int i = 0; i < presses.length; i++) {
            presses[i] = new Press();
        }
    }

    public void accept(float[] samples, int count) {
        detector.accept(samples, count);
        long now = detector.now();
        setTone(now - passedAt < FOLLOWED && detector.heard(now, now, leastDb));
        decide();
    }

    /** Whether no key is waiting or down. */
    public boolean quiet() {
        return waiting == 0;
    }

    @Override
    public void pressed(char key, float levelDb, float twistDb) {
        if (waiting == MOST_WAITING) {
            listener.dropped();
            return;
        }
        Press press = press(waiting++);
        press.key = key;
        press.levelDb = levelDb;
        press.twistDb = twistDb;
        press.at = detector.now();
        press.releasedAt = DOWN;
        press.toned = false;
        press.passed = false;
        decide();
    }

    @Override
    public void released(char key) {
        if (waiting > 0 && press(waiting - 1).releasedAt == DOWN) {
            press(waiting - 1).releasedAt = detector.now();
            decide();
        }
    }

    private void decide() {
        for (int i = 0; i < waiting; i++) {
            press(i).toned = press(i).toned || toned(press(i));
        }
        while (waiting > 0 && settle(press(0))) {
            oldest = (oldest + 1) % MOST_WAITING;
            waiting--;
        }
    }

    private boolean toned(Press press) {
        double least = press.levelDb + WEAKEST_DB;
        long during = during(press);
        if (!distortsToTone(KeyTones.key(press.key))) {
            return detector.heard(during, during, least);
        }
        return detector.heard(press.at - PRESS_LAG, press.at, least)
                || (press.releasedAt != DOWN && detector.heard(during, press.releasedAt + 1, least));
    }

    /** The latest step at which the key is known to have been down. */
    private long during(Press press) {
        return Math.max(press.at, Math.min(press.releasedAt, detector.now()) - RELEASE_LAG);
    }

    /** Overdriven, key 5 makes its own steady 204 Hz. For such a key the tone must also be there before it or after. */
    private boolean distortsToTone(int key) {
        for (int lows = 1; lows < DISTORTION_ORDER; lows++) {
            for (int highs = 1; lows + highs <= DISTORTION_ORDER; highs++) {
                int low = lows * KeyTones.hz(KeyTones.lowTone(key));
                int high = highs * KeyTones.hz(KeyTones.highTone(key));
                if (Math.abs(Math.abs(high - low) - hz) < KEY_ERROR * (low + high)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Tells the listener what is now known of the oldest press. Returns whether that was all. */
    private boolean settle(Press press) {
        long now = detector.now();
        if (!press.toned) {
            boolean hopeless = now - during(press) >= CtcssDetector.MEMORY_STEPS;
            if (hopeless) {
                listener.dropped();
            }
            return hopeless;
        }
        if (!press.passed) {
            press.passed = true;
            passedAt = now;
            leastDb = press.levelDb + WEAKEST_DB;
            setTone(true);
            listener.pressed(press.key, press.levelDb, press.twistDb);
        }
        boolean over = press.releasedAt != DOWN && now - passedAt >= SHORTEST_PRESS;
        if (over) {
            listener.released(press.key);
        }
        return over;
    }

    private void setTone(boolean there) {
        if (there != tone) {
            tone = there;
            listener.tone(there);
        }
    }

    private Press press(int age) {
        return presses[(oldest + age) % MOST_WAITING];
    }
}
