package radio.shackhand.agent.station;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.bench.Bench;
import radio.shackhand.agent.feature.Shared;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** The control loop's part in a reload: when it may end, and what passes from it to the next station. */
@ApiStatus.Internal
public final class Handover {
    /** A device that takes longer to open is waited for no more. */
    private static final int OPENING_MS = 3000;

    private static final long NOT_BEGUN = Long.MAX_VALUE;

    private final Parts parts;
    private final Bench bench;
    private final Shared carried;
    private final AtomicReference<@Nullable CompletableFuture<Optional<Refusal>>> asked = new AtomicReference<>();

    /** There is one from the time that a station halts until its successor has been accepted. */
    private volatile @Nullable Carry carry;

    private boolean restored;
    private long openingToMs;
    private boolean halted;

    Handover(Parts parts, Bench bench, Shared carried) {
        this.parts = parts;
        this.bench = bench;
        this.carried = carried;
        Carry left = carried.find(Carry.class).orElse(null);
        carry = left;
        parts.onTrial = left != null;
        restored = left == null;
        openingToMs = left == null ? Long.MIN_VALUE : NOT_BEGUN;
        if (left != null) {
            bench.carry(left.reading());
        }
    }

    /**
     * Asks the loop to halt for good at the end of its next pass, and gives its refusal if it will not. One whose code is
     * {@code BUSY} is worth waiting out. Completing it takes the question back. Any thread may call.
     */
    public CompletableFuture<Optional<Refusal>> askToHalt() {
        var answer = new CompletableFuture<Optional<Refusal>>();
        asked.set(answer);
        parts.loop.ring();
        return answer;
    }

    /** This station stays, so nothing is held for one that would take its place. */
    public void accept() {
        carried.take(Carry.class);
        carry = null;
        parts.onTrial = false;
        parts.kept.memory.displaced.clear();
    }

    /** The question is decided between two passes, so that nothing can key or move after the answer. */
    void answer(long nowMs) {
        CompletableFuture<Optional<Refusal>> question = asked.getAndSet(null);
        if (question == null) {
            return;
        }
        Optional<Refusal> refusal = refusal(nowMs);
        halted = question.complete(refusal) && refusal.isEmpty();
    }

    private Optional<Refusal> refusal(long nowMs) {
        Code barred = parts.lockout.reason().isPresent() ? Code.LOCKED_OUT : Code.WRONG_STATE;
        return first(Controller::barsReload)
                .map(why -> new Refusal(barred, why))
                .or(() -> first(controller -> controller.busy(nowMs)).map(why -> new Refusal(Code.BUSY, why)));
    }

    private Optional<String> first(Function<Controller, Optional<String>> question) {
        return parts.controllers.stream()
                .flatMap(controller -> question.apply(controller).stream())
                .findFirst();
    }

    boolean halted() {
        return halted;
    }

    /**
     * Whether the controllers must still wait for the devices. One that is not yet open would look lost, and a lock-out
     * switch on it would undo what has been carried over.
     */
    boolean awaitsDevices(long nowMs) {
        restore();
        openingToMs = openingToMs == NOT_BEGUN ? nowMs + OPENING_MS : openingToMs;
        if (nowMs >= openingToMs) {
            return false;
        }
        bench.tick(nowMs);
        parts.hardware.poll(nowMs);
        openingToMs = parts.hardware.opened() ? Long.MIN_VALUE : openingToMs;
        return nowMs < openingToMs;
    }

    /** On the loop and not as the station is built, since a fault that is raised again must reach every door. */
    void restore() {
        Carry left = carry;
        if (!restored && left != null) {
            exchange(left.reading());
        }
        restored = true;
    }

    /** A station on trial adds to what it was given, so that the last good one gets back what only it has a use for. */
    void save() {
        Carry into = carry;
        if (into == null && halted) {
            into = new Carry();
            carried.share(into);
        }
        if (into != null) {
            exchange(into);
            bench.carry(into);
        }
    }

    private void exchange(Carry values) {
        parts.keeper.carry(values);
        parts.controllers.forEach(controller -> controller.carry(values));
    }
}
