package radio.shackhand.controllers;

import java.util.List;
import java.util.Optional;
import org.jetbrains.annotations.ApiStatus;

/** A state machine that the control loop owns. It does no I/O and never blocks. */
public interface Controller extends Snapshot.Part {
    /** Its state and commands, from which every front door follows. */
    List<Endpoint> endpoints();

    /** Called after every batch of inputs, every 10 ms while anything is happening, and otherwise every 50 ms. */
    void tick(long nowMs);

    /** Whether it needs the faster rate, even if the station has been silent for some seconds. */
    default boolean active() {
        return false;
    }

    /** Stops whatever it has switched on. */
    void allOff(long nowMs);

    /** The work under way for which a reload should wait, in words. */
    @ApiStatus.Internal
    default Optional<String> busy(long nowMs) {
        return Optional.empty();
    }

    /** Why a reload must be refused now, such as a motor that runs. */
    @ApiStatus.Internal
    default Optional<String> barsReload() {
        return Optional.empty();
    }

    /** Declares the latches, alarms and holds that outlast a reload. They are restored before the first tick. */
    @ApiStatus.Internal
    default void carry(Carry carry) {}

    /** Whether it is in the middle of a signal or of keys, so that a replay could not start now. */
    @ApiStatus.Internal
    default boolean midSignal(long nowMs) {
        return false;
    }
}
