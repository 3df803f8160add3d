package radio.shackhand.controllers.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static radio.shackhand.controllers.rules.FakeStation.steps;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.conditions.Causes;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.conditions.Truth;
import radio.shackhand.controllers.conditions.Watch;

/** Random readings, all-offs, bars and restarts, against a plain model of what must and must not be done. */
class RulesPropertyTest {
    private static final Condition HOT = new Condition.Beyond(field("sensor/t"), true, 45, 40);
    private static final List<String> AFTER = List.of("closes/x", "harmless/y");

    private static Condition.Field field(String topic) {
        return new Condition.Field(topic, "value", 1, 0);
    }

    /** What the reference page promises, for one rule whose steps are over or refused by the next move. */
    private static final class Model {
        final List<String> steps;
        Boolean so;
        boolean on = true;
        boolean held;
        boolean starting = true;
        List<String> due = List.of();

        Model(List<String> steps) {
            this.steps = steps;
        }

        void read(Integer reading) {
            if (reading == null) {
                return;
            }
            boolean was = Boolean.TRUE.equals(so);
            so = reading > 45 || (was && reading > 40);
            held &= !so || was || starting;
            if (on && so && (starting || !was)) {
                due = starting && steps.get(1).startsWith("moves") ? List.of() : steps;
            } else if (on && was && !so) {
                due = AFTER;
            }
            starting = false;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"closes/b", "moves/b"})
    void aRuleDoesExactlyWhatTheModelSays(String second) throws Refusal {
        List<String> names = List.of("harmless/a", second, "harmless/c");
        var rule = new Rule(
                "r", HOT, steps(50, names.toArray(String[]::new)), steps(50, AFTER.toArray(String[]::new)), false);
        Integer[] readings = {null, 30, 40, 42, 45, 50};
        for (int seed = 0; seed < 15; seed++) {
            var random = new Random(seed);
            var station = new FakeStation(rule);
            var model = new Model(names);
            Integer reading = null;
            for (int move = 0; move < 120; move++) {
                boolean wasBarred = station.barred;
                switch (random.nextInt(10)) {
                    case 0 -> {
                        station.rules.allOff(station.nowMs);
                        model.held |= !Boolean.FALSE.equals(model.so) || !model.due.isEmpty();
                    }
                    case 1 -> {
                        station.restart(true);
                        model.so = model.due.equals(AFTER) ? Boolean.TRUE : model.so;
                        model.starting = true;
                        model.due = List.of();
                    }
                    case 2 -> {
                        model.on = !model.on;
                        station.send(model.on ? "ON" : "OFF");
                        model.held &= !model.on;
                        model.starting |= model.on;
                        model.due = List.of();
                    }
                    case 3 -> station.barred = !station.barred;
                    default -> reading = readings[random.nextInt(readings.length)];
                }
                station.values.put("sensor/t", reading);
                station.applied.clear();
                station.events.clear();
                model.read(reading);
                station.run(1500);
                String where = "seed " + seed + ", move " + move;
                List<String> expected = List.of();
                if (!station.barred && reading != null) {
                    expected = model.due.stream()
                            .filter(step -> !model.held || step.startsWith("harmless"))
                            .toList();
                    model.due = List.of();
                }
                model.held &= reading == null || model.so || !model.due.isEmpty();
                assertThat(station.applied).as(where).isEqualTo(expected);
                if (wasBarred
                        && station.barred
                        && station.events.stream()
                                .noneMatch(event -> !event.get("rule").isEmpty())) {
                    assertThat(station.events)
                            .as("a retry is not audited; " + where)
                            .hasSizeLessThan(2);
                }
            }
        }
    }

    @Test
    void aHoldOutlastsAPowerCutAndNeitherAStrangerNorAFlappingSensorWearsTheCard() {
        var station = new FakeStation(new Rule("r", HOT, steps(50, "closes/fan"), List.of(), false));
        for (int second = 0; second < 3600; second++) {
            station.values.put("sensor/t", second % 2 == 0 ? 30 : 50);
            station.pass(500);
            station.rules.allOff(station.nowMs);
            station.pass(500);
        }
        assertThat(station.applied).hasSize(1800);
        assertThat(station.writes).isLessThan(30);
        station.restart(false);
        station.run(1000);
        assertThat(station.applied).hasSize(1800);
    }

    @Test
    void conditionsCombineByKleenesLogic() {
        var random = new Random(3);
        var station = new FakeStation();
        for (int round = 0; round < 500; round++) {
            Condition condition = tree(random, 3);
            var watch = new Watch(condition, null, station, new Causes());
            for (int look = 0; look < 10; look++) {
                station.values.put("in" + random.nextInt(3), new Boolean[] {null, true, false}[random.nextInt(3)]);
                assertThat(watch.look(look)).as("%s", condition).isEqualTo(Truth.values()[level(condition, station)]);
            }
        }
    }

    private static Condition tree(Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> new Condition.Is(field("in" + random.nextInt(3)), true);
            case 1 -> new Condition.Not(tree(random, depth - 1));
            case 2 -> new Condition.All(List.of(tree(random, depth - 1), tree(random, depth - 1)));
            default -> new Condition.Any(List.of(tree(random, depth - 1), tree(random, depth - 1)));
        };
    }

    /** False is 0, unknown 1 and true 2, so that "all" is the least and "any" the greatest. */
    private static int level(Condition condition, FakeStation station) {
        if (condition instanceof Condition.Is is) {
            Object value = station.values.get(is.field().topic());
            return value == null ? 1 : value.equals(true) ? 2 : 0;
        }
        var parts = condition.parts().stream()
                .mapToInt(part -> level(part, station))
                .summaryStatistics();
        return condition instanceof Condition.Not
                ? 2 - parts.getMin()
                : condition instanceof Condition.All ? parts.getMin() : parts.getMax();
    }

    @Test
    void aDelayStartsAgainAtABreakAndDoesNotMakeWhatWasSoAtTheStartSeemToArise() {
        var station =
                new FakeStation(new Rule("r", new Condition.Lasting(HOT, 2000), steps(50, "keys/tx"), List.of(), true));
        station.values.put("sensor/t", 50);
        station.run(5000);
        for (Integer pause : new Integer[] {30, null, 30}) {
            station.values.put("sensor/t", pause);
            station.run(100);
            station.values.put("sensor/t", 50);
            station.run(1900);
        }
        assertThat(station.applied).isEmpty();
        station.run(200);
        assertThat(station.applied).containsExactly("keys/tx");
    }

    @ParameterizedTest
    @CsvSource({"true,closes/a harmless/z", "false,closes/a harmless/b"})
    void whenTheConditionEndsEarlyTheStepsGiveWayToAfterOrElseFinish(boolean after, String done) {
        var station = new FakeStation(new Rule(
                "r", HOT, steps(1000, "closes/a", "harmless/b"), after ? steps(50, "harmless/z") : List.of(), false));
        station.values.put("sensor/t", 50);
        station.run(500);
        station.values.put("sensor/t", 30);
        station.run(3000);
        assertThat(station.applied).containsExactly(done.split(" "));
    }
}
