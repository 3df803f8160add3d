package radio.shackhand.agent.scenes;

import java.util.Map;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.agent.config.RecordedTables;
import radio.shackhand.agent.config.Section;
import radio.shackhand.agent.station.Parts;
import radio.shackhand.agent.station.Rehearsal;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Payload;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.scenes.Scene;

/** Reads and checks the steps of scenes and rules. */
@ApiStatus.Internal
public final class Steps {
    public static final int MOST = 32;
    /** Lets a device confirm one step before the next is tried. */
    private static final int LEAST_WAIT_MS = 50;

    private Steps() {}

    /** Mail and alerts stay out of a recording. */
    public static void blankPrivateText(@Nullable Object steps) {
        RecordedTables.tables(steps)
                .forEach(step -> step.replaceAll((key, value) -> key.matches("(?i)title|text|message") ? "-" : value));
    }

    public static Scene.Step read(Section table, ConditionReader conditions) {
        if (!table.has("wait_for")) {
            table.require("topic", "\"channel/preamps\"");
        }
        String path = table.text("topic", "");
        int waitMs = table.whole("wait_ms", LEAST_WAIT_MS, 3_600_000, LEAST_WAIT_MS);
        int timeOutMs = 1000 * table.whole("timeout_seconds", 1, 86_400, 120);
        Scene.Wait wait = null;
        if (table.has("wait_for")) {
            wait = new Scene.Wait(conditions.read(table, "wait_for", path), timeOutMs);
        } else if (table.has("timeout_seconds")) {
            table.error("timeout_seconds", "timeout_seconds limits a wait_for; add one, or use wait_ms for a pause");
        }
        if (table.has("topic") && path.isEmpty()) {
            table.error("topic", "topic is empty; name one, such as \"channel/preamps\"");
        }
        boolean onlyWaits = wait != null && path.isEmpty();
        return new Scene.Step(path, onlyWaits ? Map.of() : table.rest(), waitMs, table.line("topic"), wait);
    }

    /** Reports what is wrong with a step, and returns its command if it has a good one. */
    public static Optional<Command> check(Scene.Step step, Parts parts, Rehearsal.Problems problems) {
        Scene.Wait wait = step.waitFor();
        if (wait != null) {
            parts.find(StationObserver.class).orElseThrow().check(wait.condition(), problems);
        }
        try {
            if (!step.path().isEmpty()) {
                return Optional.of(parts.directory.parse(step.path(), Payload.ofFields(step.fields())));
            }
        } catch (Refusal refusal) {
            problems.add(step.line(), refusal.reason());
        }
        return Optional.empty();
    }
}
