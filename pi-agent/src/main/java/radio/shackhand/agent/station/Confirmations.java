package radio.shackhand.agent.station;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;

/** Holds back the outcome of a command that switches off or is read back, until the devices have confirmed it or cannot. */
final class Confirmations {
    private record Awaited(Command command, Consumer<Optional<Refusal>> outcome, long byMs) {}

    /** Longer than a device takes to count as hung, and shorter than the console waits. */
    private static final int PATIENCE_MS = 2500;

    private final List<Awaited> awaited = new ArrayList<>();

    void add(Command command, Consumer<Optional<Refusal>> outcome, long nowMs) {
        awaited.add(new Awaited(command, outcome, nowMs + PATIENCE_MS));
    }

    void tick(long nowMs) {
        awaited.removeIf(each -> tell(each, nowMs));
    }

    /** The station is stopping, so nothing more will be confirmed. */
    void giveUp(long nowMs) {
        tick(nowMs + PATIENCE_MS);
    }

    static Refusal unconfirmed(String why) {
        return new Refusal(Code.UNCONFIRMED, "the order was taken, but " + why);
    }

    /** Returns whether the outcome was known. */
    private static boolean tell(Awaited each, long nowMs) {
        Optional<String> doubt = each.command().doubt();
        if (doubt.isEmpty() && each.command().awaitsDevice()) {
            if (nowMs < each.byMs()) {
                return false;
            }
            doubt = Optional.of(
                    each.command().readsBack() ? "it has not been read back" : "something is not yet known to be off");
        }
        each.outcome().accept(doubt.map(words -> unconfirmed(words + "; see the state and the faults")));
        return true;
    }
}
