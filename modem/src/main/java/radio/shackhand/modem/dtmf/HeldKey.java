package radio.shackhand.modem.dtmf;

/** Follows a key from its press, and decides when it has been let go and when it may count again. */
final class HeldKey {
    /** Between the 20 ms drop-out that must be bridged and the 40 ms pause that parts two presses. */
    private static final float RELEASE_MS = 30;

    /** Half the amplitude, at which a gap measures its true length. */
    private static final float PRESENT = 0.25f;

    /** A mobile's fade reaches an FM receiver as loud noise, which hides a key for up to 120 ms without ending it. */
    private static final float MASKED_PACE = 0.25f;

    /** 9 dB over the noise heard with the key: a new sound, and not the old noise going on. */
    private static final float MASKING_RISE = 8;

    /** Follows a level over about 80 ms: slower than flutter, faster than a hand moving a microphone. */
    private static final float FOLLOW = 1f / 16;

    /** Some keypads idle on a faint pair of tones after a press. One sender's keys never differ by these 25 dB. */
    private static final float GHOST = 0.003f;

    /** Another sender, who may be much quieter, does not start this soon. */
    private static final int GHOST_MS = 1000;

    private int key = KeyTones.NONE;
    private boolean down;
    private float strength;
    private float power;
    private float rest;
    private float absentMs;
    private float trough;

    int key() {
        return key;
    }

    boolean down() {
        return down;
    }

    void press(int pressed, float lowPower, float highPower, ToneBank bank) {
        key = pressed;
        down = true;
        strength = (float) Math.sqrt((double) lowPower * highPower);
        power = lowPower + highPower;
        rest = bank.rest(key);
        absentMs = 0;
        trough = strength;
    }

    void release() {
        down = false;
    }

    /** Returns whether the key has been gone for long enough to release. */
    boolean follow(ToneBank bank) {
        if (key == KeyTones.NONE) {
            return false;
        }
        float now = bank.strength(key);
        trough = Math.min(trough, now);
        if (!down) {
            absentMs = Math.min(GHOST_MS, absentMs + ToneBank.HOP_MS);
            return false;
        }
        float others = bank.rest(key);
        boolean masked = others > power / 2 && others > MASKING_RISE * rest;
        if (now >= PRESENT * strength && !masked) {
            strength += FOLLOW * (now - strength);
            rest += FOLLOW * (others - rest);
            absentMs = 0;
            trough = now;
            return false;
        }
        absentMs += masked ? MASKED_PACE * ToneBank.HOP_MS : ToneBank.HOP_MS;
        return absentMs >= RELEASE_MS;
    }

    /** The last key if it sounded until about that many hops ago, as when a finger rolls onto the next; or none. */
    int endedAbout(int hops) {
        return Math.abs(absentMs - hops * ToneBank.HOP_MS) < RELEASE_MS ? key : KeyTones.NONE;
    }

    /** The last key counts again only once it has risen: its echo, or the same press grown weaker, has not. */
    boolean couldBeNew(int suspect, ToneBank bank) {
        if (down && absentMs == 0) {
            return false;
        }
        if (suspect == key && (down || PRESENT * bank.strength(key) <= trough)) {
            return false;
        }
        return absentMs >= GHOST_MS || bank.strength(suspect) > GHOST * strength;
    }
}
