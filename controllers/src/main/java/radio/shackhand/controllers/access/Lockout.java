package radio.shackhand.controllers.access;

import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Input;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.access.Latch.Position;

/** The roof lock-out: while it is on, only the handheld moves or keys anything. Only the handheld lifts its own. */
public final class Lockout implements Controller {
    public static final String PATH = "lockout";

    /** The published state; {@code by} is {@code switch}, {@code handheld} or {@code command}. */
    public record State(Position state, @Nullable String by) {}

    private static final String REASON = "the roof lock-out is on, so only the handheld can move or key anything";

    private final Latch commanded;
    private final Latch handheld;
    private final @Nullable Input line;
    private final LongConsumer engaged;
    private final Runnable lifted;
    private boolean wasOn;

    /** {@code engaged} is given the time as it comes on, or starts on. */
    public Lockout(Latch commanded, Latch handheld, @Nullable Input line, LongConsumer engaged, Runnable lifted) {
        this.commanded = commanded;
        this.handheld = handheld;
        this.line = line;
        this.engaged = engaged;
        this.lifted = lifted;
    }

    /** Why the station may start nothing by itself. */
    public Optional<String> reason() {
        return by() == null ? Optional.empty() : Optional.of(REASON);
    }

    public void check(Origin origin, Command command) throws Refusal {
        if (by() != null && !origin.handheld() && command.moves()) {
            throw new Refusal(Code.LOCKED_OUT, REASON);
        }
    }

    /** A switch that cannot be read may be on. */
    private boolean switchOn() {
        return line != null && (line.active() || !line.available());
    }

    private @Nullable String by() {
        return switchOn() ? "switch" : handheld.on() ? "handheld" : commanded.on() ? "command" : null;
    }

    @Override
    public List<Endpoint> endpoints() {
        Endpoint.Parser parser = payload -> Latch.parse(payload, this::command);
        return List.of(new Endpoint(PATH, () -> new State(by() == null ? Position.OFF : Position.ON, by()), parser)
                .with(Entity.Toggle.onOff("", "state")));
    }

    @Override
    public void tick(long nowMs) {
        commanded.tick(nowMs);
        handheld.tick(nowMs);
        boolean on = by() != null;
        if (on != wasOn) {
            wasOn = on;
            if (on) {
                engaged.accept(nowMs);
            } else {
                lifted.run();
            }
        }
    }

    @Override
    public void allOff(long nowMs) {
        // Anyone can send all-off, so it must lift nothing.
    }

    private void move(Position wanted, boolean byHandheld, long nowMs) throws Refusal {
        if (wanted == Position.ON) {
            (byHandheld ? handheld : commanded).command(wanted).apply(nowMs);
        } else if (switchOn()) {
            throw new Refusal(
                    Code.LOCKED_OUT, "the lock-out switch is on, or cannot be read; turn it off at the station");
        } else if (handheld.on() && !handheld.guessed() && !byHandheld) {
            // A failed disk alone must not shut out an owner who is a day's drive away.
            throw new Refusal(
                    Code.LOCKED_OUT,
                    "the lock-out was set from the handheld, so someone may be on the roof; lift it from there");
        } else {
            commanded.command(wanted).apply(nowMs);
            handheld.command(wanted).apply(nowMs);
        }
        tick(nowMs);
    }

    @Override
    public Optional<String> barsReload() {
        return reason().map(on -> "the roof lock-out is on; lift it first");
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Lockout");
        snapshot.part("commanded", commanded);
        snapshot.part("handheld", handheld);
        snapshot.part("line", line);
        wasOn = snapshot.keep("wasOn", wasOn);
    }

    private Command command(Position wanted) {
        return SimpleCommand.of(PATH + " " + wanted, (origin, nowMs) -> move(wanted, origin.handheld(), nowMs))
                .stopping(wanted == Position.ON)
                .movingNothing();
    }
}
