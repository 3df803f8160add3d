package radio.shackhand.controllers.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Carry;
import radio.shackhand.controllers.CommandPath;
import radio.shackhand.controllers.Controller;
import radio.shackhand.controllers.Endpoint;
import radio.shackhand.controllers.Events;
import radio.shackhand.controllers.Faults;
import radio.shackhand.controllers.ShowsUnknown;
import radio.shackhand.controllers.Snapshot;
import radio.shackhand.controllers.Topics;
import radio.shackhand.controllers.access.Latch;
import radio.shackhand.controllers.conditions.Causes;
import radio.shackhand.controllers.conditions.Observer;
import radio.shackhand.controllers.scenes.StepRunner;

/** Runs the rules side by side, tells them of all-off, and stops those that set each other off. */
@ApiStatus.Internal
public final class Rules implements Controller {
    /**
     * One rule's published state.
     *
     * @param condition null while it is unknown
     * @param doing one of "idle", "steps" and "after", or "stopped" for a loop
     * @param held whether an all-off still limits it
     * @param refused why its present step is refused
     */
    public record State(
            Latch.Position state,
            @Nullable Boolean condition,
            String doing,
            @Nullable Integer step,
            boolean held,
            @Nullable String refused)
            implements ShowsUnknown {}

    /**
     * What rules work with.
     *
     * @param ready whether the devices have been tried since the start, so that the states mean something
     * @param lockedOut whether the lock-out is on
     */
    public record Parts(
            Observer observer,
            Topics topics,
            CommandPath commands,
            Limits limits,
            Function<Rule, StepRunner> runners,
            Function<Rule, RuleStore> stores,
            LongPredicate ready,
            BooleanSupplier lockedOut,
            Faults faults,
            Events events) {}

    final Causes causes = new Causes();
    private final Parts parts;
    private final List<LiveRule> rules = new ArrayList<>();
    /** Those that the rules have yet to hear of. */
    private int allOffs;

    private boolean looking;
    private long lookedMs = Long.MIN_VALUE;

    public Rules(List<Rule> settings, Parts parts) {
        this.parts = parts;
        for (Rule rule : settings) {
            rules.add(new LiveRule(rule, (char) ('A' + rules.size()), this, parts));
        }
    }

    @Override
    public List<Endpoint> endpoints() {
        return rules.stream().map(LiveRule::endpoint).toList();
    }

    @Override
    public void tick(long nowMs) {
        takeAllOffs(null, "", nowMs);
        if (nowMs == lookedMs) {
            return;
        }
        lookedMs = nowMs;
        looking = parts.ready().test(nowMs);
        // All look before any acts, or one could undo another's step before that one had seen it.
        for (int i = 0; looking && i < rules.size(); i++) {
            rules.get(i).look(nowMs);
        }
        for (LiveRule rule : rules) {
            if (rule.running()) {
                rule.step(nowMs);
            }
            rule.save(false, nowMs);
        }
    }

    @Override
    public Optional<String> busy(long nowMs) {
        return rules.stream()
                .filter(LiveRule::busy)
                .findFirst()
                .map(rule -> "the rule " + rule.name() + " is taking its steps, which OFF to rule/" + rule.name()
                        + " would end");
    }

    @Override
    public void allOff(long nowMs) {
        // The lock-out comes on at every start at which its switch cannot yet be read, and that is nobody's all-off.
        if (looking || !parts.lockedOut().getAsBoolean()) {
            allOffs++;
        }
    }

    /** Call it after the all-off with which the station stops. That one holds no rule. */
    public void stop(long nowMs) {
        allOffs--;
        takeAllOffs(null, "", nowMs);
        rules.forEach(rule -> rule.save(true, nowMs));
    }

    /** A rule that has sent all-off itself is not held by it. */
    void takeAllOffs(@Nullable LiveRule sender, String cause, long nowMs) {
        if (allOffs > 0) {
            causes.mark(Causes.EVERYTHING, Causes.ALL_OFF + cause.replace(Causes.ALL_OFF, ""), false, nowMs);
            rules.stream().filter(rule -> !rule.equals(sender)).forEach(LiveRule::hold);
        }
        allOffs = 0;
    }

    void stopLoop(String chain, long nowMs) {
        List<LiveRule> loop =
                rules.stream().filter(rule -> rule.turnsIn(chain) > 0).toList();
        String names = loop.stream().map(LiveRule::name).collect(Collectors.joining(" and "));
        String why = loop.size() == 1 ? "it keeps setting itself off" : names + " keep setting each other off";
        loop.forEach(rule -> rule.stop(why + "; mend the configuration and reload, or send ON to try again", nowMs));
    }

    @Override
    public void carry(Carry carry) {
        takeAllOffs(null, "", lookedMs);
        rules.forEach(rule -> rule.carry(carry));
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshot.kind("Rules");
        snapshot.part("causes", causes);
        snapshot.parts("rules", rules);
        allOffs = snapshot.keep("allOffs", allOffs);
        looking = snapshot.keep("looking", looking);
        lookedMs = snapshot.keep("lookedMs", lookedMs);
    }
}
