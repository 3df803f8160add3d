package radio.shackhand.modem.dtmf;

/**
 * Decides when to judge a pair of tones, and how many points make it a key. A clean key has them within 45 ms; a poor
 * one must last longer, or follow a sure key at the same level.
 */
final class PressFinder {
    /** docs/measurements.md shows what is lost above this, and what is falsely heard below. */
    private static final float SURE = 32;

    /** For tones as loud as the last sure key. */
    private static final float LIKELY = 20;

    /** 3 dB either way. */
    private static final float SAME_LEVEL = 2;

    /** How long a sure key vouches for others: the time that a finger takes to find the next. */
    private static final int VOUCH_HOPS = 2000 / ToneBank.HOP_MS;

    private final KeyScorer scorer = new KeyScorer();
    private long vouchedToHop;
    private float surePower;
    private long pressedHop = Long.MIN_VALUE;

    /** Whether the key is newly pressed. {@link KeyScorer#points} explains the arguments. */
    boolean pressed(int key, int age, int justEnded, long hop, float[] samples, int end) {
        // Tones that began before the last press are that press, or its echo.
        if (age < KeyScorer.SHORTEST || age >= ToneBank.OLDEST || hop - age < pressedHop || hop % stride(age) != 0) {
            return false;
        }
        float points = scorer.points(key, age, justEnded, samples, end);
        float power = lowPower() + highPower();
        boolean vouched = hop < vouchedToHop && power < SAME_LEVEL * surePower && surePower < SAME_LEVEL * power;
        boolean sure = points >= SURE && !scorer.chord();
        if (!sure && !(vouched && points >= LIKELY)) {
            return false;
        }
        // A key that was only likely vouches for none, so one mistake cannot lead to a run of them.
        if (sure) {
            vouchedToHop = hop + VOUCH_HOPS;
            surePower = power;
        }
        pressedHop = hop;
        return true;
    }

    float lowPower() {
        return scorer.lowPower();
    }

    float highPower() {
        return scorer.highPower();
    }

    /** The longer tones have lasted, the less one more hop can change. */
    private static int stride(int age) {
        return age < 2 * KeyScorer.SHORTEST ? 1 : age <= ToneTrack.LONGEST ? 2 : 4;
    }
}
