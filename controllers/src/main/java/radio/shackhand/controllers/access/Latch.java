package radio.shackhand.controllers.access;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;

/** A switch that forbids something while it is on, and stays as it was left through a restart or a power cut. */
public final class Latch implements Controller {
    /** Its two positions. */
    public enum Position {
        ON,
        OFF
    }

    /**
     * The published state.
     *
     * @param kept whether the disk holds this position
     */
    public record State(Position state, boolean kept) {}

    private final String name;
    private final @Nullable Shelf<Position> shelf;
    private final @Nullable DiskFault diskFault;
    private final Faults faults;
    private final String unreadableSource;
    private Position position;
    private @Nullable String unreadable;

    /** With no shelf it works, but forgets. */
    public Latch(String name, Position stored, @Nullable Shelf<Position> shelf, Faults faults) {
        this.name = name;
        this.shelf = shelf;
        this.faults = faults;
        position = stored;
        unreadableSource = name + "/unreadable";
        diskFault = shelf == null ? null : new DiskFault(shelf, faults, name + "/disk", "a restart may change " + name);
    }

    /** One whose stored position is unknown. It is on, with a fault, until it is commanded. */
    public static Latch unreadable(String name, String why, Shelf<Position> shelf, Faults faults) {
        var latch = new Latch(name, Position.ON, shelf, faults);
        latch.unreadable = name + " is taken to be ON, because " + why + "; set it ON or OFF";
        return latch;
    }

    public boolean on() {
        return position == Position.ON;
    }

    /** Whether it is on only because its stored position could not be read. */
    boolean guessed() {
        return unreadable != null;
    }

    public Command command(Position wanted) {
        return SimpleCommand.of(name + " " + wanted, nowMs -> move(wanted)).stopping(wanted == Position.ON);
    }

    @Override
    public List<Endpoint> endpoints() {
        return List.of(new Endpoint(name, this::state, payload -> parse(payload, this::command))
                .with(Entity.Toggle.onOff("", "state")));
    }

    @Override
    public void tick(long nowMs) {
        if (unreadable != null) {
            faults.raise(unreadableSource, unreadable);
        }
        if (diskFault != null) {
            diskFault.tick(nowMs);
        }
    }

    @Override
    public void allOff(long nowMs) {
        // All-off needs no code, so it must not lift a latch.
    }

    private State state() {
        return new State(position, shelf != null && shelf.synced() && unreadable == null);
    }

    /** Reads ON or OFF. ON only forbids, so it is obeyed whatever else the message holds. */
    static Command parse(Payload given, Function<Position, Command> command) throws Refusal {
        Payload payload = given.wordAs("state");
        Position wanted = payload.choice("state", Position.class);
        if (wanted == Position.OFF) {
            payload.allowOnly("state");
        }
        return StopAndRest.of(command.apply(wanted), payload, "state");
    }

    private void move(Position wanted) {
        boolean moved = wanted != position;
        position = wanted;
        if (shelf != null && (moved || unreadable != null)) {
            shelf.put(wanted);
        }
        unreadable = null;
        faults.clear(unreadableSource);
    }

    /** The disk may lack the position: there may be none, or it may have failed. */
    @Override
    public void carry(Carry carry) {
        Position carried = carry.of("latch").keepOrNull(name, guessed() ? null : position, Position.class);
        if (carry.restoring() && carried != null) {
            move(carried);
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Latch");
        snapshot.part("watch", diskFault);
        position = snapshot.keep("position", position);
        unreadable = snapshot.keepOrNull("unreadable", unreadable, String.class);
    }
}
