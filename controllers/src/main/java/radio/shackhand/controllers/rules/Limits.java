package radio.shackhand.controllers.rules;

import java.util.List;
import org.jetbrains.annotations.ApiStatus;
import radio.shackhand.controllers.Command;
import radio.shackhand.controllers.Refusal;
import radio.shackhand.controllers.scenes.Scene;

/** Knows what each step does to the station, and what a rule may never do. */
@ApiStatus.Internal
public interface Limits {
    /** What a command does, from the least to the most. */
    enum Effect {
        /** Switches off, works a kept channel, or only sends a message. All-off does not bar it. */
        HARMLESS,
        /** Closes a plain relay. */
        CLOSES,
        MOVES,
        KEYS;

        public boolean keysOrMoves() {
            return this == MOVES || this == KEYS;
        }
    }

    /** Of a step's command, or of one half of it. */
    Effect effect(Scene.Step step, Command command);

    /** The topics whose state the step is about to change. */
    List<String> touches(Scene.Step step);

    /** Applies the command if that rule may, and otherwise refuses. */
    void apply(Rule rule, Scene.Step step, Command command, long nowMs) throws Refusal;

    /** Ends any transmission that the rule began. */
    void unkey(Rule rule, long nowMs);
}
