package radio.shackhand.controllers.scenes;

import java.util.List;
import java.util.Map;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.conditions.Condition;

/** Commands that are carried out in order. */
public record Scene(String name, List<Step> steps) {
    /**
     * One command, as it would be sent to a topic.
     *
     * @param path empty for a step that only waits
     * @param waitMs the pause after it
     * @param line where it stands in the configuration
     * @param waitFor what must become so after that pause
     */
    public record Step(
            String path,
            Map<String, Object> fields,
            int waitMs,
            int line,
            @ApiStatus.Internal @Nullable Wait waitFor) {
        public Step(String path, Map<String, Object> fields, int waitMs, int line) {
            this(path, fields, waitMs, line, null);
        }
    }

    /** A condition, and how long it may take. */
    @ApiStatus.Internal
    public record Wait(Condition condition, int timeOutMs) {}

    public String path() {
        return "scene/" + name;
    }
}
