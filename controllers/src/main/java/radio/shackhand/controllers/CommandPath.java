package radio.shackhand.controllers;

import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** The one way in: every command passes here and leaves an audit event. */
public final class CommandPath {
    /** A rule that every command meets first. */
    @FunctionalInterface
    public interface Guard {
        void check(Origin origin, Command command) throws Refusal;
    }

    private final Events events;
    private final Guard guard;

    public CommandPath(Events events) {
        this(events, (origin, command) -> {});
    }

    public CommandPath(Events events, Guard guard) {
        this.guard = guard;
        this.events = events;
    }

    /** Returns the reason if it was refused. */
    public Optional<String> execute(Origin origin, Command command, long nowMs) {
        return attempt(origin, command, nowMs).map(Refusal::reason);
    }

    /** The same, with the refusal's code. */
    @ApiStatus.Internal
    public Optional<Refusal> attempt(Origin origin, Command command, long nowMs) {
        Optional<Refusal> refusal = retry(origin, command, nowMs);
        refusal.ifPresent(why -> events.emit(Event.refused(origin, command, why)));
        return refusal;
    }

    /** The same for a command whose refusal is in the audit already, so that only its success leaves an event. */
    @ApiStatus.Internal
    public Optional<Refusal> retry(Origin origin, Command command, long nowMs) {
        try {
            guard.check(origin, command);
            command.apply(origin, nowMs);
            Event done = Event.of("command")
                    .with("command", command.describe())
                    .redacting("command", command.redacted())
                    .with("door", origin.door())
                    .with("who", origin.who())
                    .withDoubt(command.doubt());
            events.emit(
                    command.ordered().map(state -> done.with("state", state)).orElse(done));
            return Optional.empty();
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        }
    }
}
