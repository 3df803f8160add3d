package radio.shackhand.agent.scenes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.tape.Note;
import radio.shackhand.agent.tape.Tape;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.conditions.Causes;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.conditions.Observer;
import radio.shackhand.controllers.conditions.Truth;
import radio.shackhand.controllers.conditions.Watch;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.scenes.StepRunner;

/** Notes how one runner's waits ended, and what became of its steps to parts that a replay does without. */
final class TapedSteps implements StepRunner.Inputs {
    private final Observer observer;
    private final Parts parts;
    private final LongUnaryOperator met;
    private final Tape.Series outcomes;

    TapedSteps(String name, Observer observer, Parts parts) {
        this.observer = observer;
        this.parts = parts;
        met = observer.track(name + "/wait");
        outcomes = parts.tape.series("steps/" + name);
    }

    @Override
    public LongPredicate watch(Condition condition) {
        var watch = new Watch(condition, null, observer, new Causes());
        return nowMs -> met.applyAsLong(watch.look(nowMs) == Truth.TRUE ? 1 : 0) == 1;
    }

    @Override
    public Optional<Refusal> outcome(Scene.Step step, Supplier<Optional<Refusal>> attempt) {
        Note recorded = outcomes.next();
        if (recorded != null) {
            return Optional.ofNullable(recorded.textOrNull()).map(reason -> new Refusal(Refusal.Code.OTHER, reason));
        }
        if (parts.tape.replaying() || !parts.directory.unrecorded(step.path(), Payload.ofFields(step.fields()))) {
            return attempt.get();
        }
        List<Refusal> refusals = new ArrayList<>();
        parts.tape.aside(() -> attempt.get().ifPresent(refusals::add));
        Optional<Refusal> refusal = refusals.stream().findFirst();
        outcomes.add(Note.of(0, 0, refusal.map(Refusal::reason).orElse(null)));
        return refusal;
    }
}
