package radio.shackhand.agent.io;

/** Monotonic time. The wall clock, which jumps on a Pi with no battery, times nothing. */
@FunctionalInterface
public interface Clock {
    Clock SYSTEM = System::nanoTime;

    long nanos();

    default long ms() {
        return Math.floorDiv(nanos(), 1_000_000);
    }
}
