package radio.shackhand.agent.rules;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.agent.access.Memo;
import radio.shackhand.agent.config.Reading;
import radio.shackhand.agent.config.ReadsConfig;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.StationConfig;
import radio.shackhand.agent.doctor.Probes;
import radio.shackhand.agent.log.Narrates;
import radio.shackhand.agent.log.Sentences;
import radio.shackhand.agent.scenes.StationObserver;
import radio.shackhand.agent.scenes.Steps;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.agent.station.Wires;
import radio.shackhand.controllers.rules.Rule;
import radio.shackhand.controllers.rules.RuleStore;
import radio.shackhand.controllers.rules.Rules;
import radio.shackhand.controllers.scenes.Scene;

/** Runs each {@code [rule.NAME]}. */
@ApiStatus.Internal
public final class RulesFeature implements ReadsConfig, Wires, Narrates, Probes.NeedsClock {
    /** Every rule, in the order of the file. */
    record Settings(List<Rule> rules) implements Rehearsal.Needed {}

    /** A synthesizer may never lock, and the rules must not wait for it for ever. */
    private static final int LONGEST_START_MS = 5000;

    @Override
    public void read(Reading reading) {
        List<Rule> rules = RuleReader.read(reading);
        reading.share(rules.isEmpty() ? null : new Settings(rules));
    }

    private static List<Rule> rules(StationConfig config) {
        return config.all(Settings.class).stream()
                .flatMap(settings -> settings.rules().stream())
                .toList();
    }

    @Override
    public void record(RecordedTables tables) {
        for (Map<String, Object> rule : tables.keepNamed("rule")) {
            Steps.blankPrivateText(rule.get("steps"));
            Steps.blankPrivateText(rule.get("after"));
        }
    }

    @Override
    public List<String> summary(StationConfig config) {
        return rules(config).stream()
                .map(rule -> "rule " + rule.name() + ": works "
                        + Stream.concat(rule.steps().stream(), rule.after().stream())
                                .map(Scene.Step::path)
                                .filter(path -> !path.isEmpty())
                                .distinct()
                                .collect(Collectors.joining(", "))
                        + (rule.transmits() ? "; may transmit" : ""))
                .toList();
    }

    @Override
    public void wire(Parts parts) {
        List<Rule> settings = rules(parts.config);
        if (settings.isEmpty()) {
            return;
        }
        StationObserver observer = parts.find(StationObserver.class).orElseThrow();
        var limits = new RuleLimits(parts, observer);
        Rules rules = parts.add(new Rules(
                settings,
                new Rules.Parts(
                        observer,
                        parts.directory,
                        parts.commands,
                        limits,
                        rule -> observer.runner(rule.path()),
                        rule -> store(rule, parts),
                        ready(parts, observer),
                        () -> parts.lockout.reason().isPresent(),
                        parts.faults,
                        parts.outlet)));
        parts.atStop.add(rules::stop);
        for (Rule rule : settings) {
            parts.share(new Rehearsal.Check("the rule " + rule.name(), problems -> {
                observer.check(rule.when(), problems);
                Stream.concat(rule.steps().stream(), rule.after().stream())
                        .forEach(step -> Steps.check(step, parts, problems)
                                .flatMap(command -> limits.objection(rule, step, command))
                                .ifPresent(why -> problems.add(step.line(), why)));
            }));
        }
    }

    private static RuleStore store(Rule rule, Parts parts) {
        Memo memo = parts.keeper.memo(rule.name() + ".rule");
        try {
            return new RuleStore(rule, memo == null ? null : memo.read(RuleStore.FORM), memo, parts.faults);
        } catch (IOException e) {
            return RuleStore.unreadable(
                    rule, String.valueOf(e.getMessage()), Objects.requireNonNull(memo), parts.faults);
        }
    }

    private static LongPredicate ready(Parts parts, StationObserver observer) {
        LongUnaryOperator track = observer.track("ready");
        return new LongPredicate() {
            private boolean ready;

            @Override
            public boolean test(long nowMs) {
                // A fall-back would not undo what a rule of the failed file had done to a kept channel.
                ready = ready || (!parts.onTrial() && (observer.upMs(nowMs) >= LONGEST_START_MS || parts.up()));
                return track.applyAsLong(ready ? 1 : 0) == 1;
            }
        };
    }

    @Override
    public void narrate(Sentences sentences) {
        sentences.say(
                "rule-fired",
                event -> "rule {rule} fired: its condition "
                        + (event.get("condition").equals("true") ? "holds" : "has ended"));
    }

    @Override
    public Optional<String> clockUse(StationConfig config) {
        return rules(config).stream()
                .filter(rule -> rule.when().usesClock())
                .findFirst()
                .map(rule -> "the times of rules");
    }
}
