package radio.shackhand.controllers;

/** Something asked of the station. It is the same whichever door it came through. */
public interface Command {
    /** A few words for the audit event. */
    String describe();

    /** Does it on the control loop, or refuses and changes nothing. */
    void apply(long nowMs) throws Refusal;

    /** Whether it can only switch things off. Such commands get through a flood of others. */
    default boolean onlyStops() {
        return false;
    }
}
