package radio.shackhand.controllers.rules;

import java.util.List;
import java.util.Optional;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.access.Latch.Position;
import radio.shackhand.controllers.conditions.Causes;
import radio.shackhand.controllers.conditions.Truth;
import radio.shackhand.controllers.conditions.Watch;
import radio.shackhand.controllers.rules.Limits.Effect;
import radio.shackhand.controllers.rules.RuleStore.Memory;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.scenes.StepRunner;

/** One rule at work: when it fires, what all-off bars it from, and when it tries again. */
final class LiveRule implements Snapshot.Part {
    private enum Doing {
        IDLE,
        STEPS,
        AFTER,
        /** It was in a loop. */
        STOPPED
    }

    /** A rule that comes so often in one chain of causes is in a loop. */
    private static final int MOST_TURNS = 8;

    private final Rule rule;
    private final char letter;
    private final Rules.Parts parts;
    private final transient Rules others;
    private final transient RuleStore store;
    private final Watch watch;
    private final StepRunner runner;
    private boolean on;
    private boolean held;
    /** The condition when it was last known. */
    private Truth last;
    /** Whether the next known value was found so, after a start or a jump of the clock, and was not seen to arise. */
    private boolean found = true;
    /** Whether the steps are due if the condition is so, even if it was so before. */
    private boolean starting = true;

    /** Whether the condition was seen to end, and not only found false. */
    private boolean ended;

    private Doing doing = Doing.IDLE;
    private String cause = "";
    private transient boolean barred;

    /** {@code letter} stands for it in a chain of causes. */
    LiveRule(Rule rule, char letter, Rules others, Rules.Parts parts) {
        this.rule = rule;
        this.letter = letter;
        this.others = others;
        this.parts = parts;
        store = parts.stores().apply(rule);
        watch = new Watch(rule.when(), rule.path(), parts.observer(), others.causes);
        runner = parts.runners().apply(rule);
        resume(store.stored());
    }

    /** The disk may lack it: there may be none, or it may have failed. */
    void carry(Carry carry) {
        Memory memory = carry.keep(rule.path(), memory());
        if (carry.restoring()) {
            resume(memory);
        }
    }

    private void resume(Memory memory) {
        on = memory.on();
        held = memory.held();
        last = memory.truth();
        watch.resume(memory.latches(), memory.firedAt());
    }

    Endpoint endpoint() {
        return new Endpoint(rule.path(), this::state, this::parse)
                .with(
                        Entity.Toggle.onOff("", "state"),
                        new Entity.Words("doing", "doing"),
                        new Entity.Problem("held", "held", true),
                        new Entity.Problem("refused", "refused", true));
    }

    private Rules.State state() {
        Truth truth = watch.truth();
        return new Rules.State(
                on && doing != Doing.STOPPED ? Position.ON : Position.OFF,
                truth == Truth.UNKNOWN ? null : truth == Truth.TRUE,
                switch (doing) {
                    case IDLE -> "idle";
                    case STEPS -> "steps";
                    case AFTER -> "after";
                    case STOPPED -> "stopped";
                },
                running() ? runner.step() : null,
                held,
                running() && runner.refused() ? runner.trouble() : null);
    }

    private Command parse(Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        Position wanted = payload.choice("state", Position.class);
        if (wanted == Position.ON) {
            payload.allowOnly("state");
        }
        // Its steps meet the lock-out by themselves.
        Command command = SimpleCommand.of("rule " + rule.name() + " " + wanted, nowMs -> turn(wanted, nowMs))
                .stopping(wanted == Position.OFF)
                .movingNothing();
        return StopAndRest.of(command, payload, "state");
    }

    private void turn(Position wanted, long nowMs) {
        if (wanted == Position.OFF) {
            cutShort(Doing.IDLE, nowMs);
        } else if (!on || held || doing == Doing.STOPPED) {
            doing = Doing.IDLE;
            held = false;
            found = true;
            starting = true;
        }
        on = wanted == Position.ON;
        parts.faults().clear(rule.path());
        parts.faults().clear(unreadableSource());
        store.commanded(memory());
        save(false, nowMs);
    }

    /** The step that would have unkeyed a radio may now never come. */
    private void cutShort(Doing next, long nowMs) {
        doing = next;
        parts.limits().unkey(rule, nowMs);
    }

    /** A replay is given the faults of the disk, which it knows by this ending. */
    private String unreadableSource() {
        return rule.path() + "/unreadable/disk";
    }

    boolean running() {
        return doing == Doing.STEPS || doing == Doing.AFTER;
    }

    /** Whether it is taking steps, and not waiting for a bar to lift. */
    boolean busy() {
        return running() && !runner.refused();
    }

    /** Takes note of an all-off. */
    void hold() {
        held |= last != Truth.FALSE || running();
    }

    void look(long nowMs) {
        Truth now = watch.look(nowMs);
        found |= watch.jumped();
        if (now != Truth.UNKNOWN) {
            boolean fires = now == Truth.TRUE ? starting || last != now : last == Truth.TRUE;
            boolean arose = !found;
            last = now;
            found = false;
            starting = false;
            if (fires) {
                changed(now == Truth.TRUE, arose, nowMs);
            }
        }
        // A clock that is wrong at a start may only make it seem to have ended.
        if (held && now == Truth.FALSE && !running() && (ended || !watch.clocked())) {
            held = false;
        }
    }

    private void changed(boolean so, boolean arose, long nowMs) {
        String before = arose ? watch.cause() : "";
        ended = !so && arose;
        if (so && arose) {
            // If it arose because all-off opened something, firing would undo that.
            held = before.startsWith(Causes.ALL_OFF);
        }
        if (!on || doing == Doing.STOPPED) {
            return;
        }
        if (turnsIn(before) >= MOST_TURNS) {
            others.stopLoop(before.substring(before.indexOf(letter)), nowMs);
            return;
        }
        cause = before + letter;
        others.causes.mark(rule.path(), cause, true, nowMs);
        List<Scene.Step> steps = so ? rule.steps() : rule.after();
        if (steps.isEmpty()) {
            // Nothing would undo the steps so far, so they run to their end.
            return;
        }
        if (running()) {
            cutShort(Doing.IDLE, nowMs);
        }
        if (!arose && steps.stream().anyMatch(this::keysOrMoves)) {
            return;
        }
        doing = so ? Doing.STEPS : Doing.AFTER;
        runner.start(nowMs);
        parts.events().emit(Event.of("rule-fired").with("rule", rule.name()).with("condition", so));
    }

    private boolean keysOrMoves(Scene.Step step) {
        try {
            Command command = parts.topics().parse(step.path(), Payload.ofFields(step.fields()));
            return parts.limits()
                    .effect(step, command instanceof StopAndRest both ? both.rest() : command)
                    .keysOrMoves();
        } catch (Refusal noCommand) {
            return false;
        }
    }

    long turnsIn(String chain) {
        return chain.chars().filter(one -> one == letter).count();
    }

    String name() {
        return rule.name();
    }

    void stop(String why, long nowMs) {
        cutShort(Doing.STOPPED, nowMs);
        // An open fault would hide this one.
        parts.faults().clear(rule.path());
        parts.faults().raise(rule.path(), "the rule " + rule.name() + " is stopped: " + why);
    }

    void step(long nowMs) {
        if (runner.refused()) {
            Truth wanted = doing == Doing.STEPS ? Truth.TRUE : Truth.FALSE;
            if (watch.truth() != wanted) {
                if (watch.truth() != Truth.UNKNOWN) {
                    cutShort(Doing.IDLE, nowMs);
                }
                return;
            }
        }
        barred = false;
        StepRunner.Outcome outcome =
                runner.tick(doing == Doing.STEPS ? rule.steps() : rule.after(), this::perform, nowMs);
        if (barred) {
            runner.skip(nowMs + 1);
        } else if (outcome == StepRunner.Outcome.TIMED_OUT) {
            String step = "step " + runner.step() + (doing == Doing.AFTER ? " of after" : "");
            parts.faults()
                    .raise(
                            rule.path(),
                            "the rule " + rule.name() + " gave up at " + step + ": " + runner.trouble()
                                    + "; check what it works, and send ON to clear this");
            cutShort(Doing.IDLE, nowMs);
        } else if (outcome == StepRunner.Outcome.DONE) {
            parts.faults().clear(rule.path());
            doing = Doing.IDLE;
        }
    }

    private Optional<Refusal> perform(Scene.Step step, Command command, long nowMs) {
        Effect effect = parts.limits().effect(step, command);
        barred = held && effect != Effect.HARMLESS;
        SimpleCommand.OriginAction action = (origin, atMs) -> {
            if (barred) {
                throw new Refusal(
                        Refusal.Code.NOT_ALLOWED,
                        "all-off holds this rule until its condition arises afresh; send it ON to lift that");
            }
            List<String> touched = parts.limits().touches(step);
            parts.limits().apply(rule, step, command, atMs);
            touched.forEach(topic -> others.causes.mark(topic, cause, effect.keysOrMoves(), atMs));
        };
        var limited = new SimpleCommand(
                command.describe(), command.redacted(), command.onlyStops(), command.moves(), command, action);
        var origin = new Origin(Rule.DOOR, rule.name());
        Optional<Refusal> refusal = runner.refused()
                ? parts.commands().retry(origin, limited, nowMs)
                : parts.commands().attempt(origin, limited, nowMs);
        others.takeAllOffs(this, cause, nowMs);
        return refusal;
    }

    private Memory memory() {
        return new Memory(on, held, doing == Doing.AFTER ? Truth.TRUE : last, watch.firedAt(), watch.latches());
    }

    void save(boolean lastChance, long nowMs) {
        String unreadable = store.unreadable();
        if (unreadable != null) {
            parts.faults().raise(unreadableSource(), unreadable);
        }
        store.keep(memory(), lastChance, nowMs);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.part("watch", watch);
        snapshot.part("runner", runner);
        on = snapshot.keep("on", on);
        held = snapshot.keep("held", held);
        last = snapshot.keep("last", last);
        found = snapshot.keep("found", found);
        starting = snapshot.keep("starting", starting);
        ended = snapshot.keep("ended", ended);
        doing = snapshot.keep("doing", doing);
        cause = snapshot.keep("cause", cause);
    }
}
