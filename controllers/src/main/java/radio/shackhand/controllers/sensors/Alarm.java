package radio.shackhand.controllers.sensors;

import radio.shackhand.controllers.Snapshot;

/** Whether one sensor is in alarm. */
final class Alarm implements Snapshot.Part {
    /** Time outside is forgotten ten times as slowly as it is counted, so that even ARQ's shortest bursts add up. */
    private static final double FORGETTING = 0.1;

    private static final int CALM_MS = 1000;

    /** Reflected power vanishes with the carrier, so without this a bad antenna would be keyed into for ever. */
    private static final int UNKEYS_TO_LATCH = 3;

    private static final int UNKEYS_FORGOTTEN_MS = 3_600_000;

    /** After a pause in the readings, one of them must not stand for all of it. */
    private static final int LONGEST_STEP_MS = 50;

    private final Thresholds thresholds;
    private double outsideMs;
    private long judgedMs = Long.MIN_VALUE / 2;
    private long unsettledMs;
    private boolean on;
    private boolean unkeyed;
    private int unkeys;
    private long lastUnkeyMs = Long.MIN_VALUE / 2;

    Alarm(Thresholds thresholds) {
        this.thresholds = thresholds;
    }

    /** {@code value} is NaN when unknown, and infinite for an alarm with no delay. {@code keyed} says whether a radio that it guards is on the air. */
    void judge(double value, boolean keyed, long nowMs) {
        long stepMs = nowMs - judgedMs;
        judgedMs = nowMs;
        if (on) {
            unsettledMs = thresholds.clearedBy(value) ? unsettledMs : nowMs;
            on = latched() || nowMs - unsettledMs < Math.max(CALM_MS, unkeyed ? thresholds.holdMs() : 0);
        } else if (!thresholds.crossedBy(value)) {
            outsideMs = Math.max(0, outsideMs - stepMs * FORGETTING);
        } else {
            outsideMs += Math.min(stepMs, LONGEST_STEP_MS);
            if (outsideMs >= thresholds.delayMs() || Double.isInfinite(value)) {
                start(keyed, nowMs);
            }
        }
    }

    private void start(boolean keyed, long nowMs) {
        on = true;
        outsideMs = 0;
        unsettledMs = nowMs;
        unkeyed = keyed;
        if (keyed) {
            unkeys = nowMs - lastUnkeyMs < UNKEYS_FORGOTTEN_MS ? unkeys + 1 : 1;
            lastUnkeyMs = nowMs;
        }
    }

    boolean on() {
        return on;
    }

    /** Whether it is on, or time outside is counting towards that. */
    boolean stirred() {
        return on || outsideMs > 0;
    }

    boolean latched() {
        return unkeys >= UNKEYS_TO_LATCH;
    }

    void reset() {
        on = false;
        unkeys = 0;
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        outsideMs = snapshot.keep("outsideMs", outsideMs);
        judgedMs = snapshot.keep("judgedMs", judgedMs);
        unsettledMs = snapshot.keep("unsettledMs", unsettledMs);
        on = snapshot.keep("on", on);
        unkeyed = snapshot.keep("unkeyed", unkeyed);
        unkeys = snapshot.keep("unkeys", unkeys);
        lastUnkeyMs = snapshot.keep("lastUnkeyMs", lastUnkeyMs);
    }
}
