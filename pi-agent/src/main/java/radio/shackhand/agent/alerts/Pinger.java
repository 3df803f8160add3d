package radio.shackhand.agent.alerts;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.StationConfig.Site;
import radio.shackhand.controllers.Faults;

/** Tells a waiting service that the station is alive and well, and is silent when it is not. Nothing is queued. */
final class Pinger extends Sender {
    /** A station that is broken from the start has this long to say so. */
    private static final int SETTLE_MS = 3000;

    private static final int STALL_MS = 2000;

    private final Set<String> pings;
    private volatile long firstTickMs = Long.MAX_VALUE;
    private volatile long lastTickMs;
    private long dueMs = Long.MIN_VALUE / 2;

    /** The faults of {@code pings} do not count, or two that had failed would keep each other from trying again. */
    Pinger(Destination to, Site site, Transport transport, Set<String> pings) {
        super(to, site, transport);
        this.pings = pings;
    }

    /** Called by the control loop. */
    void ticked(long nowMs) {
        lastTickMs = nowMs;
        firstTickMs = Math.min(firstTickMs, nowMs);
    }

    @Override
    public long service() {
        long nowMs = site.clock().ms();
        Answer answer = retries.poll(nowMs);
        if (answer != null && answer.taken()) {
            countSent();
        } else if (answer != null) {
            dueMs = nowMs;
        }
        if (nowMs - SETTLE_MS < firstTickMs) {
            return TICK_MS;
        }
        String unwell = unwell(nowMs);
        if (unwell == null && nowMs >= dueMs && retries.ready(nowMs)) {
            dueMs = nowMs + 1000L * to.everySeconds();
            retries.send(Request.get(to.url()), nowMs);
        }
        publish(null, null, unwell);
        return TICK_MS;
    }

    private @Nullable String unwell(long nowMs) {
        if (nowMs - lastTickMs > STALL_MS) {
            return "the control loop has stalled";
        }
        return site.openFaults().get().stream()
                .map(Faults.Fault::source)
                .filter(source -> !pings.contains(source))
                .findFirst()
                .map(source -> "the fault " + source + " is open")
                .orElse(null);
    }
}
