package radio.shackhand.agent.rules;

import static radio.shackhand.controllers.Payload.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import radio.shackhand.agent.config.KeypadOffers;
import radio.shackhand.agent.config.Nearest;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.scenes.ConditionReader;
import radio.shackhand.agent.scenes.Steps;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.keypad.Action;
import radio.shackhand.controllers.keypad.Entry;
import radio.shackhand.controllers.rules.Rule;
import radio.shackhand.controllers.scenes.Scene;

/** Reads the {@code [rule.NAME]} tables. */
final class RuleReader {
    private static final int MOST_RULES = 32;
    /** With those of the scenes that it runs. */
    private static final int MOST_STEPS = 128;
    /** After the inhibit's 001 and the lock-out's 002. */
    private static final String KEYPAD_GROUP = "003";

    private RuleReader() {}

    static List<Rule> read(Reading reading) {
        ConditionReader conditions = reading.find(ConditionReader.class).orElseThrow();
        List<Scene> scenes = reading.take(Scene.class);
        scenes.forEach(reading::share);
        List<Rule> rules = new ArrayList<>();
        for (Section table : reading.root.named("rule", MOST_RULES)) {
            table.require("when", "{ sensor = \"temperature\", above = 45, until = 40 }");
            var rule = new Rule(
                    table.name(),
                    conditions.read(table, "when", ""),
                    steps(table, "steps", conditions, scenes),
                    steps(table, "after", conditions, scenes),
                    table.flag("transmits"));
            if (rule.steps().isEmpty() && rule.after().isEmpty()) {
                table.missing("a line such as steps = [{ topic = \"channel/fan\", state = \"ON\" }]");
            }
            rules.add(rule);
            String label = "rule " + rule.name();
            reading.keys.numbered.add(new KeypadOffers.Numbered(
                    table,
                    KEYPAD_GROUP,
                    new Entry("", label, new Action.Flip(rule.path())),
                    digits -> KeypadOffers.onOff(digits, rule.path(), label)));
        }
        return List.copyOf(rules);
    }

    private static List<Scene.Step> steps(Section rule, String key, ConditionReader conditions, List<Scene> scenes) {
        List<Scene.Step> steps = new ArrayList<>();
        for (Section table : rule.tables(key, Steps.MOST)) {
            Scene.Step step = Steps.read(table, conditions);
            if (!runsScene(step)) {
                steps.add(step);
                continue;
            }
            // The rule takes the scene's steps as its own, so that its limits follow it there.
            List<String> paths = scenes.stream().map(Scene::path).toList();
            if (paths.contains(step.path())) {
                steps.addAll(scenes.get(paths.indexOf(step.path())).steps());
            } else {
                table.error(
                        "topic",
                        "there is no " + quote(step.path()) + "; "
                                + Nearest.hint(step.path(), paths, "add its [scene.NAME] table"));
            }
            steps.add(new Scene.Step("", Map.of(), step.waitMs(), step.line(), step.waitFor()));
        }
        if (steps.size() > MOST_STEPS) {
            rule.error(key, key + " comes to more than " + MOST_STEPS + " with those of its scenes; split the rule");
        }
        return List.copyOf(steps);
    }

    private static boolean runsScene(Scene.Step step) {
        Map<String, Object> fields = Payload.ofFields(step.fields()).fields();
        return step.path().startsWith("scene/")
                && (fields.isEmpty()
                        || (fields.size() == 1
                                && String.valueOf(fields.get("state")).strip().equalsIgnoreCase("RUN")));
    }
}
