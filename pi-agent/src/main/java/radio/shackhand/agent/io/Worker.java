package radio.shackhand.agent.io;

import org.jetbrains.annotations.ApiStatus;

/** A device's share of the work. In a running station each has a thread; a test may call them in turn. */
public interface Worker {
    String name();

    /** Does what is due, and returns how many milliseconds it can now wait. */
    long service();

    /** Its thread's wait after {@link #service}. One that keeps finer time than milliseconds overrides it. */
    default void rest(long ms) {
        bell().await(ms);
    }

    /** Switches the device's outputs off and releases it. */
    void stop();

    /** Whether it drives nothing and writes nothing, so that a reload can go on even if it will not stop. */
    @ApiStatus.Internal
    default boolean mayLinger() {
        return false;
    }

    /** Its thread waits on this. */
    Bell bell();
}
