package radio.shackhand.agent.service;

import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import radio.shackhand.agent.io.NamedWorker;

/** Tells systemd that the station is ready, and then that it is alive for as long as the control loop runs. */
final class Watchdog extends NamedWorker {
    private static final long USUAL_MS = 1000;

    private final Notifier notifier;
    private final Supplier<String> status;
    private final BooleanSupplier ticking;
    private final long everyMs;
    private @Nullable String announced;
    private boolean failing;

    /** {@code limitMicros} is {@code WATCHDOG_USEC}, or empty. */
    Watchdog(Notifier notifier, Supplier<String> status, BooleanSupplier ticking, String limitMicros) {
        super("watchdog");
        this.notifier = notifier;
        this.status = status;
        this.ticking = ticking;
        everyMs = limitMicros.matches("\\d{5,18}") ? Math.min(USUAL_MS, Long.parseLong(limitMicros) / 4000) : USUAL_MS;
    }

    @Override
    public long service() {
        try {
            if (ticking.getAsBoolean()) {
                String now = status.get();
                if (announced == null) {
                    notifier.send("READY=1", "STATUS=" + now);
                } else if (announced.equals(now)) {
                    notifier.send("WATCHDOG=1");
                } else {
                    notifier.send("WATCHDOG=1", "STATUS=" + now);
                }
                announced = now;
                failing = false;
            }
        } catch (IOException e) {
            if (!failing) {
                Logger.error(
                        "systemd cannot be told that the station runs ({}); check that perl is installed",
                        e.getMessage());
            }
            failing = true;
        }
        return everyMs;
    }

    @Override
    public void stop() {
        try {
            notifier.close();
        } catch (IOException gone) {
            // The relay has ended already.
        }
    }
}
