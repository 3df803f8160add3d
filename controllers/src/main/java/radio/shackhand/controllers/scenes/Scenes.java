package radio.shackhand.controllers.scenes;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import org.jetbrains.annotations.ApiStatus;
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
    private final StepRunner runner;
    private final CommandPath commands;
    private final Events events;
    private ObjLongConsumer<Origin> failed = (origin, nowMs) -> {};
    private BooleanSupplier wait;
    private transient @Nullable Scene running;
    private Origin starter = new Origin("", "");
    private transient boolean stepping;

    public Scenes(List<Scene> scenes, Topics topics, CommandPath commands, Events events) {
        this(scenes, topics, commands, () -> false, events);
    }

    /** Steps are put off while {@code wait} holds. */
    public Scenes(List<Scene> scenes, Topics topics, CommandPath commands, BooleanSupplier wait, Events events) {
        this(scenes, new StepRunner(topics, StepRunner.Inputs.NONE), commands, wait, events);
    }

    @ApiStatus.Internal
    public Scenes(List<Scene> scenes, StepRunner runner, CommandPath commands, BooleanSupplier wait, Events events) {
        this.wait = wait;
        this.scenes = List.copyOf(scenes);
        this.runner = runner;
        this.commands = commands;
        this.events = events;
    }

    /** @deprecated give it to the constructor */
    @Deprecated
    public void waitWhile(BooleanSupplier brieflyBusy) {
        wait = brieflyBusy;
    }

    /** Told who started a scene that has met a refusal, or has waited in vain. */
    public void whenRefused(ObjLongConsumer<Origin> listener) {
        failed = listener;
    }

    @Override
    public List<Endpoint> endpoints() {
        return scenes.stream()
                .map(scene -> new Endpoint(
                                scene.path(),
                                () -> scene.equals(running)
                                        ? new State("running", runner.step())
                                        : new State("idle", null),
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
        if (scene == null || wait.getAsBoolean()) {
            return;
        }
        StepRunner.Outcome outcome = runner.tick(scene.steps(), this::perform, nowMs);
        if (outcome == StepRunner.Outcome.DONE) {
            end("done", "");
        } else if (outcome != StepRunner.Outcome.WORKING) {
            end(
                    outcome == StepRunner.Outcome.REFUSED ? "refused" : "timed-out",
                    "step " + runner.step() + ": " + runner.trouble());
            failed.accept(starter, nowMs);
        }
    }

    private Optional<Refusal> perform(Scene.Step step, Command command, long nowMs) {
        stepping = true;
        try {
            return commands.attempt(starter, command, nowMs);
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
    public Optional<String> busy(long nowMs) {
        return Optional.ofNullable(running).map(scene -> "the scene " + scene.name() + " is running");
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Scenes");
        starter = snapshot.keep("starter", starter);
        runner.snapshotPlace(snapshot);
        snapshot.underWay(running != null);
    }

    private void run(Scene scene, Origin origin, long nowMs) throws Refusal {
        if (running != null) {
            throw new Refusal(Code.BUSY, "the scene " + running.name() + " is running; wait, or stop it");
        }
        running = scene;
        starter = origin;
        runner.start(nowMs);
    }

    private void stop(Scene scene) {
        if (scene.equals(running)) {
            end("stopped", "told to stop");
        }
    }
}
