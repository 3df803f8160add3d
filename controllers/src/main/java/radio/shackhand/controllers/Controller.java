package radio.shackhand.controllers;

import java.util.List;

/** A state machine that the control loop owns. It does no I/O and never blocks. */
public interface Controller {
    /** Its state and commands, from which every front door follows. */
    List<Endpoint> endpoints();

    /** Called after every batch of inputs, and at least every few milliseconds. */
    void tick(long nowMs);

    /** Stops whatever it has switched on. */
    void allOff(long nowMs);
}
