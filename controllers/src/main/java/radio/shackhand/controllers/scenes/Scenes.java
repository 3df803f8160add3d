package radio.shackhand.controllers.scenes;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Entity;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Origin;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.Refusal.Code;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.StopAndRest;
import radio.shackhand.controllers.Topics;

/** Runs one scene at a time. Each step is a command from whoever started it, and the first refusal ends it. */
public final class Scenes implements Controller {
    /** The published state; {@code step} counts from 1. */
    public record State(String state, @Nullable Integer step) {}

    private enum Order {
        RUN,
        STOP
    }

    private final List<Scene> scenes;
    private final Topics topics;
    private final CommandPath commands;
    private final Events events;
    private ObjLongConsumer<Origin> failed = (origin, nowMs) -> {};
    private BooleanSupplier wait;
    private transient @Nullable Scene running;
    private Origin starter = new Origin("", "");
    private int done;
    /** Whether the last step switched something off, and the rest of it is still to do. */
    private boolean restDue;

    private long nextMs;
    private transient boolean stepping;

    public Scenes(List<Scene> scenes, Topics topics, CommandPath commands, Events events) {
        this(scenes, topics, commands, () -> false, events);
    }

    /** Steps are put off while {@code wait} holds. */
    public Scenes(List<Scene> scenes, Topics topics, CommandPath commands, BooleanSupplier wait, Events events) {
        this.wait = wait;
        this.scenes = List.copyOf(scenes);
        this.topics = topics;
        this.commands = commands;
        this.events = events;
    }

    /** @deprecated give it to the constructor */
    @Deprecated
    public void waitWhile(BooleanSupplier brieflyBusy) {
        wait = brieflyBusy;
    }

    /** Told who started a scene that has met a refusal. */
    public void whenRefused(ObjLongConsumer<Origin> listener) {
        failed = listener;
    }

    @Override
    public List<Endpoint> endpoints() {
        return scenes.stream()
                .map(scene -> new Endpoint(
                                scene.path(),
                                () -> scene.equals(running) ? new State("running", done) : new State("idle", null),
                                payload -> parse(scene, payload))
                        .with(new Entity.Button("", "RUN")))
                .toList();
    }

    private Command parse(Scene scene, Payload given) throws Refusal {
        Payload payload = given.wordAs("state");
        if (payload.says("state", Order.STOP)) {
            SimpleCommand stop = SimpleCommand.of("stop the scene " + scene.name(), nowMs -> stop(scene));
            return StopAndRest.of(stop.stopping(true), payload, "state");
        }
        payload.allowOnly("state");
        payload.choice("state", Order.class);
        return SimpleCommand.of("run the scene " + scene.name(), (origin, nowMs) -> run(scene, origin, nowMs));
    }

    @Override
    public void tick(long nowMs) {
        Scene scene = running;
        if (scene == null || nowMs < nextMs || wait.getAsBoolean()) {
            return;
        }
        if (done == scene.steps().size() && !restDue) {
            end("done", "");
            return;
        }
        done += restDue ? 0 : 1;
        Scene.Step step = scene.steps().get(done - 1);
        Optional<String> refusal = take(step, nowMs);
        if (refusal.isPresent()) {
            end("refused", "step " + done + ": " + refusal.get());
            failed.accept(starter, nowMs);
        }
    }

    private Optional<String> take(Scene.Step step, long nowMs) {
        stepping = true;
        try {
            Command command = topics.parse(step.path(), Payload.ofFields(step.fields()));
            if (command instanceof StopAndRest both) {
                if (restDue && both.stop().awaitsDevice() && nowMs < nextMs + StopAndRest.PATIENCE_MS) {
                    return Optional.empty();
                }
                command = restDue ? both.rest() : both.stop();
                restDue = !restDue;
            }
            nextMs = nowMs + (restDue ? 0 : step.waitMs());
            return commands.execute(starter, command, nowMs);
        } catch (Refusal refusal) {
            return Optional.of(refusal.reason());
        } finally {
            stepping = false;
        }
    }

    private void end(String outcome, String reason) {
        if (running != null) {
            Event ended = Event.of("scene-ended").with("scene", running.name()).with("outcome", outcome);
            events.emit(reason.isEmpty() ? ended : ended.with("reason", reason));
            running = null;
        }
    }

    @Override
    public void allOff(long nowMs) {
        // A scene may well begin with all-off.
        if (!stepping) {
            end("stopped", "all off");
        }
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Scenes");
        starter = snapshot.keep("starter", starter);
        done = snapshot.keep("done", done);
        restDue = snapshot.keep("restDue", restDue);
        nextMs = snapshot.keep("nextMs", nextMs);
        snapshot.underWay(running != null);
    }

    private void run(Scene scene, Origin origin, long nowMs) throws Refusal {
        if (running != null) {
            throw new Refusal(Code.BUSY, "the scene " + running.name() + " is running; wait, or stop it");
        }
        running = scene;
        starter = origin;
        done = 0;
        restDue = false;
        nextMs = nowMs;
    }

    private void stop(Scene scene) {
        if (scene.equals(running)) {
            end("stopped", "told to stop");
        }
    }
}
