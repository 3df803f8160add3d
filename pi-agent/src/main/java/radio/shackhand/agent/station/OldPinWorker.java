package radio.shackhand.agent.station;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.Line;
import radio.shackhand.agent.io.Backoff;
import radio.shackhand.agent.io.Clock;
import radio.shackhand.agent.io.LineDevice;
import radio.shackhand.agent.io.NamedWorker;
import radio.shackhand.hw.gpio.LineBank;
import radio.shackhand.hw.gpio.LineSetup;

/** Drives one device's formerly kept pins off, trying until it works, and then lets the device go. */
final class OldPinWorker extends NamedWorker {
    private static final long IDLE_MS = 3_600_000;

    private final LineBank bank;
    private final LineSetup off;
    private final Clock clock;
    private final Backoff backoff = new Backoff();
    private volatile boolean done;
    private volatile @Nullable String failure;

    OldPinWorker(String device, LineBank bank, List<Line> lines, Clock clock) {
        super("old-pins-" + device);
        this.bank = bank.another().orElse(bank);
        this.clock = clock;
        off = LineDevice.setup(lines);
    }

    boolean done() {
        return done;
    }

    /** Why the last try failed, if it did. */
    @Nullable
    String failure() {
        return failure;
    }

    @Override
    public long service() {
        if (!done && backoff.waitMs(clock.ms()) == 0) {
            try (bank) {
                bank.open(off, (line, high, nanos) -> {});
                done = true;
            } catch (IOException e) {
                failure = String.valueOf(e.getMessage());
                backoff.failed(clock.ms());
            }
        }
        return done ? IDLE_MS : backoff.waitMs(clock.ms());
    }

    @Override
    public void stop() {
        // It holds the device only within a try.
    }
}
