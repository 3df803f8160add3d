package radio.shackhand.controllers;

/** The one way in: every command passes here and leaves an audit event. */
public final class CommandPath {
    private final Events events;

    public CommandPath(Events events) {
        this.events = events;
    }

    public void execute(Origin origin, Command command, long nowMs) {
        try {
            command.apply(nowMs);
            events.emit(Event.of("command")
                    .with("command", command.describe())
                    .with("door", origin.door())
                    .with("who", origin.who()));
        } catch (Refusal refusal) {
            events.emit(Event.refused(origin, command.describe(), refusal.reason()));
        }
    }
}
