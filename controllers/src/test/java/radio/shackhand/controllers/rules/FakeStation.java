package radio.shackhand.controllers.rules;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Event;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.SimpleCommand;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.access.Shelf;
import radio.shackhand.controllers.conditions.Observer;
import radio.shackhand.controllers.scenes.Scene;
import radio.shackhand.controllers.scenes.StepRunner;

/** Rules among states that a test sets. A step's topic names its effect: {@code harmless/NAME}, {@code moves/NAME}. */
final class FakeStation implements Observer, Topics, Limits {
    final Map<String, Object> values = new HashMap<>();
    final List<Event> events = new ArrayList<>();
    final List<String> applied = new ArrayList<>();
    final Map<String, String> disk = new HashMap<>();
    int writes;
    boolean barred;
    long nowMs;
    long wallMs;
    Rules rules;
    private final List<Rule> settings;

    FakeStation(Rule... settings) {
        this.settings = List.of(settings);
        rules = build();
    }

    static List<Scene.Step> steps(int waitMs, String... paths) {
        return Stream.of(paths)
                .map(path -> new Scene.Step(path, Map.of(), waitMs, 1))
                .toList();
    }

    private Rules build() {
        var faults = new Faults(events::add);
        return new Rules(
                settings,
                new Rules.Parts(
                        this,
                        this,
                        new CommandPath(events::add),
                        this,
                        rule -> new StepRunner(this, StepRunner.Inputs.NONE),
                        rule -> new RuleStore(rule, disk.get(rule.name()), shelf(rule), faults),
                        atMs -> true,
                        () -> false,
                        faults,
                        events::add));
    }

    private Shelf<String> shelf(Rule rule) {
        return new Shelf<>() {
            @Override
            public void put(String value) {
                disk.put(rule.name(), value);
                writes++;
            }

            @Override
            public boolean synced() {
                return true;
            }

            @Override
            public String trouble() {
                return null;
            }
        };
    }

    void restart(boolean clean) {
        if (clean) {
            rules.allOff(nowMs);
            rules.stop(nowMs);
        }
        rules = build();
    }

    void pass(long ms) {
        nowMs += ms;
        wallMs += ms;
        rules.tick(nowMs);
    }

    void run(long ms) {
        for (long passed = 0; passed < ms; passed += 50) {
            pass(50);
        }
    }

    void send(String word) throws Refusal {
        rules.endpoints().get(0).parser().parse(Payload.ofWord(word)).apply(nowMs);
    }

    @Override
    public Supplier<Object> field(String topic, String name) {
        return () -> values.get(topic);
    }

    @Override
    public List<Faults.Fault> faults() {
        return List.of();
    }

    @Override
    public long wallSecond(long atMs) {
        return wallMs / 1000;
    }

    @Override
    public long upMs(long atMs) {
        return atMs;
    }

    @Override
    public LongUnaryOperator track(String name) {
        return live -> live;
    }

    @Override
    public Command parse(String path, Payload payload) {
        return SimpleCommand.of(path, atMs -> {
            if (barred) {
                throw new Refusal(Refusal.Code.BUSY, "barred");
            }
            applied.add(path);
        });
    }

    @Override
    public Optional<String> read(String path, String field) {
        return Optional.empty();
    }

    @Override
    public Effect effect(Scene.Step step, Command command) {
        return Effect.valueOf(step.path().replaceFirst("/.*", "").toUpperCase(Locale.ROOT));
    }

    @Override
    public List<String> touches(Scene.Step step) {
        return List.of(step.path());
    }

    @Override
    public void apply(Rule rule, Scene.Step step, Command command, long atMs) throws Refusal {
        command.apply(atMs);
    }

    @Override
    public void unkey(Rule rule, long atMs) {
        // It has no radio.
    }
}
