package radio.shackhand.controllers.conditions;

import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.jetbrains.annotations.ApiStatus;
import org.jspecify.annotations.Nullable;
import radio.shackhand.controllers.Faults;

/** What conditions can see of the station. Use it on the control loop. */
@ApiStatus.Internal
public interface Observer {
    /** Gives that field's present value, or null while it is unknown. */
    Supplier<@Nullable Object> field(String topic, String name);

    List<Faults.Fault> faults();

    /** The wall clock in seconds since 1970, which is the same throughout a pass of the loop. */
    long wallSecond(long nowMs);

    /** How long the station has run. A replay does not know, so whatever follows from it must go on a track. */
    long upMs(long nowMs);

    /** A track of the flight recorder, to be used once a pass. It returns its input, or in a replay what that was then. */
    LongUnaryOperator track(String name);
}
