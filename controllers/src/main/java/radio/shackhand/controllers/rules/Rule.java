package radio.shackhand.controllers.rules;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.conditions.Condition;
import radio.shackhand.controllers.scenes.Scene;

/**
 * A {@code [rule.NAME]} table.
 *
 * @param steps taken when the condition becomes so
 * @param after taken when it stops being so
 * @param transmits whether it may key a radio
 */
@ApiStatus.Internal
public record Rule(String name, Condition when, List<Scene.Step> steps, List<Scene.Step> after, boolean transmits) {
    /** The door in the origin of its commands. */
    public static final String DOOR = "rule";

    public String path() {
        return DOOR + "/" + name;
    }
}
