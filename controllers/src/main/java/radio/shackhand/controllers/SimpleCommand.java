package radio.shackhand.controllers;

import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/**
 * A command made of its description and an action. Unless it says otherwise, it may move or key something.
 *
 * @param output what must confirm it, if it switches off
 */
@ApiStatus.Internal
public record SimpleCommand(
        String describe, String redacted, boolean onlyStops, boolean moves, Confirmable output, OriginAction action)
        implements Command {
    /** What it does on the control loop. */
    @ApiStatus.Internal
    public interface Action {
        void apply(long nowMs) throws Refusal;
    }

    /** The same, when it matters who asks. */
    @ApiStatus.Internal
    public interface OriginAction {
        void apply(Origin origin, long nowMs) throws Refusal;
    }

    public static SimpleCommand of(String describe, Action action) {
        return of(describe, (origin, nowMs) -> action.apply(nowMs));
    }

    public static SimpleCommand of(String describe, OriginAction action) {
        return new SimpleCommand(describe, describe, false, true, new Confirmable() {}, action);
    }

    /** Says whether it can only switch things off. */
    public SimpleCommand stopping(boolean stops) {
        return new SimpleCommand(describe, redacted, stops, moves && !stops, output, action);
    }

    public SimpleCommand movingNothing() {
        return new SimpleCommand(describe, redacted, onlyStops, false, output, action);
    }

    public SimpleCommand confirmedBy(Confirmable device) {
        return new SimpleCommand(describe, redacted, onlyStops, moves, device, action);
    }

    public SimpleCommand recordedAs(String words) {
        return new SimpleCommand(describe, words, onlyStops, moves, output, action);
    }

    @Override
    public void apply(long nowMs) throws Refusal {
        apply(new Origin("agent", "unknown"), nowMs);
    }

    @Override
    public void apply(Origin origin, long nowMs) throws Refusal {
        action.apply(origin, nowMs);
    }

    @Override
    public boolean awaitsDevice() {
        return output.awaitsDevice();
    }

    @Override
    public boolean readsBack() {
        return output.readsBack();
    }

    @Override
    public Optional<String> ordered() {
        return output.ordered();
    }

    @Override
    public Optional<String> doubt() {
        return output.doubt();
    }

    @Override
    public boolean kept() {
        return output.kept();
    }
}
