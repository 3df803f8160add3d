package radio.shackhand.controllers;

import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** Something that is switched off through a device, which has to confirm it. Ask on the control loop. */
@ApiStatus.Internal
public interface Confirmable {
    /** Whether it has been switched off and its device has not yet said so. That is normal for a moment. */
    default boolean awaitsDevice() {
        return false;
    }

    /** Whether it is a command whose outcome waits for its device too, though it switches nothing off. */
    default boolean readsBack() {
        return false;
    }

    /** What may still be on because its device has failed, such as "channel fan may still be on". */
    default Optional<String> doubt() {
        return Optional.empty();
    }

    /** If it is a channel, or a command to one, what that channel is now told to be. A toggle does not say. */
    default Optional<String> ordered() {
        return Optional.empty();
    }

    /** Whether it is a channel that all-off leaves as it was, or a command to one. Any thread may ask. */
    default boolean kept() {
        return false;
    }
}
