package radio.shackhand.agent.mqtt;

import java.util.Optional;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/**
 * Notices that the broker, or the way to it, has hung. An MQTT command carries no time, so the only bound on its age is
 * the last round trip to the broker. Any thread may ask.
 */
final class BrokerWatch {
    private static final int PROBE_MS = 1000;

    /** The oldest that a command can be and still be obeyed. It leaves 1.5 s for each round trip. */
    private static final int OLDEST_MS = 3000;

    /** A broker that wakes hands on what it held in no particular order, and its clients' waiting commands too. */
    private static final int DISTRUST_MS = 1000;

    private final Clock clock;
    private boolean watching;
    private boolean probing;
    private long askedMs;
    private long answeredAskMs;
    private long distrustedToMs = Long.MIN_VALUE;

    BrokerWatch(Clock clock) {
        this.clock = clock;
    }

    /** A connection is being made, which counts as a probe. */
    synchronized void connecting() {
        askedMs = clock.ms();
        answeredAskMs = watching ? answeredAskMs : askedMs;
        watching = true;
        probing = true;
    }

    /** No broker is there, so none can be holding commands. */
    synchronized void absent() {
        watching = false;
    }

    /** Whether to send a probe now. If so, {@link #answered} must follow its answer. */
    synchronized boolean startProbe() {
        if (probing || clock.ms() - askedMs < PROBE_MS) {
            return false;
        }
        probing = true;
        askedMs = clock.ms();
        return true;
    }

    synchronized void answered() {
        if (silent()) {
            distrustedToMs = clock.ms() + DISTRUST_MS;
        }
        // After a late answer the broker is known to work now, and the distrust covers what it held.
        answeredAskMs = silent() ? clock.ms() : askedMs;
        probing = false;
    }

    /** How long until a probe is due, or until it is worth asking again. */
    synchronized long waitMs() {
        return probing ? PROBE_MS : Math.max(1, askedMs + PROBE_MS - clock.ms());
    }

    /** Whether commands are obeyed now, with time in hand for the next probe. */
    synchronized boolean trustedForAWhile() {
        return stale().isEmpty() && clock.ms() - answeredAskMs <= OLDEST_MS / 2;
    }

    /** Why a command that arrives now may be old, if it may. */
    synchronized Optional<Refusal> stale() {
        return silent() || clock.ms() < distrustedToMs
                ? Optional.of(new Refusal(
                        Code.STALE, "the broker or the network had stalled, so it may be old; send it again"))
                : Optional.empty();
    }

    private boolean silent() {
        return clock.ms() - answeredAskMs > OLDEST_MS;
    }
}
