package radio.shackhand.controllers.scenes;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.conditions.Condition;

/** Takes a list of steps in order, for a scene or a rule. Ticked again after a refusal, it tries that step again. */
@ApiStatus.Internal
public final class StepRunner implements Snapshot.Part {
    /** How it stands after a tick. */
    public enum Outcome {
        WORKING,
        DONE,
        REFUSED,
        TIMED_OUT
    }

    /** Carries out a step's command, or one half of it. */
    @FunctionalInterface
    public interface Performer {
        Optional<Refusal> perform(Scene.Step step, Command command, long nowMs);
    }

    /** What one runner learns from the rest of the station, by way of the flight recorder. */
    public interface Inputs {
        /** For a runner that is given no step that waits for a condition. */
        Inputs NONE = new Inputs() {
            @Override
            public LongPredicate watch(Condition condition) {
                return nowMs -> false;
            }

            @Override
            public Optional<Refusal> outcome(Scene.Step step, Supplier<Optional<Refusal>> attempt) {
                return attempt.get();
            }
        };

        /** Says whether it is so at the time given. */
        LongPredicate watch(Condition condition);

        /** Makes the attempt, unless this is a replay that lacks what the step works. */
        Optional<Refusal> outcome(Scene.Step step, Supplier<Optional<Refusal>> attempt);
    }

    /** What is still to do of the present step. */
    private enum Left {
        NOTHING,
        COMMAND,
        WAIT
    }

    private static final int RETRY_MS = 1000;

    private final Topics topics;
    private final transient Inputs inputs;
    private int done;
    /** Whether the last step switched something off, and the rest of it is still to do. */
    private boolean restDue;

    private long nextMs;
    // Only a rule declares these three. No replay starts in the middle of a scene.
    private transient Left left = Left.NOTHING;
    private transient long waitEndsMs;
    private transient boolean refused;
    private transient String trouble = "";
    private transient @Nullable LongPredicate awaited;

    public StepRunner(Topics topics, Inputs inputs) {
        this.topics = topics;
        this.inputs = inputs;
    }

    public void start(long nowMs) {
        done = 0;
        skip(nowMs);
    }

    /** Leaves the rest of the present step undone. */
    public void skip(long nowMs) {
        restDue = false;
        left = Left.NOTHING;
        refused = false;
        awaited = null;
        nextMs = nowMs;
    }

    /** The present step, from 1. */
    public int step() {
        return done;
    }

    /** Whether the present step has been refused. */
    public boolean refused() {
        return refused;
    }

    /** Why the last step was refused or timed out. */
    public String trouble() {
        return trouble;
    }

    public Outcome tick(List<Scene.Step> steps, Performer performer, long nowMs) {
        if (nowMs < nextMs) {
            return Outcome.WORKING;
        }
        if (left == Left.WAIT) {
            return await(Objects.requireNonNull(steps.get(done - 1).waitFor()), nowMs);
        }
        if (left == Left.NOTHING) {
            if (done == steps.size()) {
                return Outcome.DONE;
            }
            done++;
            left = Left.COMMAND;
        }
        Scene.Step step = steps.get(done - 1);
        Optional<Refusal> refusal =
                step.path().isEmpty() ? Optional.empty() : inputs.outcome(step, () -> take(step, performer, nowMs));
        refused = refusal.isPresent();
        if (refusal.isPresent()) {
            trouble = refusal.get().reason();
            nextMs = nowMs + RETRY_MS;
            return Outcome.REFUSED;
        }
        if (!restDue) {
            Scene.Wait wait = step.waitFor();
            nextMs = nowMs + step.waitMs();
            left = wait == null ? Left.NOTHING : Left.WAIT;
            waitEndsMs = nextMs + (wait == null ? 0 : wait.timeOutMs());
        }
        return Outcome.WORKING;
    }

    private Optional<Refusal> take(Scene.Step step, Performer performer, long nowMs) {
        try {
            Command command = topics.parse(step.path(), Payload.ofFields(step.fields()));
            if (!(command instanceof StopAndRest both)) {
                return performer.perform(step, command, nowMs);
            }
            if (restDue && !refused && both.stop().awaitsDevice() && nowMs < nextMs + StopAndRest.PATIENCE_MS) {
                return Optional.empty();
            }
            Optional<Refusal> refusal = performer.perform(step, restDue ? both.rest() : both.stop(), nowMs);
            restDue ^= refusal.isEmpty();
            nextMs = nowMs;
            return refusal;
        } catch (Refusal refusal) {
            return Optional.of(refusal);
        }
    }

    private Outcome await(Scene.Wait wait, long nowMs) {
        if (awaited == null) {
            awaited = inputs.watch(wait.condition());
        }
        if (awaited.test(nowMs)) {
            skip(nowMs);
        } else if (nowMs >= waitEndsMs) {
            trouble = "what it waits for did not come within " + wait.timeOutMs() / 1000 + " s";
            return Outcome.TIMED_OUT;
        } else {
            // The loop may tick several times in one pass, and a track holds one value for each.
            nextMs = nowMs + 1;
        }
        return Outcome.WORKING;
    }

    /** The values that the first recordings hold for a scene. */
    void snapshotPlace(Snapshot snapshot) {
        done = snapshot.keep("done", done);
        restDue = snapshot.keep("restDue", restDue);
        nextMs = snapshot.keep("nextMs", nextMs);
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshotPlace(snapshot);
        left = snapshot.keep("left", left);
        waitEndsMs = snapshot.keep("waitEndsMs", waitEndsMs);
        refused = snapshot.keep("refused", refused);
    }
}
