package radio.shackhand.agent.scenes;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.announcer.Announcer;
import radio.shackhand.controllers.announcer.Phrase.Cue;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.scenes.Scenes;

/** Runs the steps of each {@code [scene.NAME]}. Whether a step is a good command is for its controller to say. */
@ApiStatus.Internal
public final class ScenesFeature implements ReadsConfig, Wires, Narrates {
    private static final int MOST_SCENES = 32;

    @Override
    public void read(Reading reading) {
        var conditions = new ConditionReader(reading.root);
        reading.share(conditions);
        for (Section section : reading.root.named("scene", MOST_SCENES)) {
            reading.keys.add(
                    section, "7", "scene " + section.name(), new Action.Word("scene/" + section.name(), "RUN", Cue.ON));
            List<Scene.Step> steps = section.tables("steps", Steps.MOST).stream()
                    .map(table -> step(table, conditions))
                    .toList();
            if (steps.isEmpty()) {
                section.missing("a line such as steps = [{ topic = \"channel/preamps\", state = \"ON\" }]");
            }
            reading.share(new Scene(section.name(), steps));
        }
    }

    private static Scene.Step step(Section table, ConditionReader conditions) {
        Scene.Step step = Steps.read(table, conditions);
        if (step.path().startsWith("scene/")) {
            table.error("topic", "one scene runs at a time, so none can start another; copy its steps here");
        }
        return step;
    }

    @Override
    public void record(RecordedTables tables) {
        tables.keepNamed("scene").forEach(scene -> Steps.blankPrivateText(scene.get("steps")));
    }

    @Override
    public void wire(Parts parts) {
        List<Announcer> announcers = parts.transmitters.keySet().stream()
                .flatMap(radio -> parts.find(Announcer.class, radio).stream())
                .toList();
        BooleanSupplier speaking = () -> announcers.stream().anyMatch(Announcer::speaking);
        var observer = new StationObserver(parts);
        parts.share(observer);
        parts.add(new Scenes(parts.config.scenes(), observer.runner("scene"), parts.commands, speaking, parts.outlet));
        for (Scene scene : parts.config.scenes()) {
            parts.share(new Rehearsal.Check(
                    "the scene " + scene.name(),
                    problems -> scene.steps().forEach(step -> Steps.check(step, parts, problems))));
        }
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say("scene-ended", "scene {scene} {outcome} {reason}");
    }
}
