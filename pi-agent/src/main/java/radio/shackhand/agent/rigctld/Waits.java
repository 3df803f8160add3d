package radio.shackhand.agent.rigctld;

import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import radio.shackhand.agent.io.Bell;

/** Lets a door's thread wait until something is so at the end of a pass, when the published state is that pass's. */
final class Waits {
    private record Wait(BooleanSupplier condition, CompletableFuture<Boolean> met) {}

    private final Bell loop;
    private final Queue<Wait> waits = new ConcurrentLinkedQueue<>();

    Waits(Bell loop) {
        this.loop = loop;
    }

    /** Returns whether it came to be so in time. The condition is asked on the control loop. */
    boolean until(BooleanSupplier condition, long mostMs) {
        var wait = new Wait(condition, new CompletableFuture<>());
        waits.add(wait);
        loop.ring();
        boolean met = wait.met()
                .completeOnTimeout(false, mostMs, TimeUnit.MILLISECONDS)
                .join();
        waits.remove(wait);
        return met;
    }

    /** On the control loop. */
    void check() {
        for (Wait wait : waits) {
            if (wait.condition().getAsBoolean()) {
                wait.met().complete(true);
            }
        }
    }
}
