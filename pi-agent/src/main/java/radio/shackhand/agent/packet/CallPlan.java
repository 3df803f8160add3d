package radio.shackhand.agent.packet;

import java.util.random.RandomGenerator;
import radio.shackhand.agent.config.PacketConfig;

/** When one partner is to be called. */
final class CallPlan {
    private static final long REST_MS = 10_000;
    private static final long FIRST_WAIT_MS = 2 * 60_000;
    private static final long LONGEST_WAIT_MS = 60 * 60_000;

    private final PacketConfig.Partner partner;
    private final RandomGenerator random;
    private long notBeforeMs = Long.MIN_VALUE;
    private long pollMs = Long.MIN_VALUE;
    private int failures;
    private boolean asked;

    CallPlan(PacketConfig.Partner partner, RandomGenerator random) {
        this.partner = partner;
        this.random = random;
    }

    PacketConfig.Partner partner() {
        return partner;
    }

    void goOnFrom(CallPlan old) {
        notBeforeMs = old.notBeforeMs;
        pollMs = old.partner.pollMs() == partner.pollMs() ? old.pollMs : pollMs;
        failures = old.failures;
    }

    boolean failing() {
        return failures > 0;
    }

    void ask(boolean now) {
        asked = now;
    }

    boolean due(boolean wanted, long nowMs) {
        return asked || (nowMs >= notBeforeMs && (wanted || (partner.pollMs() > 0 && nowMs >= pollMs)));
    }

    /** The wait is random, so that two stations whose calls collided do not collide again. */
    void ended(boolean well, long nowMs) {
        failures = well ? 0 : failures + 1;
        long waitMs = well ? 2 * REST_MS : Math.min(LONGEST_WAIT_MS, FIRST_WAIT_MS << Math.min(failures - 1, 10));
        notBeforeMs = nowMs + random.nextLong(waitMs / 2, waitMs);
        pollMs = nowMs + partner.pollMs();
    }
}
